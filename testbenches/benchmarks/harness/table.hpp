#pragma once

#include "harness/bench.hpp"

#include <benchmark/benchmark.h>

#include <map>

namespace lcdvp::bench {

/// Collects the repeats, and prints their medians as a Markdown table.
class table final : public benchmark::BenchmarkReporter {
public:
    /// A side's benchmark is named after its row, with one of these.
    static constexpr const char* work = "/work";
    static constexpr const char* baseline = "/baseline";

    /// The counter in which a repeat gives its cost.
    static constexpr const char* cost = "cost";

    bool ReportContext(const Context& context) override;
    void ReportRuns(const std::vector<Run>& runs) override;

    void print(const std::vector<const row*>& rows, bool with_verdicts) const;
    bool failed() const { return failed_; }

private:
    std::map<std::string, std::vector<double>> costs_;
    bool failed_ = false;
};

} // namespace lcdvp::bench
