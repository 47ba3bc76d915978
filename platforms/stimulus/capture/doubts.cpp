#include "stimulus/capture/doubts.hpp"

#include "core/text.hpp"
#include "stimulus/capture/spike_filter.hpp"
#include "stimulus/capture/survey.hpp"

#include <algorithm>
#include <utility>

namespace lcdvp::capture {
namespace {

using wire::line;
using wire::line_set;

using line_pair = std::pair<line, line>;

/// How a serial bus's clocks add up to words, from one end of a transfer to the other.
struct transfer_count {
    std::uint64_t whole = 0;
    std::uint64_t broken = 0;
    std::uint64_t stumbles = 0; ///< pauses of the clock inside a word
    line_set moves_in_words = 0;
    picoseconds first_broken{};
};

/// Counts transfers as if two lines were exchanged; a line paired with itself changes nothing.
class transfer_counter {
public:
    transfer_counter(const stretch& seen, line_pair exchanged)
        : samples_{seen.samples}, i2c_{seen.decoding.bus == bus_kind::i2c},
          word_{static_cast<unsigned>(wire::traits_of(seen.decoding.bus).clocks_per_word)},
          inverted_{seen.decoding.inverted}, exchanged_{set_of(exchanged.first, exchanged.second)},
          selects_{seen.decoding.present & wire::select_lines} {}

    transfer_count count() {
        if (i2c_) {
            count_i2c();
        } else {
            count_spi();
        }
        return found_;
    }

private:
    line_set high_at(std::size_t index) const {
        const line_set high = samples_[index].wires.high;
        const line_set pair = high & exchanged_;
        return (pair != 0 && pair != exchanged_ ? high ^ exchanged_ : high) ^ inverted_;
    }

    bool rises(line which, std::size_t index) const {
        return (high_at(index) & ~high_at(index - 1) & set_of(which)) != 0;
    }

    bool selected(std::size_t index) const {
        return selects_ == 0 || (~high_at(index) & selects_) != 0;
    }

    // SCL rises once more before a STOP or a repeated START.
    void count_i2c() {
        bool open = false;
        for (std::size_t i = 1; i < samples_.size(); ++i) {
            clocks_ += rises(line::scl, i) ? 1 : 0;
            if ((high_at(i) & high_at(i - 1) & set_of(line::scl)) != 0 &&
                ((high_at(i) ^ high_at(i - 1)) & set_of(line::sda)) != 0) {
                clocks_ = open && clocks_ > 1 ? clocks_ - 1 : 0;
                settle(true);
                open = !rises(line::sda, i);
                began_ = samples_[i].at;
            }
        }
    }

    // Where the chip select never moves, a long pause must stand for it.
    void count_spi() {
        std::vector<picoseconds> clocks;
        bool select_moves = false;
        for (std::size_t i = 1; i < samples_.size(); ++i) {
            select_moves = select_moves || selected(i) != selected(i - 1);
            if (rises(line::sck, i) && selected(i)) {
                clocks.push_back(samples_[i].at);
            }
        }
        const picoseconds period = std::min<picoseconds>(median_step(clocks), 1s);
        bool start_seen = false;
        std::size_t last = 0;
        for (std::size_t i = 1; i < samples_.size(); ++i) {
            const bool clocked = rises(line::sck, i);
            const picoseconds pause = samples_[i].at - samples_[last].at;
            if (select_moves ? selected(i) && !selected(i - 1)
                             : clocked && pause > 2 * word_ * period) {
                settle(std::exchange(start_seen, true));
                began_ = samples_[i].at;
            }
            if (clocked && selected(i)) {
                if (clocks_++ % word_ != 0 && start_seen) {
                    found_.stumbles += pause > period * 7 / 4 ? 1 : 0;
                    found_.moves_in_words |= high_at(i) ^ high_at(last);
                }
                last = i;
            } else if (clocked) {
                ++late_clocks_;
            }
        }
        settle(start_seen && !selected(samples_.size() - 1));
    }

    // A host that ends its chip select too soon still sends the rest of the word after it.
    void settle(bool seen_from_end_to_end) {
        if (clocks_ != 0 && clocks_ % word_ == 0) {
            ++found_.whole;
        } else if (clocks_ != 0 && seen_from_end_to_end && (clocks_ + late_clocks_) % word_ != 0) {
            found_.first_broken = found_.broken++ == 0 ? began_ : found_.first_broken;
        }
        clocks_ = late_clocks_ = 0;
    }

    span<const wire::sample> samples_;
    bool i2c_;
    unsigned word_;
    line_set inverted_;
    line_set exchanged_;
    line_set selects_;

