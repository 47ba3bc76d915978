#include "cli/inputs.hpp"
#include "cli/outputs.hpp"
#include "cli/subcommands.hpp"
#include "core/extension.hpp"
#include "core/text.hpp"
#include "cpu_stub/simulation.hpp"

namespace lcdvp::cli {
namespace {

int play_scripts(const arguments& args) {
    const inputs in{args};
    const workload work{in.chip, in.request};
    settings chosen = work.chosen().settings;
    // A waveform shows the bus only if there are wires, and they change no result.
    if (args.has("vcd") && !chosen.given(key::pins)) {
        chosen.set("pins", "on");
    }
    simulation platform{in.make_display(chosen)};
    outputs results{args, platform.display()};
    if (trace* waveform = results.waveform()) {
        platform.watch_wires([waveform](const wire::sample& seen) { waveform->show_wires(seen); });
    }

    std::uint64_t failed = 0;
    platform.run([&](host& bus) { failed = work.play(bus, work.chosen(), results.for_scripts()); });
    return results.finish(failed);
}

bool is_named_as_capture(const std::string& path) {
    const std::string extension = extension_of(path);
    return extension == ".vcd" || extension == ".sr" || extension == ".csv" || extension == ".dsl";
}

int run(const arguments& args) {
    try {
        return play_scripts(args);
    } catch (const error& cause) {
        for (const std::string& path : args.operands()) {
            if (is_named_as_capture(path) && std::string_view{cause.what()}.find(path + ':') == 0) {
                throw error{cat(cause.what(), "; to play a capture, use lcdvp replay")};
            }
        }
        throw;
    }
}

} // namespace

subcommand run_subcommand() {
    return {
        "run",
        "[SCRIPT...] --chip NAME [options]",
        "play scripts in order (- is standard input), or show an image, a text or a test picture",
        {display_options, picture_options, output_options},
        run};
}

} // namespace lcdvp::cli
