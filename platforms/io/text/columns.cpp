#include "io/text/columns.hpp"

#include "core/text.hpp"

#include <algorithm>

namespace lcdvp {
namespace {

constexpr std::size_t text_width = 100;

std::string wrapped(std::string_view text, std::size_t margin) {
    std::string lines;
    std::size_t column = margin;
    for (const std::string_view word : split(text, ' ')) {
        if (column > margin && column + 1 + word.size() > std::max(text_width, margin + 30)) {
            lines += '\n' + std::string(margin, ' ');
            column = margin;
        } else if (column > margin) {
            lines += ' ';
            ++column;
        }
        lines += word;
        column += word.size();
    }
    return lines;
}

/// For each row, all that comes before its last cell.
std::vector<std::string> leading_cells(const text_rows& rows) {
    std::vector<std::size_t> widths;
    for (const auto& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i + 1 < row.size(); ++i) {
            widths[i] = std::max(widths[i], row[i].size() + 2);
        }
    }
    std::vector<std::string> lines;
    for (const auto& row : rows) {
        std::string& line = lines.emplace_back();
        for (std::size_t i = 0; i + 1 < row.size(); ++i) {
            line.append(row[i]).append(widths[i] - row[i].size(), ' ');
        }
    }
    return lines;
}

} // namespace

std::string tabulate(const text_rows& rows, std::size_t indent) {
    const std::vector<std::string> starts = leading_cells(rows);
    std::string text;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        text += cat(std::string(indent, ' '), starts[i],
                    wrapped(rows[i].back(), indent + starts[i].size()), '\n');
    }
    return text;
}

std::string aligned(const text_rows& rows) {
    const std::vector<std::string> starts = leading_cells(rows);
    std::string text;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        text += cat(i == 0 ? "" : "\n", trim(starts[i] + rows[i].back()));
    }
    return text;
}

} // namespace lcdvp
