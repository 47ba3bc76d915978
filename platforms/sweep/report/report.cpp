#include "sweep/report/report.hpp"

#include "core/text.hpp"
#include "io/html/page.hpp"
#include "sweep/answer/answer.hpp"
#include "sweep/answer/json_answer.hpp"
#include "sweep/answer/wording.hpp"
#include "sweep/json.hpp"
#include "sweep/report/views.hpp"

#include <cmath>
#include <map>
#include <tuple>
#include <unordered_map>

namespace lcdvp::sweep {
namespace {

using nlohmann::json;

constexpr std::string_view page =
#include "report_page.inc"
    ;

/// Values that many marks repeat. The page holds each once, and a mark holds its number.
class shared_words {
public:
    std::size_t number_of(const json& value) {
        const auto [found, is_new] = numbers_.emplace(dump(value), numbers_.size());
        if (is_new) {
            text_ += cat(text_.empty() ? "" : ",", found->first);
        }
        return found->second;
    }

    /// The same for a text, which is turned into JSON only when it is new.
    std::size_t number_of_text(std::string_view text) {
        const auto [found, is_new] = text_numbers_.try_emplace(std::string{text});
        if (is_new) {
            found->second = number_of(text);
        }
        return found->second;
    }

    std::string text() const { return cat('[', text_, ']'); }

private:
    std::unordered_map<std::string, std::size_t> numbers_;
    std::unordered_map<std::string, std::size_t> text_numbers_;
    std::string text_;
};

/// Writes marks as lists, in the order in which report/marks.js names their values.
class mark_writer {
public:
    mark_writer(const question& asked, const choice_details& details, const choice_kit& kit)
        : asked_{asked}, points_{asked.points()}, details_{details}, kit_{kit} {}

    std::string text_of(const worst_case& choice) {
        std::string text = "[[";
        for (std::size_t i = 0; i < points_.choice_axes(); ++i) {
            text += cat(i == 0 ? "" : ",", value_word(i, choice.point));
        }
        text += ']';
        for (const double value : {choice.average_uA.value, choice.average_uW.value,
                                   choice.frame_hz, choice.contrast.value}) {
            text += ',' + number(value);
        }
        const std::string missed =
            choice.meets() ? "" : choice.broken->text + at_corner(points_, choice.broken_at);
        text += cat(',', words_.number_of_text(look_name(choice.look)));
        text += cat(',', words_.number_of_text(missed), ',',
                    number(choice.yield.parts > 0 ? choice.yield.share() : no_value));
        if (const choice_detail* detail = details_.find(choice)) {
            text += ',' + detail_text(choice, *detail);
        }
        return text + ']';
    }

    std::string words() const { return words_.text(); }

private:
    static std::string number(double value, int digits = printed_digits) {
        return std::isfinite(value) ? decimal(value, digits) : "null";
    }

    std::size_t value_word(std::size_t of_axis, std::uint64_t point) {
        const std::uint64_t index = points_.index(of_axis, point);
        const auto [found, is_new] = value_words_.emplace(std::pair{of_axis, index}, 0);
        if (is_new) {
            found->second = words_.number_of(json::array(
                {points_.axes()[of_axis].shown(index), value_of(points_, of_axis, point)}));
        }
        return found->second;
    }

    std::size_t condition_word(const choice_detail::condition& at) {
        const auto [found, is_new] = condition_words_.emplace(
            std::tuple{at.point % points_.corners(), at.trimmed, at.adapted}, 0);
        if (is_new) {
            json values = json::array();
            for (const auto& list :
                 {points_.shown(at.point, grid::which::corner), asked_.trimmed().shown(at.trimmed),
                  asked_.adapted().shown(at.adapted)}) {
                for (const assignment& each : list) {
                    values.push_back(cat(each.name, '=', each.value));
                }
            }
            found->second = words_.number_of(values);
        }
        return found->second;
    }

