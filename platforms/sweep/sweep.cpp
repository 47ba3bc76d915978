#include "sweep/sweep.hpp"

#include "core/text.hpp"
#include "sweep/answer/answer.hpp"
#include "sweep/answer/conclusion.hpp"
#include "sweep/csv.hpp"
#include "sweep/parts/part_runner.hpp"
#include "sweep/phrases.hpp"
#include "sweep/pool.hpp"
#include "sweep/progress.hpp"
#include "sweep/shards/journal.hpp"
#include "sweep/shards/manifest.hpp"

#include <lcdvp/error.hpp>
#include <lcdvp/version.hpp>

#include <sched.h>

namespace lcdvp::sweep {
namespace {

struct interruption : std::exception {};

/// One sweep, or one shard of it, from its first row to its outputs.
class runner {
public:
    explicit runner(const order& wanted)
        : wanted_{wanted}, on_{wanted.common, wanted.asked}, parts_{on_}, inputs_{digits_of(
                                                                              on_.inputs())},
          part_{wanted.part.value_or(shard{})}, range_{on_.points().points_of(part_)},
          next_{range_.first}, results_{on_.asked(), wanted.outputs, on_.volume_name()} {}

    void open_journal() {
        const std::optional<std::string> file = results_.first_file();
        if (wanted_.part) {
            if (!file || file != wanted_.outputs.csv) {
                throw error{"--shard needs --csv FILE, for merge to read"};
            }
            manifest_.emplace(unless_taken(manifest_path(*file)));
        }
        if (file) {
            journal_.emplace(unless_taken(*file + ".partial"),
                             cat(lcdvp::version, ' ', inputs_, ' ', part_.name()));
        }
    }

    void voice_doubts() const {
        for (const std::string& warning : on_.script_warnings()) {
            wanted_.remark(warning);
        }
        for (const grid* lists : on_.asked().grids()) {
            for (const axis& each : lists->axes()) {
                if (!each.doubt().empty()) {
                    wanted_.remark(cat(each.name(), ": ", each.doubt()));
                }
            }
        }
    }

    void recall_rows() {
        if (!journal_) {
            return;
        }
        const csv_parser parser{on_.asked(), csv_header(on_.asked())};
        journal_->recall([&](std::string_view line) {
            const std::optional<row> figures = sound_row(parser, line);
            if (figures) {
                take(line, *figures);
            }
            return figures.has_value();
        });
        if (next_ > range_.first) {
            wanted_.remark(cat("going on after ", how_far(), ", from ", journal_->path()));
        }
    }

    /// Throws `interruption` if it is stopped.
    std::vector<fact> run_to_end() {
        const question& asked = on_.asked();
        const bool for_page = wanted_.outputs.html.has_value();
        progress_bar bar{{next_ - range_.first, range_.size(), runs_per_point(asked),
                          is_whole() ? runs_to_conclude(asked, for_page) : 0}};
        heed_stop();
        on_.before_each_run([this] { heed_stop(); });
        run_rows(bar);
        heed_stop();
        best_choice_report leader;
        leader.workload = workload_name(wanted_.common);
        if (is_whole()) {
            on_.before_each_run([&] {
                heed_stop();
                bar.count_run();
            });
            leader = conclude(on_, results_.counts(), results_.details(), wanted_.jobs);
        }
        return finish(leader);
    }

    void say_stopped() const {
        wanted_.remark(cat("stopped after ", how_far(),
                           journal_ ? "; the same command goes on from there"
                                    : "; only a sweep that writes a file can go on"));
    }

private:
    bool is_whole() const { return part_.count == 1; }

    void heed_stop() const {
        if (wanted_.stop()) {
            throw interruption{};
        }
    }

