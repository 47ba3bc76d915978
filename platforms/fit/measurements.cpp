#include "fit/measurements.hpp"

#include "core/error_context.hpp"
#include "core/table_file.hpp"
#include "core/text.hpp"
#include "wire/bus.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

namespace lcdvp::fit {
namespace {

constexpr table_file::names script_column = "script";
constexpr table_file::names current_column = "current";
constexpr table_file::names average_column = "average|average_current";
constexpr table_file::names free_text_columns[] = {"note",   "notes",   "comment",     "comments",
                                                   "remark", "remarks", "description", "name",
                                                   "state",  "date"};

// No display comes near it, so the unit must be wrong.
constexpr double highest_current_a = 1;

/// A script is looked for beside the table first. A table from Windows has backslashes.
std::string path_of(const std::string& table, std::string script) {
    namespace fs = std::filesystem;
    std::replace(script.begin(), script.end(), '\\', '/');
    const fs::path beside = fs::path{table}.parent_path() / script;
    std::error_code unreadable;
    const bool only_here = !fs::exists(beside, unreadable) && fs::exists(script, unreadable);
    const std::string path = only_here ? script : beside.string();
    return path == "-" ? "./-" : path;
}

/// A program saves a column of whole numbers as "32.0" if some of its cells are empty.
std::string without_zero_fraction(std::string value) {
    const std::size_t point = value.find_first_not_of("0123456789");
    if (point > 0 && point != std::string::npos && value[point] == '.' &&
        value.find_first_not_of('0', point + 1) == std::string::npos) {
        value.erase(point);
    }
    return value;
}

class measurement_table {
public:
    measurement_table(input_file file, const chips::variant& chip)
        : chip_{chip}, table_{std::move(file), {script_column, current_column, average_column}} {
        script_ = table_.require(script_column);
        claimed_.insert(script_.index);
        current_ = claim(current_column);
        average_ = claim(average_column);
        if (!current_ && !average_) {
            table_.fail("there is no column current_uA or average_uA");
        }
        bus_ = claim("bus");
        for (const table_file::names each : free_text_columns) {
            claim(each);
        }
        find_assignments();
    }

    std::vector<measurement> all() const {
        std::vector<measurement> found;
        for (const table_file::row& each : table_.rows()) {
            if (found.size() == measurement_limit) {
                table_.fail(each,
                            cat("more than the limit of ", measurement_limit, " measurements"));
            }
            found.push_back(read(each));
        }
        return found;
    }

private:
    using column = table_file::column;

    std::optional<column> claim(table_file::names wanted) {
        const std::optional<column> found = table_.find(wanted);
        return found && claimed_.insert(found->index).second ? found : std::nullopt;
    }

    // What is no setting may be a parameter, which only a row's script can tell.
    void find_assignments() {
        const settings known = chip_.default_settings();
        for (const settings::value& each : known.all()) {
            if (const auto found = claim(each.row->name)) {
                assigned_.emplace_back(each.row->name, *found);
            }
        }
        for (std::size_t i = 0; i < table_.headings().size(); ++i) {
            const std::string_view heading = table_.headings()[i];
            const bool numbers_rows = i == 0 && heading.empty();
            if (claimed_.count(i) == 0 && !numbers_rows) {
                const std::string_view name = trim(heading.substr(0, heading.find_first_of("([")));
                const std::optional<column> found = name.empty() ? std::nullopt : claim(name);
                assigned_.emplace_back(lower_case(name), found.value_or(column{i, ""}));
            }
        }
    }

    static bool filled(const table_file::row& in, const std::optional<column>& at) {
        return at && !table_file::text(in, *at).empty();
    }

    std::optional<double> microamperes(const table_file::row& in,
                                       const std::optional<column>& at) const {
        if (!at || !filled(in, at)) {
            return std::nullopt;
        }
        const double amperes = table_.number(in, *at, unit::ampere, "uA");
        if (amperes < 0 || amperes > highest_current_a) {
            table_.fail(in, cat("a current of ", with_unit(amperes, "A"), " is outside 0 A to ",
                                highest_current_a, " A"));
        }
        return amperes * 1e6;
    }

    measurement read(const table_file::row& in) const {
        measurement one;
        one.where = table_.where(in);
        if (!filled(in, script_)) {
            table_.fail(in, "the row names no script");
        }
        one.script = path_of(table_.name(), std::string{table_file::text(in, script_)});
        one.current_uA = microamperes(in, current_);
        one.average_uA = microamperes(in, average_);
        if (!one.current_uA && !one.average_uA) {
            table_.fail(in, "the row has no measured current");
        }
        if (bus_ && filled(in, bus_)) {
            const std::string name = without_zero_fraction(table_.value(in, *bus_));
            one.bus =
                with_error_context(one.where, [&] { return wire::parse_bus(name, chip_.buses); });
        }
        for (const auto& [name, at] : assigned_) {
            if (!filled(in, at)) {
                continue;
            }
            if (name.empty()) {
                table_.fail(in,
                            cat(quote(table_file::text(in, at)), " is in a column with no name"));
            }
            one.assignments.push_back({name, without_zero_fraction(table_.value(in, at)), {}});
        }
        return one;
    }

    const chips::variant& chip_;
    table_file table_;
    std::set<std::size_t> claimed_;
    column script_{};
    std::optional<column> current_;
    std::optional<column> average_;
    std::optional<column> bus_;
    std::vector<std::pair<std::string, column>> assigned_;
};

} // namespace

std::vector<measurement> read_measurements(input_file file, const chips::variant& chip) {
    return measurement_table{std::move(file), chip}.all();
}

} // namespace lcdvp::fit
