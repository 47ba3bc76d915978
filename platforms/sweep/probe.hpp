#pragma once

// The runs beyond the grid that an answer needs.

#include "sweep/point_runner.hpp"
#include "sweep/window.hpp"
#include "sweep/worst_case.hpp"

namespace lcdvp::sweep {

/// Any choice, on the grid or off it, checked at every corner. Its points are numbered from
/// `point`.
worst_case evaluate(const point_runner& on, const std::vector<assignment>& choice,
                    std::uint64_t point, unsigned jobs);

/// The choice that starts at `point`, with another volume.
worst_case evaluate_at_volume(const point_runner& on, std::uint64_t point, int volume,
                              unsigned jobs);

/// The values of a point, the trimmed and adapted ones included.
std::vector<assignment> values_at(const point_runner& on, std::uint64_t point);

/// Of the choice that starts at `point`: each side as it is at its tightest corner.
std::optional<volume_window> window_of(const point_runner& on, std::uint64_t point, unsigned jobs);

/// What the reference driver sends for the drive settings among these values.
std::vector<std::uint8_t> commands_for(const point_runner& on,
                                       const std::vector<assignment>& values);

/// The most shades that the reference driver can give a dot with these values.
std::size_t shades_with(const point_runner& on, const std::vector<assignment>& values);

struct explained_command {
    std::string bytes; ///< in hex, with the arguments
    std::string meaning;
};

/// The same, a command at a time, with the meanings that `--log` gives.
std::vector<explained_command> commands_explained(const point_runner& on,
                                                  const std::vector<assignment>& values);

/// The swept drive settings that the chip does not have at the end of the run, though its display
/// is on.
std::vector<std::string> undone_by_workload(const point_runner& on,
                                            const std::vector<assignment>& values);

} // namespace lcdvp::sweep
