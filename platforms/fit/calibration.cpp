#include "fit/calibration.hpp"

#include "core/digits.hpp"
#include "core/error_context.hpp"
#include "core/text.hpp"
#include "fit/least_squares.hpp"

#include <algorithm>
#include <cmath>

namespace lcdvp::fit {
namespace {

// A coefficient may go this many times beyond its limits, and no further.
constexpr double most_beyond_limits = 4;

// Added to both currents before they are compared, so that a meter may show 0.
constexpr double smallest_uA = 0.01;

// A coefficient is determined if it is known to this share.
constexpr double determined_within = 0.15;

// It is not determined at all if its value and its uncertainty changed by less than this part of
// the uncertainty that it had.
constexpr double negligible_change = 0.1;

// It is clamped if it ends this near to the furthest that it may go, in deviations.
constexpr double clamped_within = 0.01;

constexpr int saved_digits = 4;

bus_kind bus_for(const bench& common, const measurement& row) {
    return row.bus.value_or(common.request.bus.value_or(common.chip.buses[0]));
}

workload::request request_for(const bench& common, const measurement& row) {
    workload::request wanted = common.request;
    wanted.scripts = {row.script};
    wanted.bus = bus_for(common, row);
    wanted.assignments.insert(wanted.assignments.end(), row.assignments.begin(),
                              row.assignments.end());
    wanted.repeatable = true;
    return wanted;
}

/// The state of one row, which can be played on any part.
class measured_state {
public:
    measured_state(const bench& common, const measurement& row)
        : common_{common}, row_{row}, work_{with_error_context(row.where, [&] {
              return workload{common.chip, request_for(common, row)};
          })} {}

    /// `remarks` gets what went wrong in the run, if it is given.
    summary play(const std::vector<fitted_coefficient>& part,
                 std::vector<std::string>* remarks = nullptr) const {
        workload::choice values = work_.chosen();
        for (const fitted_coefficient& each : part) {
            if (!values.settings.given(setting_key<double>{each.row->name})) {
                values.settings.set(each.row->name, decimal(each.value, 12));
            }
        }
        return with_error_context(row_.where, [&] {
            device lcd{common_.chip, bus_for(common_, row_), values.settings};
            lcd.skip_fix_search();
            for (const std::string& rule_name : common_.allowed_rules) {
                lcd.allow(rule_name);
            }
            direct_host wires{lcd};
            const bool checks_hold = work_.play(wires, values) == 0;
            summary figures = lcd.summary();
            if (remarks != nullptr) {
                remark_on(figures, checks_hold, *remarks);
            }
            return figures;
        });
    }

    const measurement& row() const { return row_; }
    const settings& chosen() const { return work_.chosen().settings; }

private:
    void remark_on(const summary& figures, bool checks_hold, std::vector<std::string>& to) const {
        if (!checks_hold) {
            to.push_back(cat(row_.where, ": an expect or a poll of the script fails"));
        }
        for (const finding& each : figures.findings) {
            // How the glass looks has no bearing on the current.
            if (each.severity != severity::note && !starts_with(each.rule, "glass-")) {
                to.push_back(cat(row_.where, ": the run breaks the rule ", each.rule));
            }
        }
    }

