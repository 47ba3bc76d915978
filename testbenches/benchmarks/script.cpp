// Whole runs of the command: a recording, a long wait, and a very long script.

#include "core/text.hpp"
#include "harness/bench.hpp"
#include "support/files.hpp"

#include <lcdvp/dots.hpp>

#include <ostream>

namespace lcdvp::bench {
namespace {

constexpr std::size_t columns = 132;
constexpr std::size_t pages = 8;
constexpr std::size_t bytes_a_line = 32;

/// A script as a recorder writes it: frame after frame for the HEM-IC1, each unlike the one before.
struct film {
    explicit film(std::size_t bytes)
        : frames{std::max<std::size_t>(bytes / text_of(0).size(), 1)},
          path{input_file(cat("film-", frames, ".lcd"),
                          [this](std::ostream& out) { write(out); })} {}

    std::string text_of(std::size_t frame) const {
        std::string text;
        for (std::size_t page = 0; page < pages; ++page) {
            text += cat("cmd B", page, " 10 00\n");
            for (std::size_t x = 0; x < columns; x += bytes_a_line) {
                const byte_span line{bytes_of(frame) + page * columns + x,
                                     std::min(bytes_a_line, columns - x)};
                text += cat("data ", hex(line), '\n');
            }
        }
        return text;
    }

    void write(std::ostream& out) const {
        out << "pin reset 0\nwait 10ms\npin reset 1\nwait 10ms\ncmd A2 2F 25 81 20 AF\n";
        std::vector<std::string> texts;
        for (std::size_t frame = 0; frame < frames; ++frame) {
            if (frame < kinds) {
                texts.push_back(text_of(frame));
            }
            out << texts[frame % kinds];
        }
    }

    const std::uint8_t* bytes_of(std::size_t frame) const { return &source[frame % kinds * 61]; }

    process_cost play() const {
        const std::string end = scratch_path("end.pgm");
        process_cost cost = run({built("lcdvp"), "run", path, "--chip", "hem-ic1", "--dots", end});
        const dots shown = read_pgm(end);
        for (std::size_t y = 0; y < 8 * pages; ++y) {
            for (std::size_t x = 0; x < columns; ++x) {
                const bool lit = (bytes_of(frames - 1)[y / 8 * columns + x] >> y % 8 & 1) != 0;
                require((shown.row(static_cast<int>(y))[x] != 0) == lit, "the last frame shows");
            }
        }
        return cost;
    }

    static constexpr std::size_t kinds = 101;
    std::vector<std::uint8_t> source = noise(kinds * 61 + pages * columns);
    std::size_t frames;
    std::string path;
};

film long_film(std::size_t megabytes = 100) {
    return film{megabytes * sized(1'000'000, 2'000)};
}

double count_words() {
    const film script = long_film();
    // The plain locale is the one in which wc is fastest.
    const process_cost cost = run({"env", "LC_ALL=C", "wc", "-w", script.path});
    require(std::stoull(cost.out) > script.frames * pages * columns, "wc counts every byte");
    return cost.cpu_s;
}

/// A short process is run many times over.
double typical(const std::function<process_cost()>& once) {
    std::vector<double> costs(sized(21, 1));
    std::generate(costs.begin(), costs.end(), [&] { return once().cpu_s; });
    return median(costs);
}

double run_empty_program() {
    return typical([] { return run({built("empty_systemc")}); });
}

side run_recording() {
    const std::string stem = test::sample_path("recordings/st_u8g2_pi132_full");
    if (stem.empty()) {
        return {"A whole `lcdvp run` of two frames, with `--dots`",
                [] { return typical([script = film{7500}] { return script.play(); }); }};
    }
    const auto play = [stem] {
        const std::string end = scratch_path("end.pgm");
        process_cost cost =
            run({built("lcdvp"), "run", stem + ".lcd", "--chip", "hem-ic1", "--dots", end});
        const dots shown = read_pgm(end);
        const dots meant = read_pgm(stem + ".pgm");
        const dots mask = read_pgm(stem + ".mask.pgm");
        for (int i = 0; i < meant.width() * meant.height(); ++i) {
            require(mask.row(0)[i] == 0 || shown.row(0)[i] == meant.row(0)[i], "the picture shows");
        }
        return cost;
    };
    return {"A whole `lcdvp run` of a recording, with `--dots`", [play] { return typical(play); }};
}

double run_wait(const std::string& time, double seconds) {
    const std::string path =
        input_file(time + ".lcd", [&](std::ostream& out) { out << "init\nwait " << time << '\n'; });
    return typical([&] {
        process_cost cost = run({built("lcdvp"), "run", path, "--chip", "hem-ic1", "--json", "-"});
        const std::string key = "\"time_s\":";
        require(std::stod(cost.out.substr(cost.out.find(key) + key.size())) > seconds,
                "the time has passed");
        return cost;
    });
}

const row rows[] = {
    {"run/recording", run_recording(), {"an empty SystemC program", run_empty_program}, at_most(2)},
    {"run/wait",
     {"A whole `lcdvp run` with `wait 24h`", [] { return run_wait("24h", 86400); }},
     {"with `wait 1s`", [] { return run_wait("1s", 1); }},
     at_most(1.1)},
    {"script/speed",
     {"Playing a 100 MB script", [] { return long_film().play().cpu_s; }},
     {"`wc -w` on it", count_words},
     at_most(1)},
    {"script/growth",
     {"Playing a 100 MB script", [] { return long_film().play().cpu_s; }},
     {"a 10 MB script", [] { return long_film(10).play().cpu_s; }},
     at_most(11)},
    {"script/memory",
     {"Peak memory for a 100 MB script", [] { return long_film().play().peak_bytes; }},
     {"the limit", [] { return 50e6; }},
     at_most(1),
     unit::bytes},
};

} // namespace
} // namespace lcdvp::bench
