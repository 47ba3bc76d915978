#pragma once

// A row of the table is some work, a baseline, and a target for their ratio:
//
//     const row sorting{"sort", {"Sorting", sort_numbers}, {"copying", copy_numbers}, at_most(20)};
//
// Each measurement is made in a process of its own, so it may elaborate and run a SystemC platform.

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <string>
#include <vector>

namespace lcdvp::bench {

struct side {
    std::string title;
    /// Does the work, checks its result, and returns what it cost.
    std::function<double()> measure;
};

struct goal {
    double ratio;
    bool inverse; ///< the ratio is the baseline's cost over the work's, and is a floor
};

constexpr goal at_most(double times) {
    return {times, false};
}

constexpr goal times_as_fast(double at_least) {
    return {at_least, true};
}

enum class unit { seconds, bytes };

/// Making one adds it to the table.
struct row {
    row(std::string name, side work, side baseline, goal target, unit cost = unit::seconds);

    std::string name; ///< for the filter
    side work;
    side baseline;
    goal target;
    unit cost;
};

/// `full`, or `small` in a run that only shows that the benchmarks work. Call it while measuring.
std::size_t sized(std::size_t full, std::size_t small);

/// Fails the benchmark unless `holds`.
void require(bool holds, const std::string& what);

/// The processor time that this thread spends on `work`.
double cpu_seconds(const std::function<void()>& work);

double median(std::vector<double> values);

/// The same bytes on every run, with no pattern.
std::vector<std::uint8_t> noise(std::size_t count);

/// A path in a folder that all measurements share, and that is removed after the last.
std::string scratch_path(const std::string& name);

/// The path of a file in that folder. `write` is called only if it is not there yet.
std::string input_file(const std::string& name, const std::function<void(std::ostream&)>& write);

struct process_cost {
    double wall_s;
    double cpu_s;      ///< of all its threads and children, in the kernel too
    double peak_bytes; ///< resident; at least what the caller holds, so free large buffers first
    std::string out;
};

/// Runs a program from the PATH, without a shell. Fails the benchmark on another exit status.
process_cost run(const std::vector<std::string>& command, int status = 0);

/// The path of a program of this build, such as "lcdvp".
std::string built(const std::string& program);

} // namespace lcdvp::bench
