#pragma once

#include "sweep/portrait.hpp"
#include "sweep/question.hpp"
#include "workload/fingerprint.hpp"

namespace lcdvp::sweep {

/// What lies beside a shard's CSV, so that `merge` can check the shard and answer the question.
struct manifest {
    std::string inputs; ///< the bench's fingerprint
    shard part;
    std::string rows; ///< a hash of the CSV's lines
    std::string chip;
    wording asked;
    portrait leader;
};

/// Sixteen hex digits.
std::string digits_of(const fingerprint& sum);

std::string manifest_path(const std::string& csv_path);

std::string to_json(const manifest& about);

/// Of that CSV. Throws lcdvp::error.
manifest read_manifest(const std::string& csv_path);

} // namespace lcdvp::sweep
