#include "wire/levels.hpp"

namespace lcdvp::wire {

std::string_view name_of(line which) {
    static constexpr std::string_view names[line_count] = {
        "d0",  "d1",  "d2",  "d3",  "d4",  "d5",  "d6",  "d7",   "d8",  "d9",
        "d10", "d11", "d12", "d13", "d14", "d15", "sck", "mosi", "scl", "sda",
        "wr",  "rd",  "e",   "rw",  "dc",  "cs",  "cs2", "reset"};
    return names[static_cast<int>(which)];
}

} // namespace lcdvp::wire
