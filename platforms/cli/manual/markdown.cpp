#include "cli/manual/formats.hpp"

#include "cli/subcommands.hpp"
#include "core/text.hpp"
#include "display/catalogue.hpp"
#include "display/device.hpp"
#include "display/modules.hpp"
#include "display/registers.hpp"
#include "glass/coefficients.hpp"
#include "power/coefficients.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>
#include <utility>

namespace lcdvp::manual {
namespace {

std::string code(std::string_view text) {
    return text.empty() ? "" : cat('`', text, '`');
}

std::string row_of(const std::vector<std::string>& cells) {
    std::string line = "|";
    for (const std::string& cell : cells) {
        line += ' ';
        for (const char c : cell) {
            line += c == '|' ? "\\|" : std::string{c};
        }
        line += " |";
    }
    return line + '\n';
}

std::string table_head(const std::vector<std::string>& columns) {
    return cat('\n', row_of(columns), row_of(std::vector<std::string>(columns.size(), "---")));
}

std::string heading(std::string_view title, const std::vector<std::string>& columns) {
    return cat('\n', title, '\n', table_head(columns));
}

/// A relative's table has only what its family's lacks.
std::string title_of_additions(const chips::variant& chip) {
    return cat(chip.name, chip.is_relative() ? cat(", beyond those of ", chip.family) : "");
}

/// One section for each table, named after the commands that share it.
std::string options() {
    std::vector<std::pair<span<const cli::option>, std::vector<std::string_view>>> tables;
    for (const cli::subcommand& each : cli::subcommands()) {
        for (const auto table : each.options) {
            auto known = std::find_if(tables.begin(), tables.end(), [&](const auto& other) {
                return other.first.data() == table.data();
            });
            if (known == tables.end()) {
                known = tables.insert(known, {table, {}});
            }
            known->second.push_back(each.name);
        }
    }
    std::string text;
    for (const auto& [table, users] : tables) {
        text += heading("### For " + list_of(users, "and"), {"Option", "Meaning"});
        for (const cli::option& row : table) {
            text += row_of({code(trim(cat("--", row.name, ' ', row.value))), row.describe()});
        }
    }
    return text;
}

std::string settings_of(std::string_view title, span<const setting> table) {
    std::string text = heading(cat("## ", title), {"Name", "Kind", "Default", "Values", "Meaning"});
    for (const setting& row : table) {
        const std::string preset =
            row.preset.value.empty() ? std::string{row.preset.describe()} : code(row.preset.value);
        text += row_of({code(row.name), row.is == setting::role::drive ? "drive" : "board", preset,
                        row.values.describe(), std::string{row.help}});
    }
    return text;
}

std::string rules_of(std::string_view title, span<const rule* const> table) {
    std::string text = heading(cat("## ", title), {"Rule", "Severity", "Cause", "Fix"});
    for (const rule* each : table) {
        text += row_of({code(each->name), to_string(each->severity), std::string{each->cause},
                        std::string{each->fix}});
    }
    return text;
}

std::string coefficients_of(span<const coefficient> table) {
    std::string text = table_head({"Coefficient", "Meaning", "Typical", "Limits", "Source"});
    for (const coefficient& row : table) {
        const auto say = [&](double value) {
            const bool prefixed = !row.unit.empty() && row.unit != "V" && row.unit.back() != 'K';
            return prefixed ? with_unit(value, row.unit)
                            : std::string{trim(cat(value, ' ', row.unit))};
        };
        const estimate& value = row.value;
        text += row_of(
            {code(row.name), std::string{row.meaning}, say(value.typical),
             value.min == value.max ? "" : cat(say(value.min), " to ", say(value.max)),
             cat(name_of(value.from), value.from == basis::fitted ? " to " : ": ", value.source)});
    }
    return text;
}

std::string spreads() {
    std::string text = table_head({"Chip", "What", "Limits", "Source"});
    for (const chips::variant* chip : catalogue()) {
        std::string name = code(chip->name);
        const auto add = [&](const char* what, const estimate& value, const std::string& limits) {
            text += row_of({std::exchange(name, ""), what, limits,
                            cat(name_of(value.from), ": ", value.source)});
        };
        const auto times = [](const estimate& value) { return cat("×", decimal(value.max, 3)); };
        const auto shares = [](const estimate& value) {
            return cat(decimal(100 * (value.min - 1), 2), "% to +",
                       decimal(100 * (value.max - 1), 2), '%');
        };
        const chips::part_spread& spread = chip->spread;
        add("logic", spread.logic, times(spread.logic));
        add("LCD supply", spread.lcd_supply, times(spread.lcd_supply));
        add("leakage", spread.leakage, times(spread.leakage));
        add("clock", spread.clock, shares(spread.clock));
    }
    return text;
}

std::string modules() {
    std::string text =
        heading("## The modules", {"Name", "Module", "Chip", "Bus", "Defaults", "Source"});
    for (const known_module& each : known_modules()) {
        text += row_of({code(each.name), std::string{each.title}, code(each.chip),
                        code(wire::traits_of(each.bus).name), code(each.settings),
                        std::string{each.source}});
    }
    return text;
}

/// The name, the values and the meaning of all that `peek` reads. Neighbours that mean the same
/// share a row.
std::vector<std::vector<std::string>> peekable_in(const chips::variant& chip) {
    std::vector<std::vector<std::string>> rows;
    const auto add = [&rows](const state_visitor::field& about, const std::string& values) {
        if (!rows.empty() && rows.back()[2] == about.meaning) {
            std::string& names = rows.back()[0];
            names = cat(names.substr(0, names.find(' ')), " to ", code(about.name));
        } else {
            rows.push_back({code(about.name), values, std::string{about.meaning}});
        }
    };
    read_public_fields(
        device{chip, chip.buses[0], chip.default_settings()}.chip(),
        [&](const state_visitor::field& about, std::int64_t /*value*/) {
            add(about, about.max == 1 ? "0 or 1" : cat("0 to ", about.max));
        },
        [&](const state_visitor::field& about, byte_span cells) {
            add(about, cat(cells.size(), " bytes"));
        });
    return rows;
}

std::string registers() {
    std::string text;
    for (const chips::variant* chip : catalogue()) {
        const auto of_family = peekable_in(find_chip(chip->family));
        std::string own;
        for (const auto& row : peekable_in(*chip)) {
            if (!chip->is_relative() || std::count(of_family.begin(), of_family.end(), row) == 0) {
                own += row_of(row);
            }
        }
        if (!own.empty()) {
            text += heading("## " + title_of_additions(*chip), {"Name", "Values", "Meaning"}) + own;
        }
    }
    return text;
}

std::string tables_named(std::string_view name) {
    if (name == "coefficients glass") {
        constexpr auto of_glass = coefficients_in(glass::coefficient_table);
        return coefficients_of(of_glass);
    }
    if (const auto words = split(name, ' '); !words.empty() && words[0] == "coefficients") {
        constexpr auto of_supply = coefficients_in(power::coefficient_table);
        return words.size() == 1 ? coefficients_of(of_supply)
                                 : coefficients_of(find_chip(words[1]).coefficients);
    }
    if (name == "spreads") {
        return spreads();
    }
    if (name == "registers") {
        return registers();
    }
    if (name == "modules") {
        return modules();
    }
    if (name == "options") {
        return options();
    }
    const bool rules = name == "rules";
    if (!rules && name != "settings") {
        throw error{cat("there is no table ", quote(name))};
    }
    std::string text = rules ? rules_of("All chips", common_rules())
                             : settings_of("All chips", chips::common_settings());
    for (const chips::variant* chip : catalogue()) {
        std::vector<setting> own{chip->own_settings.begin(), chip->own_settings.end()};
        own.insert(own.end(), chip->part_settings().begin(), chip->part_settings().end());
        const std::vector<const rule*> added = chip->added_rules();
        text += rules ? rules_of(title_of_additions(*chip), added) : settings_of(chip->name, own);
    }
    return text;
}

} // namespace

std::string with_fresh_tables(std::string_view page) {
    constexpr std::string_view opening = "<!-- ";
    constexpr std::string_view closing = " -->\n";
    const std::size_t mark = page.find(opening);
    const std::size_t name_end = page.find(closing);
    const std::size_t end = page.find("<!-- end -->");
    if (mark == std::string_view::npos) {
        return std::string{page};
    }
    if (end == std::string_view::npos || name_end >= end) {
        throw error{"the page has no place for a table"};
    }
    const std::size_t name = mark + opening.size();
    return cat(page.substr(0, name_end + closing.size()),
               tables_named(page.substr(name, name_end - name)), '\n', page.substr(end));
}

} // namespace lcdvp::manual
