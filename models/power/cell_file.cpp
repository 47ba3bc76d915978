// A battery from a user's table.

#include "power/cell.hpp"

#include "core/table_file.hpp"
#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>
#include <map>

namespace lcdvp::power {
namespace {

constexpr table_file::names charge_names = "charge|used|left|capacity|discharged|remaining";
constexpr table_file::names percent_names = "soc|state_of_charge|dod|depth_of_discharge";
constexpr table_file::names voltage_names = "voltage|volts|ocv|open_circuit_voltage";
constexpr table_file::names resistance_names =
    "resistance|internal_resistance|impedance|internal_impedance|ir|esr";
constexpr table_file::names temperature_names = "temperature|temp";
constexpr table_file::names loss_names = "self_discharge";

// Assumed: how far the voltage may rise as a cell is used, through noise or a lithium cell's
// recovery.
constexpr double most_rise_share = 0.05;

class cell_reader {
public:
    cell_reader(const std::string& name, std::string_view bytes)
        : table_{name,
                 bytes,
                 {charge_names, voltage_names, resistance_names, temperature_names, loss_names,
                  percent_names}},
          percent_{table_.find(charge_names) ? std::nullopt : table_.find(percent_names)},
          charge_{percent_ ? *percent_ : table_.require(charge_names)},
          voltage_{table_.require(voltage_names)}, resistance_{table_.find(resistance_names)},
          temperature_{table_.find(temperature_names)}, loss_{table_.find(loss_names)} {
        refuse_misspelt_columns();
    }

    cell_file read() const {
        std::map<double, std::vector<const table_file::row*>> by_temperature;
        double celsius = 25;
        for (const table_file::row& each : table_.rows()) {
            // A merged cell of a spreadsheet is saved in its first row only.
            if (temperature_ && (by_temperature.empty() || has(each, temperature_))) {
                celsius = within(each, *temperature_, {unit::celsius, -100, 200});
            }
            by_temperature[celsius].push_back(&each);
        }
        std::vector<cell::curve> curves;
        curves.reserve(by_temperature.size());
        for (const auto& [at, rows] : by_temperature) {
            curves.push_back(curve_of(at, rows));
        }
        const bool has_losses = fill_in_losses(curves);
        return {{std::move(curves), basis(has_losses)},
                in_percent() ? table_.where(table_.rows().front()) : ""};
    }

private:
    struct range {
        unit kind;
        double min;
        double max;
        std::string_view usual = {};
    };

    static constexpr double not_given = -1;

    static bool has(const table_file::row& in, const std::optional<table_file::column>& at) {
        return at && !table_file::text(in, *at).empty();
    }

    std::vector<std::string> unused_headings() const {
        const std::optional<table_file::column> used[] = {charge_, voltage_, resistance_,
                                                          temperature_, loss_};
        std::vector<std::string> unused;
        for (std::size_t i = 0; i < table_.headings().size(); ++i) {
            const auto is_here = [i](const auto& known) { return known && known->index == i; };
            if (!table_.headings()[i].empty() &&
                std::none_of(std::begin(used), std::end(used), is_here)) {
                unused.push_back(table_.headings()[i]);
            }
        }
        return unused;
    }

    // A heading with a slip in it would otherwise leave the cell with no resistance.
    void refuse_misspelt_columns() const {
        const std::string_view optional_names[] = {"resistance", "temperature", "self_discharge"};
        for (const std::string& heading : unused_headings()) {
            const std::string hint =
                did_you_mean(trim(heading.substr(0, heading.find_first_of("(["))), optional_names);
            if (!hint.empty()) {
                table_.fail(cat("unknown column ", quote(heading), hint));
            }
        }
    }

    double within(const table_file::row& in, const table_file::column& at,
                  const range& allowed) const {
        const double value = table_.number(in, at, allowed.kind, allowed.usual);
        if (value < allowed.min || value > allowed.max) {
            table_.fail(in, cat("in the column ", quote(table_.headings()[at.index]), ", ",
                                format_quantity(value, allowed.kind), " is outside ",
                                format_quantity(allowed.min, allowed.kind), " to ",
                                format_quantity(allowed.max, allowed.kind)));
        }
        return value;
    }

    bool in_percent() const {
        return percent_ ||
               table_.value(table_.rows().front(), charge_).find('%') != std::string::npos;
    }

    double ampere_hours_in(const table_file::row& in) const {
        return within(in, charge_,
                      in_percent() ? range{unit::share, 0, 1, "%"}
                                   : range{unit::ampere_hour, 0, 1e4, "mAh"});
    }

