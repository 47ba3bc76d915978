#pragma once

#include "stimulus/script/fingerprint.hpp"
#include "sweep/parts/spread.hpp"
#include "sweep/row.hpp"

#include <array>

namespace lcdvp::sweep {

/// The rules that say that the chip is run outside its specification.
std::vector<std::string> specification_rules();

/// The most corners of a sweep with `--adapt` or `--trim`.
inline constexpr std::uint64_t table_limit = 10'000;

/// A question in the user's words, which is how a shard's manifest holds it.
struct question_text {
    struct list {
        std::string name;
        std::string values;
        bool parameter = false; ///< of a script, and not a setting
    };

    std::vector<list> vary;
    std::vector<list> corners;
    std::vector<list> adapt;
    std::vector<std::string> require;
    std::string objective = "average_uW";
    bool maximize = false;

    std::uint64_t parts = 0; ///< to draw
    std::uint64_t seed = 1;
    std::vector<list> spread = {}; ///< each with one value, its width
    std::vector<list> trim = {};

    /// The rules that no choice may break. Only a merge of older shards has other ones.
    std::vector<std::string> forbidden = specification_rules();

    /// How many of `figure_names` are columns. Older shards have fewer.
    std::size_t figure_columns = figure_names.size();
};

/// A column of the CSV: a figure, or else an axis.
struct column {
    std::string name;
    std::optional<figure> holds;
    std::size_t axis = 0;
};

struct requirement {
    std::string text; ///< "frame_hz>=70"
    column on;
    double limit = 0;
    bool below = false; ///< whether a value below the limit will do
    bool at = false;
    bool above = false;
    bool on_rules = false; ///< it is about the forbidden rules, and has no column
};

/// Which points to run, what a choice has to meet at each corner, and what makes it the best.
class question {
public:
    /// `table` gives the settings' units. Throws lcdvp::error.
    question(question_text asked, const settings& table);

    const question_text& words() const { return words_; }
    const grid& points() const { return grid_; }
    const column& objective() const { return objective_; }

    /// The combinations of the `--adapt` lists. Without any there is one, of nothing.
    const grid& adapted() const { return adapted_; }
    bool adapts() const { return !adapted_.axes().empty(); }

    /// The same for the `--trim` lists.
    const grid& trimmed() const { return trimmed_; }
    bool trims() const { return !trimmed_.axes().empty(); }

    /// The points, and the two kinds of list that are tried within each.
    std::array<const grid*, 3> grids() const { return {&grid_, &adapted_, &trimmed_}; }

    /// In any of those. Null if there is none of that name.
    const axis* find_axis(std::string_view name) const;

    /// `values` with one combination of the `--trim` lists, and one of the `--adapt` lists.
    std::vector<assignment> with_picked(std::vector<assignment> values, std::uint64_t trimmed,
                                        std::uint64_t adapted) const;

    bool draws_parts() const { return words_.parts > 0; }
    const std::vector<spread>& spreads() const { return spreads_; }

    /// Whether a setting or a parameter is varied, a corner, adapted, trimmed or spread.
    bool moves(std::string_view name) const;

    /// The name of an axis in the CSV. It gets "set_" in front until no other column has it.
    std::string column_name(const axis& varied) const;

    /// Whether a requirement or the objective is about that figure.
    bool names(figure which) const;
    bool names_margin() const { return names(figure::margin); }

    /// A window holds only readable codes. A look must be good for that, unless the requirements
    /// say what will do.
    bool is_readable(double look) const;

    /// The first forbidden rule that a point breaks, or nothing.
    std::string_view forbidden_in(const row& figures) const;

    /// The user's, and after them the chip's specification and `errors=0`.
    const std::vector<requirement>& requirements() const { return requirements_; }

    double value(const column& of, std::uint64_t point, const row& figures) const;

    /// Nothing if the point meets the requirement. Otherwise, how far off it is, from 0 to 1.
    std::optional<double> shortfall(const requirement& rule, std::uint64_t point,
                                    const row& figures) const;

    /// Null if the point meets them all.
    const requirement* first_broken(std::uint64_t point, const row& figures) const;

    /// Adds what the CSV's header does not say of it.
    void add_to(fingerprint& sum) const;

private:
    void check_parts() const;
    column find_column(std::string_view name) const;
    requirement parse_requirement(std::string_view text) const;

    question_text words_;
    grid grid_;
    grid adapted_;
    grid trimmed_;
    std::vector<spread> spreads_;
    std::vector<requirement> requirements_;
    column objective_;
};

} // namespace lcdvp::sweep
