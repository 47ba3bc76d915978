#include "sweep/merge.hpp"

#include "core/text.hpp"
#include "device/catalogue.hpp"
#include "input/line_reader.hpp"
#include "sweep/manifest.hpp"

#include <lcdvp/error.hpp>

namespace lcdvp::sweep {
namespace {

/// A manifest without its pictures, which thousands of shards would make a lot of.
struct shard_file {
    std::string path;
    std::string inputs;
    shard part;
    std::string rows;

    bool belongs_with(const shard_file& other) const {
        return inputs == other.inputs && part.count == other.part.count;
    }
};

std::vector<shard_file> look_at(const std::vector<std::string>& paths) {
    std::vector<shard_file> files;
    for (const std::string& path : paths) {
        const input_file exists{path};
        const manifest about = read_manifest(path);
        files.push_back({path, about.inputs, about.part, about.rows});
    }
    return files;
}

/// The sweep that most of the files are from is taken to be the one that was meant.
void refuse_foreign(const std::vector<shard_file>& files) {
    std::map<std::pair<std::string, std::uint64_t>, std::size_t> votes;
    const shard_file* usual = nullptr;
    std::size_t most = 0;
    for (const shard_file& each : files) {
        if (const std::size_t count = ++votes[{each.inputs, each.part.count}]; count > most) {
            most = count;
            usual = &each;
        }
    }
    for (const shard_file& each : files) {
        if (!each.belongs_with(*usual)) {
            throw error{cat(each.path, ": a foreign shard: ",
                            each.inputs != usual->inputs
                                ? "its inputs or settings are not those of "
                                : cat("it is ", each.part.name(), ", and not one of ",
                                      usual->part.count, " like "),
                            usual->path)};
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
        const std::vector<std::string_view> names{missing.begin(), missing.end()};
        const bool one = names.size() == 1;
        throw error{cat(one ? "shard " : "shards ", list_of(names, "and"), one ? " is" : " are",
                        " missing")};
    }
}

void copy_rows(const shard_file& file, const grid& points, results& to) {
    line_reader reader{file.path};
    std::string_view line;
    if (!reader.next(line) || line != csv_header(points)) {
        throw error{cat(file.path, ":1: these are not the columns that its manifest describes")};
    }
    const point_range range = points.points_of(file.part);
    fingerprint rows;
    for (std::uint64_t point = range.first; point < range.last; ++point) {
        if (!reader.next(line)) {
            reader.fail(cat("it ends after ", point - range.first, " of ", range.size(), " rows"));
        }
        const std::optional<row> figures = parse_csv_line(points, point, line);
        if (!figures) {
            reader.fail(cat("this is not the row that shard ", file.part.name(), " has here"));
        }
        to.add(point, line, *figures);
        rows.add_text(line);
    }
    while (reader.next(line)) {
        if (!trim(line).empty()) {
            reader.fail(cat("shard ", file.part.name(), " has only ", range.size(), " rows"));
        }
    }
    if (digits_of(rows) != file.rows) {
        throw error{cat(file.path, ": its rows are not those that its manifest was written for")};
    }
}

question question_of(const std::string& path) {
    const manifest about = read_manifest(path);
    try {
        return {about.asked, find_chip(about.chip).default_settings()};
    } catch (const error& cause) {
        throw error{cat(manifest_path(path), ": ", cause.what())};
    }
}

} // namespace

std::vector<fact> merge(const std::vector<std::string>& csv_paths, const output_paths& outputs) {
    if (csv_paths.empty()) {
        throw error{"there is nothing to merge; name the shards' CSV files"};
    }
    std::vector<shard_file> files = look_at(csv_paths);
    refuse_foreign(files);
    std::stable_sort(files.begin(), files.end(), [](const shard_file& a, const shard_file& b) {
        return a.part.index < b.part.index;
    });
    refuse_repeated_or_missing(files);

    const question asked = question_of(files.front().path);
    results merged{asked, outputs};
    for (const shard_file& file : files) {
        copy_rows(file, asked.points(), merged);
    }
    const std::uint64_t best = merged.counts().leader()->point;
    const auto holder = std::find_if(files.begin(), files.end(), [&](const shard_file& file) {
        return best < asked.points().points_of(file.part).last;
    });
    const portrait leader = read_manifest(holder->path).leader;
    if (leader.point != best) {
        throw error{cat(manifest_path(holder->path), ": it does not describe its best row")};
    }
    return merged.finish(leader);
}

} // namespace lcdvp::sweep
