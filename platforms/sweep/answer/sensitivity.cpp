#include "sweep/answer/sensitivity.hpp"

#include "core/text.hpp"
#include "io/text/columns.hpp"
#include "sweep/answer/assumptions.hpp"
#include "sweep/answer/wording.hpp"
#include "sweep/answer/yield_facts.hpp"
#include "sweep/pool.hpp"
#include "sweep/probe.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace lcdvp::sweep {
namespace {

/// Less than this, as a share of the power or the margin, is not worth a line.
constexpr double least_weight = 0.005;

/// One choice, ready to be run again under other assumptions. Adapted and trimmed values stay as
/// they are, since firmware's table would not know that an assumption was wrong.
class retrial {
public:
    retrial(const point_runner& on, const worst_case& choice,
            const std::optional<volume_window>& window)
        : on_{on}, choice_{choice} {
        constexpr std::uint64_t most_corners = 12;
        const std::uint64_t corners = on.points().corners();
        std::set<std::uint64_t> points{choice.point + corners - 1, choice.average_uW.point,
                                       choice.objective.point, choice.contrast.point};
        for (std::uint64_t i = 0; i < (corners <= most_corners ? corners : 1); ++i) {
            points.insert(choice.point + i);
        }
        if (window) {
            margin_ = window->margin();
            for (const volume_window::side& edge : {window->down, window->up}) {
                points.insert(edge.point);
                edges_.push_back(probe_at(edge.point, with(values_at(on, edge.point),
                                                           {on.volume_name(), cat(edge.last)})));
            }
        }
        for (const std::uint64_t point : points) {
            corners_.push_back(probe_at(point, values_at(on, point)));
        }
    }

    /// Nothing if the value does not go with the other settings.
    std::optional<sensitivity::end> with_changed(const assignment& change) const {
        std::vector<row> rows;
        bool window_moves = false;
        for (const probe& each : corners_) {
            rows.push_back(on_.measure(each.point, with(each.values, change)));
            if (!rows.back().ran()) {
                return std::nullopt;
            }
            window_moves = window_moves || each.differs_from(rows.back());
        }
        for (const probe& each : edges_) {
            window_moves = window_moves ||
                           each.differs_from(on_.measure(each.point, with(each.values, change)));
        }
        sensitivity::end found{change.value, 0, margin_, {}};
        worst_case changed;
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const probe& at = corners_[i];
            if (margin_ && window_moves) {
                const auto window = window_at(on_, at.point, with(at.values, change));
                const int codes = window ? window->margin() : 0;
                rows[i][figure::margin] = codes;
                found.margin = i == 0 ? codes : std::min(codes, *found.margin);
            }
            changed.add(on_.asked(), at.point, rows[i]);
            if (found.misses.empty() && !changed.meets()) {
                found.misses =
                    failure_text(on_.asked(), failure_at(on_.asked(), at.point, rows[i]));
            }
        }
        if (choice_.average_uW.value > 0) {
            found.power_change = changed.average_uW.value / choice_.average_uW.value - 1;
        }
        return found;
    }

    /// The larger of the shares by which the power and the margin move.
    double weight_of(const sensitivity::end& end) const {
        const int codes = std::abs(end.margin.value_or(0) - margin_.value_or(0));
        return std::max(std::abs(end.power_change),
                        codes / std::max<double>(margin_.value_or(0), 1));
    }

private:
    struct probe {
        std::uint64_t point;
        std::vector<assignment> values;
        row figures;

        bool differs_from(const row& other) const {
            return drives_differ(figures, other) || figures[figure::meets] != other[figure::meets];
        }
    };

    probe probe_at(std::uint64_t point, const std::vector<assignment>& values) const {
        return {point, values, on_.measure(point, values)};
    }

    const point_runner& on_;
    const worst_case& choice_;
    std::optional<int> margin_;
    std::vector<probe> corners_; ///< all of a few, and of many those that decided something
    std::vector<probe> edges_;   ///< of the window; if they and the corners stay, so does it
};

std::string signed_percent(double share) {
    const double rounded =
        std::abs(share) < 0.1 ? std::round(1000 * share) / 10 : std::round(100 * share);
    return rounded == 0 ? "0%" : cat(rounded > 0 ? "+" : "", rounded, '%');
}

std::string from_to(const std::string& low, const std::string& high) {
    return low == high ? low : cat(low, " to ", high);
}

} // namespace

std::vector<sensitivity> what_decides(const point_runner& on, const worst_case& choice,
                                      const std::optional<volume_window>& window, unsigned jobs) {
    const std::vector<assumption> open = open_assumptions(on, choice.point);
    const retrial again{on, choice, window};
    const auto try_ends = [&](std::uint64_t index) -> std::optional<sensitivity> {
        const assumption& each = open[index];
        const auto low = again.with_changed({each.setting, each.low});
        const auto high = again.with_changed({each.setting, each.high});
        if (!low || !high) {
            return std::nullopt;
        }
        return sensitivity{each.setting, *low, *high,
                           std::max(again.weight_of(*low), again.weight_of(*high))};
    };
    std::vector<sensitivity> ranked;
    pool<std::optional<sensitivity>> tried{{0, open.size()}, jobs, try_ends};
    for (std::optional<sensitivity>& each : tried.all()) {
        if (each) {
            ranked.push_back(std::move(*each));
        }
    }
    std::stable_sort(ranked.begin(), ranked.end(), [](const sensitivity& a, const sensitivity& b) {
        return std::pair{a.turns_verdict(), a.weight} > std::pair{b.turns_verdict(), b.weight};
    });
    return ranked;
}

void add_what_decides(std::vector<fact>& facts, const std::vector<sensitivity>& ranked) {
    constexpr std::size_t most_lines = 5;
    if (ranked.empty()) {
        return;
    }
    text_rows lines{{"assumption", "plausible range", "power"}};
    if (ranked[0].low.margin) {
        lines[0].emplace_back("margin");
    }
    std::string risks;
    for (const sensitivity& each : ranked) {
        if (each.turns_verdict() || (lines.size() <= most_lines && each.weight >= least_weight)) {
            lines.push_back({each.setting, from_to(each.low.value, each.high.value),
                             from_to(signed_percent(each.low.power_change),
                                     signed_percent(each.high.power_change))});
            if (each.low.margin && each.high.margin) {
                lines.back().push_back(from_to(cat(*each.low.margin), cat(*each.high.margin)));
            }
        }
        for (const sensitivity::end* end : {&each.low, &each.high}) {
            if (!end->misses.empty()) {
                risks +=
                    cat(" With ", each.setting, '=', end->value, " it misses ", end->misses, '.');
            }
        }
    }
    if (lines.size() > 1) {
        facts.push_back({"Decides", "", "", aligned(lines)});
    }
    facts.push_back({"Verdict", "",
                     risks.empty() ? "No assumption alone turns it, within its plausible range. "
                                     "Only what was required is judged."
                                   : "An assumption can turn it." + risks});
}

} // namespace lcdvp::sweep
