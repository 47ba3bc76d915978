#pragma once

// The options that say what to play on which display. `run`, `replay`, `sweep` and `fit` use them.

#include "cli/arguments.hpp"
#include "stimulus/script/workload.hpp"

namespace lcdvp::cli {

inline constexpr option display_options[] = {
    {"chip", "NAME", "the controller; see lcdvp chips. With --set module=NAME it may be left out"},
    {"bus", "NAME", "the bus; the default is the chip's first"},
    {"set", "NAME=VALUE", "a setting, or a script's parameter", repeatable},
    {"config", "FILE", "the same, one a line, with chip= and bus= if you like; options win",
     repeatable},
    {"hold", "TIME",
     "idle time after the input ends, so that rails and glass settle; the default is 1s"},
    {"allow", "RULE", "silence a rule; see lcdvp rules", repeatable},
};

inline constexpr option picture_options[] = {
    {"image", "FILE", "with no script: start the chip and show this image"},
    {"text", "TEXT", "with no script: start the chip and show this text"},
};

/// Everything here throws lcdvp::error for bad input.
struct inputs {
    /// All operands are taken for scripts. No input may be one of the outputs.
    explicit inputs(const arguments& args);

    display make_display(const settings& chosen) const;

    const chips::variant& chip;
    bus_kind bus;
    std::vector<std::string> allowed;
    workload::request request;

private:
    inputs(const arguments& args, std::vector<assignment> given);
};

} // namespace lcdvp::cli
