#include "chips/common/part.hpp"

#include "core/digits.hpp"
#include "core/text.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <mutex>
#include <stdexcept>

namespace lcdvp::chips {
namespace {

constexpr std::string_view part_prefix = "part_";

unit unit_named(std::string_view symbol) {
    constexpr std::pair<std::string_view, unit> known[] = {
        {"A", unit::ampere}, {"F", unit::farad}, {"S", unit::siemens}, {"ohm", unit::ohm}};
    for (const auto& [text, in] : known) {
        if (text == symbol) {
            return in;
        }
    }
    throw std::logic_error{cat("a measurable coefficient cannot be in ", quote(symbol))};
}

/// Rows of settings, with the texts that they refer to.
class coefficient_rows {
public:
    explicit coefficient_rows(span<const coefficient> table) {
        for (const coefficient& each : table) {
            if ((each.varies & varies::measurably) == 0) {
                continue;
            }
            const unit in = unit_named(each.unit);
            const double shown = to_digits(each.value.typical, 3);
            rows_.push_back(
                {keep(cat(part_prefix, each.name)), setting::role::board,
                 quantity(in, shown / 1000, shown * 1000), keep(format_quantity(shown, in)),
                 keep(cat("This part's value of the coefficient for ",
                          lower_case(each.meaning.substr(0, 1)), each.meaning.substr(1), '.'))});
        }
    }

    span<const setting> rows() const { return rows_; }

private:
    std::string_view keep(std::string text) { return texts_.emplace_back(std::move(text)); }

    std::deque<std::string> texts_;
    std::vector<setting> rows_;
};

/// What a setting that takes `min`, `max`, `typical` or a share makes of the typical value.
double multiple(const settings& chosen, setting_key<std::string> key, const estimate& limits) {
    const std::string& word = chosen[key];
    const setting_key<std::optional<double>> share{key.name};
    return word == "min" ? limits.min : word == "max" ? limits.max : 1 + chosen[share].value_or(0);
}

} // namespace

span<const setting> coefficient_settings(span<const coefficient> table) {
    static std::mutex mutex;
    // Never destroyed, since a static display may refer to the rows until the program has ended.
    static auto& made = *new std::map<const coefficient*, coefficient_rows>;
    const std::lock_guard one_caller{mutex};
    return made.try_emplace(table.data(), table).first->second.rows();
}

std::optional<double> measured_value(std::string_view coefficient_name, const settings& chosen) {
    for (const settings::value& each : chosen.all()) {
        const std::string_view name = each.row->name;
        if (each.given && name.substr(0, part_prefix.size()) == part_prefix &&
            name.substr(part_prefix.size()) == coefficient_name) {
            return each.number;
        }
    }
    return std::nullopt;
}

part::part(const part_spread& spread, const settings& chosen)
    : logic_{multiple(chosen, key::part_current, spread.logic)}, clock_{multiple(chosen,
                                                                                 key::part_clock,
                                                                                 spread.clock)},
      vlcd_{1 + chosen[key::part_vlcd]}, doubling_k_{spread.leakage_doubling_k.typical} {
    // Assumed: on the way from the typical part to the worst, all currents reach their maxima
    // together. Outside that span they keep their proportions.
    const double way = std::clamp((logic_ - 1) / (spread.logic.max - 1), 0.0, 1.0);
    lcd_supply_ = logic_ * std::pow(spread.lcd_supply.max / spread.logic.max, way);
    leakage_ = logic_ * std::pow(spread.leakage.max / spread.logic.max, way);
}

double part::factor(unsigned how) const {
    const auto if_it = [how](unsigned does, double value) { return (how & does) != 0 ? value : 1; };
    return if_it(varies::as_logic, logic_) * if_it(varies::as_lcd_supply, lcd_supply_) *
           if_it(varies::as_leakage, leakage_) * if_it(varies::with_clock, clock_);
}

} // namespace lcdvp::chips
