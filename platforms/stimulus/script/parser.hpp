#pragma once

#include "core/line_reader.hpp"
#include "stimulus/script/byte_list.hpp"
#include "stimulus/script/parameters.hpp"
#include "stimulus/script/pasted_array.hpp"
#include "stimulus/script/scanner.hpp"
#include "stimulus/script/statement.hpp"

#include <map>
#include <optional>
#include <utility>

namespace lcdvp::script {

/// Turns the lines of one script into statements, one at a time.
class parser {
public:
    /// "-" is standard input. Each `param` is added to `known`.
    parser(const std::string& path, parameters& known);

    /// Null at the end. Throws lcdvp::error, "FILE:LINE: cause".
    const statement* next();

    const std::string& name() const { return lines_.name(); }

    /// The loops that are open after the latest statement.
    std::size_t depth() const { return open_loops_.size(); }

    /// "FILE:LINE: warning: ...", for each place since the last call that C would read otherwise.
    std::vector<std::string> take_warnings() { return std::exchange(warnings_, {}); }
    bool has_warnings() const { return !warnings_.empty(); }

    /// The first word of each statement.
    static std::vector<std::string_view> keywords();

private:
    struct form {
        std::string_view keyword;
        void (parser::*parse)();
        action alone = {}; ///< if there is nothing to parse
    };
    static span<const form> forms();
    static bool is_keyword(std::string_view word);

    bool next_line(std::string_view& line);
    bool next_of_array();
    void read_array();
    bool parse_plain_transfer(std::string_view line);
    bool parse_line(std::string_view line);
    bool continues_array();
    void parse_statement(std::string_view keyword);
    [[noreturn]] void refuse_statement(std::string_view keyword) const;
    bool parse_xxd_output();
    void check_ending() const;
    void check_comment(std::string_view line);
    void check_decimals(std::string_view text);
    void warn(std::string_view cause);

    void parse_transfer(action does);
    bool parse_bytes();
    void parse_patterns(action does);
    void parse_file_name(action does);
    std::size_t parse_choice(std::string_view keyword, span<const std::string_view> choices);
    std::string_view parse_name(std::string_view keyword, std::string_view signs);
    std::string_view parse_value(std::string_view keyword);

    void parse_command() { parse_transfer(action::command); }
    void parse_data() { parse_transfer(action::data); }
    void parse_image() { parse_file_name(action::image); }
    void parse_i2c();
    void parse_select();
    void parse_wait();
    void parse_pin();
    void parse_expect();
    void parse_read();
    void parse_raw();
    void parse_untimed();
    void parse_poll();
    void parse_snapshot();
    void parse_text();
    void parse_set();
    void parse_param();
    void parse_configure();
    void parse_measure();
    void parse_power();
    void parse_repeat();
    void parse_end();

    line_reader lines_;
    std::string folder_;
    parameters& parameters_;
    scanner words_;
    byte_list bytes_;
    statement parsed_;
    bool has_statement_ = false;
    std::string text_;
    std::optional<action> open_array_;
    std::optional<std::string_view> array_text_; ///< where this line starts an array
    std::optional<pasted_array> array_;          ///< until its transfers are handed out
    pasted_array::transfer array_part_{};
    std::string held_line_;
    std::string_view line_;
    bool follows_prefix_ = false; ///< the latest bytes were written with 0x
    std::vector<std::uint8_t> c_bytes_;
    std::vector<std::string> warnings_;
    int warning_count_ = 0;
    std::vector<std::uint64_t> open_loops_; ///< their lines
    std::uint64_t comment_line_ = 0;
    /// Scripts use a few times over and over, and units are slow to parse.
    std::map<std::string, operand, std::less<>> times_;
};

} // namespace lcdvp::script
