// The example SoC, whose firmware stores byte after byte to an HM17CM256 behind a bridge.

#include "core/text.hpp"
#include "harness/bench.hpp"

namespace lcdvp::bench {
namespace {

double redraw(bool bare) {
    const std::string time = cat(sized(900, 150), " ms");
    std::vector<std::string> command{built("lcdvp-soc"), LCDVP_FIRMWARE_DIR "/redraw.elf", "--for",
                                     time};
    if (bare) {
        command.emplace_back("--bare");
    }
    const process_cost cost = run(command);
    require(cost.out.rfind(time, 0) == 0, "the firmware runs to the end");
    const bool shows = cost.out.find(" on\n") != std::string::npos;
    require(shows != bare, "the firmware turns the display on, if there is one");
    return cost.cpu_s;
}

const row soc{"soc",
              {"The example SoC, redrawing without pause", [] { return redraw(false); }},
              {"with a bare memory for bridge and display", [] { return redraw(true); }},
              at_most(1.1)};

} // namespace
} // namespace lcdvp::bench
