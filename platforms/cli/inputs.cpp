#include "cli/inputs.hpp"

#include "cli/output_names.hpp"
#include "core/error_context.hpp"
#include "core/output_file.hpp"
#include "core/text.hpp"
#include "display/catalogue.hpp"
#include "display/modules.hpp"
#include "stimulus/script/run_files.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>

namespace lcdvp::cli {
namespace {

std::vector<assignment> assignments_of(const arguments& args) {
    std::vector<assignment> all;
    for (const std::string& path : args.values("config")) {
        refuse_as_output(path, output_paths(args));
        const auto lines = read_config(path);
        all.insert(all.end(), lines.begin(), lines.end());
    }
    for (const std::string& text : args.values("set")) {
        all.push_back(parse_assignment(text));
    }
    return all;
}

// A script's parameter may have any name, such as `chip`, but its value is a number.
bool may_be_for_a_parameter(const assignment& given) {
    const bool is_bus = std::any_of(
        std::begin(wire::bus_table), std::end(wire::bus_table),
        [&](const wire::bus_traits& bus) { return starts_with(given.value, bus.name); });
    return !is_bus && given.value.find_first_of("0123456789+-.") == 0;
}

/// Takes `chip=` or `bus=` out of the assignments. The last counts, and the option before it.
std::optional<assignment> take_option(const std::string& name, const arguments& args,
                                      std::vector<assignment>& all) {
    const auto taken = std::stable_partition(all.begin(), all.end(), [&](const assignment& each) {
        return each.name != name || may_be_for_a_parameter(each);
    });
    std::optional<assignment> last;
    if (const auto value = args.value(name)) {
        last = assignment{name, *value};
    } else if (taken != all.end()) {
        last = all.back();
    }
    all.erase(taken, all.end());
    return last;
}

template <class Parse>
decltype(auto) parsed(const assignment& given, const Parse& parse) {
    try {
        return parse(given.value);
    } catch (const error& cause) {
        given.fail(cause.what());
    }
}

const known_module* module_in(const std::vector<assignment>& all) {
    const auto last = std::find_if(all.rbegin(), all.rend(), [](const assignment& each) {
        return each.name == key::module.name && !may_be_for_a_parameter(each);
    });
    return last == all.rend() ? nullptr : &parsed(*last, find_module);
}

const chips::variant& take_chip(const arguments& args, std::vector<assignment>& all) {
    if (const auto given = take_option("chip", args, all)) {
        return parsed(*given, find_chip);
    }
    if (const known_module* module = module_in(all)) {
        return find_chip(module->chip);
    }
    std::vector<std::string_view> names;
    for (const chips::variant* chip : catalogue()) {
        names.push_back(chip->name);
    }
    throw error{cat("--chip is needed: ", list_of(names))};
}

bus_kind take_bus(const chips::variant& chip, const arguments& args, std::vector<assignment>& all) {
    if (const auto given = take_option("bus", args, all)) {
        return parsed(*given, [&](std::string_view name) { return chip.parse_bus(name); });
    }
    return default_bus(chip, module_in(all));
}

} // namespace

inputs::inputs(const arguments& args) : inputs{args, assignments_of(args)} {}

inputs::inputs(const arguments& args, std::vector<assignment> given)
    : chip{take_chip(args, given)}, bus{take_bus(chip, args, given)} {
    for (const std::string& list : args.values("allow")) {
        for (const std::string_view name : split(list, ',')) {
            allowed.emplace_back(find_rule(name).name);
        }
    }
    request.assignments = std::move(given);
    find_files_beside_config(chip, request.assignments);
    request.hold =
        with_error_context("--hold", [&] { return parse_time(args.value("hold").value_or("1s")); });
    request.bus = bus;
    request.scripts = args.operands();
    request.image = args.value("image");
    request.text = args.value("text");
    request.outputs = output_paths(args);
}

display inputs::make_display(const settings& chosen) const {
    display made = lcdvp::make_display(chip, bus, chosen);
    for (const std::string& name : allowed) {
        made.allow(name);
    }
    return made;
}

} // namespace lcdvp::cli
