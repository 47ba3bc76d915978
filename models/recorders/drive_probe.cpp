#include "recorders/drive_probe.hpp"

#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <charconv>

namespace lcdvp::scan {
namespace {

constexpr int fully_lit = 255;

void check(const output& wanted, const device& display) {
    const bool com = wanted.is == output::kind::com;
    const int count =
        com ? display.geometry().height : display.geometry().width * display.chip_count();
    if (wanted.number < 0 || wanted.number >= count) {
        throw error{cat("the chip has no ", wanted.name(), "; its last is ",
                        output{wanted.is, count - 1}.name())};
    }
    if (com && display.chip().line_of_row(wanted.number) == chips::chip::static_drive) {
        throw error{cat(wanted.name(), " is not multiplexed, and has no waveform in the model")};
    }
}

} // namespace

std::string output::name() const {
    return cat(is == kind::com ? "com" : "seg", number);
}

output parse_output(std::string_view name) {
    const std::string prefix = lower_case(name.substr(0, 3));
    output parsed{prefix == "com" ? output::kind::com : output::kind::seg, 0};
    if (prefix == "com" || prefix == "seg") {
        const char* const end = name.data() + name.size();
        const auto [stop, failure] = std::from_chars(name.data() + 3, end, parsed.number);
        if (failure == std::errc{} && stop == end) {
            return parsed;
        }
    }
    throw error{cat(quote(name), " is not a driver output, such as com0 or seg12")};
}

drive_probe::drive_probe(device& display, const std::vector<output>& outputs, callback on_step)
    : line_observer{display}, on_step_{std::move(on_step)}, volts_(outputs.size()),
      row_(static_cast<std::size_t>(display.geometry().width)) {
    for (const output& wanted : outputs) {
        check(wanted, display);
        outputs_.push_back({wanted});
    }
}

void drive_probe::changed(const device& display, change what) {
    line_observer::changed(display, what);
    if (what == change::supply) {
        step_at(display.now());
    }
}

void drive_probe::line_begins(const scan_clock::position& at) {
    polarity_ = display().scan().polarity(at);
    for (state& each : outputs_) {
        if (each.of.is == output::kind::seg) {
            each.active_until = lit_until(each.of.number, at);
        } else {
            each.active_until =
                display().chip().line_of_row(each.of.number) == at.line ? never : at.line_start;
        }
    }
}

picoseconds drive_probe::lit_until(int seg, const scan_clock::position& at) {
    const chips::geometry& shape = display().variant().size;
    std::int64_t value = 0;
    for (const int y : rows_of(at.line)) {
        if (y / shape.height == seg / shape.width) {
            display().chip().draw_row(y, {display().now(), at.frame}, row_.data());
            value = row_[static_cast<std::size_t>(seg % shape.width)];
        }
    }

    const scan_clock& clock = display().scan();
    if (clock.timing().shades == shading::pulse_width && value != fully_lit) {
        return at.line_start + clock.line_period() * value / fully_lit;
    }
    const std::int64_t cycle = at.frame / clock.frames_per_polarity_cycle();
    return (cycle + 1) * value / fully_lit > cycle * value / fully_lit ? never : at.line_start;
}

void drive_probe::step() {
    const picoseconds now = display().now();
    const power::circuit& parts = display().supply().point().parts();
    const power::drive_phase& phase = (*parts.outputs.scheme)[polarity_ ? 1 : 0];
    const double vlcd = display().drive().vlcd;

    picoseconds next = never;
    for (std::size_t i = 0; i < outputs_.size(); ++i) {
        const bool active = outputs_[i].active_until > now;
        const power::tap& level = outputs_[i].of.is == output::kind::com
                                      ? (active ? phase.com_selected : phase.com_idle)
                                      : (active ? phase.seg_lit : phase.seg_unlit);
        volts_[i] = parts.divider.level_v(level, vlcd);
        next = active ? std::min(next, outputs_[i].active_until) : next;
    }
    step_at(next);
    on_step_(now, volts_);
}

} // namespace lcdvp::scan
