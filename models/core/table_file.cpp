#include "core/table_file.hpp"

#include "core/cells.hpp"
#include "core/encoding.hpp"
#include "core/line_reader.hpp"
#include "core/numeral.hpp"
#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>

namespace lcdvp {
namespace {

constexpr std::size_t most_title_lines = 100;

bool is_comment(std::string_view cell) {
    // A spreadsheet's "#DIV/0!", "#NAME?" or "#N/A" is a bad value, and no comment.
    const bool failed_formula =
        cell == "#N/A" || (cell.size() > 1 && cell.find_first_of("!?") == cell.size() - 1 &&
                           cell.find(' ') == std::string_view::npos);
    // Nor is "#2", or the heading "#", which number the rows.
    const bool numbers_rows = cell.find_first_not_of("0123456789", 1) == std::string_view::npos;
    return cell.substr(0, 2) == "//" ||
           (cell.substr(0, 1) == "#" && !failed_formula && !numbers_rows);
}

/// Whether a line ends inside a quoted cell.
bool ends_in_quotes(std::string_view text) {
    const std::size_t last = text.rfind('"');
    return std::count(text.begin(), text.end(), '"') % 2 != 0 && !is_comment(text) &&
           (last == 0 || cell_separators.find(text[last - 1]) != std::string_view::npos);
}

/// The cells up to any comment, without the empty ones at the end.
std::vector<std::string> filled_cells(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    if (trim_blanks(text).substr(0, 2) != "# ") {
        split_cells(text, separator, parts);
    }
    std::vector<std::string> cells;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        if (is_comment(parts[i]) || (i > 0 && parts[i] == "#" && separator == ' ')) {
            break;
        }
        const bool quoted = parts[i].data() > text.data() && parts[i].data()[-1] == '"';
        std::string_view part = quoted ? parts[i] : trim(parts[i].substr(0, parts[i].find(" # ")));
        const bool ends_in_comment = part.size() < parts[i].size();
        cells.push_back(without_doubled_quotes(part));
        if (ends_in_comment) {
            break;
        }
    }
    while (!cells.empty() && (cells.back().empty() || cells.back() == "#")) {
        cells.pop_back();
    }
    return cells;
}

std::string_view without_brackets(std::string_view text) {
    // "(C);Vop (V)" is two pairs of brackets, and not one.
    const bool one_pair =
        text.find_first_of("([", text.find_first_of(")]")) == std::string_view::npos;
    const bool bracketed = one_pair && text.size() >= 2 &&
                           (text.front() == '(' || text.front() == '[') &&
                           (text.back() == ')' || text.back() == ']');
    return bracketed ? trim_blanks(text.substr(1, text.size() - 2)) : text;
}

/// If `heading` is that name, its unit, which may be empty.
std::optional<std::string_view> unit_after(std::string_view name, std::string_view heading) {
    const auto skip_gap = [&heading](std::string_view marks) {
        const std::size_t before = heading.size();
        while (!heading.empty() &&
               (blank_at(heading) > 0 || marks.find(heading[0]) != std::string_view::npos)) {
            heading.remove_prefix(std::max<std::size_t>(blank_at(heading), 1));
        }
        return heading.size() < before;
    };
    for (const std::string_view word : split(name, '_')) {
        skip_gap("_-");
        if (!equal_ignoring_case(heading.substr(0, word.size()), word)) {
            return std::nullopt;
        }
        heading.remove_prefix(word.size());
    }
    const bool apart = skip_gap("_-/,:");
    if (apart && equal_ignoring_case(heading.substr(0, 3), "in ")) {
        heading.remove_prefix(3);
    }
    const std::string_view rest = without_brackets(heading);
    const bool fits = rest.empty() || rest.size() < heading.size() || (apart && is_unit(rest));
    return fits ? std::optional{rest} : std::nullopt;
}

std::optional<std::string_view> unit_if_named(table_file::names wanted, std::string_view heading) {
    for (const std::string_view name : split(wanted, '|')) {
        if (const auto found = unit_after(name, heading)) {
            return found;
        }
    }
    return std::nullopt;
}

std::string_view first_name(table_file::names all) {
    return all.substr(0, all.find('|'));
}

} // namespace

table_file::table_file(input_file file, const std::vector<names>& expected) : name_{file.name()} {
    const std::vector<text_line> lines = lines_of(std::move(file));
    for (std::size_t i = find_header(lines, expected); i < lines.size(); ++i) {
        add({lines[i].number, filled_cells(lines[i].text, separator_)});
    }
    if (rows_.empty()) {
        fail("the table has no rows below its header");
    }
    find_decimal_mark();
}

std::vector<table_file::text_line> table_file::lines_of(input_file file) {
    if (file.peek(size_limit + 1).size() > size_limit) {
        file.fail(cat("the table is larger than the limit of ", size_limit / 1'000'000, " MB"));
    }
    line_reader reader{std::move(file)};
    std::vector<text_line> lines;
    bool in_quotes = false;
    for (std::string_view text; reader.next(text);) {
        if (text.find('\0') != std::string_view::npos) {
            reader.fail("this is not text; save the table as CSV");
        }
        if (in_quotes) {
            lines.back().text += cat(' ', text);
            in_quotes = std::count(text.begin(), text.end(), '"') % 2 == 0;
        } else if (const std::string_view bare = trim_blanks(text); !bare.empty()) {
            lines.push_back({reader.line(), std::string{text}});
            in_quotes = ends_in_quotes(bare);
        }
    }
    if (in_quotes) {
        throw error{cat(reader.name(), ':', lines.back().number, ": a quote is never closed")};
    }
    return lines;
}

