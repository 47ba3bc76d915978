#pragma once

#include "stimulus/script/fingerprint.hpp"
#include "sweep/answer/best_choice_report.hpp"
#include "sweep/point_runner.hpp"

namespace lcdvp::sweep {

/// What lies beside a shard's CSV, so that `merge` can check the shard and answer the question.
///
/// The two files are a stored format. Any later release must merge them to the same outputs, and
/// testbenches/system/compatibility holds it to that. So these need a new format number, and the
/// old way kept for the old number: the columns, the keys, the meaning of a list or a requirement,
/// the split into shards, the order of choices by merit, and the hash. A new key that may be absent
/// does not. Format 2 adds forbidden rules, adapted lists, the margin, maximizing and drawn parts,
/// and has the workload in place of `leader`.
struct manifest {
    std::string release; ///< of the lcdvp that ran the shard
    std::string inputs;  ///< see `point_runner::inputs`
    shard part;
    std::string rows; ///< a hash of the CSV's lines
    question_text asked;

    /// The chip, and from format 2 on the workload. The first shard's has the workload's files.
    setup common;

    /// Only in format 1.
    std::optional<best_choice_report> leader = {};
};

/// Sixteen hex digits.
std::string digits_of(const fingerprint& sum);

std::string manifest_path(const std::string& csv_path);

std::string to_json(const manifest& about);

/// Of that CSV. Throws lcdvp::error.
manifest read_manifest(const std::string& csv_path);

} // namespace lcdvp::sweep
