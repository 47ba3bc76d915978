#include "sweep/answer/firmware_table.hpp"

#include "core/text.hpp"
#include "io/text/columns.hpp"
#include "sweep/adaptation.hpp"
#include "sweep/answer/wording.hpp"
#include "sweep/pool.hpp"
#include "sweep/window.hpp"

#include <algorithm>
#include <cmath>

namespace lcdvp::sweep {
namespace {

/// A corner's axis or an adapted one, with its value in each row.
struct table_column {
    const axis* of;
    std::vector<std::uint64_t> indexes;
};

std::vector<table_column> columns_of(const question& asked, std::uint64_t point,
                                     const std::vector<table_row>& table) {
    std::vector<table_column> columns;
    for (const grid* from : {&asked.points(), &asked.adapted()}) {
        const bool adapted = from == &asked.adapted();
        for (std::size_t i = adapted ? 0 : from->choice_axes(); i < from->axes().size(); ++i) {
            table_column& next = columns.emplace_back(table_column{&from->axes()[i], {}});
            for (std::size_t line = 0; line < table.size(); ++line) {
                next.indexes.push_back(
                    from->index(i, adapted ? table[line].adapted : point + line));
            }
        }
    }
    return columns;
}

std::string window_text(const table_row& line) {
    return line.window.empty() ? "" : cat(line.window.front(), " to ", line.window.back());
}

std::string in_columns(const std::vector<table_column>& columns,
                       const std::vector<table_row>& table, const std::string& volume_name) {
    text_rows lines(table.size() + 1);
    for (std::size_t i = 0; i < lines.size(); ++i) {
        for (const table_column& each : columns) {
            lines[i].push_back(i == 0 ? each.of->name() : each.of->shown(each.indexes[i - 1]));
        }
        lines[i].push_back(i == 0 ? "window of " + volume_name : window_text(table[i - 1]));
    }
    return aligned(lines);
}

/// Octal escapes keep any text inside its quotes.
std::string c_string(std::string_view text) {
    std::string literal = "\"";
    for (const char c : text) {
        const unsigned code = static_cast<unsigned char>(c);
        const bool plain = code >= ' ' && code <= '~' && c != '"' && c != '\\' && c != '?';
        literal += plain ? cat(c) : cat('\\', code >> 6, code >> 3 & 7, code & 7);
    }
    return literal + '"';
}

std::string_view c_type(const table_column& values) {
    if (!values.of->is_numeric()) {
        return "const char *";
    }
    const auto fits_int = [&](std::uint64_t index) {
        const double number = values.of->number(index);
        return std::trunc(number) == number && std::abs(number) <= 32767; // on any processor
    };
    return std::all_of(values.indexes.begin(), values.indexes.end(), fits_int) ? "int " : "float ";
}

/// A script's parameter can have a name that C does not take, such as "short".
std::string c_name(const axis& of, const point_runner& on) {
    std::string name = of.name();
    std::replace(name.begin(), name.end(), '-', '_');
    return on.has_parameter(of.name()) ? "param_" + name : name;
}

std::string as_c_array(const point_runner& on, const std::vector<table_column>& columns,
                       std::size_t rows) {
    std::string text = "static const struct {";
    for (const table_column& each : columns) {
        text += cat(' ', c_type(each), c_name(*each.of, on), ';');
    }
    text += " } lcd_table[] = {\n";
    for (std::size_t line = 0; line < rows; ++line) {
        for (const table_column& each : columns) {
            const std::string value = each.of->value(each.indexes[line]);
            text += cat(&each == columns.data() ? "    {" : ", ",
                        each.of->is_numeric() ? value : c_string(value));
        }
        text += "},\n";
    }
    return text + "};";
}

} // namespace

std::vector<table_row> table_of(const point_runner& on, std::uint64_t point, unsigned jobs) {
    if (!on.asked().adapts()) {
        return {};
    }
    const auto row_at = [&](std::uint64_t at) {
        const adapted_point picked = adapt(on, at);
        table_row line{picked.figures.adapted, {}};
        if (const auto window = window_at(on, at, picked.values)) {
            line.window = {window->down.last, window->up.last};
        }
        return line;
    };
    return pool<table_row>{{point, point + on.points().corners()}, jobs, row_at}.all();
}

std::vector<fact> table_facts(const point_runner& on, std::uint64_t point,
                              const std::vector<table_row>& table) {
    if (table.empty()) {
        return {};
    }
    const std::vector<table_column> columns = columns_of(on.asked(), point, table);
    return {{"Table", "", "", in_columns(columns, table, on.volume_name())},
            {"In C", "", "", as_c_array(on, columns, table.size())}};
}

} // namespace lcdvp::sweep
