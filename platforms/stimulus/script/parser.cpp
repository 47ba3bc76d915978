// The lines of a script, their lists of bytes, and what is said of C that was pasted into them.
// The other statements are in grammar.cpp.

#include "stimulus/script/parser.hpp"

#include "core/digits.hpp"
#include "core/text.hpp"
#include "io/import/read_picture.hpp"
#include "stimulus/script/c_source.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>

namespace lcdvp::script {
namespace {

/// With its final slash. A script that comes down a pipe has the working folder.
std::string folder_of(const std::string& path) {
    const bool piped = path == "/dev/stdin" || starts_with(path, "/dev/fd/") ||
                       starts_with(path, "/proc/self/fd/");
    return piped ? "" : path.substr(0, path.rfind('/') + 1);
}

constexpr std::string_view how_to_show_an_image =
    "show it with --image FILE, or with the statement 'image FILE' in a script";

input_file open_script(const std::string& path) {
    input_file file{path};
    if (const std::string_view format = image_format_of(file); !format.empty()) {
        file.fail(cat("this is an image (", format, "), not a script; ", how_to_show_an_image));
    }
    return file;
}

std::string lacks_bytes(action does) {
    return cat(does == action::data || does == action::raw_data ? "data" : "cmd",
               " needs at least one byte");
}

} // namespace

parser::parser(const std::string& path, parameters& known)
    : lines_{open_script(path)}, folder_{folder_of(path)}, parameters_{known}, bytes_{known} {}

const statement* parser::next() {
    for (std::string_view line; !next_of_array();) {
        if (!next_line(line)) {
            check_ending();
            return nullptr;
        }
        parsed_ = {};
        parsed_.line = static_cast<std::uint32_t>(lines_.line());
        try {
            if (parse_plain_transfer(line) || parse_line(line)) {
                break;
            }
        } catch (const error& cause) {
            lines_.fail(cause.what());
        }
        if (array_text_) {
            read_array();
        }
    }
    return &parsed_;
}

/// An array with no closing brace has read one line too many.
bool parser::next_line(std::string_view& line) {
    if (array_) {
        std::optional<std::string> held = std::move(array_->next_line);
        array_.reset();
        if (held) {
            line = held_line_ = std::move(*held);
            return true;
        }
    }
    return lines_.next(line);
}

bool parser::next_of_array() {
    if (!array_ || array_->transfers.empty()) {
        return false;
    }
    array_part_ = std::move(array_->transfers.front());
    array_->transfers.pop_front();
    parsed_.line = array_part_.line;
    parsed_.bytes = array_part_.bytes;
    parsed_.runs = array_part_.runs;
    return true;
}

void parser::read_array() {
    const std::string_view text = std::exchange(array_text_, std::nullopt).value_or("");
    const bool keyword_alone = text.empty();
    const bool continued = open_array_.has_value();
    pasted_array& array = array_.emplace(text, lines_, bytes_, is_keyword, words_.in_comment());
    words_.set_in_comment(array.in_comment);
    comment_line_ = lines_.line();
    if (array.warning) {
        warn(*array.warning);
    }
    follows_prefix_ = false;
    if (parsed_.does == action::i2c) {
        array.join();
        return;
    }
    open_array_ = array.ends_in_comma ? std::optional{parsed_.does} : std::nullopt;
    if (array.transfers.empty() &&
        (keyword_alone || (!continued && array.is_one_line && !open_array_))) {
        throw error{cat(name(), ':', parsed_.line, ": ", lacks_bytes(parsed_.does))};
    }
}

/// Nearly every line of a long script has this form.
bool parser::parse_plain_transfer(std::string_view line) {
    const bool is_data = starts_with(line, "data ");
    if (words_.in_comment() || follows_prefix_ || !(is_data || starts_with(line, "cmd ")) ||
        !bytes_.parse_plain(line.substr(is_data ? 5 : 4), parsed_)) {
        return false;
    }
    parsed_.does = is_data ? action::data : action::command;
    open_array_.reset();
    return true;
}

bool parser::parse_line(std::string_view line) {
    if (!words_.in_comment()) {
        comment_line_ = lines_.line();
    }
    const bool was_in_comment = words_.in_comment();
    words_.start(line);
    if (words_.at_end()) {
        if (!was_in_comment) {
            check_comment(line);
        }
        return false;
    }
    line_ = words_.rest();
    has_statement_ = true;
    if (continues_array()) {
        parse_transfer(*open_array_);
    } else {
        open_array_.reset();
        parse_statement(words_.word());
    }
    if (array_text_) {
        return false;
    }
    if (!words_.at_end()) {
        throw error{cat("unexpected ", quote(words_.phrase()), " after the statement")};
    }
    return has_statement_;
}

bool parser::continues_array() {
    const std::string_view rest = words_.rest();
    return open_array_ && (rest[0] == '{' || may_continue_list(rest));
}

std::vector<std::string_view> parser::keywords() {
    std::vector<std::string_view> all;
    for (const form& each : forms()) {
        all.push_back(each.keyword);
    }
    return all;
}

bool parser::is_keyword(std::string_view word) {
    return std::any_of(forms().begin(), forms().end(), [word](const form& each) {
        return equal_ignoring_case(word, each.keyword);
    });
}

void parser::parse_statement(std::string_view keyword) {
    for (const form& each : forms()) {
        if (equal_ignoring_case(keyword, each.keyword)) {
            parsed_.does = each.alone;
            if (each.parse != nullptr) {
                (this->*each.parse)();
            }
            return;
        }
    }
    if (!parse_xxd_output()) {
        refuse_statement(keyword);
    }
}

/// `xxd -i` writes an array, and then its length.
bool parser::parse_xxd_output() {
    if (starts_with(line_, "unsigned int ") &&
        lower_case(line_).find("_len = ") != std::string::npos) {
        words_.phrase();
        has_statement_ = false;
        return true;
    }
    if (starts_with(line_, "unsigned char ") && line_.find("[] = {") != std::string_view::npos) {
        warn("this array is sent as data; put data or cmd in front of it to say which it is");
        parsed_.does = action::data;
        array_text_ = line_;
        return true;
    }
    return false;
}

void parser::refuse_statement(std::string_view keyword) const {
    if (looks_like_source_code(line_)) {
        if (!declares_array(line_)) {
            throw error{
                cat("this is source code, and a script holds only what it sends; ", use_the_c_api)};
        }
        throw error{line_.find("_bits[") != std::string_view::npos
                        ? cat("this is an XBM image, not a script; ", how_to_show_an_image)
                        : cat("this is an array of C; put cmd or data in front of it; if it is an "
                              "XBM image instead, ",
                              how_to_show_an_image)};
    }
    const auto hint = [&]() -> std::string {
        constexpr std::pair<std::string_view, std::string_view> guesses[] = {
            {"delay", "; did you mean 'wait'?"},
            {"command", "; did you mean 'cmd'?"},
            {"write", "; bytes are sent with cmd or data"},
            {"reset", "; a reset is 'pin reset 0', a wait, and 'pin reset 1'"}};
        for (const auto& [guess, answer] : guesses) {
            if (equal_ignoring_case(keyword, guess)) {
                return std::string{answer};
            }
        }
        const bool is_byte = starts_with(keyword, "0x") ||
                             (keyword.size() == 2 && parse_digits<std::uint8_t>(keyword, 16));
        return is_byte ? "; a line of bytes starts with cmd or data"
                       : did_you_mean(keyword, keywords());
    };
    throw error{cat("unknown statement ", quote(keyword), hint())};
}

void parser::check_ending() const {
    if (words_.in_comment()) {
        throw error{cat(name(), ':', comment_line_, ": this /* comment is never closed")};
    }
    if (!open_loops_.empty()) {
        throw error{cat(name(), ':', open_loops_.back(), ": this repeat has no end")};
    }
}

void parser::warn(std::string_view cause) {
    constexpr int most_warnings = 10;
    if (warning_count_ < most_warnings) {
        warnings_.push_back(
            cat(name(), ':', parsed_.line, ": warning: ", cause,
                ++warning_count_ < most_warnings ? "" : "; later ones are not listed"));
    }
}

void parser::check_comment(std::string_view line) {
    const std::string_view directive = directive_of(line);
    if ((directive == "if" || directive == "ifdef" || directive == "elif" || directive == "else") &&
        line.find(cat('#', directive)) != std::string_view::npos) {
        warn(cat('#', directive, " is a comment in a script, so every branch is played"));
    }
}

/// Beside bytes with 0x, or between commas, plain digits were probably copied from C.
void parser::check_decimals(std::string_view text) {
    const bool beside_prefix = std::exchange(follows_prefix_, bytes_.had_prefix());
    if (bytes_.had_prefix() ? !bytes_.had_tens() : !(beside_prefix || bytes_.had_comma())) {
        return;
    }
    if (const std::string_view word = doubtful_decimal(text); !word.empty()) {
        warn(cat(quote(word), " is sent as hex, and C would read it as decimal; write 0x", word,
                 " or 0x", hex(static_cast<unsigned>(value_for(use::byte, word)))));
    }
}

void parser::parse_transfer(action does) {
    const bool continued = open_array_.has_value();
    parsed_.does = does;
    if (words_.at_end() || pasted_array::starts_in(words_.rest())) {
        array_text_ = words_.rest();
        return;
    }
    open_array_ = parse_bytes() ? std::optional{does} : std::nullopt;
    has_statement_ = !parsed_.bytes.empty() || !parsed_.runs.empty();
    if (!has_statement_ && !continued && !open_array_) {
        throw error{lacks_bytes(does)};
    }
}

/// Returns whether the list is left open. A line with an operator can only be C.
bool parser::parse_bytes() {
    const std::string_view text = words_.rest();
    try {
        bytes_.parse(words_, byte_list::holds::bytes, parsed_);
        check_decimals(text);
        return bytes_.left_open();
    } catch (const error&) {
        bool in_comment = false;
        const code_line code{parsed_.line, without_comments(text, in_comment)};
        if (code.text.find_first_of("|&^~<>+('") == std::string::npos ||
            code.text.find('$') != std::string::npos) {
            throw;
        }
        c_array in_c = read_c_array({&code, 1});
        if (in_c.refusal) {
            throw error{in_c.refusal->text};
        }
        if (in_c.has_tens && !in_c.has_prefix) {
            throw error{"these numbers are hex in a script and decimal in C; write them with 0x"};
        }
        parsed_.bytes = c_bytes_ = std::move(in_c.lines.at(0).bytes);
        words_.start({});
        words_.set_in_comment(in_comment);
        return code.text.back() == ',';
    }
}

} // namespace lcdvp::script
