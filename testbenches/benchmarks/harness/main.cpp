// benchmarks [--quick] [--benchmark_...] [FILTER]

#include "harness/process.hpp"
#include "harness/table.hpp"
#include "support/files.hpp"

#include <systemc>

#include <ctime>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <random>

namespace lcdvp::bench {
namespace {

bool quick = false;

std::vector<row>& all_rows() {
    static std::vector<row> rows;
    return rows;
}

const test::scratch_folder& scratch() {
    static const test::scratch_folder folder;
    return folder;
}

void enrol(const std::string& name, const side& measured, unit cost) {
    const auto repeat = [name, &measured, cost](benchmark::State& state) {
        while (state.KeepRunning()) {
            try {
                const double spent = in_own_process(measured.measure);
                state.counters[table::cost] = spent;
                state.SetIterationTime(cost == unit::seconds ? spent : 0);
            } catch (const std::exception& thrown) {
                std::cerr << name << " failed: " << thrown.what() << '\n';
                state.SkipWithError(thrown.what());
            }
        }
    };
    benchmark::RegisterBenchmark(name.c_str(), repeat)->Iterations(1)->UseManualTime();
}

int measure_all(std::vector<std::string> words) {
    const auto flag = std::find(words.begin(), words.end(), "--quick");
    quick = flag != words.end();
    if (quick) {
        words.erase(flag);
    }
    words.insert(words.begin() + 1,
                 {"--benchmark_enable_random_interleaving=true",
                  quick ? "--benchmark_repetitions=1" : "--benchmark_repetitions=9"});
    std::vector<char*> rest(words.size());
    std::transform(words.begin(), words.end(), rest.begin(),
                   [](auto& word) { return word.data(); });
    int count = static_cast<int>(rest.size());
    benchmark::Initialize(&count, rest.data());
    if (count > 2 || (count == 2 && rest[1][0] == '-')) {
        std::cerr << "usage: benchmarks [--quick] [--benchmark_...] [FILTER]\n";
        return 2;
    }

    scratch(); // made here, so that it is shared and is removed
    std::vector<const row*> rows;
    for (const row& each : all_rows()) {
        enrol(each.name + table::work, each.work, each.cost);
        enrol(each.name + table::baseline, each.baseline, each.cost);
        rows.push_back(&each);
    }
    table results;
    if (benchmark::RunSpecifiedBenchmarks(
            &results, count == 2 ? rest[1] : benchmark::GetBenchmarkFilter()) == 0) {
        return 2;
    }
    results.print(rows, !quick);
    return results.failed() ? 1 : 0;
}

} // namespace

row::row(std::string name, side work, side baseline, goal target, unit cost)
    : name{std::move(name)}, work{std::move(work)}, baseline{std::move(baseline)}, target{target},
      cost{cost} {
    all_rows().push_back(*this);
}

std::size_t sized(std::size_t full, std::size_t small) {
    return quick ? small : full;
}

void require(bool holds, const std::string& what) {
    if (!holds) {
        throw std::runtime_error{"expected that " + what};
    }
}

double cpu_seconds(const std::function<void()>& work) {
    timespec before{};
    timespec after{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &before);
    work();
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &after);
    return static_cast<double>(after.tv_sec - before.tv_sec) +
           static_cast<double>(after.tv_nsec - before.tv_nsec) / 1e9;
}

std::vector<std::uint8_t> noise(std::size_t count) {
    std::vector<std::uint8_t> bytes(count);
    std::generate(bytes.begin(), bytes.end(),
                  [next = std::mt19937{}]() mutable { return static_cast<std::uint8_t>(next()); });
    return bytes;
}

std::string scratch_path(const std::string& name) {
    return scratch().path(name);
}

std::string input_file(const std::string& name, const std::function<void(std::ostream&)>& write) {
    std::string path = scratch_path(name);
    if (!std::filesystem::exists(path)) {
        std::ofstream file{path + ".part", std::ios::binary};
        write(file);
        require(file.flush().good(), path + " can be written");
        std::filesystem::rename(path + ".part", path);
    }
    return path;
}

} // namespace lcdvp::bench

int sc_main(int argc, char* argv[]) {
    return lcdvp::bench::measure_all({argv, argv + argc});
}

int main(int argc, char* argv[]) {
    setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
    return sc_core::sc_elab_and_sim(argc, argv);
}
