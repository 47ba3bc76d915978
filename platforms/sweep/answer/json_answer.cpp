#include "sweep/answer/json_answer.hpp"

#include "core/text.hpp"
#include "sweep/answer/yield_facts.hpp"

#include <nlohmann/json.hpp>

#include <cmath>

namespace lcdvp::sweep {
namespace {

using nlohmann::json;

constexpr int format_version = 1;

/// Null for what has no value.
json figure_json(double value) {
    return std::isnan(value) ? json{} : json::parse(decimal(value, printed_digits));
}

void add_values_to(json& object, const grid& lists, std::size_t first_axis, std::size_t end_axis,
                   std::uint64_t point) {
    for (std::size_t i = first_axis; i < end_axis; ++i) {
        object[lists.axes()[i].name()] = value_of(lists, i, point);
    }
}

json choice_json(const grid& points, std::uint64_t point) {
    json values = json::object();
    add_values_to(values, points, 0, points.choice_axes(), point);
    return values;
}

void add_table(json& to, const std::string& prefix, const question& asked, std::uint64_t point,
               const std::vector<table_row>& table) {
    const grid& points = asked.points();
    for (const table_row& line : table) {
        json values = json::object();
        add_values_to(values, points, points.choice_axes(), points.axes().size(), point++);
        add_values_to(values, asked.adapted(), 0, asked.adapted().axes().size(), line.adapted);
        to[prefix + "table"].push_back(std::move(values));
        to[prefix + "windows"].push_back(line.window);
    }
}

void add_yield_to(json& to, const std::string& prefix, const question& asked,
                  const part_yield& drawn) {
    if (drawn.parts == 0) {
        return;
    }
    const auto [low, high] = drawn.interval();
    to[prefix + "yield"] = figure_json(drawn.share());
    to[prefix + "yield_interval"] = json::array({figure_json(low), figure_json(high)});
    if (asked.trims()) {
        to[prefix + "yield_untrimmed"] = figure_json(drawn.share_of(drawn.meeting_untrimmed));
    }
    json& commonest = to[prefix + "commonest_failure"];
    if (drawn.commonest.parts > 0) {
        commonest["misses"] = failure_text(asked, drawn.commonest);
        commonest["parts"] = drawn.commonest.parts;
    }
}

json end_json(const sensitivity::end& end) {
    json made;
    made["value"] = end.value;
    made["power_change"] = figure_json(std::round(end.power_change * 1e4) / 1e4 + 0.0);
    made["margin"] = end.margin ? json(*end.margin) : json{};
    made["misses"] = end.misses.empty() ? json{} : json(end.misses);
    return made;
}

json decides_json(const std::vector<sensitivity>& ranked) {
    json list = json::array();
    for (const sensitivity& each : ranked) {
        json& made = list.emplace_back();
        made["setting"] = each.setting;
        made["turns_verdict"] = each.turns_verdict();
        made["low"] = end_json(each.low);
        made["high"] = end_json(each.high);
    }
    return list;
}

} // namespace

json value_of(const grid& points, std::size_t of_axis, std::uint64_t point) {
    const axis& varied = points.axes()[of_axis];
    const std::uint64_t index = points.index(of_axis, point);
    return std::isnan(varied.number(index)) ? json(varied.value(index))
                                            : json::parse(varied.value(index));
}

json json_answer(const question& asked, const tally& counts, const best_choice_report& leader) {
    const grid& points = asked.points();
    json all{{"format", format_version},
             {"points", counts.points()},
             {"choices", counts.choices()},
             {"choices_that_meet", counts.meeting()},
             {"best", nullptr},
             {"recommended", nullptr}};
    if (asked.adapts()) {
        all["table"] = nullptr;
    }
    if (asked.draws_parts()) {
        all["parts"] = asked.words().parts;
        all["seed"] = asked.words().seed;
        all["yield"] = nullptr;
    }
    if (const std::optional<worst_case>& first = counts.leader()) {
        if (first->meets()) {
            all["best"] = choice_json(points, first->point);
        }
        add_table(all, "", asked, first->point, leader.table);
        add_yield_to(all, "", asked, first->yield);
    }
    if (const std::optional<recommendation>& advised = leader.recommended) {
        all["recommended"] = choice_json(points, advised->choice.point);
        add_table(all, "recommended_", asked, advised->choice.point, advised->table);
        add_yield_to(all, "recommended_", asked, advised->choice.yield);
        all["decides"] = decides_json(advised->decides);
    }
    return all;
}

} // namespace lcdvp::sweep
