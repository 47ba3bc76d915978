#include "stimulus/capture/replay.hpp"

#include "cli/inputs.hpp"
#include "cli/outputs.hpp"
#include "cli/subcommands.hpp"
#include "core/error_context.hpp"
#include "core/text.hpp"
#include "cpu_stub/simulation.hpp"
#include "stimulus/capture/times.hpp"

#include <lcdvp/error.hpp>

namespace lcdvp::cli {
namespace {

constexpr option capture_options[] = {
    {"map", "ROLE=CHANNEL,...",
     "which channel is which wire, where the names do not tell; the roles are sck mosi cs cs2 dc "
     "reset, scl sda, and d0 to d15 (or d for a vector) wr rd e rw",
     repeatable},
    {"sample-rate", "RATE", "the analyser's, where the file does not give it, such as 24MHz"},
    {"cs-active", "LEVEL", "low or high; by default it is worked out from the traffic"},
    {"address-bits", "N",
     "in a table of I2C: 7, or 8 with the R/W bit; by default it is worked out from the traffic"},
    {"analyzer", "NAME", "in a table with several analysers, the one to play"},
    {"save-script", "FILE", "what was decoded, with its waits, as a script"},
};

// Whether an option that has two values is given the second.
std::optional<bool> is_second(const arguments& args, const std::string& name,
                              std::string_view first, std::string_view second) {
    const auto text = args.value(name);
    if (!text) {
        return std::nullopt;
    }
    if (!equal_ignoring_case(*text, first) && !equal_ignoring_case(*text, second)) {
        throw error{cat("--", name, ": ", quote(*text), " is not ", first, " or ", second)};
    }
    return equal_ignoring_case(*text, second);
}

capture::options capture_options_of(const arguments& args, const inputs& in) {
    capture::options chosen;
    for (const std::string& list : args.values("map")) {
        capture::parse_map(list, in.bus, chosen.map);
    }
    if (const auto rate = args.value("sample-rate")) {
        chosen.sample_rate_hz =
            with_error_context("--sample-rate", [&] { return capture::parse_sample_rate(*rate); });
    }
    chosen.cs_active_high = is_second(args, "cs-active", "low", "high");
    if (const auto eight = is_second(args, "address-bits", "7", "8")) {
        chosen.address_bits = *eight ? 8 : 7;
    }
    chosen.analyzer = args.value("analyzer").value_or("");
    chosen.hold = in.request.hold;
    return chosen;
}

// The last operand; the others are scripts.
std::string take_capture_path(workload::request& request) {
    if (request.scripts.empty()) {
        throw error{"a capture is needed: lcdvp replay [SCRIPT...] CAPTURE --chip NAME"};
    }
    std::string path = std::move(request.scripts.back());
    request.scripts.pop_back();
    if (path == "-" && std::count(request.scripts.begin(), request.scripts.end(), "-") != 0) {
        throw error{"standard input can be read only once"};
    }
    return path;
}

int replay(const arguments& args) {
    inputs in{args};
    const std::string path = take_capture_path(in.request);

    std::optional<capture::replay> recording;
    capture::extras wanted;
    in.request.capture = [&](host& bus) {
        device& display = bus.display_now();
        recording->play(display, wanted);
        bus.wait(display.now() - bus.now());
    };
    const workload work{in.chip, in.request};
    settings chosen = work.chosen().settings;
    recording.emplace(path, device_of(in.make_display(chosen)), capture_options_of(args, in));
    if (args.has("vcd") && recording->lines() != 0 && !chosen.given(key::pins)) {
        chosen.set("pins", "on");
    }

    simulation platform{in.make_display(chosen)};
    outputs results{args, platform.display()};
    wanted.script = results.file("save-script");
    if (trace* waveform = results.waveform(); waveform != nullptr && chosen[key::pins] == "on") {
        wanted.show_wires = [waveform](const wire::sample& seen) { waveform->show_wires(seen); };
        platform.watch_wires(wanted.show_wires);
    }

    std::uint64_t failed = 0;
    const workload::console to = results.for_scripts();
    platform.run([&](host& bus) { failed = work.play(bus, work.chosen(), to); });
    for (const std::string& remark : recording->remarks()) {
        to.print(remark);
    }
    summary figures = platform.display().summary();
    recording->explain(figures);
    return results.finish(failed, figures);
}

} // namespace

subcommand replay_subcommand() {
    return {"replay",
            "[SCRIPT...] CAPTURE --chip NAME [options]",
            "play a logic-analyser capture (.sr, .dsl, VCD or CSV), after any scripts",
            {display_options, capture_options, output_options},
            replay};
}

} // namespace lcdvp::cli
