#include "sweep/answer/recommendation.hpp"

#include "core/text.hpp"
#include "sweep/answer/choice_facts.hpp"
#include "sweep/answer/commands.hpp"
#include "sweep/answer/firmware_table.hpp"
#include "sweep/answer/grounds.hpp"
#include "sweep/answer/sensitivity.hpp"
#include "sweep/answer/wording.hpp"
#include "sweep/answer/yield_facts.hpp"
#include "sweep/phrases.hpp"
#include "sweep/probe.hpp"

namespace lcdvp::sweep {
namespace {

bool may_reach(const point_runner& on, const worst_case& choice, int margin) {
    if (!on.asked().is_readable(choice.look)) {
        return false;
    }
    for (std::uint64_t i = 0; margin > 0 && i < on.points().corners(); ++i) {
        // The corner with the least contrast is the likeliest to end the search.
        const std::uint64_t point =
            choice.point + (choice.contrast.point + i) % on.points().corners();
        if (!may_have_margin(on, point, values_at(on, point), margin)) {
            return false;
        }
    }
    return true;
}

std::vector<fact> facts_for_use(const point_runner& on, const recommendation& advised,
                                const std::optional<volume_window>& window,
                                const worst_case& best) {
    const question& asked = on.asked();
    const worst_case& choice = advised.choice;
    const bool is_best = choice.point == best.point;
    std::vector<fact> facts{{"Recommended", "", choice_text(asked, choice)},
                            {"It takes", "",
                             cat(rounded(choice.average_uA.value), " uA and has contrast ",
                                 two_places(choice.contrast.value),
                                 is_best ? ". No choice within 1% of its cost has more room."
                                         : cat(", for ", price_of(asked, choice, best), '.'))}};
    if (window) {
        const fact room = window_fact("Room", on, *window);
        facts.push_back({room.label, "", cat(room.figure, ' ', room.detail)});
    }
    if (!is_best) {
        add_yield(facts, asked, choice.yield);
    }
    for (fact& each : table_facts(on, choice.point, advised.table)) {
        facts.push_back(std::move(each));
    }
    add_what_decides(facts, advised.decides);
    add_command_bytes(facts, on, choice.objective.point);
    add_grounds(facts, on, choice.objective.point);
    return facts;
}

} // namespace

std::optional<recommendation> recommend(const point_runner& on, const tally& counts,
                                        unsigned jobs) {
    const std::vector<worst_case> near = counts.near_best();
    if (near.empty()) {
        return std::nullopt;
    }
    const auto margin_of = [](const std::optional<volume_window>& window) {
        return window ? window->margin() : -1;
    };
    const worst_case* widest = near.data();
    std::optional<volume_window> room = window_of(on, widest->point, jobs);
    for (std::size_t i = 1; i < near.size(); ++i) {
        if (may_reach(on, near[i], margin_of(room) + 1)) {
            std::optional<volume_window> window = window_of(on, near[i].point, jobs);
            if (margin_of(window) > margin_of(room)) {
                widest = &near[i];
                room = std::move(window);
            }
        }
    }
    recommendation advised{
        *widest, {}, table_of(on, widest->point, jobs), what_decides(on, *widest, room, jobs)};
    advised.facts = facts_for_use(on, advised, room, near[0]);
    return advised;
}

} // namespace lcdvp::sweep
