#include "stimulus/script/pasted_array.hpp"

#include "core/digits.hpp"
#include "core/text.hpp"
#include "stimulus/script/c_source.hpp"
#include "stimulus/script/limits.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>

namespace lcdvp::script {
namespace {

template <class Lines>
std::vector<std::uint8_t> all_bytes_of(const Lines& lines) {
    std::vector<std::uint8_t> all;
    for (const auto& each : lines) {
        all.insert(all.end(), each.bytes.begin(), each.bytes.end());
    }
    return all;
}

/// Takes bytes in hex off the front of a declaration, as the 00 of `i2c 3F 00 const uint8_t a[]`.
std::vector<std::uint8_t> take_leading_bytes(std::string& code) {
    std::vector<std::uint8_t> bytes;
    std::string_view rest = code;
    for (;;) {
        const std::string_view word = rest.substr(0, rest.find_first_of(" \t,"));
        const std::string_view digits = word.substr(starts_with(word, "0x") ? 2 : 0);
        const auto byte = parse_digits<std::uint8_t>(digits, 16);
        if (digits.size() != 2 || !byte) {
            break;
        }
        bytes.push_back(*byte);
        rest.remove_prefix(std::min(rest.find_first_not_of(" \t,", word.size()), rest.size()));
    }
    if (!declares_array(rest)) {
        return {};
    }
    code = std::string{rest};
    return bytes;
}

[[noreturn]] void refuse_line(const line_reader& source, const code_line& cause) {
    throw error{cat(source.name(), ':', cause.number, ": ", cause.text)};
}

} // namespace

bool pasted_array::starts_in(std::string_view text) {
    if (text.find('{') == std::string_view::npos && text.find('[') == std::string_view::npos) {
        return false;
    }
    bool in_comment = false;
    return without_comments(text, in_comment).find_first_of("{[") != std::string::npos;
}

pasted_array::pasted_array(std::string_view text, line_reader& source, byte_list& notation,
                           bool (*is_statement)(std::string_view), bool starts_in_comment)
    : in_comment{starts_in_comment} {
    lines_.push_back(
        {static_cast<std::uint32_t>(source.line()), without_comments(text, in_comment)});
    std::vector<std::uint8_t> leading = take_leading_bytes(lines_[0].text);
    gather(source, is_statement);
    is_one_line = lines_.size() == 1;
    ends_in_comma = !lines_.back().text.empty() &&
                    (lines_.back().text.back() == ',' || lines_.back().text.back() == '{');
    if (!holds('{') && !holds('[')) {
        return;
    }

    const c_array in_c = read_c_array(lines_);
    const std::optional<code_line> refusal = read_as_script(notation);
    if (!refusal) {
        choose_reading(in_c);
    } else if (!in_c.refusal) {
        take_reading(in_c);
    } else if (holds('$') || !(in_c.declared || holds(',') || holds('('))) {
        refuse_line(source, *refusal);
    } else if (!closed_ && holds('{') && in_c.refusal->number == lines_.back().number) {
        refuse_line(source, {lines_[0].number, cat("this brace is not closed within ",
                                                   lines_.size(), " lines of values")});
    } else {
        refuse_line(source, *in_c.refusal);
    }
    if (!leading.empty()) {
        transfers.push_front({lines_[0].number, std::move(leading)});
    }
}

void pasted_array::gather(line_reader& source, bool (*is_statement)(std::string_view)) {
    bool opened = holds('{');
    std::int64_t depth = brace_balance(lines_[0].text);
    std::size_t size = 0;
    // A comment may start with "if" too, so only an #endif shows that it was a conditional.
    std::uint32_t conditional = 0;
    for (std::string_view line;
         (!opened || depth > 0) && size < limit::array_text && source.next(line);) {
        const auto number = static_cast<std::uint32_t>(source.line());
        const std::string_view directive = in_comment ? std::string_view{} : directive_of(line);
        if (conditional == 0 &&
            (directive == "if" || directive == "ifdef" || directive == "ifndef")) {
            conditional = number;
        } else if (directive == "endif" && conditional != 0) {
            refuse_line(source,
                        {conditional, cat("a script cannot choose between the branches of a "
                                          "conditional; keep one branch, or ",
                                          use_the_c_api)});
        } else if (directive == "include" && line.find("#include") != std::string_view::npos) {
            source.fail(cat("a script cannot #include a file; paste it here, or ", use_the_c_api));
        }

        bool still_in_comment = in_comment;
        std::string code = without_comments(line, still_in_comment);
        scanner words;
        words.start(code);
        if (is_statement(words.word()) && !words.take(',')) {
            next_line = line;
            return;
        }
        in_comment = still_in_comment;
        if (!code.empty()) {
            opened = opened || code.find('{') != std::string::npos;
            depth += brace_balance(code);
            size += code.size() + sizeof(code_line);
            lines_.push_back({number, std::move(code)});
        }
    }
    closed_ = opened && depth <= 0;
}

bool pasted_array::holds(char sign) const {
    return std::any_of(lines_.begin(), lines_.end(), [sign](const code_line& line) {
        return line.text.find(sign) != std::string::npos;
    });
}

/// Returns why it cannot be read so, if it cannot.
std::optional<code_line> pasted_array::read_as_script(byte_list& notation) {
    for (const code_line& line : lines_) {
        if (&line != lines_.data() && !(notation.left_open() && may_continue_list(line.text))) {
            return code_line{line.number, "between braces, end each line in a comma, and write "
                                          "bytes as C does: 0xAE"};
        }
        scanner words;
        words.start(line.text);
        statement parsed;
        try {
            notation.parse(words, byte_list::holds::bytes, parsed);
        } catch (const error& cause) {
            return code_line{line.number, cause.what()};
        }
        if (!parsed.bytes.empty() || !parsed.runs.empty()) {
            transfers.push_back({line.number,
                                 {parsed.bytes.begin(), parsed.bytes.end()},
                                 {parsed.runs.begin(), parsed.runs.end()}});
        }
    }
    return std::nullopt;
}

void pasted_array::choose_reading(const c_array& in_c) {
    if (!closed_) {
        warning = "this brace is never closed, so what follows it is not read as C";
        return;
    }
    if (in_c.refusal) {
        return;
    }
    if (holds('*')) {
        warning = "'*' repeats a byte here, and C would multiply";
    } else if (in_c.has_prefix) {
        take_reading(in_c);
    } else if (all_bytes_of(transfers) != all_bytes_of(in_c.lines)) {
        warning = "these numbers are sent as hex, and C would read them as decimal; write one with "
                  "0x, or declare the array, to have C's reading";
    }
}

void pasted_array::take_reading(const c_array& in_c) {
    transfers.clear();
    for (const line_of_bytes& line : in_c.lines) {
        transfers.push_back({line.number, line.bytes});
    }
}

void pasted_array::join() {
    transfer whole{lines_[0].number, {}};
    for (const transfer& part : transfers) {
        for (run each : part.runs) {
            each.position += static_cast<std::uint32_t>(whole.bytes.size());
            whole.runs.push_back(each);
        }
        whole.bytes.insert(whole.bytes.end(), part.bytes.begin(), part.bytes.end());
    }
    transfers.clear();
    transfers.push_back(std::move(whole));
}

} // namespace lcdvp::script
