// Firmware that redraws a HEM-IC1 in Renode. The row is there only if LCDVP_RENODE names the
// program.

#include "core/text.hpp"
#include "harness/bench.hpp"
#include "support/files.hpp"

#include <cstdlib>
#include <ostream>

namespace lcdvp::bench {
namespace {

std::string renode_program() {
    const char* const named = std::getenv("LCDVP_RENODE");
    return named != nullptr ? named : "";
}

/// Renode's monitor cannot take every path, so it gets copies beside its script.
void gather_files() {
    const std::string home = test::source_path("platforms/renode/");
    for (const char* name : {"Lcdvp.cs", "stm32f4.repl"}) {
        input_file(name, [&](std::ostream& out) { out << test::read_file(home + name); });
    }
    run({LCDVP_ARM_GCC, "-mcpu=cortex-m4", "-O2", "-ffreestanding", "-nostdlib", "-I",
         home + "firmware", "-T", home + "firmware/stm32f4.ld", home + "firmware/board.c",
         test::source_path("testbenches/benchmarks/programs/renode_redraw.c"), "-o",
         scratch_path("redraw.elf")});
}

// Renode takes seconds to start, and compiles its code as it first runs. So it runs for a while,
// and is then asked for its processor time before and after a further span.
void write_session(std::ostream& out, bool bare) {
    const char* const platform = bare ? "lcd: Mocks.DummySPISlave @ spi1"
                                      : R"(lcd: Video.Lcdvp @ spi1 { chip: \"hem-ic1\" }; )"
                                        "gpioPortA: { 3 -> lcd@0; 4 -> lcd@1; 2 -> lcd@2 }";
    const char* const tell_time =
        "python \"import System; print 'spent=' + "
        "str(System.AppDomain.CurrentDomain.MonitoringTotalProcessorTime.TotalSeconds)\"\n";
    const std::string span =
        cat("emulation RunFor \"", static_cast<double>(sized(30, 5)) / 1e3, "\"\n");
    out << "include $ORIGIN/Lcdvp.cs\n"
           "mach create\n"
           "machine LoadPlatformDescription $ORIGIN/stm32f4.repl\n"
        << "machine LoadPlatformDescriptionFromString \"" << platform << "\"\n"
        << "sysbus LoadELF $ORIGIN/redraw.elf\n"
           "emulation SetGlobalAdvanceImmediately true\n"
        << span << tell_time << span << tell_time << (bare ? "" : "sysbus.spi1.lcd Findings\n")
        << "quit\n";
}

double redraw_in_renode(bool bare) {
    gather_files();
    const std::string session = input_file(bare ? "bare.resc" : "display.resc",
                                           [&](std::ostream& out) { write_session(out, bare); });
    const std::string library = LCDVP_C_LIBRARY;
    const std::string said =
        run({"env", "HOME=" + scratch_path(""), "XDG_CONFIG_HOME=" + scratch_path(""),
             "LCDVP_LIBRARY=" + library, renode_program(), "--disable-gui", "--console", "--plain",
             session})
            .out;
    const std::string_view mark = "spent=";
    const std::size_t before = said.find(mark);
    const std::size_t after = said.rfind(mark);
    require(before != after, "Renode runs to the end: " + said);
    require(bare || said.find("hem-ic1: no findings") != std::string::npos,
            "the firmware breaks no rule: " + said);
    return std::stod(said.substr(after + mark.size())) -
           std::stod(said.substr(before + mark.size()));
}

std::vector<row> renode_rows() {
    if (renode_program().empty()) {
        return {};
    }
    return {{"renode",
             {"Renode, redrawing without pause", [] { return redraw_in_renode(false); }},
             {"with nothing behind the bus", [] { return redraw_in_renode(true); }},
             at_most(1.1)}};
}

const std::vector<row> rows = renode_rows();

} // namespace
} // namespace lcdvp::bench
