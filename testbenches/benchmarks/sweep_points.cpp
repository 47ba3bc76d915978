// What a point of a sweep costs beside a whole run, and what the report adds.

#include "core/text.hpp"
#include "harness/sweeps.hpp"

#include <algorithm>
#include <ostream>

namespace lcdvp::bench {
namespace {

side one_run(const std::string& title, const std::function<std::vector<std::string>()>& command) {
    return {title, [command] {
                std::vector<double> costs(sized(21, 1));
                std::generate(costs.begin(), costs.end(), [&] { return run(command()).cpu_s; });
                return median(costs);
            }};
}

side run_of_the_clock(const std::string& chip) {
    return one_run("one `lcdvp run` of it", [chip] { return on_the_clock("run", chip); });
}

row point_row(const std::string& chip, const std::string& title) {
    const auto point = [chip] {
        const std::size_t points = points_for(16'000);
        return sweep_the_clock(chip, points, {"--jobs", "1"}).cpu_s / static_cast<double>(points);
    };
    return {"sweep/point/" + chip,
            {"One point of a sweep of the clock, " + title, point},
            run_of_the_clock(chip),
            times_as_fast(300)};
}

process_cost draw_parts(const std::string& chip, std::size_t parts) {
    std::vector<std::string> command = on_the_clock("sweep", chip);
    command.insert(command.end(), {"--parts", cat(parts), "--spread", "datasheet", "--jobs", "1"});
    return run_sweep(command, parts + 1); // the typical part comes first
}

process_cost many_parts() {
    return draw_parts("hem-ic1", sized(100'000, 20));
}

process_cost a_tenth_of_the_parts() {
    return draw_parts("hem-ic1", sized(10'000, 2));
}

row part_row(const std::string& chip, const std::string& title) {
    const auto part = [chip] {
        const std::size_t parts = sized(50'000, 20);
        return draw_parts(chip, parts).cpu_s / static_cast<double>(parts);
    };
    return {"sweep/part/" + chip,
            {"One drawn part with the clock, " + title, part},
            run_of_the_clock(chip),
            times_as_fast(300)};
}

/// A HEM-IC1's eight pages of noise, 30 times a second, as a recorder writes them.
void write_recorded_minute(std::ostream& out) {
    constexpr std::size_t columns = 132;
    constexpr std::size_t a_line = 32;
    constexpr std::size_t starts = 4093;
    const std::vector<std::uint8_t> source = noise(starts + columns);
    out << "pin reset 0\nwait 10ms\npin reset 1\nwait 10ms\ncmd F8 01 A2 24 81 26 2F\n"
           "wait 100ms\ncmd AF\n";
    for (std::size_t page = 0; page < 8 * sized(1800, 60); ++page) {
        out << "cmd B" << page % 8 << " 10 00\n";
        for (std::size_t x = 0; x < columns; x += a_line) {
            const byte_span line{&source[page * 61 % starts + x], std::min(a_line, columns - x)};
            out << "data " << hex(line) << '\n';
        }
        out << (page % 8 == 7 ? "wait 24693us\n" : "");
    }
}

std::vector<std::string> on_the_minute(const std::string& command) {
    const std::string always =
        input_file("always.lcd", [](std::ostream& out) { out << "configure always\n"; });
    const std::string minute = input_file("minute.lcd", write_recorded_minute);
    return {built("lcdvp"), command, always, minute, "--chip", "hem-ic1"};
}

double sweep_the_minute() {
    std::vector<std::string> command = on_the_minute("sweep");
    command.insert(command.end(), {"--vary", "volume=0..63"});
    return run_sweep(command, 64).cpu_s;
}

double clock_sweep(const std::vector<std::string>& options) {
    return sweep_the_clock("hm17cm256", points_for(16'000), options).cpu_s;
}

const row rows[] = {
    point_row("hem-ic1", "HEM-IC1"),
    point_row("uc1617s", "UC1617s"),
    point_row("hd66717", "HD66717"),
    point_row("hm17cm256", "HM17CM256"),
    part_row("hem-ic1", "HEM-IC1"),
    part_row("uc1617s", "UC1617s"),
    part_row("hd66717", "HD66717"),
    part_row("hm17cm256", "HM17CM256"),
    {"sweep/parts/growth",
     {"Drawing 100,000 parts", [] { return many_parts().cpu_s; }},
     {"10,000 parts", [] { return a_tenth_of_the_parts().cpu_s; }},
     at_most(11)},
    {"sweep/parts/memory",
     {"Peak memory for 100,000 parts", [] { return many_parts().peak_bytes; }},
     {"10,000 parts", [] { return a_tenth_of_the_parts().peak_bytes; }},
     at_most(1.05),
     unit::bytes},
    {"sweep/recording",
     {"A sweep of a recorded minute of redrawing, over 64 volumes", sweep_the_minute},
     one_run("one run of that recording", [] { return on_the_minute("run"); }),
     at_most(8)},
    {"sweep/report",
     {"A sweep of 16,000 points with `--html`",
      [] {
          return clock_sweep({"--html", scratch_path("report.html")});
      }},
     {"the same without", [] { return clock_sweep({}); }},
     at_most(1.5)},
};

} // namespace
} // namespace lcdvp::bench
