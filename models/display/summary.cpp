// The figures of a run.

#include "display/device.hpp"

#include "core/text.hpp"
#include "display/battery_summary.hpp"
#include "display/cause_order.hpp"
#include "display/glass_summary.hpp"
#include "display/part_summary.hpp"
#include "display/registers.hpp"

namespace lcdvp {
namespace {

std::vector<summary::setting> settings_of(const device& display) {
    std::vector<summary::setting> list;
    for (const settings::value& value : display.settings().all()) {
        const std::string_view name = value.row->name;
        const auto number = name == "vdd_booster" ? display.board().vdd_booster
                            : name == "bus_clock" ? display.wiring().clock_hz
                                                  : value.number;
        // The default of a drive setting says nothing: the firmware may have sent another value.
        const bool holds = value.given || (value.row->is == setting::role::board &&
                                           (number || !value.text.empty()));
        if (holds) {
            list.push_back({std::string{name},
                            value.text.empty() && number ? cat(*number) : value.text, number});
        }
    }
    return list;
}

std::vector<summary::named_value> microamperes(const power::by_cause& amounts, double seconds) {
    std::vector<summary::named_value> list;
    for (std::size_t i = 0; i < amounts.size(); ++i) {
        list.push_back({std::string{power::cause_names[i]}, amounts[i] / seconds * 1e6});
    }
    return list;
}

void add_levels(summary& s, const power::divider& divider) {
    for (const auto& [name, at] : divider.taps) {
        // Without the followers, only the ends of the ladder are there.
        const bool made = divider.followers_on || at.steps == 0;
        s.rails.levels_V.push_back(
            {std::string{name}, divider.level_v(at, made ? s.rails.vlcd_V : 0)});
    }
}

void add_power(summary& s, const power::reading& now, const power::account& span) {
    s.power.current_uA = power::total(now.amperes) * 1e6;
    s.power.by_cause_uA = microamperes(now.amperes, 1);
    const bool empty = span.seconds < 1e-12;
    s.power.energy_uJ = empty ? 0 : span.joules * 1e6;
    s.power.average_uW = (empty ? now.watts : span.joules / span.seconds) * 1e6;
    s.power.average_uA =
        empty ? s.power.current_uA : power::total(span.coulombs) / span.seconds * 1e6;
    s.power.average_by_cause_uA =
        empty ? s.power.by_cause_uA : microamperes(span.coulombs, span.seconds);
}

} // namespace

summary device::figures() const {
    lcdvp::summary s;
    flush();
    s.display.frame_hz = last_shown().frame_hz;
    const power::reading rails = supply_.read(now());
    s.rails.vlcd_V = rails.vlcd_v;
    s.rails.booster_V = rails.booster_v;

    const power::account measured = meter_.measured(spent());
    add_power(s, rails, measured);
    s.power.peak_uA = std::max(meter_.peak_a(supply_, now()) * 1e6, s.power.average_uA);

    add_glass(s, *this);

    const power::account span = measured.seconds < 1e-12 ? supply_.rate(now()) : measured;
    if (const power::cell* cell = battery_.cell()) {
        const double bus_a = span.coulombs[power::bus] / span.seconds;
        add_battery(s, *cell, battery_.life(*this, meter_.measuring(), bus_a));
    } else {
        add_ideal_battery(s, settings_, span);
    }

    s.findings = findings();
    order_by_cause(s.findings);
    return s;
}

summary device::summary() const {
    const wire::bus_traits& bus = bus_.traits();
    const power::divider& divider = supply_.point().parts().divider;

    lcdvp::summary s = figures();
    s.chip = variant_->name;
    s.bus = bus.name;
    s.settings = settings_of(*this);
    s.time_s = to_seconds(now());

    const unsigned words_a_byte = bus.word_bits == 4 ? 2 : 1;
    s.traffic = {bus_.traffic.command_words / words_a_byte,
                 bus_.traffic.bytes_written / words_a_byte, bus_.traffic.bytes_read / words_a_byte,
                 to_seconds(bus_.traffic.wire_time), untimed_.transfers};
    const picture_modes modes = modes_of(chip());
    s.display = {scan_.timing().on,
                 scan_.timing().duty,
                 divider.bias,
                 s.display.frame_hz,
                 scan_.frames_shown(now()),
                 modes.start_line,
                 modes.mirror_x,
                 modes.mirror_y,
                 modes.inverse,
                 modes.all_on};

    add_levels(s, divider);
    add_part(s, *variant_, settings_);

    chips::extras own = chip().describe();
    s.text = std::move(own.text);
    s.mtp = own.mtp;
    return s;
}

} // namespace lcdvp
