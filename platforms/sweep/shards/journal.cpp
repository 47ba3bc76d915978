#include "sweep/shards/journal.hpp"

#include "core/input_file.hpp"
#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <fcntl.h>
#include <sys/file.h>

#include <array>
#include <cerrno>
#include <system_error>

namespace lcdvp::sweep {
namespace {

constexpr std::string_view signature = "# unfinished lcdvp sweep ";

} // namespace

journal::journal(std::string path, std::string_view identity)
    : path_{std::move(path)}, heading_{cat(signature, identity, '\n')},
      file_{descriptor::open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND)} {
    if (!file_) {
        fail();
    }
    // Some cluster file systems have no locks, and a sweep has to run there too.
    if (::flock(file_.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        throw error{cat(path_, ": another sweep is writing it")};
    }
    input_file older{path_};
    const std::string_view start = older.peek(2 * heading_.size());
    const bool is_ours = start.substr(0, signature.size()) == signature.substr(0, start.size());
    if (!is_ours) {
        throw error{cat(path_, ": the sweep keeps its rows under this name; move the file away")};
    }
    has_rows_ = start.find('\n') < start.size() - 1;
    if (has_rows_ && !starts_with(start, heading_)) {
        throw error{cat(path_,
                        ": it holds the rows of an unfinished sweep with other inputs, other "
                        "settings or another release; finish that sweep, or delete the file")};
    }
}

journal::~journal() {
    if (!has_rows_) {
        ::unlink(path_.c_str());
    }
}

// Rows are read as bytes, and not as text that a person saved: a line without its end is torn, and
// the place to cut the file has to be exact.
void journal::recall(const std::function<bool(std::string_view line)>& accept) {
    input_file older{path_};
    std::array<char, 1 << 16> chunk;
    std::string unread;
    off_t sound = 0;
    for (bool going = has_rows_; going;) {
        const std::size_t got = older.read(chunk.data(), chunk.size());
        unread.append(chunk.data(), got);
        std::string_view rest = unread;
        for (auto end = rest.find('\n'); going && end != std::string_view::npos;
             end = rest.find('\n')) {
            going = sound == 0 || accept(rest.substr(0, end));
            sound += going ? static_cast<off_t>(end) + 1 : 0;
            rest.remove_prefix(end + 1);
        }
        unread.erase(0, unread.size() - rest.size());
        going = going && got > 0;
    }
    if (::ftruncate(file_.get(), sound) != 0) {
        fail();
    }
    if (sound == 0) {
        write(heading_);
    }
}

void journal::append(std::string_view lines) {
    write(lines);
    has_rows_ = true;
}

void journal::write(std::string_view text) {
    while (!text.empty()) {
        const std::ptrdiff_t sent = file_.write(text.data(), text.size());
        if (sent < 0 && errno != EINTR) {
            fail();
        }
        text.remove_prefix(sent < 0 ? 0 : static_cast<std::size_t>(sent));
    }
}

void journal::fail() const {
    throw error{cat(path_, ": cannot write: ", std::generic_category().message(errno))};
}

} // namespace lcdvp::sweep
