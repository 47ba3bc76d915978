#include "sweep/parts/part_runner.hpp"

#include "core/text.hpp"
#include "sweep/adaptation.hpp"
#include "sweep/parts/trim.hpp"

#include <lcdvp/error.hpp>

namespace lcdvp::sweep {

part_runner::part_runner(const point_runner& on) : on_{on} {
    const settings first = on.settings_at(0);
    for (const spread& each : on.asked().spreads()) {
        const std::string& name = each.name();
        const settings::value& stated = *first.find(name);
        const std::optional<double> middle = stated.text == "typical" ? 0.0 : stated.number;
        const axis* varied = on.points().find(name);
        if (on.has_parameter(name)) {
            throw error{cat("--spread ", name, ": a script's parameter hides that setting")};
        }
        if ((!middle && !stated.text.empty()) || (varied != nullptr && !varied->is_numeric())) {
            throw error{cat("--spread ", name,
                            ": it is also given as a word, which is no number to spread around")};
        }
        if (!middle) {
            throw error{cat("--spread ", name,
                            ": it has no value to spread around; give one with "
                            "--set ",
                            name, "=VALUE")};
        }
        if (*middle == 0 && each.is_relative() && varied == nullptr) {
            throw error{cat("--spread ", name,
                            ": it is 0, so a share of it is nothing; give an "
                            "amount with its unit")};
        }
        on.settings_of({{name, decimal(*middle, printed_digits)}}); // something has to send it
        middles_.push_back(*middle);
    }
}

std::vector<double> part_runner::drawn_at(std::uint64_t point) const {
    const grid& points = on_.points();
    const std::vector<spread>& spreads = on_.asked().spreads();
    std::vector<double> drawn = middles_;
    for (std::size_t i = 0; i < spreads.size(); ++i) {
        if (const axis* varied = points.find(spreads[i].name())) {
            drawn[i] = varied->number(points.index(points.place_of(varied->name()), point));
        }
        const std::uint64_t part = points.part_at(point);
        drawn[i] =
            part == 0
                ? as_printed(drawn[i])
                : spreads[i].value(drawn[i], spreads[i].deviation(on_.asked().words().seed, part));
    }
    return drawn;
}

std::vector<assignment> part_runner::values_with(std::uint64_t point,
                                                 const std::vector<double>& drawn) const {
    std::vector<assignment> values = on_.points().values(point);
    for (std::size_t i = 0; on_.points().part_at(point) > 0 && i < drawn.size(); ++i) {
        values = with(std::move(values),
                      {on_.asked().spreads()[i].name(), decimal(drawn[i], printed_digits)});
    }
    return values;
}

std::vector<row> part_runner::rows_of(std::uint64_t group) const {
    const std::uint64_t first = group * group_size();
    std::vector<row> rows;
    std::vector<std::vector<assignment>> values;
    for (std::uint64_t point = first; point < first + group_size(); ++point) {
        std::vector<double> drawn = drawn_at(point);
        values.push_back(values_with(point, drawn));
        rows.push_back(adapt_firmware(on_, point, values.back()).figures);
        rows.back().drawn = std::move(drawn);
    }
    if (!on_.asked().trims()) {
        return rows;
    }
    std::vector<row> trimmed = trim_part(on_, first, values);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        trimmed[i].drawn = std::move(rows[i].drawn);
        trimmed[i].meets_untrimmed = rows[i][figure::meets] != 0;
    }
    return trimmed;
}

} // namespace lcdvp::sweep
