// The keywords of a script, and what follows each. Lines and lists of bytes are in parser.cpp.

#include "stimulus/script/parser.hpp"

#include "core/text.hpp"
#include "stimulus/script/limits.hpp"
#include "wire/bus.hpp"

#include <lcdvp/error.hpp>

#include <unistd.h>

#include <algorithm>

namespace lcdvp::script {
namespace {

operand literal_time(std::string_view text) {
    const operand time_ps = value_for(use::time, text);
    // Firmware counts in ms or us, and a setting in seconds: a guess would be wrong for one.
    if (time_ps != 0 && std::string_view{"sShHnN"}.find(text.back()) == std::string_view::npos) {
        throw error{cat(quote(text), " has no unit; add ns, us, ms, s, min or h")};
    }
    return time_ps;
}

std::string but_not(std::string_view word) {
    return word.empty() ? "" : ", not " + quote(word);
}

} // namespace

span<const parser::form> parser::forms() {
    static constexpr form table[] = {
        {"data", &parser::parse_data},       {"cmd", &parser::parse_command},
        {"i2c", &parser::parse_i2c},         {"wait", &parser::parse_wait},
        {"pin", &parser::parse_pin},         {"select", &parser::parse_select},
        {"expect", &parser::parse_expect},   {"read", &parser::parse_read},
        {"poll", &parser::parse_poll},       {"snapshot", &parser::parse_snapshot},
        {"init", nullptr, action::init},     {"configure", &parser::parse_configure},
        {"image", &parser::parse_image},     {"text", &parser::parse_text},
        {"sleep", nullptr, action::sleep},   {"wake", nullptr, action::wake},
        {"set", &parser::parse_set},         {"param", &parser::parse_param},
        {"measure", &parser::parse_measure}, {"repeat", &parser::parse_repeat},
        {"end", &parser::parse_end},         {"raw", &parser::parse_raw},
        {"untimed", &parser::parse_untimed}, {"power", &parser::parse_power},
    };
    return table;
}

std::size_t parser::parse_choice(std::string_view keyword, span<const std::string_view> choices) {
    const std::string_view word = words_.word();
    for (std::size_t i = 0; i < choices.size(); ++i) {
        if (equal_ignoring_case(word, choices[i])) {
            return i;
        }
    }
    throw error{cat(keyword, " takes ", list_of(choices), but_not(word))};
}

std::string_view parser::parse_name(std::string_view keyword, std::string_view signs) {
    const std::string_view name = words_.word();
    if (name.empty() || !std::all_of(name.begin(), name.end(), [signs](char c) {
            return is_letter(c) || is_digit(c) || signs.find(c) != std::string_view::npos;
        })) {
        throw error{
            cat(keyword, " needs a name of letters, digits and ", quote(signs), but_not(name))};
    }
    return name;
}

std::string_view parser::parse_value(std::string_view keyword) {
    words_.take('=');
    const std::string_view value = words_.phrase();
    if (value.empty()) {
        throw error{cat(keyword, " needs a value after the name")};
    }
    return value;
}

void parser::parse_i2c() {
    if (words_.at_end()) {
        throw error{"i2c needs a 7-bit address, and then the bytes"};
    }
    parsed_.does = action::i2c;
    parsed_.number = bytes_.parse_byte(words_.word(), use::address);
    if (pasted_array::starts_in(words_.rest())) {
        array_text_ = words_.rest();
    } else {
        parse_bytes();
    }
}

void parser::parse_select() {
    static constexpr std::string_view names[] = {"master", "slave", "both"};
    constexpr wire::chip_select chips[] = {wire::chip_select::master, wire::chip_select::slave,
                                           wire::chip_select::both};
    parsed_.does = action::select;
    parsed_.number = static_cast<operand>(chips[parse_choice("select", names)]);
}

void parser::parse_wait() {
    parsed_.does = action::wait;
    const std::string_view time = words_.phrase();
    if (time.empty()) {
        throw error{"wait needs a time, such as 10ms"};
    }
    if (time[0] == '$') {
        parsed_.number = parameters_.refer(time.substr(1), use::time);
        return;
    }
    auto known = times_.find(time);
    if (known == times_.end()) {
        constexpr std::size_t most_remembered = 64;
        if (times_.size() == most_remembered) {
            times_.clear();
        }
        known = times_.emplace(time, literal_time(time)).first;
    }
    parsed_.number = known->second;
}

void parser::parse_pin() {
    parsed_.does = action::pin;
    parsed_.text = parse_name("pin", "_");
    parsed_.number = bytes_.parse_number(parse_value("pin"), use::level);
}

void parser::parse_patterns(action does) {
    parsed_.does = does;
    bytes_.parse(words_, byte_list::holds::patterns, parsed_);
    if (parsed_.bytes.empty() && parsed_.runs.empty()) {
        throw error{"the value to compare with is missing"};
    }
}

void parser::parse_expect() {
    static constexpr std::string_view names[] = {"data", "status", "dots"};
    constexpr action actions[] = {action::expect_data, action::expect_status, action::expect_dots};
    const action does = actions[parse_choice("expect", names)];
    if (does == action::expect_dots) {
        parse_file_name(does);
    } else {
        parse_patterns(does);
    }
}

void parser::parse_read() {
    static constexpr std::string_view names[] = {"data", "status"};
    parsed_.does = parse_choice("read", names) == 0 ? action::read_data : action::read_status;
    parsed_.number = words_.at_end() ? 1 : bytes_.parse_number(words_.word(), use::length);
}

void parser::parse_raw() {
    static constexpr std::string_view names[] = {"start", "cmd", "data", "read", "stop"};
    const std::string_view part = names[parse_choice("raw", names)];
    if (part == "start") {
        if (words_.at_end()) {
            throw error{"raw start needs the header byte: the address and the R/W bit"};
        }
        parsed_.does = action::raw_start;
        parsed_.number = bytes_.parse_byte(words_.word(), use::byte);
    } else if (part == "read") {
        parse_read();
        parsed_.does =
            parsed_.does == action::read_data ? action::raw_read_data : action::raw_read_status;
    } else if (part == "stop") {
        parsed_.does = action::raw_stop;
    } else {
        parse_transfer(part == "cmd" ? action::raw_command : action::raw_data);
    }
}

void parser::parse_configure() {
    static constexpr std::string_view names[] = {"always"};
    parsed_.does = action::configure;
    parsed_.number = !words_.at_end() && parse_choice("configure", names) == 0 ? 1 : 0;
}

void parser::parse_untimed() {
    static constexpr std::string_view names[] = {"begin", "end"};
    parsed_.does = action::untimed;
    parsed_.number = parse_choice("untimed", names) == 0 ? 1 : 0;
}

void parser::parse_poll() {
    static constexpr std::string_view names[] = {"status"};
    parse_choice("poll", names);
    parse_patterns(action::poll_status);
    if (parsed_.bytes.size() + parsed_.runs.size() > 1 ||
        (!parsed_.runs.empty() && parsed_.runs[0].count != 1)) {
        throw error{"poll takes one value, such as 00/80"};
    }
}

void parser::parse_file_name(action does) {
    const std::string_view file = words_.file_name();
    if (file.empty() || file.find('\0') != std::string_view::npos) {
        throw error{cat("the name of a PNG or PGM file is missing", but_not(file))};
    }
    text_ = cat(file[0] == '/' ? "" : folder_.empty() && file == "-" ? "./" : folder_, file);
    if (::access(text_.c_str(), F_OK) != 0) {
        std::replace(text_.end() - static_cast<std::ptrdiff_t>(file.size()), text_.end(), '\\',
                     '/'); // a path typed on Windows
    }
    parsed_.does = does;
    parsed_.text = text_;
}

void parser::parse_snapshot() {
    parsed_.does = action::snapshot;
    parsed_.text = parse_name("snapshot", "-_");
}

void parser::parse_text() {
    text_ = words_.quoted_text();
    parsed_.does = action::text;
    parsed_.text = text_;
}

void parser::parse_set() {
    text_ = lower_case(parse_name("set", "_"));
    if (const std::string_view value = parse_value("set"); value[0] == '$') {
        parsed_.number = parameters_.refer(value.substr(1), use::setting);
    } else {
        text_ += cat(' ', value);
    }
    parsed_.does = action::set;
    parsed_.text = text_;
}

void parser::parse_param() {
    words_.take('$');
    const std::string_view name = parse_name("param", "_");
    parameters_.declare(name, parse_value("param"));
    has_statement_ = false;
}

void parser::parse_measure() {
    static constexpr std::string_view names[] = {"begin", "end"};
    parsed_.does =
        parse_choice("measure", names) == 0 ? action::measure_begin : action::measure_end;
}

void parser::parse_power() {
    static constexpr std::string_view names[] = {"off", "on"};
    parsed_.does = parse_choice("power", names) == 0 ? action::power_off : action::power_on;
}

void parser::parse_repeat() {
    if (open_loops_.size() == limit::loop_depth) {
        throw error{cat("loops nest deeper than the limit of ", limit::loop_depth)};
    }
    parsed_.does = action::repeat;
    parsed_.number = bytes_.parse_number(words_.phrase(), use::count);
    open_loops_.push_back(lines_.line());
}

void parser::parse_end() {
    if (open_loops_.empty()) {
        throw error{"this end has no repeat"};
    }
    parsed_.does = action::end;
    open_loops_.pop_back();
}

} // namespace lcdvp::script
