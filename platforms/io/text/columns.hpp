#pragma once

// Rows of cells as text, with their columns lined up two blanks apart.

#include <string>
#include <vector>

namespace lcdvp {

using text_rows = std::vector<std::vector<std::string>>;

/// To be read: the last cell of each row is wrapped, and each line has its end.
std::string tabulate(const text_rows& rows, std::size_t indent = 2);

/// To be copied: nothing is wrapped, and the last line has no end.
std::string aligned(const text_rows& rows);

} // namespace lcdvp
