#include "sweep/sweep.hpp"

#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/subcommands.hpp"
#include "cli/sweep_outputs.hpp"
#include "core/error_context.hpp"
#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>
#include <atomic>
#include <csignal>

namespace lcdvp::cli {
namespace {

constexpr option sweep_options[] = {
    {"vary", "NAME=LIST", "a choice: 6,9,11 or 0..63 or 0..193:8", repeatable},
    {"corner", "NAME=LIST", "a condition that a choice must survive", repeatable},
    {"adapt", "NAME=LIST", "what firmware chooses anew at each corner", repeatable},
    {"require", "EXPR", "what each corner must meet: look=good or 'frame_hz>=70'", repeatable},
    {"minimize", "COLUMN",
     "what the best choice has least of, at its worst corner; the default is average_uW"},
    {"maximize", "COLUMN", "or what it has most of, such as battery_days or margin"},
    {"parts", "N", "draw N parts, and give the share of them that meets"},
    {"spread", "NAME=SHARE",
     "what is drawn, with SHARE as three standard deviations; 'datasheet' adds the chip's own",
     repeatable},
    {"seed", "N", "the seed from which the parts are drawn; the default is 1"},
    {"trim", "NAME=LIST", "what the factory chooses once for each part", repeatable},
    {"jobs", "N", "the number of cores to use; the default is all"},
    {"shard", "I/N", "run only part I of N, counted from 0; see lcdvp merge"},
};

std::atomic<int> caught_signal{0};

/// The first signal stops the sweep between rows, and a second one at once.
void stop_on(int number) {
    const auto note = [](int caught) {
        caught_signal = caught;
        std::signal(caught, SIG_DFL);
    };
    if (std::signal(number, note) == SIG_IGN) {
        std::signal(number, SIG_IGN);
    }
}

bool is_datasheet(std::string_view text) {
    return equal_ignoring_case(trim(text), "datasheet");
}

std::vector<sweep::question_text::list> lists(const arguments& args, const std::string& name) {
    std::vector<sweep::question_text::list> found;
    for (const std::string& text : args.values(name)) {
        if (name == "spread" && is_datasheet(text)) {
            continue;
        }
        const assignment parts =
            with_error_context("--" + name, [&] { return parse_assignment(text); });
        found.push_back({parts.name, parts.value});
    }
    return found;
}

/// A spread that the user gives takes the place of the chip's own.
std::vector<sweep::question_text::list> spreads(const arguments& args, const chips::variant& chip) {
    std::vector<sweep::question_text::list> found = lists(args, "spread");
    const std::vector<std::string> texts = args.values("spread");
    if (std::any_of(texts.begin(), texts.end(), is_datasheet)) {
        for (const chips::setting_spread& own : chip.spreads()) {
            if (std::none_of(found.begin(), found.end(),
                             [&](const auto& each) { return each.name == own.setting; })) {
                found.push_back(
                    {std::string{own.setting}, decimal(100 * own.three_sigma, 3) + '%'});
            }
        }
    }
    return found;
}

/// `option` has its dashes. Nothing if it was not given.
std::optional<std::uint64_t> whole_number(const arguments& args, std::string_view option,
                                          std::uint64_t min, std::uint64_t max) {
    const std::optional<std::string> text = args.value(std::string{option.substr(2)});
    if (!text) {
        return std::nullopt;
    }
    const domain values = integer(static_cast<double>(min), static_cast<double>(max));
    const setting row[] = {{option, setting::role::board, values, "", ""}};
    return static_cast<std::uint64_t>(settings{{row}}.parse(option, *text).number.value());
}

sweep::question_text question_in(const arguments& args, const chips::variant& chip) {
    if (args.has("minimize") && args.has("maximize")) {
        throw error{"--minimize and --maximize each say what is best; give one of them"};
    }
    if (args.has("seed") && !args.has("parts")) {
        throw error{"--seed is about drawn parts; say how many with --parts N"};
    }
    sweep::question_text asked{lists(args, "vary"), lists(args, "corner"), lists(args, "adapt"),
                               args.values("require")};
    asked.maximize = args.has("maximize");
    asked.objective =
        args.value(asked.maximize ? "maximize" : "minimize").value_or(asked.objective);
    asked.parts = whole_number(args, "--parts", 1, sweep::point_limit).value_or(0);
    asked.seed = whole_number(args, "--seed", 0, UINT32_MAX).value_or(asked.seed);
    asked.spread = spreads(args, chip);
    asked.trim = lists(args, "trim");
    return asked;
}

int run_sweep(const arguments& args) {
    sweep::order wanted;
    wanted.outputs = sweep_outputs(args);
    const inputs in{args};
    wanted.common = {&in.chip, in.bus, in.request, in.allowed};
    wanted.asked = question_in(args, in.chip);
    wanted.jobs = static_cast<unsigned>(
        whole_number(args, "--jobs", 1, sweep::job_limit).value_or(sweep::available_cores()));
    if (args.has("shard")) {
        wanted.part = sweep::shard::parse(*args.value("shard"));
    }
    wanted.remark = complain;
    // Until rows are running there is nothing to keep, and a signal ends the command as usual.
    wanted.stop = [armed = false]() mutable {
        if (!armed) {
            armed = true;
            stop_on(SIGINT);
            stop_on(SIGTERM);
        }
        return caught_signal != 0;
    };

    if (const auto facts = sweep::run(wanted)) {
        print_answer(*facts, wanted.outputs);
    } else {
        std::raise(caught_signal); // so that a shell's loop ends too
    }
    return 0;
}

} // namespace

subcommand sweep_subcommand() {
    return {"sweep",
            "[SCRIPT...] --chip NAME --vary NAME=LIST... [options]",
            "find the settings that cost least and meet the requirements at every corner",
            {sweep_options, sweep_output_options, display_options, picture_options},
            run_sweep};
}

} // namespace lcdvp::cli
