// The life of a battery, from a run and from one that is ten times as long.

#include "core/text.hpp"
#include "harness/bench.hpp"

#include <ostream>

namespace lcdvp::bench {
namespace {

/// A meter on a coin cell, which wakes once a minute to show its reading.
process_cost show_readings(std::size_t readings) {
    const std::string script =
        input_file(cat("readings-", readings, ".lcd"), [&](std::ostream& out) {
            out << "init\ntext \"21.5 C\"\nrepeat " << readings
                << "\nwait 10s\nsleep\nwait 50s\nwake\nend\n";
        });
    process_cost cost = run({built("lcdvp"), "run", script, "--chip", "hem-ic1", "--set",
                             "battery=cr2032", "--json", "-"});
    const std::string key = "\"battery_days\":";
    require(std::stod(cost.out.substr(cost.out.find(key) + key.size())) > 0, "the battery lasts");
    return cost;
}

process_cost many_readings() {
    return show_readings(sized(20'000, 4));
}

process_cost a_tenth_of_the_readings() {
    return show_readings(sized(2000, 2));
}

const row rows[] = {
    {"battery/growth",
     {"Battery life from 20,000 wakings", [] { return many_readings().cpu_s; }},
     {"from 2,000", [] { return a_tenth_of_the_readings().cpu_s; }},
     at_most(11)},
    {"battery/memory",
     {"Peak memory for battery life from 20,000 wakings",
      [] { return many_readings().peak_bytes; }},
     {"from 2,000", [] { return a_tenth_of_the_readings().peak_bytes; }},
     at_most(1.05),
     unit::bytes},
};

} // namespace
} // namespace lcdvp::bench
