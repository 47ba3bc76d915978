// The .sr file of sigrok and PulseView: a ZIP file with INI metadata and raw samples. Version 1 has
// the samples in one member, and version 2 in numbered ones.

#include "core/text.hpp"
#include "stimulus/capture/formats.hpp"
#include "stimulus/capture/limits.hpp"
#include "stimulus/capture/session.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>
#include <array>
#include <cstring>
#include <map>

namespace lcdvp::capture {
namespace {

using member = zip_archive::member;

std::uint64_t load_word(const std::uint8_t* bytes) {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes, sizeof word);
    return word;
}

class sigrok_session final : public waveform {
public:
    sigrok_session(std::unique_ptr<zip_archive> zip, std::optional<double> rate_hz)
        : zip_{std::move(zip)} {
        const std::string version{trim(text_of_member(*zip_, "version"))};
        if (version != "1" && version != "2") {
            zip_->fail(cat("this is version ", quote(version), " of the .sr format, not 1 or 2"));
        }
        metadata keys = parse_metadata(text_of_member(*zip_, "metadata"), "[device");
        about_.file = zip_->name();
        about_.format = "a sigrok session";
        about_.sample_rate_hz = rate_hz ? rate_hz : stated_rate(*zip_, keys["samplerate"]);
        if (keys["capturefile"].empty()) {
            zip_->fail("the session has no logic channels");
        }
        unit_ = number_after("", keys["unitsize"]).value_or(0);
        if (unit_ < 1 || unit_ > limit::bytes_per_sample) {
            zip_->fail(cat("the metadata is corrupt: unitsize is ", quote(keys["unitsize"]),
                           ", and must be 1 to ", limit::bytes_per_sample));
        }
        find_channels(keys);
        naming_channels(about_, [&] { find_chunks(keys["capturefile"]); });
    }

    void connect(span<const tap> taps) override {
        period_ps_ = period_of_session(about_, total_bytes_ / unit_);
        std::array<std::uint8_t, word_size> mask{};
        for (const tap& each : taps) {
            const std::size_t bit = about_.channels[each.channel].net;
            lane& its = lane_at(bit / 8);
            for (std::size_t byte = 0; byte < its.lines.size(); ++byte) {
                its.lines[byte] |= (byte >> bit % 8 & 1) != 0 ? wire::set_of(each.role) : 0;
            }
            for (std::size_t at = bit / 8; at < word_size; at += unit_) {
                mask[at] |= static_cast<std::uint8_t>(1 << bit % 8);
            }
        }
        word_mask_ = load_word(mask.data());
    }

    bool read(std::vector<wire::sample>& samples) override {
        const std::size_t enough = samples.size() + batch;
        while (samples.size() < enough) {
            if (filled_ - next_ < unit_ && !refill()) {
                return false;
            }
            scan(samples, enough);
        }
        return true;
    }

    picoseconds end() const override { return time_of_sample(index_, period_ps_); }

private:
    static constexpr std::size_t word_size = sizeof(std::uint64_t);

    /// A byte of each sample, and the lines that are high for each of its values.
    struct lane {
        std::size_t offset;
        std::array<wire::line_set, 256> lines;
    };

    // A channel's net is its bit. Old files name more probes than their samples hold.
    void find_channels(const metadata& keys) {
        for (std::size_t bit = 0; bit < 8 * unit_; ++bit) {
            if (const auto found = keys.find(cat("probe", bit + 1)); found != keys.end()) {
                about_.channels.push_back({found->second, bit});
            }
        }
    }

    void find_chunks(const std::string& stem) {
        std::map<std::size_t, member> numbered;
        for (const member& each : zip_->members()) {
            const auto number = each.name == stem ? 1 : number_after(stem + '-', each.name);
            if (number && !numbered.emplace(*number, each).second) {
                zip_->fail(cat("the session is corrupt: it has chunk ", *number, " twice"));
            }
        }
        while (chunks_.size() < std::max<std::size_t>(numbered.size(), 1)) {
            const auto found = numbered.find(chunks_.size() + 1);
            if (found == numbered.end()) {
                zip_->fail(cat("the session is truncated: the member ",
                               quote(cat(stem, '-', chunks_.size() + 1)), " is missing"));
            }
            zip_->check_size(found->second, found->second.name == stem ? limit::archive_bytes
                                                                       : limit::member_bytes);
            total_bytes_ += found->second.size;
            chunks_.push_back(found->second);
        }
        check_total_size(*zip_, total_bytes_);
        if (total_bytes_ % unit_ != 0) {
            zip_->fail("the session is truncated: it ends in the middle of a sample");
        }
    }

    lane& lane_at(std::size_t offset) {
        for (lane& each : lanes_) {
            if (each.offset == offset) {
                return each;
            }
        }
        return lanes_.emplace_back(lane{offset, {}});
    }

    // A sample may lie across two members.
    bool refill() {
        std::memmove(buffer_.data(), buffer_.data() + next_, filled_ - next_);
        filled_ -= std::exchange(next_, 0);
        while (filled_ < unit_) {
            const std::size_t got =
                started_ == 0 ? 0 : zip_->read(&buffer_[filled_], buffer_.size() - filled_);
            filled_ += got;
            if (got == 0) {
                if (started_ == chunks_.size()) {
                    return false;
                }
                zip_->start(chunks_[started_++]);
            }
        }
        return true;
    }

    void scan(std::vector<wire::sample>& samples, std::size_t enough) {
        const std::size_t unit = unit_;
        const std::size_t per_word = word_size % unit == 0 ? word_size / unit : 0;
        const std::uint8_t* at = &buffer_[next_];
        const std::uint8_t* const stop = buffer_.data() + filled_;
        std::uint64_t index = index_;
        while (static_cast<std::size_t>(stop - at) >= unit) {
            wire::line_set high = 0;
            for (const lane& each : lanes_) {
                high |= each.lines[at[each.offset]];
            }
            at += unit;
            ++index;
            if (high != latest_) {
                latest_ = high;
                samples.push_back({time_of_sample(index - 1, period_ps_), {high, 0}});
                if (samples.size() == enough) {
                    break;
                }
                continue;
            }
            // Most samples repeat the one before, so pass over those a word at a time.
            while (per_word != 0 && static_cast<std::size_t>(stop - at) >= word_size &&
                   ((load_word(at) ^ load_word(at - unit)) & word_mask_) == 0) {
                at += word_size;
                index += per_word;
            }
        }
        index_ = index;
        next_ = static_cast<std::size_t>(at - buffer_.data());
    }

    std::unique_ptr<zip_archive> zip_;
    std::vector<member> chunks_;
    std::size_t started_ = 0; ///< of the chunks
    std::uint64_t total_bytes_ = 0;
    std::size_t unit_ = 1; ///< the bytes of a sample
    double period_ps_ = 0;

    std::vector<lane> lanes_;
    std::uint64_t word_mask_ = 0; ///< the connected bits of each sample in a word

    std::vector<std::uint8_t> buffer_ = std::vector<std::uint8_t>(std::size_t{256} << 10);
    std::size_t next_ = 0;
    std::size_t filled_ = 0;
    std::uint64_t index_ = 0;                    ///< of the sample at `next_`
    wire::line_set latest_ = ~wire::line_set{0}; ///< at first, levels that no sample has
};

} // namespace

std::unique_ptr<waveform> open_sigrok_session(std::unique_ptr<zip_archive> zip,
                                              std::optional<double> sample_rate_hz) {
    return std::make_unique<sigrok_session>(std::move(zip), sample_rate_hz);
}

} // namespace lcdvp::capture