    void run_rows(progress_bar& bar) {
        using printed_rows = std::vector<std::pair<std::string, row>>;
        const std::uint64_t size = parts_.group_size();
        // A sweep that goes on may already have the first rows of a group.
        const auto measure = [this, size, first = next_](std::uint64_t group) {
            printed_rows printed;
            std::uint64_t point = group * size;
            for (row& figures : parts_.rows_of(group)) {
                if (point >= first) {
                    std::string line = csv_line(on_.asked(), point, figures);
                    printed.emplace_back(std::move(line), std::move(figures));
                }
                ++point;
            }
            return printed;
        };
        pool<printed_rows> groups{{next_ / size, range_.last / size}, wanted_.jobs, measure};
        std::string lines;
        while (next_ < range_.last) {
            heed_stop();
            lines.clear();
            for (const printed_rows& group : groups.next()) {
                for (const auto& [line, figures] : group) {
                    take(line, figures);
                    lines.append(line) += '\n';
                }
            }
            if (journal_) {
                journal_->append(lines);
            }
            bar.show_points(next_ - range_.first);
        }
    }

    std::vector<fact> finish(const best_choice_report& leader) {
        if (manifest_) {
            manifest_->write(to_json({lcdvp::version, inputs_, part_, digits_of(rows_),
                                      on_.asked().words(), wanted_.common}));
            manifest_->flush();
        }
        std::vector<fact> facts = results_.finish(leader);
        if (manifest_) {
            manifest_->commit();
        }
        if (journal_) {
            journal_->discard();
        }
        if (!is_whole()) { // its leader is not the answer
            const std::string summary = on_.asked().draws_parts()
                                            ? cat("It has ", grouped(range_.size(), "point"), '.')
                                            : facts.back().detail;
            facts = {{"Shard", part_.name(), "is done. " + summary}};
        }
        return facts;
    }

    std::string unless_taken(std::string path) const {
        for (const std::string& output : wanted_.outputs.all()) {
            if (same_file(path, output)) {
                throw error{cat(output, ": the sweep needs this name for a file of its own")};
            }
        }
        return path;
    }

    /// Nothing unless the line is the next row, just as it is printed.
    std::optional<row> sound_row(const csv_parser& parser, std::string_view line) const {
        try {
            if (next_ < range_.last) {
                const row figures = parser.parse(next_, line);
                if (csv_line(on_.asked(), next_, figures) == line) {
                    return figures;
                }
            }
        } catch (const error&) { // a crash can leave anything at the end of a file
        }
        return std::nullopt;
    }

    void take(std::string_view line, const row& figures) {
        results_.add(next_++, line, figures);
        if (manifest_) {
            rows_.add_text(line);
        }
    }

    std::string how_far() const {
        return cat(grouped(next_ - range_.first), " of ", grouped(range_.size(), "point"));
    }

    const order& wanted_;
    point_runner on_;
    part_runner parts_;
    std::string inputs_;
    shard part_;
    point_range range_;
    std::uint64_t next_;
    results results_;
    fingerprint rows_;
    std::optional<output_file> manifest_;
    std::optional<journal> journal_;
};

} // namespace

unsigned available_cores() {
#ifdef CPU_COUNT
    if (cpu_set_t cores; ::sched_getaffinity(0, sizeof cores, &cores) == 0) {
        return static_cast<unsigned>(CPU_COUNT(&cores));
    }
#endif
    return std::clamp(std::thread::hardware_concurrency(), 1U, job_limit);
}

std::optional<std::vector<fact>> run(const order& wanted) {
    // Only the first shard carries the workload to the merge.
    std::optional<file_archive::in_use> keeping;
    if ((wanted.part && wanted.part->index == 0) || wanted.common.reads_standard_input()) {
        keeping.emplace(*wanted.common.files);
    }
    runner sweep{wanted};
    keeping.reset();
    sweep.open_journal();
    sweep.voice_doubts();
    sweep.recall_rows();
    try {
        return sweep.run_to_end();
    } catch (const interruption&) { // the journal keeps the rows
    }
    sweep.say_stopped();
    return std::nullopt;
}

} // namespace lcdvp::sweep