    transfer_count found_;
    std::uint64_t clocks_ = 0;
    std::uint64_t late_clocks_ = 0; ///< after the chip select has ended
    picoseconds began_{};
};

class examiner {
public:
    examiner(const stretch& seen, const std::function<std::string(line)>& channel_of)
        : seen_{seen}, channel_of_{channel_of}, bus_{seen.decoding.bus}, edges_{seen.samples, bus_},
          clock_{clock_of(bus_)}, data_{bus_ == bus_kind::i2c ? line::sda : line::mosi},
          clock_edges_{edges_.changes_of(clock_)} {
        if (!wire::traits_of(bus_).parallel()) {
            as_named_ = transfer_counter{seen, {clock_, clock_}}.count();
        }
    }

    // Swapped wires look like lost clocks too, so they are ruled out first.
    std::optional<doubt> examine() const {
        if (!wire::traits_of(bus_).parallel()) {
            if (const auto pair = swapped_pair()) {
                return wires_swapped(*pair);
            }
            if (auto found = too_slow()) {
                return found;
            }
        }
        if (bus_ == bus_kind::i2c) {
            return std::nullopt; // the spike filter has been over it
        }
        auto found = spikes_on(clock_, clock_edges_);
        return found || !loses_bits() ? found : spikes_on(line::cs, edges_.changes_of(line::cs));
    }

    // I2C has two edges of the clock to each of the data. A sample rate near a fraction of the
    // clock's sees the data change from sample to sample, and the clock hardly at all. A little
    // further off it sees a false clock of a few samples, and data that makes STARTs and STOPs.
    bool clock_is_missed() const {
        if (bus_ != bus_kind::i2c || !seen_.sample_period ||
            (clock_edges_.empty() && !seen_.period_is_stated)) {
            return false;
        }
        const picoseconds sample = *seen_.sample_period;
        const std::size_t factor = as_named_.broken >= as_named_.whole ? 1 : 3;
        if (edges_.changes_of(data_).size() > factor * clock_edges_.size()) {
            return data_is_brief(sample, 4);
        }
        return as_named_.broken > 2 * as_named_.whole + 2 && edges_.usual_phase() < 8 * sample &&
               data_is_brief(sample, 8);
    }

private:
    bool has(line which) const { return (seen_.decoding.present & set_of(which)) != 0; }
    bool loses_bits() const { return as_named_.broken != 0 || seen_.cut_a_word_short; }

    std::optional<line_pair> swapped_pair() const {
        // A clock has two edges in each bit, and no other wire has more than one.
        for (const line other : {data_, line::dc, line::cs}) {
            if (has(other) && !clock_edges_.empty() &&
                edges_.changes_of(other).size() * 2 > clock_edges_.size() * 3) {
                const transfer_count turned = transfer_counter{seen_, {clock_, other}}.count();
                if (turned.whole > 9 * turned.broken && turned.whole >= as_named_.whole) {
                    return line_pair{clock_, other};
                }
            }
        }
        if (!has(line::dc) || loses_bits()) {
            return std::nullopt;
        }
        // Data changes inside words, and D/C between them.
        if ((as_named_.moves_in_words & set_of(line::mosi, line::dc)) == set_of(line::dc) &&
            edges_.changes_of(line::dc).size() >= 8 + 2 * edges_.changes_of(line::mosi).size()) {
            return line_pair{line::mosi, line::dc};
        }
        // The clock runs at both levels of D/C, and at one level of the chip select.
        const gating by_dc = edges_.gating_by(line::dc);
        const gating by_cs = edges_.gating_by(line::cs);
        if (has(line::cs) && !has(line::cs2) && by_dc.moves && by_dc.most_clocks_high <= 1 &&
            std::min(by_cs.most_clocks_low, by_cs.most_clocks_high) >= 8 &&
            edges_.changes_of(line::dc).size() >= edges_.changes_of(line::cs).size()) {
            return line_pair{line::dc, line::cs};
        }
        return std::nullopt;
    }

    doubt wires_swapped(line_pair pair) const {
        const auto [one, other] = pair;
        return {rules::wires_swapped,
                {cat("the traffic makes sense only with ", name_of(one), " and ", name_of(other),
                     " exchanged: the channel ", quote(channel_of_(other)), " behaves as ",
                     name_of(one)),
                 cat("if the probes are crossed, give --map ",
                     quote(cat(name_of(one), '=', channel_of_(other), ',', name_of(other), '=',
                               channel_of_(one))),
                     "; if they are right, exchange the two wires to the display")},
                clock_edges_.empty() ? seen_.samples[0].at : clock_edges_.front()};
    }

