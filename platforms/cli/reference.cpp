// `lcdvp chips` and `lcdvp rules`: the models' tables, for a person.

#include "cli/console.hpp"
#include "cli/subcommands.hpp"
#include "core/pins.hpp"
#include "core/text.hpp"
#include "display/catalogue.hpp"
#include "display/device.hpp"
#include "display/modules.hpp"
#include "display/registers.hpp"
#include "io/text/columns.hpp"

#include <lcdvp/error.hpp>

namespace lcdvp::cli {
namespace {

std::optional<std::string> one_name(const arguments& args) {
    if (args.operands().size() > 1) {
        throw error{cat("one name at a time; ", quote(args.operands()[1]), " is a second")};
    }
    return args.operands().empty() ? std::nullopt : std::optional{args.operands()[0]};
}

std::string buses_of(const chips::variant& chip) {
    std::vector<std::string_view> names;
    for (const bus_kind bus : chip.buses) {
        names.push_back(wire::traits_of(bus).name);
    }
    return list_of(names);
}

std::string settings_of(const chips::variant& chip, setting::role role) {
    text_rows table;
    for (const auto part : {chip.own_settings, chips::common_settings(), chip.part_settings()}) {
        for (const setting& row : part) {
            if (row.is == role) {
                table.push_back(
                    {std::string{row.name}, cat(row.help, " [", row.values.describe(),
                                                "; default: ", row.preset.describe(), ']')});
            }
        }
    }
    return tabulate(table);
}

std::string modules_of(const chips::variant& chip) {
    text_rows table;
    for (const known_module& each : known_modules()) {
        if (each.chip == chip.name) {
            table.push_back({std::string{each.name}, std::string{each.title}});
        }
    }
    const std::string listed = tabulate(table);
    return table.empty() ? ""
                         : "\n\nmodules, for module=NAME:\n" + listed.substr(0, listed.size() - 1);
}

std::string peekable(const chips::variant& chip) {
    const device fresh{chip, chip.buses[0], chip.default_settings()};
    const register_names names = registers_of(fresh.chip());
    std::string registers;
    for (const std::string& name : names.registers) {
        registers += cat(registers.empty() ? "" : " ", name);
    }
    text_rows table{
        {"registers", registers + (chip.chip_selects > 1 ? "; a slave's begin with slave." : "")}};
    for (const auto& [name, size] : names.memories) {
        table.push_back({name, cat("a memory of ", size, " bytes")});
    }
    return tabulate(table);
}

std::string describe(const chips::variant& chip) {
    std::vector<std::string_view> pins;
    for (const pin each : chip.pins) {
        pins.push_back(name_of(each));
    }
    return cat(chip.name, chip.aliases.empty() ? "" : cat(" (or ", list_of(chip.aliases), ')'),
               ": ", chip.title, "\n\nbuses: ", buses_of(chip),
               "; the first is the default\npins:  ", list_of(pins, "and"), modules_of(chip),
               "\n\ndrive settings, which init and configure send:\n",
               settings_of(chip, setting::role::drive), "\nboard settings:\n",
               settings_of(chip, setting::role::board), "\nwhat display::peek reads:\n",
               peekable(chip));
}

int list_chips(const arguments& args) {
    if (const auto name = one_name(args)) {
        console{}.write(describe(find_chip(*name)));
        return 0;
    }
    text_rows table;
    for (const chips::variant* chip : catalogue()) {
        table.push_back({std::string{chip->name}, std::string{chip->title}});
        table.push_back(
            {"", cat(chip->aliases.empty() ? "" : cat("also called ", list_of(chip->aliases), "; "),
                     "on ", buses_of(*chip))});
    }
    console{}.write(tabulate(table, 0));
    return 0;
}

int list_rules(const arguments& args) {
    if (const auto name = one_name(args)) {
        const rule& chosen = find_rule(*name);
        console{}.write(cat(
            chosen.name, " (", to_string(chosen.severity), ")\n",
            tabulate({{"cause", std::string{chosen.cause}}, {"fix", std::string{chosen.fix}}})));
        return 0;
    }
    const auto section = [](std::string_view title, span<const rule* const> rules) {
        text_rows table;
        for (const rule* each : rules) {
            table.push_back(
                {std::string{each->name}, to_string(each->severity), std::string{each->cause}});
        }
        return cat(title, ":\n", tabulate(table));
    };
    std::string text = section("all chips", common_rules());
    for (const chips::variant* chip : catalogue()) {
        const std::vector<const rule*> added = chip->added_rules();
        text +=
            '\n' + section(cat(chip->name,
                               chip->is_relative() ? cat(", beyond those of ", chip->family) : ""),
                           added);
    }
    console{}.write(text);
    return 0;
}

} // namespace

subcommand chips_subcommand() {
    return {"chips", "[NAME]", "list the chips, or one chip's buses and settings", {}, list_chips};
}

subcommand rules_subcommand() {
    return {"rules", "[NAME]", "list the rules, or one rule's cause and fix", {}, list_rules};
}

} // namespace lcdvp::cli
