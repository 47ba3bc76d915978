#include "command/inputs.hpp"
#include "command/outputs.hpp"
#include "command/subcommands.hpp"
#include "cpu/simulation.hpp"

namespace lcdvp::command {
namespace {

int run(const arguments& args) {
    const inputs in{args, output_paths(args)};
    const workload work{in.chip, in.request};
    simulation platform{in.make_device(work.chosen().settings)};
    outputs results{args, platform.display()};

    std::uint64_t failed = 0;
    platform.run([&](host& bus) { failed = work.play(bus, work.chosen(), results.for_scripts()); });
    return results.finish(failed);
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

} // namespace lcdvp::command