    cell::curve curve_of(double celsius, const std::vector<const table_file::row*>& rows) const {
        cell::curve made{celsius, 0, not_given, {}};
        std::map<double, cell::point> by_charge;
        for (const table_file::row* each : rows) {
            const double charge = ampere_hours_in(*each);
            const cell::point known{
                charge, within(*each, voltage_, {unit::volt, 0, 20}),
                resistance_ ? within(*each, *resistance_, {unit::small_ohm, 0, 1e5}) : 0};
            if (!by_charge.emplace(charge, known).second) {
                table_.fail(*each, cat("a row above has the same charge",
                                       temperature_ ? " and temperature" : ""));
            }
            if (has(*each, loss_)) {
                made.loss_per_year = within(*each, *loss_, {unit::per_year, 0, 10, "%"});
            }
        }
        const cell::point least = by_charge.begin()->second;
        const cell::point most = by_charge.rbegin()->second;
        made.ampere_hours = most.used - least.used;
        if (made.ampere_hours < 1e-9) {
            table_.fail(*rows.back(),
                        cat("the curve", temperature_ ? cat(" at ", celsius, " C") : "",
                            " needs a row for the fresh cell and one for the empty"));
        }
        if (in_percent() && most.used <= 0.01) {
            table_.fail(*rows.back(), "the charge stays within 1%; write it from 0 to 100");
        }
        // The column counts the charge that is left if the cell is stronger at its high end.
        const bool counts_left =
            most.volts != least.volts ? most.volts > least.volts : most.ohm < least.ohm;
        for (const auto& [charge, known] : by_charge) {
            const double used = counts_left ? most.used - charge : charge - least.used;
            made.points.push_back({used / made.ampere_hours, known.volts, known.ohm});
        }
        if (counts_left) {
            std::reverse(made.points.begin(), made.points.end());
        }
        refuse_rise(made, rows);
        return made;
    }

    // A slip in the charge moves a row to another place in the curve.
    void refuse_rise(const cell::curve& made,
                     const std::vector<const table_file::row*>& rows) const {
        double lowest_v = made.points.front().volts;
        for (const cell::point& known : made.points) {
            if (known.volts > lowest_v * (1 + most_rise_share)) {
                const auto has_it = [&](const table_file::row* each) {
                    return table_.number(*each, voltage_, unit::volt) == known.volts;
                };
                table_.fail(**std::find_if(rows.begin(), rows.end(), has_it),
                            cat("the voltage rises from ", volts(lowest_v), " to ",
                                volts(known.volts),
                                " as the cell is used; check each row's charge and voltage"));
            }
            lowest_v = std::min(lowest_v, known.volts);
        }
    }

    // A curve with no self-discharge takes that of the next warmer one, or else of the warmest.
    // Returns whether any has one.
    static bool fill_in_losses(std::vector<cell::curve>& curves) {
        double known = not_given;
        for (const cell::curve& each : curves) {
            known = each.loss_per_year == not_given ? known : each.loss_per_year;
        }
        for (auto each = curves.rbegin(); each != curves.rend(); ++each) {
            known = each->loss_per_year == not_given ? known : each->loss_per_year;
            each->loss_per_year = std::max(known, 0.0);
        }
        return known != not_given;
    }

    std::string basis(bool has_losses) const {
        std::vector<std::string_view> lacking;
        if (!resistance_) {
            lacking.emplace_back("resistance");
        }
        if (!has_losses) {
            lacking.emplace_back("self-discharge");
        }
        const std::vector<std::string> unused = unused_headings();
        return cat("as in the file", lacking.empty() ? "" : "; assumed to have no ",
                   list_of(lacking), unused.empty() ? "" : cat("; the column ", quote(unused[0])),
                   unused.empty()       ? ""
                   : unused.size() == 1 ? " is not used"
                                        : cat(" and ", unused.size() - 1, " more are not used"));
    }

    table_file table_;
    std::optional<table_file::column> percent_;
    table_file::column charge_;
    table_file::column voltage_;
    std::optional<table_file::column> resistance_;
    std::optional<table_file::column> temperature_;
    std::optional<table_file::column> loss_;
};

} // namespace

cell_file cell_file::read(const std::string& name, std::string_view bytes) {
    return cell_reader{name, bytes}.read();
}

cell cell_file::rated_at(std::optional<double> rated_ah) const {
    cell made = as_read;
    if (percent_at.empty()) {
        made.set_capacity(rated_ah.value_or(made.ampere_hours(25)));
    } else if (rated_ah) {
        made.scale_capacity(*rated_ah);
    } else {
        throw error{cat(percent_at,
                        ": the charge is in per cent; give it in mAh, or set battery_capacity")};
    }
    return made;
}

} // namespace lcdvp::power
