#pragma once

// The fenced blocks and the links of a page of the manual. CONTRIBUTING.md has the conventions.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace lcdvp::test {

struct page_block {
    std::string language;
    std::string text;
    std::ptrdiff_t line = 0;  ///< of its first line in the page
    std::string file;         ///< the name in an opening comment such as `# hello.lcd`, if any
    std::string shown_output; ///< of an `sh` block: the plain block straight after it, if any
};

std::vector<page_block> blocks_of(const std::string& page);

/// The paths that the page's links lead to, without anchors. Links to the web are left out.
std::vector<std::string> files_linked_by(const std::string& page);

/// The first line of `shown` that `printed` lacks, or "". The lines must come in their order.
/// Blanks and line breaks count alike, and "..." stands for anything.
std::string first_line_not_printed(std::string_view shown, std::string_view printed);

} // namespace lcdvp::test
