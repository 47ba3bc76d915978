#include "sweep/answer/answer.hpp"

#include "core/text.hpp"
#include "sweep/answer/wording.hpp"
#include "sweep/answer/yield_facts.hpp"
#include "sweep/phrases.hpp"

#include <algorithm>

namespace lcdvp::sweep {
namespace {

void add_what_is_given_up(std::vector<fact>& facts, const question& asked, const tally& counts) {
    const std::optional<worst_case>& best = counts.leader();
    const std::optional<worst_case>& clearest = counts.clearest();
    if (best && clearest &&
        two_places(best->contrast.value) != two_places(clearest->contrast.value)) {
        facts.push_back(
            {"Gives up", "",
             cat("contrast ", two_places(best->contrast.value), ", where ",
                 two_places(clearest->contrast.value), " costs ", price_of(asked, *clearest, *best),
                 ": ", choice_text(asked, *clearest))});
    }
}

/// Where nothing meets, and yet each corner alone has choices that do.
void add_way_out(std::vector<fact>& facts, const question& asked, const tally& counts) {
    using record = tally::corner_record;
    const std::vector<record>& corners = counts.by_corner();
    const auto is_met = [](const record& each) { return each.first <= each.last; };
    const std::optional<worst_case>& nearest = counts.leader();
    if (!nearest || nearest->meets() || nearest->broken->on.holds == figure::yield ||
        corners.empty() || !std::all_of(corners.begin(), corners.end(), is_met)) {
        return;
    }
    const auto late =
        std::max_element(corners.begin(), corners.end(),
                         [](const record& a, const record& b) { return a.first < b.first; });
    const auto early =
        std::min_element(corners.begin(), corners.end(),
                         [](const record& a, const record& b) { return a.last < b.last; });
    const auto name = [&](auto corner) {
        return asked.points().describe(static_cast<std::uint64_t>(corner - corners.begin()),
                                       grid::which::corner);
    };
    facts.push_back(
        {"Way out", "",
         cat("Each corner alone has choices that meet",
             early->last < late->first
                 ? cat(", but none serves both ", name(early), " and ", name(late))
                 : "",
             ". For firmware that follows the corner, give --adapt in place of --vary.")});
}

} // namespace

std::vector<fact> all_facts(const question& asked, const tally& counts,
                            const best_choice_report& leader) {
    std::vector<fact> facts;
    add_way_out(facts, asked, counts);
    facts.insert(facts.end(), leader.facts.begin(), leader.facts.end());
    if (counts.leader()) {
        add_yield(facts, asked, counts.leader()->yield);
    }
    add_what_is_given_up(facts, asked, counts);
    if (const std::optional<recommendation>& advised = leader.recommended) {
        facts.insert(facts.end(), advised->facts.begin(), advised->facts.end());
    }
    if (asked.draws_parts()) {
        facts.push_back(drawn_fact(asked));
    }
    return facts;
}

std::string workload_name(const setup& common) {
    const workload::request& work = common.work;
    const std::string input = !work.scripts.empty() ? list_of(work.scripts, "and")
                              : work.text           ? quote(*work.text)
                                                    : work.image.value_or("The test picture");
    return cat(input, " on ", common.chip->name, ", ", wire::traits_of(common.bus).name);
}

std::string count_summary(const question& asked, const tally& counts) {
    std::vector<std::string_view> rules;
    for (const requirement& rule : asked.requirements()) {
        rules.emplace_back(rule.text);
    }
    const std::uint64_t corners = asked.points().corners();
    return cat(counts.meeting() == 0 ? "None" : grouped(counts.meeting()), " of ",
               grouped(counts.choices(), "choice"), counts.meeting() > 1 ? " meet " : " meets ",
               list_of(rules, "and"),
               corners == 2  ? " at both corners"
               : corners > 2 ? cat(" at all ", grouped(corners), " corners")
                             : "",
               " (", grouped(counts.points(), "point"), ").");
}

std::vector<fact> answer(const question& asked, const tally& counts,
                         const best_choice_report& leader) {
    std::vector<fact> facts;
    if (const std::optional<worst_case>& first = counts.leader()) {
        if (!first->meets()) {
            facts.push_back({"Best", "", "Nothing meets the requirements."});
        }
        facts.push_back({first->meets() ? "Best" : "Nearest", "", choice_text(asked, *first)});
    }
    const std::vector<fact> more = all_facts(asked, counts, leader);
    facts.insert(facts.end(), more.begin(), more.end());
    facts.push_back({"Searched", "", count_summary(asked, counts)});
    return facts;
}

} // namespace lcdvp::sweep