// Gives the index of the first line below the header.
std::size_t table_file::find_header(const std::vector<text_line>& lines,
                                    const std::vector<names>& expected) {
    const auto is_expected = [&](const std::string& heading) {
        return std::any_of(expected.begin(), expected.end(),
                           [&](names each) { return unit_if_named(each, heading).has_value(); });
    };
    const auto is_numeral = [](const std::string& cell) { return numeral_in(cell).has_value(); };
    // A title may happen to name a column, so the line that names the most is the header.
    std::ptrdiff_t most = 0;
    std::size_t below = 0;
    for (std::size_t i = 0; i < std::min(lines.size(), most_title_lines); ++i) {
        // Plotting programs write their header as a comment. Any other header goes before that.
        const std::string_view text = lines[i].text;
        const bool commented = text.substr(0, 2) == "# " || is_comment(text);
        for (const char separator : cell_separators) {
            std::vector<std::string> cells =
                filled_cells(commented ? text.substr(text[0] == '#' ? 1 : 2) : text, separator);
            if (!commented && most == 0 && cells.size() >= 2 && cells.size() <= expected.size() &&
                std::all_of(cells.begin(), cells.end(), is_numeral)) {
                separator_ = separator;
                header_.line = lines[i].number;
                for (std::size_t at = 0; at < cells.size(); ++at) {
                    header_.cells.emplace_back(first_name(expected[at]));
                }
                return i;
            }
            // Blanks also stand between the words of a title.
            const auto named = std::count_if(cells.begin(), cells.end(), is_expected);
            const std::ptrdiff_t merit = !commented ? 2 * named : named >= 2 ? 1 : 0;
            if (merit > most && (separator != ' ' || cells.size() <= expected.size())) {
                most = merit;
                below = i + 1;
                separator_ = separator;
                header_ = {lines[i].number, std::move(cells)};
            }
        }
    }
    if (most == 0) {
        std::vector<std::string_view> wanted(expected.size());
        std::transform(expected.begin(), expected.end(), wanted.begin(), first_name);
        fail(lines.empty() ? "the table is empty"
                           : cat("there is no header with a column ", list_of(wanted)));
    }
    return below;
}

void table_file::add(row next) {
    if (next.cells.empty() || next.cells == header_.cells) {
        return;
    }
    for (std::size_t i = 0; i < next.cells.size(); ++i) {
        if (!next.cells[i].empty() && i >= header_.cells.size()) {
            fail(next, cat(quote(next.cells[i]), " stands beyond the last column",
                           separator_ == ',' ? "; a number with a comma needs quotes" : ""));
        }
    }
    const auto fits_units = [](const std::string& cell) {
        return cell.empty() || cell == "-" || is_unit(without_brackets(cell));
    };
    if (rows_.empty() && units_.empty() &&
        std::all_of(next.cells.begin(), next.cells.end(), fits_units)) {
        units_ = std::move(next.cells);
    } else {
        rows_.push_back(std::move(next));
    }
}

void table_file::find_decimal_mark() {
    bool point = false;
    bool comma = false;
    for (const row& each : rows_) {
        for (const std::string& cell : each.cells) {
            const auto number = numeral_in(cell);
            const char mark = number ? decimal_mark_of(number->digits) : '\0';
            point = point || mark == '.';
            comma = comma || mark == ',';
        }
    }
    if (point != comma) {
        decimal_mark_ = point ? '.' : ',';
    }
}

std::optional<table_file::column> table_file::find(names wanted) const {
    std::optional<column> found;
    for (std::size_t i = 0; i < headings().size(); ++i) {
        auto given = unit_if_named(wanted, headings()[i]);
        if (!given) {
            continue;
        }
        if (found) {
            fail(cat(quote(headings()[found->index]), " and ", quote(headings()[i]),
                     " are both the column ", first_name(wanted)));
        }
        if (given->empty() && i < units_.size() && units_[i] != "-") {
            given = without_brackets(units_[i]);
        }
        found = column{i, std::string{*given}};
    }
    return found;
}

table_file::column table_file::require(names wanted) const {
    const std::optional<column> found = find(wanted);
    if (!found) {
        fail(cat("there is no column ", list_of(split(wanted, '|'))));
    }
    return *found;
}

std::string_view table_file::text(const row& in, const column& at) {
    return at.index < in.cells.size() ? std::string_view{in.cells[at.index]} : "";
}

std::string table_file::with_point(const row& in, std::string_view number) const {
    char mark = decimal_mark_of(number);
    if (mark == '?') {
        // A spreadsheet separates cells with semicolons because its decimal mark is the comma.
        mark = number[number.size() - 4];
        if (decimal_mark_ != 0 ? decimal_mark_ != mark : mark == ',' && separator_ != ';') {
            fail(in, cat(quote(number), " could have decimals or thousands; write it without ",
                         "groups, or with another number of decimals"));
        }
    }
    return plain_digits(number, mark);
}

std::string table_file::value(const row& in, const column& at) const {
    const auto number = numeral_in(text(in, at));
    if (!number) {
        return std::string{text(in, at)};
    }
    return cat(number->sign, with_point(in, number->digits), number->exponent,
               number->unit.empty() ? at.unit : number->unit);
}

double table_file::number(const row& in, const column& at, unit kind,
                          std::string_view usual) const {
    const std::string given = value(in, {at.index, at.unit.empty() ? cat(usual) : at.unit});
    try {
        if (given.empty()) {
            throw error{"the cell is empty"};
        }
        return parse_quantity(given, kind);
    } catch (const error& cause) {
        fail(in, cat("in the column ", quote(headings()[at.index]), ", ", cause.what()));
    }
}

std::string table_file::where(const row& in) const {
    return cat(name_, ':', in.line);
}

void table_file::fail(const row& in, std::string_view cause) const {
    throw error{cat(where(in), ": ", cause)};
}

} // namespace lcdvp
