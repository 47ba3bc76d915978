#pragma once

#include "io/text/assignments.hpp"
#include "sweep/axis.hpp"

namespace lcdvp::sweep {

/// The most points that one sweep may have.
inline constexpr std::uint64_t point_limit = 1'000'000'000;

/// `values` with one of them added or replaced.
std::vector<assignment> with(std::vector<assignment> values, const assignment& change);
std::vector<assignment> with_all(std::vector<assignment> values,
                                 const std::vector<assignment>& changes);

/// Part `index` of `count`, from 0.
struct shard {
    std::uint64_t index = 0;
    std::uint64_t count = 1;

    /// From "2/8". Throws lcdvp::error.
    static shard parse(std::string_view text);

    std::string name() const;
};

/// The points from `first` up to, but not including, `last`.
struct point_range {
    std::uint64_t first = 0;
    std::uint64_t last = 0;

    std::uint64_t size() const { return last - first; }
};

/// Every choice at every corner, numbered like the digits of a counter: the last axis moves
/// fastest. The corners' axes come last, so the points of one choice follow each other. If parts
/// are drawn, each choice has all corners for part 0, which is as the settings say, and then for
/// each drawn part.
class grid {
public:
    /// The first `choice_axes` are the choices'. Throws lcdvp::error above `point_limit`.
    grid(std::vector<axis> axes, std::size_t choice_axes, std::uint64_t drawn_parts = 0);

    const std::vector<axis>& axes() const { return axes_; }
    std::size_t choice_axes() const { return choice_axes_; }

    /// Null if nothing of that name is varied.
    const axis* find(std::string_view name) const;

    /// Where it is among `axes`, or their number.
    std::size_t place_of(std::string_view name) const;

    bool is_corner(std::string_view name) const {
        return find(name) != nullptr && place_of(name) >= choice_axes_;
    }

    std::uint64_t points() const { return points_; }
    std::uint64_t corners() const { return corners_; }
    std::uint64_t choices() const { return points_ / points_per_choice(); }
    std::uint64_t points_per_choice() const { return parts_ * corners_; }
    std::uint64_t part_at(std::uint64_t point) const { return point / corners_ % parts_; }

    /// A shard holds all the corners of each of its parts.
    point_range points_of(const shard& part) const;

    /// Which value of an axis a point has.
    std::uint64_t index(std::size_t of_axis, std::uint64_t point) const {
        return point / strides_[of_axis] % static_cast<std::uint64_t>(axes_[of_axis].size());
    }

    /// From a point to the one with the next value of that axis.
    std::uint64_t stride(std::size_t of_axis) const { return strides_[of_axis]; }

    enum class which { choice, corner, both };

    /// The values of a point, to be set.
    std::vector<assignment> values(std::uint64_t point, which part = which::both) const;

    /// The same with their units, to be read.
    std::vector<assignment> shown(std::uint64_t point, which part = which::both) const;

    /// "bias=9 vdd=2.7V"
    std::string describe(std::uint64_t point, which part) const;

private:
    using spelling = std::string (axis::*)(std::uint64_t) const;
    std::vector<assignment> spell(std::uint64_t point, which part, spelling how) const;

    std::vector<axis> axes_;
    std::size_t choice_axes_;
    std::uint64_t parts_;
    std::vector<std::uint64_t> strides_;
    std::uint64_t points_ = 1;
    std::uint64_t corners_ = 1;
};

} // namespace lcdvp::sweep
