#pragma once

#include "core/line_reader.hpp"
#include "stimulus/script/byte_list.hpp"
#include "stimulus/script/c_array.hpp"

#include <deque>

namespace lcdvp::script {

/// Bytes in braces, over any number of lines. They are C, unless they are also a list in a script's
/// own notation that C would refuse, or read otherwise with no sign that C is meant.
class pasted_array {
public:
    struct transfer {
        std::uint32_t line;
        std::vector<std::uint8_t> bytes;
        std::vector<run> runs = {};
    };

    /// Whether what follows a statement's keyword opens braces or declares an array.
    static bool starts_in(std::string_view text);

    /// `text` follows the keyword, in the latest line of `source`. Reads on to the closing brace,
    /// or to a line that `is_statement`. Throws lcdvp::error, "FILE:LINE: cause".
    pasted_array(std::string_view text, line_reader& source, byte_list& notation,
                 bool (*is_statement)(std::string_view keyword), bool starts_in_comment);

    /// One for each line that has bytes.
    std::deque<transfer> transfers;

    /// Makes one transfer of all, which may be empty.
    void join();

    bool is_one_line = false;
    bool ends_in_comma = false;
    bool in_comment = false;              ///< at its end
    std::optional<std::string> next_line; ///< the statement that came before any closing brace
    std::optional<std::string> warning;   ///< about its first line

private:
    void gather(line_reader& source, bool (*is_statement)(std::string_view));
    std::optional<code_line> read_as_script(byte_list& notation);
    bool holds(char sign) const;
    void choose_reading(const c_array& in_c);
    void take_reading(const c_array& in_c);

    std::vector<code_line> lines_;
    bool closed_ = false;
};

} // namespace lcdvp::script
