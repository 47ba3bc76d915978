// libFuzzer's way in. LCDVP_FUZZ_TARGET names the target; scripts/fuzz lists them.

#include "fuzz/fuzz.hpp"

#include <lcdvp/error.hpp>

#include <cstdlib>
#include <iostream>

namespace lcdvp::fuzz {
namespace {

target chosen_target() {
    const char* name = std::getenv("LCDVP_FUZZ_TARGET");
    for (const auto find : {reader_target, wire_target, chip_target, payload_target}) {
        if (target found = find(name == nullptr ? "" : name)) {
            return found;
        }
    }
    std::cerr << "LCDVP_FUZZ_TARGET names no target\n";
    std::exit(2);
}

} // namespace

void require(bool holds, std::string_view what) {
    if (!holds) {
        std::cerr << "this does not hold: " << what << '\n';
        std::abort();
    }
}

void require_sane(const device& display) {
    const summary figures = display.summary();
    for (const double figure :
         {figures.display.frame_hz, figures.rails.vlcd_V, figures.power.current_uA,
          figures.power.average_uW, figures.glass.on_rms_V, figures.glass.contrast}) {
        require(std::isfinite(figure), "every figure is finite");
    }
    const power::account spent = display.spent();
    const double kept = spent.heat_j + display.supply().stored_j(display.now());
    require(std::abs(kept - spent.joules) <= 1e-3 * kept + 1e-12, "energy is conserved");
}

} // namespace lcdvp::fuzz

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    static const lcdvp::fuzz::target run = lcdvp::fuzz::chosen_target();
    try {
        run({data, size});
    } catch (const lcdvp::error& refusal) {
        const std::string_view message = refusal.what();
        lcdvp::fuzz::require(!message.empty() && message.size() < 10'000, "a refusal is short");
    }
    return 0;
}

// The SystemC library asks for it, though no kernel is started.
extern "C" int sc_main(int /*argc*/, char* /*argv*/[]) {
    return 0;
}
