#include "sweep/answer/choice_facts.hpp"

#include "core/digits.hpp"
#include "core/text.hpp"
#include "sweep/adaptation.hpp"
#include "sweep/answer/grounds.hpp"
#include "sweep/answer/wording.hpp"
#include "sweep/phrases.hpp"
#include "sweep/probe.hpp"

#include <lcdvp/error.hpp>

#include <cmath>
#include <tuple>

namespace lcdvp::sweep {
namespace {

/// "for a typical part", or else how the part at that point differs from one.
std::string kind_of_part(const point_runner& on, std::uint64_t point) {
    const settings chosen = on.settings_at(point);
    std::string differences;
    bool typical = true;
    for (const chips::setting_spread& each : on.common().chip->spreads()) {
        const settings::value& value = *chosen.find(each.setting);
        if (value.text != "typical" && value.number != 0) {
            typical = false;
            differences += on.points().find(each.setting) != nullptr
                               ? ""
                               : cat(' ', each.setting, '=', value.text);
        }
    }
    if (typical) {
        return on.common().chip->calibrated(chosen) ? "for the part that was measured"
                                                    : "for a typical part";
    }
    return differences.empty() ? "so not for a typical part" : "for a part with" + differences;
}

std::string on_average(const point_runner& on, std::uint64_t worst) {
    return cat("on average", at_corner(on.points(), worst, " at the worst corner, "), ", ",
               kind_of_part(on, worst));
}

std::string cell_text(const column& of, double value) {
    return of.holds == figure::look ? std::string{look_name(value)}
           : std::isnan(value)      ? "empty"
                                    : decimal(value);
}

fact why_ruled_out(const point_runner& on, const worst_case& choice) {
    const column& judged = choice.broken->on;
    if (judged.holds == figure::yield) {
        return {"Ruled out", choice.broken->text,
                cat("fails: yield is ", decimal(choice.yield.share()))};
    }
    const row figures = adapt(on, choice.broken_at).figures;
    const std::string corner = at_corner(on.points(), choice.broken_at);
    if (!figures.ran()) {
        return {"Ruled out", "", cat("It cannot run", corner, ": ", figures.findings())};
    }
    if (choice.broken->on_rules) {
        const std::string_view rule = on.asked().forbidden_in(figures);
        return {
            "Ruled out", "",
            cat(rule == "glass-flickers" ? "It flickers" : "It is outside the chip's specification",
                corner, ": ", rule, ". To accept that, give --allow ", rule)};
    }
    const double seen = on.asked().value(judged, choice.broken_at, figures);
    return {"Ruled out", choice.broken->text,
            cat("fails", corner, ": ", judged.name, " is ", cell_text(judged, seen),
                figures.findings().empty() ? "" : cat(" (", figures.findings(), ')'),
                choice.misses > 1 ? cat("; it misses ", choice.misses, " times in all") : "")};
}

/// A cell's life can defend two digits. That of an ideal store is as good as the current.
std::string days_text(const point_runner& on, const worst_case::peak& days) {
    return rounded(on.settings_at(days.point).given(key::battery) ? to_digits(days.value, 2)
                                                                  : days.value);
}

fact battery_fact(const point_runner& on, const worst_case::peak& days) {
    const settings board = on.settings_at(days.point);
    const double other_a = board[key::other_load];
    const std::string load = other_a > 0 ? cat(", with ", with_unit(other_a, "A"), " of other load")
                                         : ", for the display alone";
    if (!board.given(key::battery)) {
        return {"Battery", days_text(on, days) + " days",
                cat("from ", with_unit(board[key::battery_capacity].value_or(0), "Ah"), load)};
    }
    const summary run = on.play(values_at(on, days.point)).display.summary();
    const summary::battery_end end = run.battery.value_or(summary::battery_end{});
    return {"Battery", days_text(on, days) + " days",
            cat("from ", board[key::battery], load, at_corner(on.points(), days.point),
                ". It ends as ", end.ends_by, ", with ", std::lround(100 * end.used_share),
                "% used (", end.basis, ").")};
}

void add_costs(std::vector<fact>& facts, const point_runner& on, const worst_case& choice) {
    const grid& points = on.points();
    facts.push_back({"Current", rounded(choice.average_uA.value) + " uA",
                     on_average(on, choice.average_uA.point)});
    facts.push_back({"Power", rounded(choice.average_uW.value) + " uW",
                     on_average(on, choice.average_uW.point)});
    const column& objective = on.asked().objective();
    if (objective.holds != figure::average_uA && objective.holds != figure::average_uW) {
        facts.push_back({on.asked().words().maximize ? "Maximized" : "Minimized",
                         objective.holds == figure::battery_days ? days_text(on, choice.objective)
                         : objective.holds                       ? rounded(choice.objective.value)
                                                                 : decimal(choice.objective.value),
                         objective.name + at_corner(points, choice.objective.point)});
    }
    if (!std::isnan(choice.battery_days.value)) {
        facts.push_back(battery_fact(on, choice.battery_days));
    }
}

fact saving(const point_runner& on, const worst_case& choice, const worst_case& defaults) {
    const bool by_current = on.asked().objective().holds == figure::average_uA;
    const double before = (by_current ? defaults.average_uA : defaults.average_uW).value;
    const double after = (by_current ? choice.average_uA : choice.average_uW).value;
    if (!(before > 0)) {
        return {"Saving", "", "Unknown: the default settings do not run here."};
    }
    const std::string meet =
        on.asked().is_readable(defaults.look)
            ? " and also meet"
            : cat(" and also meet, though their picture is ", look_name(defaults.look),
                  on.points().corners() > 1 ? " at worst" : "");
    return {"Saving", percent(1 - after / before),
            cat("against the default settings, which take ", rounded(before),
                by_current ? " uA" : " uW",
                defaults.meets() ? meet
                                 : cat(" and miss ", defaults.broken->text,
                                       at_corner(on.points(), defaults.broken_at)))};
}

bool adapts_volume(const point_runner& on) {
    return on.asked().adapted().find(on.volume_name()) != nullptr;
}

void add_margin(std::vector<fact>& facts, const point_runner& on, const worst_case& choice,
                unsigned jobs) {
    const std::optional<volume_window> window = window_of(on, choice.point, jobs);
    if (!window) {
        facts.push_back({"Margin", "",
                         on.asked().is_readable(choice.look)
                             ? "Unknown: vary or set the volume to have it found."
                             : cat("None: the picture is ", look_name(choice.look), '.')});
        return;
    }
    facts.push_back(window_fact("Margin", on, *window));
    for (const auto& [label, side, step] :
         {std::tuple{"Below", &window->down, -1}, {"Above", &window->up, 1}}) {
        if (!side->beyond.empty()) {
            facts.push_back({label, "",
                             cat(on.volume_name(), '=', side->last + step, ' ', side->beyond,
                                 at_corner(on.points(), side->point))});
        }
    }
    // The cheapest volume lies at the edge of its window, where no product should be.
    const int middle = (window->down.last + window->up.last) / 2;
    const bool can_be_priced = !on.asked().trims() && !on.asked().names(figure::yield);
    if (can_be_priced && !adapts_volume(on) && window->down.spare + window->up.spare > 0 &&
        std::abs(middle - window->chosen) > 1) {
        const worst_case centred = evaluate_at_volume(on, choice.point, middle, jobs);
        if (centred.meets()) {
            facts.push_back(
                {"Safest", "",
                 cat(on.volume_name(), '=', middle, " has the most room on both sides, for ",
                     price_of(on.asked(), centred, choice))});
        }
    }
}

void add_overrides(std::vector<fact>& facts, const point_runner& on, std::uint64_t point) {
    const std::vector<assignment> values = values_at(on, point);
    if (const std::vector<std::string> undone = undone_by_workload(on, values); !undone.empty()) {
        facts.push_back({"Caution", "",
                         cat("The script's own bytes, or its reset, override the swept ",
                             list_of(undone, "and"),
                             ". To make the sweep's values hold, put 'configure always' first.")});
    }
    for (const auto& [name, where] : on.overridden(values)) {
        facts.push_back({"Caution", "",
                         cat(where, " sets ", name, ", so the script overrides the ",
                             on.points().is_corner(name) ? "corner" : "choice",
                             " from there on: all its values are judged alike.")});
    }
}

/// Lists that are valid, but that an architect seldom means.
void add_slips(std::vector<fact>& facts, const point_runner& on) {
    for (const axis& each : on.points().axes()) {
        const bool corner = on.points().is_corner(each.name());
        if (!corner && each.name() == key::temperature.name && each.size() > 1) {
            facts.push_back({"Caution", "",
                             "The temperature is varied, so a choice picks its own. For one that "
                             "meets at every temperature, give it to --corner."});
        }
        if (corner && !each.short_range().empty()) {
            facts.push_back({"Caution", "",
                             cat("The steps of ", each.name(), '=', each.short_range(),
                                 " stop before its end, so that corner was not tried.")});
        }
    }
}

void add_lost_shades(std::vector<fact>& facts, const point_runner& on, std::uint64_t point) {
    std::size_t usual = 0;
    try {
        usual = shades_with(on, on.points().values(point, grid::which::corner));
    } catch (const error&) { // the default settings do not run here
        return;
    }
    if (const std::size_t chosen = shades_with(on, values_at(on, point)); chosen < usual) {
        facts.push_back(
            {"Shades", "",
             cat(chosen, ", where the default settings have ", usual, ", so greys are lost")});
    }
}

// What was not required can be as bad as it likes, so it has to be said.
void add_quality(std::vector<fact>& facts, const point_runner& on, const worst_case& choice) {
    const bool good = choice.look == look_number("good");
    facts.push_back({"Picture", "",
                     cat(look_name(choice.look), ", with contrast ",
                         two_places(choice.contrast.value), " and ", rounded(choice.frame_hz),
                         " frames a second", on.points().corners() > 1 ? ", at worst" : "",
                         good ? "" : "; --require look=good rules that out")});
    add_lost_shades(facts, on, choice.point);
    if (choice.warnings.value > 0) {
        facts.push_back({"Warnings", "",
                         cat(adapt(on, choice.warnings.point).figures.findings(),
                             at_corner(on.points(), choice.warnings.point),
                             "; --require warnings=0 rules that out")});
    }
}

} // namespace

fact window_fact(std::string label, const point_runner& on, const volume_window& window) {
    return {std::move(label), cat('-', window.down.spare, "/+", window.up.spare),
            cat("codes of ", on.volume_name(),
                adapts_volume(on) ? ", at the tightest corner"
                : window.down.last == window.up.last
                    ? cat(": only ", window.chosen, " counts")
                    : cat(": ", window.down.last, " to ", window.up.last, " meet"))};
}

std::vector<fact> facts_about(const point_runner& on, const worst_case& leader,
                              const worst_case& defaults, unsigned jobs) {
    std::vector<fact> facts;
    if (!leader.meets()) {
        facts.push_back(why_ruled_out(on, leader));
    }
    const std::uint64_t telling = leader.meets() ? leader.objective.point : leader.broken_at;
    if (!adapt(on, telling).figures.ran()) {
        return facts;
    }
    add_overrides(facts, on, telling);
    add_slips(facts, on);
    add_costs(facts, on, leader);
    if (leader.meets()) {
        facts.push_back(saving(on, leader, defaults));
        add_margin(facts, on, leader, jobs);
        add_quality(facts, on, leader);
    } else {
        add_grounds(facts, on, telling);
    }
    return facts;
}

} // namespace lcdvp::sweep
