#pragma once

// The tokens and comments of C, and what a line of it looks like.

#include <string>
#include <string_view>

namespace lcdvp::script {

/// The length of the character constant that `text` starts with, or 0.
std::size_t character_size(std::string_view text);

/// A name, a number, a character constant or an operator. `text` is not empty.
std::string_view first_token(std::string_view text);

bool starts_c_name(char c);
bool is_byte_type(std::string_view word);

/// `line` with a blank for each comment. `in_comment` carries a block comment over to the next
/// line.
std::string without_comments(std::string_view line, bool& in_comment);

/// The braces that `code` opens, less those that it closes.
int brace_balance(std::string_view code);

/// "if" for a line "#if A" or "# if A". Empty if the line does not start with '#'.
std::string_view directive_of(std::string_view line);

/// Whether a line opens the declaration of an array, with or without words such as PROGMEM.
bool declares_array(std::string_view line);

/// Whether a line is a call or a declaration.
bool looks_like_source_code(std::string_view line);

inline constexpr std::string_view use_the_c_api =
    "compile the code against the C API, <lcdvp/lcdvp.h>, which can run it and record it as a "
    "script";

} // namespace lcdvp::script