    // A capture at two samples a clock may still be whole, so it takes both coarse edges and lost
    // bits. A made-up file has edges on a grid too, so an inferred rate takes more than one loss.
    std::optional<doubt> too_slow() const {
        if (!seen_.sample_period) {
            return std::nullopt;
        }
        const picoseconds sample = *seen_.sample_period;
        const bool missed = clock_is_missed();
        const bool lossy = loses_bits() && (seen_.period_is_stated || seen_.cut_a_word_short ||
                                            as_named_.broken + as_named_.stumbles >= 2);
        if (!missed && !(lossy && (clock_is_coarse(sample) || clock_is_aliased(sample)))) {
            return std::nullopt;
        }
        constexpr double standard_i2c_hz = 100e3;
        const double rate_hz = 1 / to_seconds(sample);
        const double clock_hz = std::max(rate_hz, bus_ == bus_kind::i2c ? standard_i2c_hz : 0);
        const std::uint64_t broken = std::max<std::uint64_t>(as_named_.broken, 1);
        return doubt{
            {rules::capture_too_slow, broken},
            {cat("the analyser ", seen_.period_is_stated ? "sampled" : "seems to have sampled",
                 " at ", hertz(rate_hz),
                 ", which gives under four samples for each clock, and has lost bits in ",
                 missed ? "most transfers"
                 : as_named_.broken == 0
                     ? "a transfer"
                     : cat(broken, " of ", counted(broken + as_named_.whole, "transfer"))),
             cat("capture again at ", hertz(4 * clock_hz),
                 " or more, and at no less than four times the bus clock; or slow the bus down for "
                 "the capture",
                 seen_.period_is_stated ? "" : "; if the rate was higher, give --sample-rate")},
            as_named_.broken == 0 ? seen_.samples[0].at : as_named_.first_broken};
    }

    // Clocks in a row that have under four samples, and a phase of one.
    bool clock_is_coarse(picoseconds sample) const {
        std::size_t in_a_row = 0;
        for (std::size_t i = 2; i < clock_edges_.size() && in_a_row < 5; ++i) {
            in_a_row = clock_edges_[i] - clock_edges_[i - 2] < sample * 7 / 2 ? in_a_row + 1 : 0;
        }
        return in_a_row == 5;
    }

    // A clock near the sample rate looks slow, but then bits of data last one sample.
    bool clock_is_aliased(picoseconds sample) const {
        return seen_.period_is_stated && as_named_.broken >= as_named_.whole &&
               data_is_brief(sample, 4);
    }

    // Whether at least one in so many levels of the data lasts a single sample.
    bool data_is_brief(picoseconds sample, std::size_t one_in) const {
        const std::vector<picoseconds> data = edges_.changes_of(data_);
        std::size_t brief = 0;
        for (std::size_t i = 1; i < data.size(); ++i) {
            brief += data[i] - data[i - 1] < sample * 3 / 2 ? 1 : 0;
        }
        return brief >= 8 && brief * one_in >= data.size();
    }

    // A run of short pulses is a fast transfer, and no spike.
    std::optional<doubt> spikes_on(line which, const std::vector<picoseconds>& changes) const {
        constexpr std::size_t longest_ringing = 4;
        const picoseconds width = widest_spike(edges_, seen_.sample_period);
        spike_tally spikes;
        std::size_t run = 0;
        for (std::size_t i = 1; i <= changes.size(); ++i) {
            if (i < changes.size() && changes[i] - changes[i - 1] <= width) {
                ++run;
                continue;
            }
            if (run != 0 && run <= longest_ringing && stands_alone(changes, i - 1 - run, i - 1)) {
                spikes.add(which, changes[i - 1 - run], changes[i - run] - changes[i - 1 - run]);
            }
            run = 0;
        }
        if (spikes.count == 0) {
            return std::nullopt;
        }
        return spikes.as_doubt(", which the model takes for real edges, as the chip would if the "
                               "wire has them and not only the probe",
                               true);
    }

    // So that a fast clock with an uneven duty is none either.
    static bool stands_alone(const std::vector<picoseconds>& changes, std::size_t first,
                             std::size_t last) {
        const picoseconds width = changes[first + 1] - changes[first];
        const auto is_brief = [&](std::size_t i) {
            return i < changes.size() && i > 0 && changes[i] - changes[i - 1] <= 2 * width;
        };
        return width > 0ns && !(is_brief(last + 2) && is_brief(last + 4)) &&
               !(first >= 3 && is_brief(first - 1) && is_brief(first - 3));
    }

    const stretch& seen_;
    const std::function<std::string(line)>& channel_of_;
    bus_kind bus_;
    survey edges_;
    line clock_;
    line data_;
    std::vector<picoseconds> clock_edges_;
    transfer_count as_named_;
};

} // namespace

std::optional<doubt> doubt_edges(const stretch& seen,
                                 const std::function<std::string(wire::line)>& channel_of) {
    return seen.samples.empty() ? std::nullopt : examiner{seen, channel_of}.examine();
}

bool misses_the_clock(const stretch& seen) {
    const std::function<std::string(wire::line)> unnamed;
    return examiner{seen, unnamed}.clock_is_missed();
}

} // namespace lcdvp::capture
