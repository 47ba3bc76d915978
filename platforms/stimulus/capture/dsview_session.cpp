// The .dsl file of DSView: a ZIP file with an INI header, and for each channel a row of members
// "L-CHANNEL/BLOCK" that hold a bit for each sample, the lowest bit first.

#include "core/text.hpp"
#include "stimulus/capture/formats.hpp"
#include "stimulus/capture/limits.hpp"
#include "stimulus/capture/session.hpp"

#include <algorithm>

namespace lcdvp::capture {
namespace {

class dsview_session final : public waveform {
public:
    dsview_session(std::unique_ptr<zip_archive> zip, std::optional<double> rate_hz)
        : zip_{std::move(zip)} {
        metadata keys = parse_metadata(text_of_member(*zip_, "header"), "[header");
        about_.file = zip_->name();
        about_.format = "a DSView session";
        about_.sample_rate_hz = rate_hz ? rate_hz : stated_rate(*zip_, keys["samplerate"]);
        find_channels(keys);
        total_ = number_after("", keys["total samples"]).value_or(0);
        if (total_ == 0) {
            zip_->fail(
                cat("the header is corrupt: total samples is ", quote(keys["total samples"])));
        }
    }

    void connect(span<const tap> taps) override {
        period_ps_ = period_of_session(about_, total_);
        check_total_size(*zip_, total_ / 8 * std::min<std::size_t>(taps.size(), 64));
        for (const tap& each : taps) {
            planes_.push_back({wire::set_of(each.role), about_.channels[each.channel].net, {}});
        }
    }

    bool read(std::vector<wire::sample>& samples) override {
        for (const std::size_t enough = samples.size() + batch; samples.size() < enough;) {
            if (index_ == total_ || planes_.empty()) {
                return false;
            }
            if (index_ == block_end_) {
                load_block();
            }
            take_sample(samples);
            skip_repeats();
        }
        return true;
    }

    picoseconds end() const override { return time_of_sample(index_, period_ps_); }

private:
    struct plane {
        wire::line_set role;
        std::size_t number;
        std::string bits; ///< of the present block
    };

    // A channel that was off has no members, though the header may name it.
    void find_channels(const metadata& keys) {
        for (const zip_archive::member& each : zip_->members()) {
            members_.emplace(each.name, &each);
        }
        for (const auto& [key, name] : keys) {
            const auto number = number_after("probe", key);
            if (number && members_.count(cat("L-", *number, "/0")) != 0) {
                about_.channels.push_back({name, *number});
            }
        }
        std::sort(about_.channels.begin(), about_.channels.end(),
                  [](const channel& a, const channel& b) { return a.net < b.net; });
        if (about_.channels.empty()) {
            zip_->fail("the DSView session has no logic channels, or is of the first version of "
                       "the format; export it from DSView as CSV or VCD");
        }
    }

    void load_block() {
        for (plane& each : planes_) {
            const std::string name = cat("L-", each.number, '/', blocks_);
            const auto found = members_.find(name);
            if (found == members_.end()) {
                zip_->fail(
                    cat("the session is truncated: the member ", quote(name), " is missing"));
            }
            each.bits = zip_->read_whole(*found->second, limit::block_bytes);
            if (each.bits.empty() || each.bits.size() != planes_.front().bits.size()) {
                zip_->fail(cat("the session is corrupt: the member ", quote(name), " has ",
                               counted(each.bits.size(), "byte"), ", unlike the other channels'"));
            }
        }
        ++blocks_;
        block_start_ = index_;
        block_end_ = std::min(total_, index_ + 8 * planes_.front().bits.size());
    }

    void take_sample(std::vector<wire::sample>& samples) {
        const std::uint64_t at = index_ - block_start_;
        wire::line_set high = 0;
        for (const plane& each : planes_) {
            high |=
                (static_cast<unsigned char>(each.bits[at / 8]) >> at % 8 & 1) != 0 ? each.role : 0;
        }
        if (std::exchange(latest_, high) != high) {
            samples.push_back({time_of_sample(index_, period_ps_), {high, 0}});
        }
        ++index_;
    }

    // Whole bytes in which no channel changes, in steps that bound the search in a quiet channel.
    void skip_repeats() {
        constexpr std::uint64_t step = 512;
        if (index_ % 8 != 0) {
            return;
        }
        std::size_t quiet = std::min((block_end_ - index_) / 8, step);
        for (const plane& each : planes_) {
            const auto ahead =
                std::string_view{each.bits}.substr((index_ - block_start_) / 8, quiet);
            quiet = std::min(quiet,
                             ahead.find_first_not_of((latest_ & each.role) != 0 ? '\xFF' : '\0'));
        }
        index_ += 8 * quiet;
    }

    std::unique_ptr<zip_archive> zip_;
    std::map<std::string_view, const zip_archive::member*> members_;
    std::uint64_t total_ = 0; ///< samples
    double period_ps_ = 0;

    std::vector<plane> planes_;
    std::size_t blocks_ = 0; ///< loaded so far
    std::uint64_t block_start_ = 0;
    std::uint64_t block_end_ = 0;
    std::uint64_t index_ = 0;
    wire::line_set latest_ = ~wire::line_set{0}; ///< at first, levels that no sample has
};

} // namespace

std::unique_ptr<waveform> open_dsview_session(std::unique_ptr<zip_archive> zip,
                                              std::optional<double> sample_rate_hz) {
    return std::make_unique<dsview_session>(std::move(zip), sample_rate_hz);
}

} // namespace lcdvp::capture
