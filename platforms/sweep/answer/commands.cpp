#include "sweep/answer/commands.hpp"

#include "core/text.hpp"
#include "sweep/adaptation.hpp"
#include "sweep/answer/wording.hpp"
#include "sweep/phrases.hpp"
#include "sweep/probe.hpp"

#include <algorithm>

namespace lcdvp::sweep {
namespace {

/// "echo configure | ", or nothing if the text is too long or too odd for a command line.
std::string piped_in(std::string_view text) {
    constexpr std::size_t longest = 400;
    const auto is_plain = [](char c) { return (c >= ' ' && c <= '~') || c == '\n'; };
    if (text.size() > longest || !std::all_of(text.begin(), text.end(), is_plain)) {
        return {};
    }
    const std::vector<std::string_view> lines = split(trim(text), '\n');
    const bool echo_will_do = lines.size() == 1 && lines[0].find('\\') == std::string_view::npos;
    std::string command = echo_will_do ? "echo" : R"(printf '%s\n')";
    for (const std::string_view line : lines) {
        command += ' ' + shell_word(line);
    }
    return command + " | ";
}

} // namespace

void add_command_bytes(std::vector<fact>& facts, const point_runner& on, std::uint64_t point) {
    const std::vector<assignment> values = values_at(on, point);
    const std::vector<std::uint8_t> bytes = commands_for(on, values);
    if (bytes.empty()) {
        facts.push_back({"Commands", "", "None: no drive setting was varied or set."});
        return;
    }
    facts.push_back(
        {"Commands", "",
         on.asked().adapts() ? "with the table's values" + at_corner(on.points(), point) : "",
         "cmd " + hex(bytes)});
    std::string meanings;
    for (const explained_command& each : commands_explained(on, values)) {
        meanings += cat(meanings.empty() ? "" : "; ", each.bytes, ' ', each.meaning);
    }
    facts.push_back({"They mean", "",
                     cat(meanings, ". Put each where your own command of its kind is now, which "
                                   "would otherwise undo it.")});
}

fact run_line(const point_runner& on, std::uint64_t point) {
    const question& asked = on.asked();
    const row picked = asked.adapts() || asked.trims() ? adapt(on, point).figures : row{};
    return run_line(
        on, with_all(with_all(on.points().shown(point), asked.trimmed().shown(picked.trimmed)),
                     asked.adapted().shown(picked.adapted)));
}

fact run_line(const point_runner& on, const std::vector<assignment>& values) {
    const setup& common = on.common();
    std::string line = "lcdvp run";
    for (const std::string& script : common.work.scripts) {
        const bool like_option = script.size() > 1 && script[0] == '-';
        line += cat(' ', shell_word(like_option ? "./" + script : script));
    }
    const auto option = [&line](std::string_view name, std::string_view value) {
        line += cat(" --", name, value.substr(0, 1) == "-" ? '=' : ' ', shell_word(value));
    };
    option("chip", common.chip->name);
    if (common.bus != common.chip->buses[0]) {
        option("bus", wire::traits_of(common.bus).name);
    }
    if (common.work.image) {
        option("image", *common.work.image);
    }
    if (common.work.text) {
        option("text", *common.work.text);
    }
    if (common.work.hold != workload::request{}.hold) {
        option("hold", format_quantity(to_seconds(common.work.hold), unit::second));
    }
    for (const std::string& name : common.allowed) {
        option("allow", name);
    }
    for (const assignment& each :
         with_all(with_all(common.work.assignments, on.assumed_glass()), values)) {
        option("set", cat(each.name, '=', each.value));
    }
    if (!common.reads_standard_input()) {
        return {"Confirm", "", "", line};
    }
    const std::optional<std::string> input = common.files->find("-");
    const std::string pipe = input ? piped_in(*input) : "";
    return {"Confirm", "", pipe.empty() ? "with the same standard input" : "", pipe + line};
}

} // namespace lcdvp::sweep
