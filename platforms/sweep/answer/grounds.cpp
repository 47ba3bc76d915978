#include "sweep/answer/grounds.hpp"

#include "core/text.hpp"
#include "display/stated_glass.hpp"
#include "sweep/answer/commands.hpp"
#include "sweep/phrases.hpp"
#include "sweep/probe.hpp"

namespace lcdvp::sweep {
namespace {

fact glass_used(const point_runner& on, std::uint64_t point) {
    const row figures = on.measure(point, values_at(on, point));
    const std::string pane = cat("V10 ", rounded(figures[figure::glass_v10]), " V, V90 ",
                                 rounded(figures[figure::glass_v90]), " V");
    if (on.assumed_glass().empty()) {
        return {"Glass", "", cat(pane, ", ", origin_of_glass(on.settings_at(point)), '.')};
    }
    return {"Glass", "",
            pane + ". None was stated, so this is the glass that matches the chip's default drive "
                   "settings at 25 C. State your module's with glass_vop, or with glass_v10 and "
                   "glass_v90."};
}

fact assumptions(const point_runner& on, std::uint64_t point) {
    const settings chosen = on.settings_at(point);
    std::vector<std::string> assumed;
    for (const auto each : {key::glass_tempco, key::glass_response, key::panel_capacitance}) {
        const bool replaced =
            each.name == key::glass_tempco.name && chosen.given(key::glass_vop_table);
        if (!chosen.given(each) && !replaced) {
            assumed.push_back(cat(each.name, '=', chosen.find(each)->text));
        }
    }
    const estimate& doubling = on.common().chip->spread.leakage_doubling_k;
    if (doubling.from == basis::assumed &&
        (chosen[key::temperature] != 25 || on.asked().moves(key::temperature.name))) {
        assumed.push_back(
            cat("doubling of the leakage with every ", decimal(doubling.typical, 2), " C"));
    }
    const basis currents = on.common().chip->current_basis;

    return {"Rests on", "",
            cat("Currents that are ",
                on.common().chip->calibrated(chosen) ? chosen[key::part_fit] == "poor"
                                                           ? "calibrated by a POOR FIT"
                                                           : "calibrated by the part_ settings"
                : currents == basis::assumed         ? "assumed"
                : currents == basis::fitted          ? "fitted to the datasheet's typical figures"
                                                     : "the datasheet's typical figures",
                chosen.given(key::part_current) ? " and scaled by part_current" : "",
                assumed.empty() ? "" : ", and on the assumed " + list_of(assumed, "and"), '.')};
}

} // namespace

void add_grounds(std::vector<fact>& facts, const point_runner& on, std::uint64_t point) {
    facts.push_back(run_line(on, point));
    facts.push_back(glass_used(on, point));
    facts.push_back(assumptions(on, point));
}

} // namespace lcdvp::sweep
