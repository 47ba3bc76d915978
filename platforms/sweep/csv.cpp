#include "sweep/csv.hpp"

#include "core/cells.hpp"
#include "core/encoding.hpp"
#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>

namespace lcdvp::sweep {
namespace {

constexpr std::string_view separators = ",;\t|";

/// One line of UTF-8 that a spreadsheet shows, and does not calculate.
std::string inert(std::string_view text) {
    std::string cell = is_utf8(text) ? std::string{text} : windows_1252_to_utf8(text);
    std::replace_if(
        cell.begin(), cell.end(), [](unsigned char c) { return c < ' '; }, ' ');
    cell = trim(cell);
    return cell.find_first_of("=+-@") == 0 ? '\'' + cell : cell;
}

std::string text_cell(std::string_view text) {
    std::string cell = inert(text);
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

/// The columns of release 0.1 keep their places, so `findings` follows this one.
constexpr figure before_findings = figure::battery_days;

std::size_t figure_count(const question& asked) {
    return asked.words().figure_columns + (asked.names_margin() ? 1 : 0);
}

std::vector<std::string> column_names(const question& asked) {
    std::vector<std::string> names;
    const auto add_names = [&](const grid& lists) {
        for (const axis& varied : lists.axes()) {
            names.push_back(asked.column_name(varied));
        }
    };
    add_names(asked.points());
    if (asked.draws_parts()) {
        names.emplace_back("part");
    }
    for (const spread& each : asked.spreads()) {
        names.push_back("drawn_" + each.name());
    }
    add_names(asked.trimmed());
    add_names(asked.adapted());
    for (std::size_t i = 0; i < asked.words().figure_columns; ++i) {
        names.emplace_back(figure_names[i]);
        if (static_cast<figure>(i) == before_findings) {
            names.emplace_back("findings");
        }
    }
    if (asked.names_margin()) {
        names.emplace_back("margin");
    }
    if (asked.trims()) {
        names.emplace_back("meets_untrimmed");
    }
    return names;
}

void add_values(std::string& line, const grid& lists, std::uint64_t point) {
    for (std::size_t i = 0; i < lists.axes().size(); ++i) {
        const axis& varied = lists.axes()[i];
        const std::uint64_t index = lists.index(i, point);
        const std::string value = varied.value(index);
        line += std::isnan(varied.number(index)) ? text_cell(value) : value;
        line += ',';
    }
}

double number_in(std::string cell) {
    std::replace(cell.begin(), cell.end(), ',', '.');
    return read_number(cell);
}

bool cell_holds(const std::string& cell, const std::string& value) {
    return inert(cell) == inert(value) || number_in(cell) == read_number(value);
}

std::uint64_t index_in(const axis& adapted, const std::string& cell) {
    for (std::uint64_t index = 0; index < static_cast<std::uint64_t>(adapted.size()); ++index) {
        if (cell_holds(cell, adapted.value(index))) {
            return index;
        }
    }
    throw error{cat(adapted.name(), " cannot be ", quote(cell))};
}

char separator_in(std::string_view header) {
    const std::size_t first = header.find_first_of(separators);
    return first == std::string_view::npos ? ',' : header[first];
}

} // namespace

std::string csv_header(const question& asked) {
    std::string line;
    for (const std::string& name : column_names(asked)) {
        line += cat(line.empty() ? "" : ",", text_cell(name));
    }
    return line;
}

std::string csv_line(const question& asked, std::uint64_t point, const row& figures) {
    std::string line;
    add_values(line, asked.points(), point);
    if (asked.draws_parts()) {
        line += cat(asked.points().part_at(point), ',');
    }
    for (const double value : figures.drawn) {
        line += decimal(value, printed_digits) + ',';
    }
    add_values(line, asked.trimmed(), figures.trimmed);
    add_values(line, asked.adapted(), figures.adapted);
    for (std::size_t i = 0, count = figure_count(asked); i < count; ++i) {
        const auto column = static_cast<figure>(i);
        if (column == figure::look) {
            line += look_name(figures[column]);
        } else if (!std::isnan(figures[column])) {
            line += decimal(figures[column], printed_digits);
        }
        line += ',';
        if (column == before_findings) {
            line += text_cell(figures.findings()) + ',';
        }
    }
    if (asked.trims()) {
        line += figures.meets_untrimmed ? "1," : "0,";
    }
    line.pop_back();
    return line;
}

csv_parser::csv_parser(const question& asked, std::string_view header)
    : asked_{asked}, names_{column_names(asked)}, separator_{separator_in(header)} {
    const std::vector<std::string> cells = cells_of(header);
    for (std::size_t i = 0; i < names_.size(); ++i) {
        if (!equal_ignoring_case(cells[i], inert(names_[i]))) {
            throw error{
                cat("column ", i + 1, " is headed ", quote(cells[i]), ", not ", quote(names_[i]))};
        }
    }
}

// One cell for each column.
std::vector<std::string> csv_parser::cells_of(std::string_view line) const {
    std::vector<std::string_view> parts;
    split_cells(line, separator_, parts);
    std::vector<std::string> cells;
    for (const std::string_view part : parts) {
        if (cells.size() >= names_.size() && !part.empty()) {
            throw error{cat(quote(part), " stands beyond the last column")};
        }
        cells.push_back(without_doubled_quotes(part));
    }
    cells.resize(names_.size());
    return cells;
}

row csv_parser::parse(std::uint64_t point, std::string_view line) const {
    const std::vector<std::string> cells = cells_of(line);
    std::size_t next = 0;
    const auto take_key = [&](const std::string& value) {
        if (!cell_holds(cells[next], value)) {
            throw error{cat(names_[next], " is ", quote(cells[next]), ", and the row with ",
                            quote(value), " belongs here")};
        }
        ++next;
    };
    const auto take_number = [&](bool is_look) {
        const std::string& cell = cells[next];
        const double number = is_look ? look_number(cell) : number_in(cell);
        if (std::isnan(number) && !cell.empty()) {
            throw error{cat(names_[next], " cannot be ", quote(cell))};
        }
        ++next;
        return number;
    };
    const auto take_combination = [&](const grid& lists) {
        std::uint64_t combination = 0;
        for (std::size_t i = 0; i < lists.axes().size(); ++i) {
            combination += index_in(lists.axes()[i], cells[next++]) * lists.stride(i);
        }
        return combination;
    };

    const grid& points = asked_.points();
    for (std::size_t i = 0; i < points.axes().size(); ++i) {
        take_key(points.axes()[i].value(points.index(i, point)));
    }
    if (asked_.draws_parts()) {
        take_key(cat(points.part_at(point)));
    }
    const auto findings = std::find(names_.begin(), names_.end(), "findings") - names_.begin();
    row figures{cells[static_cast<std::size_t>(findings)]};
    while (figures.drawn.size() < asked_.spreads().size()) {
        figures.drawn.push_back(take_number(false));
    }
    figures.trimmed = take_combination(asked_.trimmed());
    figures.adapted = take_combination(asked_.adapted());
    for (std::size_t i = 0, count = figure_count(asked_); i < count; ++i) {
        const auto column = static_cast<figure>(i);
        figures[column] = take_number(column == figure::look);
        next += column == before_findings ? 1 : 0;
    }
    figures.meets_untrimmed = asked_.trims() && take_number(false) == 1;
    return figures;
}

bool is_filler(std::string_view line) {
    return line.find_first_not_of(cat(separators, " \"\x1A")) == std::string_view::npos ||
           (line.size() == 5 && starts_with(line, "sep="));
}

} // namespace lcdvp::sweep