    std::string detail_text(const worst_case& choice, const choice_detail& detail) {
        std::string text = "[";
        for (const choice_detail::glass_sample& seen : {detail.lightest, detail.darkest}) {
            text += cat('[', condition_word(seen.at), ',');
            text += cat(words_.number_of_text(look_name(seen.look)), ',',
                        std::lround(255 * seen.lit), ',', std::lround(255 * seen.unlit), "],");
        }
        text += cat(condition_word(detail.dearest), ",[");
        for (const double current : detail.by_cause_uA) {
            text += number(current, 3) + ','; // as the page shows it
        }
        text.back() = ']';
        const auto commands = kit_.commands.find(choice.point);
        text += cat(',', condition_word(detail.telling), ",\"",
                    commands == kit_.commands.end() ? "" : hex(commands->second), "\",");
        if (const std::optional<swept_room>& room = detail.room; room && !asked_.names_margin()) {
            return cat(text, '[', room->spare_down, ',', room->spare_up, ',', room->lowest, ',',
                       room->highest, "]]");
        }
        return text + number(choice.meets() ? detail.margin : no_value) + ']';
    }

    const question& asked_;
    const grid& points_;
    const choice_details& details_;
    const choice_kit& kit_;
    shared_words words_;
    std::map<std::pair<std::size_t, std::uint64_t>, std::size_t> value_words_;
    std::map<std::tuple<std::uint64_t, std::uint64_t, std::uint64_t>, std::size_t> condition_words_;
};

json window_json(const choice_details& details, const worst_case& choice) {
    const volume_line* line = details.line_of(choice);
    if (line == nullptr) {
        return {};
    }
    const volume_map& map = details.volumes();
    json window;
    window["volumes"] = map.codes();
    window["chosen"] = map.codes()[map.column_of(choice.point)];
    for (std::size_t band = 0; band < line->bands; ++band) {
        json& cells = window["cells"][band];
        for (std::size_t column = 0; column < line->columns(); ++column) {
            const volume_line::cell& each = line->column(column)[band];
            cells.push_back({each.look, std::lround(100 * each.contrast), each.will_do ? 1 : 0});
        }
    }
    return window;
}

} // namespace

std::string html_report(const question& asked, const tally& counts, const choice_details& details,
                        const best_choice_report& leader) {
    const grid& points = asked.points();
    json data = leader;
    data["answer"] = json_answer(asked, counts, leader);
    data["facts"] = all_facts(asked, counts, leader);
    data["maximize"] = asked.words().maximize;
    data["census"] = count_summary(asked, counts);
    data["objective"] = asked.objective().name;
    data["choices"] = counts.choices();
    data["corner_count"] = points.corners();
    data["band_names"] = details.volumes().bands().names();
    data["fronts_thinned"] = counts.fronts_thinned();
    data["volume_name"] = details.volumes().volume_name();
    data["shades_png"] = leader.kit.shades_png;
    data["turned_png"] = leader.kit.turned_png;
    data["run"] = leader.kit.run;
    data["default_settings"] = leader.kit.default_settings;
    data["names"] = data["set_names"] = json::array();
    for (std::size_t i = 0; i < points.choice_axes(); ++i) {
        data["names"].push_back(asked.column_name(points.axes()[i]));
        data["set_names"].push_back(points.axes()[i].name());
    }

    // Each mark becomes text at once: as a tree, thousands of them would take megabytes.
    const std::vector<worst_case> drawn = marks_to_draw(counts, leader);
    mark_writer writer{asked, details, leader.kit};
    std::string marks;
    for (std::size_t i = 0; i < drawn.size(); ++i) {
        marks += cat(i == 0 ? "" : ",\n", writer.text_of(drawn[i]));
        if (leader.recommended && leader.recommended->choice.point == drawn[i].point) {
            data["recommended_rank"] = i + 1;
        }
    }
    if (!drawn.empty()) {
        data["window"] =
            window_json(details, leader.recommended ? leader.recommended->choice : drawn[0]);
    }
    return html::fill_page(page, leader.workload,
                           cat(R"({"report":)", dump(data), ",\n\"words\":", writer.words(),
                               ",\n\"marks\":[", marks, "]}"));
}

std::string json_report(const question& asked, const tally& counts,
                        const best_choice_report& leader) {
    return dump(json_answer(asked, counts, leader), 2) + '\n';
}

} // namespace lcdvp::sweep
