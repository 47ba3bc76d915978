#include "io/text/assignments.hpp"

#include "core/line_reader.hpp"
#include "core/text.hpp"

#include <lcdvp/error.hpp>

namespace lcdvp {
namespace {

constexpr std::size_t assignment_limit = 10'000;

std::string_view without_comment(std::string_view line) {
    bool quoted = false;
    bool after_blank = true;
    for (std::size_t at = 0; at < line.size();) {
        const std::string_view rest = line.substr(at);
        if (!quoted && after_blank && (rest[0] == '#' || starts_with(rest, "//"))) {
            return line.substr(0, at);
        }
        quoted = quoted != (quotation_mark_at(rest) > 0);
        const std::size_t blank = blank_at(rest);
        after_blank = blank > 0;
        at += after_blank ? blank : 1;
    }
    return line;
}

std::string_view unquoted(std::string_view value) {
    if (value.size() >= 2 && value.front() == '\'' && value.back() == '\'') {
        return value.substr(1, value.size() - 2);
    }
    const std::size_t mark = quotation_mark_at(value);
    const bool closed = mark > 0 && value.size() >= 2 * mark &&
                        quotation_mark_at(value.substr(value.size() - mark)) == mark;
    return closed ? value.substr(mark, value.size() - 2 * mark) : value;
}

} // namespace

void assignment::fail(std::string_view cause) const {
    throw error{cat(where, where.empty() ? "" : ": ", cause)};
}

assignment parse_assignment(std::string_view text, const std::string& where) {
    const std::size_t equals = text.find('=');
    assignment parsed{lower_case(trim_blanks(text.substr(0, equals))), {}, where};
    if (equals == std::string_view::npos || parsed.name.empty()) {
        parsed.fail(cat(quote(text), " is not NAME=VALUE"));
    }
    parsed.value = unquoted(trim_blanks(text.substr(equals + 1)));
    if (parsed.value.empty()) {
        parsed.fail(cat(quote(parsed.name), " has no value after its '='"));
    }
    return parsed;
}

std::vector<assignment> read_config(const std::string& path) {
    line_reader lines{path};
    std::vector<assignment> assignments;
    for (std::string_view line; lines.next(line);) {
        line = trim_blanks(without_comment(line));
        if (line.empty() || line[0] == ';') {
            continue;
        }
        if (assignments.size() == assignment_limit) {
            lines.fail(cat("more than the limit of ", assignment_limit, " settings"));
        }
        assignments.push_back(parse_assignment(line, lines.where()));
        assignments.back().folder = path.substr(0, path.rfind('/') + 1);
    }
    return assignments;
}

} // namespace lcdvp
