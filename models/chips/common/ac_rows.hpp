#pragma once

// AC limits written as a datasheet prints them: a row for each symbol, a column for each supply.

#include "wire/ac_limits.hpp"

#include <array>

namespace lcdvp::chips {

template <std::size_t Columns>
struct ac_row {
    std::string_view symbol;
    wire::interval of;
    wire::during when;
    std::array<int, Columns> min_ns;
    int max_ns = 0;
};

/// One list of limits for each column.
template <std::size_t Columns, std::size_t Rows>
constexpr auto by_column(const ac_row<Columns> (&rows)[Rows]) {
    std::array<std::array<wire::ac_limit, Rows>, Columns> lists{};
    for (std::size_t c = 0; c < Columns; ++c) {
        for (std::size_t r = 0; r < Rows; ++r) {
            lists[c][r] = {rows[r].symbol, rows[r].of, rows[r].when, rows[r].min_ns[c],
                           rows[r].max_ns};
        }
    }
    return lists;
}

} // namespace lcdvp::chips
