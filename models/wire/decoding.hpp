#pragma once

// What the decoders of all buses share.

#include "wire/ac_checker.hpp"
#include "wire/decoder.hpp"

namespace lcdvp::wire {

/// The time of an edge that was not seen. No limit reaches this far back.
inline constexpr picoseconds long_ago = -1h;

class decoder_base : public decoder {
public:
    decoder_base(const decoder_options& options, receiver& chip);

    levels answer() const final { return answer_; }
    void set_limits(span<const ac_limit> limits, double vdd) final { ac_.set_limits(limits, vdd); }

protected:
    /// Calls `protocol.start(at)` for the first sample and `protocol.step(changed, at)` for each
    /// later one that changes a line of the bus, with `before_` and `now_` in place.
    template <class Protocol>
    void run(Protocol& protocol, span<const sample> samples) {
        for (const sample& next : samples) {
            before_ = now_;
            now_.undefined = next.wires.undefined & used_;
            now_.high = ((next.wires.high ^ (inverted_ & ~now_.undefined)) & used_) | tied_high_;
            if (((now_.undefined & controls_) | never_defined_) != 0) {
                settle_controls(next.at);
                if (!started_) {
                    started_ = true;
                    protocol.start(next.at);
                    continue;
                }
            }
            if (const line_set changed = differences(before_, now_); changed != 0) {
                protocol.step(changed, next.at);
            }
        }
    }

    static bool is_high(levels wires, line which) { return (wires.high & set_of(which)) != 0; }
    static bool is_selected(levels wires) { return (~wires.high & select_lines) != 0; }
    static chip_select chips_of(levels wires) {
        return static_cast<chip_select>((~wires.high & select_lines) >> static_cast<int>(line::cs));
    }

    channel channel_of(bool select_level) const {
        return select_level == options_.data_level ? channel::data : channel::command;
    }

    /// The chip looks at these lines now.
    void require_defined(levels wires, line_set lines, picoseconds at) {
        if ((wires.undefined & lines) != 0) {
            report_undefined(wires, lines, at);
        }
    }

    void report_cut_short(int bits, int of, std::string_view by, picoseconds at);

    /// Whether a chip select is X or Z, and so counts as inactive.
    bool select_in_doubt() const { return (now_.undefined & select_lines) != 0; }

    monitor& watcher() { return options_.watcher != nullptr ? *options_.watcher : nobody_; }

    const decoder_options options_;
    receiver& chip_;
    ac_checker ac_;
    levels before_;
    levels now_;
    levels answer_ = released;

private:
    void settle_controls(picoseconds at);
    void report_undefined(levels wires, line_set lines, picoseconds at);

    monitor nobody_;
    line_set used_;
    line_set inverted_;
    line_set tied_high_;
    line_set controls_; ///< the lines whose edges mean something
    line_set never_defined_;
    bool started_ = false;
};

std::unique_ptr<decoder> make_parallel_decoder(const decoder_options& options, receiver& chip);
std::unique_ptr<decoder> make_spi_decoder(const decoder_options& options, receiver& chip);
std::unique_ptr<decoder> make_i2c_decoder(const decoder_options& options, receiver& chip);

} // namespace lcdvp::wire
