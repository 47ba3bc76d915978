#pragma once

// What a run gives. `run` and `replay` share it.

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "cli/interruption.hpp"
#include "core/output_file.hpp"
#include "io/gif/gif_observer.hpp"
#include "io/html/run_page.hpp"
#include "recorders/power_trace.hpp"
#include "recorders/trace.hpp"
#include "recorders/traffic_log.hpp"
#include "stimulus/script/workload.hpp"

#include <lcdvp/window.hpp>

namespace lcdvp::cli {

inline constexpr option output_options[] = {
    {"dots", "FILE", "the dots at the end, as PGM, or as PNG by the extension"},
    {"pixels", "FILE", "the same, cut, flipped and turned as the glass is mounted"},
    {"png", "FILE", "the glass at the end, as a person would see it"},
    {"gif", "FILE", "the glass over time"},
    {"vcd", "FILE", "a waveform of the bus, the scan, the supply and the probed outputs"},
    {"probe", "LIST", "the COM and SEG outputs in the waveform; the default is com0,seg0"},
    {"csv", "FILE", "the current by cause and the LCD voltage over time"},
    {"html", "FILE", "the same as one page that works offline, with the glass and the findings"},
    {"json", "FILE", "the summary; with - it is all that goes to standard output"},
    {"snapshots", "DIR", "where a script's snapshot writes; the default is the working folder"},
    {"log", "", "print each transfer with its time and meaning"},
    {"draw", "", "draw the picture in block characters, even if not on a terminal"},
    {"window", "", "watch the glass in a window; on a terminal it stays open at the end"},
    {"real-time", "", "with --window: run no faster than real time"},
    {"fail-on", "LEVEL",
     "the findings that fail the run: note, warning, error (the default) or never"},
};

class run_progress;

/// Failures throw lcdvp::error, and then no file is left half written or replaced.
class outputs {
public:
    /// Opens every file, so that one which cannot be written is refused before the run, and starts
    /// listening to the display.
    outputs(const arguments& args, display& lcd);
    outputs(const outputs&) = delete;
    outputs& operator=(const outputs&) = delete;
    ~outputs();

    /// Where text for a person goes.
    const console& out() const { return out_; }
    workload::console for_scripts();

    /// The file of an option, or null. `finish` commits it.
    output_file* file(const std::string& option_name);

    /// Null without --vcd.
    trace* waveform() { return trace_ ? &*trace_ : nullptr; }

    /// Writes and prints everything, and returns the exit status.
    int finish(std::uint64_t failed_expects) { return finish(failed_expects, lcd_.summary()); }
    int finish(std::uint64_t failed_expects, const summary& figures);

private:
    void draw() const;
    void wipe_progress() const;

    const arguments& args_;
    display& lcd_;
    device& device_;
    console out_;
    std::optional<severity> fail_on_;
    std::map<std::string, output_file> files_; ///< by option
    std::optional<interruption> interruption_;
    std::unique_ptr<run_progress> progress_; ///< only on a terminal
    std::optional<traffic_log> log_;
    std::optional<gif_observer> gif_;
    std::optional<window> window_;
    std::optional<trace> trace_;
    std::optional<power_trace> power_;
    std::optional<html::run_page> page_;
};

} // namespace lcdvp::cli
