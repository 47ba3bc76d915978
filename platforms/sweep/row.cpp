#include "sweep/row.hpp"

#include "core/text.hpp"
#include "glass/crystal.hpp"
#include "input/encoding.hpp"

#include <algorithm>
#include <charconv>

namespace lcdvp::sweep {
namespace {

constexpr int printed_digits = 12;

double read_number(std::string_view text) {
    double value = no_value;
    const char* last = text.data() + text.size();
    return std::from_chars(text.data(), last, value).ptr == last ? value : no_value;
}

/// One line of UTF-8 that a spreadsheet shows, and does not calculate.
std::string text_cell(std::string_view text) {
    std::string cell = is_utf8(text) ? std::string{text} : windows_1252_to_utf8(text);
    std::replace_if(
        cell.begin(), cell.end(), [](unsigned char c) { return c < ' '; }, ' ');
    if (trim(cell).find_first_of("=+-@") == 0) {
        cell.insert(0, "'");
    }
    // In many countries a spreadsheet also splits at semicolons.
    if (cell.find_first_of(",;\"") == std::string::npos) {
        return cell;
    }
    std::string quoted = "\"";
    for (const char c : cell) {
        quoted.append(c == '"' ? 2 : 1, c);
    }
    return quoted + '"';
}

std::string key_cells(const grid& points, std::uint64_t point) {
    std::string cells;
    for (std::size_t i = 0; i < points.axes().size(); ++i) {
        const axis& varied = points.axes()[i];
        const std::uint64_t index = points.index(i, point);
        const std::string value = varied.value(index);
        cells += std::isnan(varied.number(index)) ? text_cell(value) : value;
        cells += ',';
    }
    return cells;
}

} // namespace

double as_printed(double value) {
    return read_number(decimal(value, printed_digits));
}

double look_number(std::string_view name) {
    for (int look = 0; look <= static_cast<int>(glass::look::good); ++look) {
        if (equal_ignoring_case(name, look_name(look))) {
            return look;
        }
    }
    return no_value;
}

std::string_view look_name(double number) {
    return std::isnan(number) ? "" : name_of(static_cast<glass::look>(static_cast<int>(number)));
}

row::row(const summary& run, std::uint64_t failed_expects) : row{} {
    row& self = *this;
    self[figure::frame_hz] = run.display.frame_hz;
    self[figure::vlcd_V] = run.rails.vlcd_V;
    self[figure::current_uA] = run.power.current_uA;
    self[figure::average_uA] = run.power.average_uA;
    self[figure::average_uW] = run.power.average_uW;
    self[figure::glass_v10] = run.glass.v10_V;
    self[figure::glass_v90] = run.glass.v90_V;
    self[figure::contrast] = run.glass.contrast;
    self[figure::energy_uJ] = run.power.energy_uJ;
    self[figure::battery_days] = run.power.battery_days.value_or(no_value);
    std::transform(figures_.begin(), figures_.end(), figures_.begin(), as_printed);

    self[figure::look] = look_number(run.glass.look);
    self[figure::errors] = self[figure::warnings] = 0;
    const auto count = [&](figure counter, std::string_view name) {
        ++self[counter];
        findings_ += cat(findings_.empty() ? "" : " ", name);
    };
    for (const finding& each : run.findings) {
        if (each.severity != severity::note) {
            count(each.severity == severity::error ? figure::errors : figure::warnings, each.rule);
        }
    }
    if (failed_expects > 0) {
        count(figure::errors, "expect");
    }
}

row row::refused(std::string_view cause) {
    row made;
    made[figure::errors] = 1;
    made[figure::warnings] = 0;
    made.findings_ = cause;
    return made;
}

std::string column_name(const axis& varied) {
    const auto is_name = [&](std::string_view name) {
        return equal_ignoring_case(name, varied.name());
    };
    const bool taken =
        is_name("findings") || std::any_of(figure_names.begin(), figure_names.end(), is_name);
    return cat(taken ? "set_" : "", varied.name());
}

std::string csv_header(const grid& points) {
    std::string line;
    for (const axis& varied : points.axes()) {
        line += cat(text_cell(column_name(varied)), ',');
    }
    for (const std::string_view name : figure_names) {
        line += cat(name, ',');
    }
    return line + "findings";
}

std::string csv_line(const grid& points, std::uint64_t point, const row& figures) {
    std::string line = key_cells(points, point);
    for (std::size_t i = 0; i < figure_names.size(); ++i) {
        const auto column = static_cast<figure>(i);
        if (column == figure::look) {
            line += look_name(figures[column]);
        } else if (!std::isnan(figures[column])) {
            line += decimal(figures[column], printed_digits);
        }
        line += ',';
    }
    return line += text_cell(figures.findings());
}

std::optional<row> parse_csv_line(const grid& points, std::uint64_t point, std::string_view line) {
    const std::string key = key_cells(points, point);
    if (line.substr(0, key.size()) != key) {
        return std::nullopt;
    }
    line.remove_prefix(key.size());
    row figures;
    for (std::size_t i = 0; i < figure_names.size(); ++i) {
        const auto column = static_cast<figure>(i);
        const std::string_view cell = line.substr(0, line.find(','));
        figures[column] = column == figure::look ? look_number(cell) : read_number(cell);
        if (cell.size() == line.size() || std::isnan(figures[column]) != cell.empty()) {
            return std::nullopt;
        }
        line.remove_prefix(cell.size() + 1);
    }
    return figures;
}

} // namespace lcdvp::sweep
