#include "cli/subcommands.hpp"

#include "cli/console.hpp"
#include "cli/output_names.hpp"
#include "core/text.hpp"
#include "io/text/columns.hpp"

#include <lcdvp/error.hpp>
#include <lcdvp/version.hpp>

namespace lcdvp::cli {
namespace {

constexpr int could_not_run = 2;
constexpr option help_option[] = {{"help", "", "print this"}};

std::string overview() {
    text_rows rows;
    for (const subcommand& each : subcommands()) {
        rows.push_back({std::string{each.name}, std::string{each.purpose}});
    }
    return cat(
        "lcdvp: from the bytes that firmware sends to an LCD controller, what the glass shows,\n"
        "what the battery pays, and which rules of the datasheet were broken.\n\n"
        "usage: lcdvp COMMAND [--help] ...\n       lcdvp --version\n\n",
        tabulate(rows),
        "\nexample: lcdvp run --chip hem-ic1 --text 12:45 --png clock.png\n"
        "exit status: 0 passed, 1 ran and failed, 2 could not run. Only errors fail a run, unless\n"
        "you give --fail-on. A sweep that ends has status 0, even if nothing meets.\n");
}

std::string help_for(subcommand chosen) {
    chosen.options.emplace_back(help_option);
    text_rows rows;
    for (const auto table : chosen.options) {
        for (const option& row : table) {
            rows.push_back({cat("--", row.name, ' ', row.value), row.describe()});
        }
    }
    return cat("usage: lcdvp ", chosen.name, ' ', chosen.usage, "\n\n", chosen.purpose, "\n\n",
               tabulate(rows));
}

subcommand find_subcommand(const std::string& name) {
    std::vector<std::string_view> names;
    for (const subcommand& each : subcommands()) {
        if (each.name == name) {
            return each;
        }
        names.push_back(each.name);
    }
    throw error{
        cat("unknown command ", quote(name), "; choose ", list_of(names), ", or see --help")};
}

int dispatch(const std::vector<std::string>& words) {
    const console out;
    if (words.empty()) {
        throw error{"a command is needed; see lcdvp --help"};
    }
    int status = 0;
    if (words[0] == "--version") {
        out.write(cat("lcdvp ", version, '\n'));
    } else if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
        out.write(words.size() > 1 ? help_for(find_subcommand(words[1])) : overview());
    } else {
        const subcommand chosen = find_subcommand(words[0]);
        auto options = chosen.options;
        options.emplace_back(help_option);
        const arguments args{{words.begin() + 1, words.end()}, options};
        if (args.has("help")) {
            out.write(help_for(chosen));
        } else {
            check_output_names(args);
            status = chosen.execute(args);
        }
    }
    out.flush();
    return status;
}

} // namespace

std::vector<subcommand> subcommands() {
    return {
        run_subcommand(), replay_subcommand(), sweep_subcommand(), merge_subcommand(),
        fit_subcommand(), chips_subcommand(),  rules_subcommand(),
    };
}

int execute(const std::vector<std::string>& words) {
    hold_standard_streams();
    try {
        return dispatch(words);
    } catch (const error& cause) {
        complain(cause.what());
    } catch (const std::bad_alloc&) {
        complain("out of memory");
    } catch (const std::exception& bug) {
        complain(cat("internal error: ", bug.what()));
    }
    return could_not_run;
}

} // namespace lcdvp::cli
