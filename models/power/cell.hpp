#pragma once

// A battery as its datasheet gives it: a voltage behind a resistance, against the charge that has
// been taken and the temperature.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdvp::power {

inline constexpr double seconds_in_a_year = 365.25 * 24 * 3600;

class cell {
public:
    struct point {
        double used; ///< the share of the capacity, from 0 to 1
        double volts;
        double ohm;
    };

    /// The discharge at one temperature.
    struct curve {
        double celsius;
        double ampere_hours;
        double loss_per_year;      ///< self-discharge, as a share of the capacity
        std::vector<point> points; ///< at least two, in the order of `used`
    };

    /// The curves are in the order of their temperatures. `basis` says what they rest on.
    cell(std::vector<curve> curves, std::string basis);

    // Between two curves these are interpolated, and beyond the last that one holds.

    point at(double used, double celsius) const;
    double ampere_hours(double celsius) const;
    double loss_per_year(double celsius) const;

    double fresh_v(double celsius) const { return at(0, celsius).volts; }
    double highest_v() const;

    /// The temperature itself if the curves reach it, or else that of the nearest one.
    double nearest_celsius(double celsius) const;

    /// Scales every curve.
    void scale_capacity(double factor);
    /// The same, so that the capacity at 25 C is this.
    void set_capacity(double rated_ah) { scale_capacity(rated_ah / ampere_hours(25)); }

    const std::string& basis() const { return basis_; }

private:
    std::vector<curve> curves_;
    std::string basis_;
};

inline constexpr std::string_view known_cell_names = "cr2032,cr2450,2xaaa,2xaa";

/// For one of those names (known_cells.cpp).
cell known_cell(std::string_view name);

/// A battery file (cell_file.cpp). Failures throw lcdvp::error with the file, the line and the
/// cause.
struct cell_file {
    static cell_file read(const std::string& name, std::string_view bytes);
    /// `rated_ah` is what 100% stands for, or else replaces the file's capacity.
    cell rated_at(std::optional<double> rated_ah) const;

    cell as_read;           ///< with 1 Ah for 100%
    std::string percent_at; ///< the place of its first row, if the charge is in per cent
};

} // namespace lcdvp::power
