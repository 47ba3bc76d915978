#include "recorders/trace.hpp"

#include "core/text.hpp"
#include "recorders/rail_samples.hpp"
#include "recorders/signals.hpp"

namespace lcdvp {
namespace {

// Viewers and decoders that take a sample each tick are a thousand times quicker with nanoseconds.
// They do for any clock whose closest edges, an eighth of a period apart, stay apart.
picoseconds tick_for(picoseconds bus_clock) {
    return bus_clock >= 16ns ? 1ns : picoseconds{1};
}

std::size_t index_of(wire::line which) {
    return static_cast<std::size_t>(which);
}

} // namespace

wire::line_set wires_of(const device& display) {
    const bool has_slave = display.chip_count() > 1;
    return wire::lines_of(display.wiring().bus) & ~(has_slave ? 0 : set_of(wire::line::cs2));
}

trace::trace(device& display, output_file& file, const trace_options& options)
    : display_{display}, path_{file.path()}, options_{options}, vcd_{file,
                                                                     tick_for(display.bus_clock()),
                                                                     options.byte_limit},
      scan_due_{display.now()}, supply_due_{display.now()}, supply_changed_{display.now()},
      probe_{display, options.outputs,
             [this](picoseconds at, span<const double> volts) { show_outputs(at, volts); }} {
    for (const wire::line which : wire::each_of(options.lines | set_of(wire::line::reset))) {
        wires_[index_of(which)] = vcd_.add_wire("bus", name_of(which));
    }
    line_clock_ = vcd_.add_wire("scan", "line_clock");
    frame_pulse_ = vcd_.add_wire("scan", "frame_pulse");
    polarity_ = vcd_.add_wire("scan", "polarity");
    vlcd_ = vcd_.add_real("supply", "vlcd_V");
    booster_ = vcd_.add_real("supply", "booster_V");
    for (const power::named_tap& tap : display.supply().point().parts().divider.taps) {
        levels_.push_back(vcd_.add_real("supply", cat(tap.name, "_V")));
    }
    current_ = vcd_.add_real("supply", "current_uA");
    for (const scan::output& output : options.outputs) {
        outputs_.push_back(vcd_.add_real("drive", cat(output.name(), "_V")));
    }
    changed(display, change::reset);
    display_.attach(*this);
}

trace::~trace() {
    display_.detach(*this);
}

picoseconds trace::due() const {
    return vcd_.stopped_at() == never ? std::min(scan_due_, supply_due_) : never;
}

void trace::tick(const device& display) {
    if (scan_due_ <= display.now()) {
        const scan::signals now = scan::signals_at(display.scan(), display.now());
        show(line_clock_, now.line_clock);
        show(frame_pulse_, now.frame_pulse);
        show(polarity_, now.polarity);
        scan_due_ = now.half_line;
    }
    if (supply_due_ <= display.now()) {
        show_supply();
    }
}

void trace::changed(const device& display, change what) {
    if (what == change::scan) {
        scan_due_ = display.now();
    } else if (what == change::supply) {
        supply_due_ = supply_changed_ = display.now();
    } else if (what == change::reset) {
        const variable reset = wires_[index_of(wire::line::reset)];
        show(reset, !display.in_reset());
        if (display.in_reset()) {
            vcd_.keep(reset); // many drivers do not wait before they let go
        }
    }
}

void trace::show(variable wire, bool is_high) {
    vcd_.change(display_.now(), wire, is_high ? wire::level::high : wire::level::low);
}

void trace::show_supply() {
    const picoseconds now = display_.now();
    const power::supply& supply = display_.supply();
    const power::reading read = supply.read(now);
    const power::divider& divider = supply.point().parts().divider;

    vcd_.change(now, vlcd_, read.vlcd_v);
    vcd_.change(now, booster_, read.booster_v);
    for (std::size_t i = 0; i < levels_.size(); ++i) {
        vcd_.change(now, levels_[i], divider.level_v(divider.taps[i].at, read.vlcd_v));
    }
    vcd_.change(now, current_, 1e6 * power::total(read.amperes));
    supply_due_ = next_rail_sample(supply, supply_changed_, now);
}

void trace::show_outputs(picoseconds at, span<const double> volts) {
    for (std::size_t i = 0; i < volts.size(); ++i) {
        vcd_.change(at, outputs_[i], volts[i]);
    }
    if (vcd_.stopped_at() != never) {
        probe_.pause();
    }
}

void trace::show_wires(const wire::sample& seen) {
    display_.advance_to(seen.at);
    const wire::line_set changed = shown_wires_ ? differences(*shown_wires_, seen.wires) : ~0U;
    shown_wires_ = seen.wires;
    for (const wire::line which : wire::each_of(changed & options_.lines)) {
        const bool pulled_up =
            (seen.wires.floating() & set_of(which) & wire::open_drain_lines) != 0;
        vcd_.change(seen.at, wires_[index_of(which)],
                    pulled_up ? wire::level::high : seen.wires[which]);
    }
}

std::optional<std::string> trace::finish() {
    display_.advance_to(display_.now());
    vcd_.finish(display_.now());
    if (vcd_.stopped_at() == never) {
        return std::nullopt;
    }
    return cat(path_, ": the trace stops at ", vcd_.stopped_at(),
               ", where it reached its limit of ", options_.byte_limit >> 20,
               " MiB; the file is valid up to there");
}

} // namespace lcdvp
