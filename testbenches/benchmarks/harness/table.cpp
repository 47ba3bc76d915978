#include "harness/table.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <sstream>

namespace lcdvp::bench {
namespace {

std::string three_digits(double value) {
    std::ostringstream text;
    text << std::fixed << std::setprecision(value < 9.995 ? 2 : value < 99.95 ? 1 : 0) << value;
    return text.str();
}

std::string with_unit(double value, unit of) {
    const std::vector<const char*> names = of == unit::seconds
                                               ? std::vector{" ns", " µs", " ms", " s"}
                                               : std::vector{" B", " kB", " MB", " GB"};
    value *= of == unit::seconds ? 1e9 : 1;
    std::size_t step = 0;
    for (; value >= 1000 && step + 1 < names.size(); ++step) {
        value /= 1000;
    }
    return three_digits(value) + names[step];
}

} // namespace

double median(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

bool table::ReportContext(const Context& context) {
    PrintBasicContext(&GetErrorStream(), context);
    return true;
}

void table::ReportRuns(const std::vector<Run>& runs) {
    for (const Run& run : runs) {
        if (run.run_type != Run::RT_Iteration) {
            continue;
        }
        if (const auto given = run.counters.find(cost); given != run.counters.end()) {
            costs_[run.run_name.function_name].push_back(given->second);
        } else {
            failed_ = true;
        }
    }
}

void table::print(const std::vector<const row*>& rows, bool with_verdicts) const {
    std::ostream& out = GetOutputStream();
    out << "| Work | Cost | Baseline | Cost | Ratio | Target |\n"
           "| --- | ---: | --- | ---: | ---: | --- |\n";
    for (const row* each : rows) {
        const auto own = costs_.find(each->name + work);
        const auto other = costs_.find(each->name + baseline);
        if (own == costs_.end() || other == costs_.end()) {
            continue;
        }
        const double work_cost = median(own->second);
        const double baseline_cost = median(other->second);
        const auto [bound, inverse] = each->target;
        const double ratio = inverse ? baseline_cost / work_cost : work_cost / baseline_cost;
        const bool met = inverse ? ratio >= bound : ratio <= bound;
        out << "| " << each->work.title << " | " << with_unit(work_cost, each->cost) << " | "
            << each->baseline.title << " | " << with_unit(baseline_cost, each->cost) << " | "
            << three_digits(ratio) << (inverse ? "× as fast | at least " : "× | at most ") << bound
            << "×" << (met || !with_verdicts ? "" : ", **missed**") << " |\n";
    }
}

} // namespace lcdvp::bench