    const bench& common_;
    const measurement& row_;
    workload work_;
};

/// Every measured current, with the model's as both `before_uA` and `fitted_uA`.
std::vector<comparison> compare(const std::vector<measured_state>& states,
                                const std::vector<fitted_coefficient>& part,
                                std::vector<std::string>* remarks = nullptr) {
    std::vector<comparison> all;
    for (const measured_state& each : states) {
        const measurement& row = each.row();
        const summary figures = each.play(part, remarks);
        const auto add = [&](const std::optional<double>& measured_uA, bool averaged,
                             double model_uA) {
            if (measured_uA) {
                all.push_back({row.where, row.script, averaged, *measured_uA, model_uA, model_uA});
            }
        };
        add(row.current_uA, false, figures.power.current_uA);
        add(row.average_uA, true, figures.power.average_uA);
    }
    return all;
}

/// A datasheet gives leakage a maximum alone. Assumed: a good part has a twentieth of the typical.
estimate expected_of(const coefficient& one, const chips::part_spread& spread) {
    const estimate& value = one.value;
    return (one.varies & varies::as_leakage) == 0
               ? value
               : value.within(value.typical / 20,
                              std::max(value.max, value.typical * spread.leakage.max));
}

/// The chip's measurable coefficients. One that all rows are given is not fitted.
std::vector<fitted_coefficient> coefficients_of(const chips::variant& chip,
                                                const std::vector<measured_state>& states) {
    using state = fitted_coefficient::state;
    std::vector<fitted_coefficient> all;
    const setting* row = chip.part_settings().begin();
    for (const coefficient& each : chip.coefficients) {
        if ((each.varies & varies::measurably) == 0) {
            continue;
        }
        const setting_key<double> key{row->name};
        const double first = states.front().chosen()[key];
        const bool given = std::all_of(states.begin(), states.end(), [&](const measured_state& s) {
            return s.chosen().given(key) && s.chosen()[key] == first;
        });
        all.push_back({row++, expected_of(each, chip.spread), given ? first : each.value.typical, 0,
                       given ? state::given : state::not_determined});
    }
    return all;
}

/// The capacitance of the glass as one more unknown, unless the user has given it.
std::optional<fitted_coefficient> unknown_panel(const std::vector<measured_state>& states) {
    const auto gives_it = [](const measured_state& s) {
        return s.chosen().given(key::panel_capacitance);
    };
    if (std::any_of(states.begin(), states.end(), gives_it)) {
        return std::nullopt;
    }
    const settings& chosen = states.front().chosen();
    const double usual_f = chosen[key::panel_capacitance];
    return fitted_coefficient{chosen.find(key::panel_capacitance)->row, assumed(usual_f, ""),
                              usual_f, 0, fitted_coefficient::state::not_determined};
}

/// Assumed: the logarithm of a coefficient is normal, with its limits four deviations apart.
double deviation_of(const estimate& expected) {
    return std::log(expected.max / expected.min) / 4;
}

double value_at(const estimate& expected, double deviations) {
    return expected.typical * std::exp(deviations * deviation_of(expected));
}

double deviations_to(const estimate& expected, double value) {
    return std::log(value / expected.typical) / deviation_of(expected);
}

void fit_to(const std::vector<measured_state>& states, std::vector<fitted_coefficient>& part) {
    using state = fitted_coefficient::state;
    std::vector<fitted_coefficient*> unknown;
    problem posed;
    for (fitted_coefficient& each : part) {
        if (each.is != state::given) {
            unknown.push_back(&each);
            posed.lowest.push_back(
                deviations_to(each.expected, each.expected.min / most_beyond_limits));
            posed.highest.push_back(
                deviations_to(each.expected, each.expected.max * most_beyond_limits));
        }
    }
    if (unknown.empty()) {
        return;
    }
    posed.residuals = [&](const numbers& at) {
        for (std::size_t j = 0; j < at.size(); ++j) {
            unknown[j]->value = value_at(unknown[j]->expected, at[j]);
        }
        numbers residuals;
        for (const comparison& each : compare(states, part)) {
            const double ratio = (each.fitted_uA + smallest_uA) / (each.measured_uA + smallest_uA);
            residuals.push_back(std::log(ratio) / measuring_error);
        }
        return residuals;
    };

    const solution best = solve(posed);
    for (std::size_t j = 0; j < unknown.size(); ++j) {
        fitted_coefficient& each = *unknown[j];
        each.value = to_digits(value_at(each.expected, best.unknowns[j]), saved_digits);
        each.uncertainty = best.deviations[j] * deviation_of(each.expected);
        const bool untouched = std::abs(best.unknowns[j]) < negligible_change &&
                               best.deviations[j] > 1 - negligible_change;
        const double room =
            std::min(best.unknowns[j] - posed.lowest[j], posed.highest[j] - best.unknowns[j]);
        each.is = room < clamped_within                   ? state::clamped
                  : untouched                             ? state::not_determined
                  : each.uncertainty <= determined_within ? state::determined
                                                          : state::partly_determined;
    }
}

calibration calibrated(const chips::variant& chip, const std::vector<measured_state>& states,
                       std::vector<fitted_coefficient> part) {
    const std::vector<comparison> before = compare(states, part);
    fit_to(states, part);
    calibration result{&chip, std::move(part), {}, {}};
    result.comparisons = compare(states, result.coefficients, &result.remarks);
    for (std::size_t i = 0; i < before.size(); ++i) {
        result.comparisons[i].before_uA = before[i].before_uA;
    }
    return result;
}

std::ptrdiff_t count_beyond_limits(const calibration& result) {
    return std::count_if(result.coefficients.begin(), result.coefficients.end(),
                         [](const fitted_coefficient& each) { return !each.within_limits(); });
}

} // namespace

bool comparison::missed() const {
    return std::abs(fitted_uA - measured_uA) > std::max(allowed_share * measured_uA, allowed_uA);
}

bool calibration::poor() const {
    return std::any_of(comparisons.begin(), comparisons.end(),
                       [](const comparison& each) { return each.missed(); });
}

calibration calibrate(const bench& common, const std::vector<measurement>& measured) {
    std::vector<measured_state> states;
    states.reserve(measured.size());
    for (const measurement& row : measured) {
        states.emplace_back(common, row);
    }

    std::vector<fitted_coefficient> part = coefficients_of(common.chip, states);
    calibration chip_alone = calibrated(common.chip, states, part);

    // The glass loads the outputs much as their own capacitance does, so it is fitted only where
    // the chip alone cannot explain the measurements.
    const std::optional<fitted_coefficient> panel = unknown_panel(states);
    if (panel && (chip_alone.poor() || count_beyond_limits(chip_alone) > 0)) {
        part.push_back(*panel);
        calibration with_glass = calibrated(common.chip, states, part);
        if (!with_glass.poor() && (chip_alone.poor() || count_beyond_limits(with_glass) <
                                                            count_beyond_limits(chip_alone))) {
            return with_glass;
        }
    }
    return chip_alone;
}

} // namespace lcdvp::fit
