#include "sweep/shards/merge.hpp"

#include "core/error_context.hpp"
#include "core/line_reader.hpp"
#include "core/text.hpp"
#include "sweep/answer/answer.hpp"
#include "sweep/answer/conclusion.hpp"
#include "sweep/csv.hpp"
#include "sweep/progress.hpp"
#include "sweep/shards/manifest.hpp"
#include "sweep/sweep.hpp"

#include <lcdvp/error.hpp>
#include <lcdvp/version.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace lcdvp::sweep {
namespace {

/// A manifest without its pictures or files, which thousands of shards would make a lot of.
struct shard_file {
    std::string path;
    std::string release;
    std::string inputs;
    shard part;
    std::string rows;

    auto sweep() const { return std::tuple{release, inputs, part.count}; }
};

std::vector<shard_file> look_at(const std::vector<std::string>& paths) {
    // A pattern such as part-* names the manifests too.
    std::set<std::string> manifests;
    for (const std::string& path : paths) {
        manifests.insert(manifest_path(path));
    }
    std::vector<shard_file> files;
    for (const std::string& path : paths) {
        if (manifests.count(path) != 0) {
            continue;
        }
        const input_file exists{path};
        const manifest about = read_manifest(path);
        files.push_back({path, about.release, about.inputs, about.part, about.rows});
    }
    return files;
}

std::string difference(const shard_file& odd, const shard_file& usual) {
    if (odd.release != usual.release) {
        return cat("it is from lcdvp ", quote(odd.release), ", not ", quote(usual.release),
                   " like ", usual.path);
    }
    if (odd.inputs != usual.inputs) {
        return "its inputs or settings are not those of " + usual.path;
    }
    return cat("it is ", odd.part.name(), ", and not one of ", usual.part.count, " like ",
               usual.path);
}

/// The sweep that most of the files are from is taken to be the one that was meant.
void refuse_foreign(const std::vector<shard_file>& files) {
    const shard_file* usual = &files.front();
    std::map<decltype(usual->sweep()), std::size_t> votes;
    for (const shard_file& each : files) {
        if (const std::size_t count = ++votes[each.sweep()]; count > votes[usual->sweep()]) {
            usual = &each;
        }
    }
    for (const shard_file& each : files) {
        if (each.sweep() != usual->sweep()) {
            throw error{cat(each.path, ": a foreign shard: ", difference(each, *usual))};
        }
    }
}

/// `files` are sorted.
void refuse_repeated_or_missing(const std::vector<shard_file>& files) {
    const std::uint64_t count = files.front().part.count;
    std::vector<bool> present(count);
    for (std::size_t i = 0; i < files.size(); ++i) {
        if (present[files[i].part.index]) {
            throw error{cat(files[i].path, ": shard ", files[i].part.name(),
                            " is repeated; it is also ", files[i - 1].path)};
        }
        present[files[i].part.index] = true;
    }
    constexpr std::size_t most_named = 8;
    std::vector<std::string> missing;
    for (std::uint64_t index = 0; index < count && missing.size() < most_named; ++index) {
        if (!present[index]) {
            missing.push_back(shard{index, count}.name());
        }
    }
    if (const std::uint64_t more = count - files.size() - missing.size(); more > 0) {
        missing.push_back(cat(more, " more"));
    }
    if (!missing.empty()) {
        const bool one = missing.size() == 1;
        throw error{cat(one ? "shard " : "shards ", list_of(missing, "and"), one ? " is" : " are",
                        " missing")};
    }
}

bool next_row(line_reader& reader, std::string_view& line) {
    bool found = reader.next(line);
    while (found && is_filler(line)) {
        found = reader.next(line);
    }
    return found;
}

// Each row is printed anew from its values. If those hash as the manifest says, then nothing was
// lost, however the file has been saved since.
void copy_rows(const shard_file& file, const question& asked, results& to) {
    constexpr std::string_view fix =
        "; merge the file as the sweep wrote it, or run that shard again";
    line_reader reader{file.path};
    const auto at_this_line = [&](const auto& step) {
        try {
            return step();
        } catch (const error& cause) {
            reader.fail(cat(cause.what(), fix));
        }
    };
    std::string_view line;
    if (!next_row(reader, line)) {
        throw error{cat(file.path, ": it is empty", fix)};
    }
    const csv_parser parser = at_this_line([&] { return csv_parser{asked, line}; });
    const point_range range = asked.points().points_of(file.part);
    fingerprint rows;
    for (std::uint64_t point = range.first; point < range.last; ++point) {
        if (!next_row(reader, line)) {
            reader.fail(
                cat("it ends after ", point - range.first, " of ", range.size(), " rows", fix));
        }
        const row figures = at_this_line([&] { return parser.parse(point, line); });
        const std::string printed = csv_line(asked, point, figures);
        to.add(point, printed, figures);
        rows.add_text(printed);
    }
    if (next_row(reader, line)) {
        reader.fail(cat("shard ", file.part.name(), " has only ", range.size(), " rows", fix));
    }
    if (digits_of(rows) != file.rows) {
        throw error{cat(file.path,
                        ": its rows do not match its manifest: they were edited, or "
                        "rounded by a spreadsheet",
                        fix)};
    }
}

question question_of(const manifest& about, const std::string& csv_path) {
    return with_error_context(manifest_path(csv_path), [&] {
        return question{about.asked, about.common.chip->default_settings()};
    });
}

/// Release 0.1 worked out the answer in each shard.
best_choice_report stored_report(const std::vector<shard_file>& files, const question& asked,
                                 std::uint64_t best) {
    const shard_file& holder =
        *std::partition_point(files.begin(), files.end(), [&](const shard_file& file) {
            return asked.points().points_of(file.part).last <= best;
        });
    std::optional<best_choice_report> leader = read_manifest(holder.path).leader;
    if (!leader || leader->point != best) {
        throw error{cat(manifest_path(holder.path), ": it does not describe its best row")};
    }
    return std::move(*leader);
}

/// Plays the first shard's copy of the workload. Throws lcdvp::error if it is not what was swept.
best_choice_report replayed_report(const manifest& first, const results& merged) {
    if (first.common.reads_standard_input() && !first.common.files->find("-")) {
        throw error{"its standard input was too large to keep"};
    }
    const file_archive::in_use copies{*first.common.files};
    point_runner on{first.common, first.asked};
    const bool same_release = first.release == lcdvp::version;
    if (same_release && digits_of(on.inputs()) != first.inputs) {
        throw error{"it has changed since the shards ran"};
    }
    progress_bar bar{{0, 0, 1, runs_to_conclude(on.asked(), merged.details() != nullptr)}};
    on.before_each_run([&bar] { bar.count_run(); });
    best_choice_report made = conclude(on, merged.counts(), merged.details(), available_cores());
    if (!same_release) {
        made.facts.push_back({"Caution", "",
                              cat("The rows are from lcdvp ", quote(first.release),
                                  ", and the margins and pictures from ", lcdvp::version, '.')});
    }
    return made;
}

/// The rows may have taken days, so a workload that cannot be played does not hold them back.
best_choice_report merged_report(const manifest& first, const results& merged) {
    try {
        return replayed_report(first, merged);
    } catch (const error& cause) {
        best_choice_report made;
        made.workload = workload_name(first.common);
        made.facts = {{"Caution", "",
                       cat("This answer is from the rows alone, as the workload cannot be played: ",
                           cause.what())}};
        return made;
    }
}

} // namespace

std::vector<fact> merge(const std::vector<std::string>& csv_paths, const output_paths& outputs,
                        answer_from source) {
    if (csv_paths.empty()) {
        throw error{"there is nothing to merge; name the shards' CSV files"};
    }
    std::vector<shard_file> files = look_at(csv_paths);
    refuse_foreign(files);
    std::stable_sort(files.begin(), files.end(), [](const shard_file& a, const shard_file& b) {
        return a.part.index < b.part.index;
    });
    refuse_repeated_or_missing(files);

    const manifest first = read_manifest(files.front().path);
    const question asked = question_of(first, files.front().path);
    results merged{asked, outputs, first.common.chip->contrast_setting};
    for (const shard_file& file : files) {
        copy_rows(file, asked, merged);
    }
    if (first.leader) {
        return merged.finish(stored_report(files, asked, merged.counts().leader()->point));
    }
    return merged.finish(source == answer_from::rows_alone ? best_choice_report{}
                                                           : merged_report(first, merged));
}

} // namespace lcdvp::sweep
