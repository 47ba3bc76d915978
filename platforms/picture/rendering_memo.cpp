#include "picture/rendering_memo.hpp"

#include <string_view>

namespace lcdvp {
namespace {

constexpr std::size_t most_bytes = std::size_t{8} << 20;

} // namespace

std::shared_ptr<const dots> rendering_memo::find(const picture& source, const std::string& manner,
                                                 const std::function<dots()>& render) {
    const std::string_view pixels{reinterpret_cast<const char*>(source.rgb.data()),
                                  source.rgb.size()};
    const std::pair key{std::hash<std::string_view>{}(pixels), manner};

    // Comparing and rendering happen outside the lock, which all jobs of a sweep share.
    std::unique_lock lock{mutex_};
    const auto known = entries_.find(key);
    std::shared_ptr<const entry> found = known == entries_.end() ? nullptr : known->second;
    lock.unlock();
    if (!found || found->source.width != source.width || found->source.rgb != source.rgb) {
        found = std::make_shared<const entry>(entry{source, render()});
        const dots& made = found->rendered;
        lock.lock();
        bytes_ += pixels.size() + static_cast<std::size_t>(made.row(made.height()) - made.row(0));
        if (bytes_ > most_bytes) {
            entries_.clear();
            bytes_ = 0;
        }
        entries_[key] = found;
    }
    return {found, &found->rendered};
}

} // namespace lcdvp
