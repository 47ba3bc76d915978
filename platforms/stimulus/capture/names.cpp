#include "stimulus/capture/names.hpp"

#include "core/text.hpp"

#include <algorithm>
#include <utility>

namespace lcdvp::capture {
namespace {

using wire::line;

constexpr std::string_view display_words[] = {"lcd", "glcd", "oled", "tft", "display", "disp"};
constexpr std::string_view bus_words[] = {"spi", "i2c", "iic", "twi"};
constexpr std::string_view pin_words[] = {"pin", "pad", "gpio", "io", "ch", "channel"};
constexpr std::string_view idle_words[] = {"bus",    "in",  "out", "i",   "o",   "n",
                                           "b",      "l",   "tb",  "dut", "mcu", "host",
                                           "master", "sig", "reg", "wire"};
constexpr std::string_view hdl_marks[] = {"r", "w", "s", "q"}; ///< as in "w_sck", but not "R/W"

// The surest first: a simulation may have both the bus's "sck" and the system's "clk".
std::string plain_names(line role) {
    switch (role) {
    case line::sck:
        return "sck sclk scl clk clock";
    case line::mosi:
        return "mosi copi pico sdi si sid sda sdin din sdata sdo di data dat";
    case line::scl:
        return "scl sclk sck clk clock";
    case line::sda:
        return "sda sdata data dat";
    case line::wr:
        return "wr wr0 rwr we write";
    case line::rd:
        return "rd wr1 erd oe read";
    case line::e:
        return "e en wr1 erd enable";
    case line::rw:
        return "rw rnw wr0 rwr";
    case line::dc:
        return "dc cd rs a0 ao dnc datacommand datacmd cmddata regsel registerselect";
    case line::cs:
        return "cs ss ssel chipselect slaveselect cs0 cs1 ss0 sce ce0 ce enable";
    case line::cs2:
        return "cs2";
    case line::reset:
        return "res rst reset";
    default:
        // "DB4 (D5)" is the display's DB4 on a board's pin D5.
        const int bit = static_cast<int>(role);
        return cat("db", bit, " d", bit, " data", bit, " dq", bit);
    }
}

// The ports of a microcontroller that has several.
std::string numbered_names(line role) {
    const char* const stems = role == line::sck || role == line::scl ? "sck sclk scl"
                              : role == line::mosi                   ? "mosi sda"
                              : role == line::sda                    ? "sda"
                                                                     : "";
    std::string names;
    for (const std::string_view stem : split(stems, ' ')) {
        for (int port = 0; port < 4; ++port) {
            names += cat(' ', stem, port);
        }
    }
    return names;
}

bool remove_prefix(std::string_view& word, span<const std::string_view> prefixes) {
    for (const std::string_view prefix : prefixes) {
        if (starts_with(word, prefix)) {
            word.remove_prefix(prefix.size());
            return true;
        }
    }
    return false;
}

// With a letter for active low, as in "ncs", "csb" or "resx", or without.
bool spells(std::string_view word, std::string_view usual) {
    if (word.size() != usual.size() + 1) {
        return word == usual;
    }
    return (contains("nx", word.substr(0, 1)) && word.substr(1) == usual) ||
           (contains("nbx", word.substr(usual.size())) && starts_with(word, usual));
}

bool has_digit(std::string_view word) {
    return word.find_first_of("0123456789") != std::string_view::npos;
}

} // namespace

channel_name::channel_name(std::string_view name) {
    std::string plain = lower_case(name);
    std::replace_if(
        plain.begin(), plain.end(),
        [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); }, ' ');
    bool after_pin_word = false;
    for (std::string_view word : split(plain, ' ')) {
        if (word.empty() ||
            (std::exchange(after_pin_word, is_one_of(word, pin_words)) && is_digits(word))) {
            continue;
        }
        names_display_ = remove_prefix(word, display_words) || names_display_;
        remove_prefix(word, bus_words);
        if (!word.empty() && !after_pin_word && !is_one_of(word, idle_words)) {
            words_.emplace_back(word);
        }
    }
    if (std::any_of(words_.begin(), words_.end(), [](auto& word) { return word.size() > 1; })) {
        words_.erase(std::remove_if(words_.begin(), words_.end(),
                                    [](auto& word) { return is_one_of(word, hdl_marks); }),
                     words_.end());
    }
}

usual_names usual_names::of(line role) {
    return usual_names{plain_names(role) + numbered_names(role)};
}

usual_names usual_names::of_data_bus() {
    return usual_names{"db d data databus dbus dq dat dout dataout"};
}

usual_names::usual_names(std::string_view names) {
    for (const std::string_view name : split(names, ' ')) {
        list.emplace_back(name);
    }
}

// "D/C" fits as a whole, "PA5 SCK" without its pin number, and "A0/DC" word by word.
std::optional<int> channel_name::rank_among(const usual_names& usual) const {
    const std::vector<std::string>& names = usual.list;
    const auto place_of = [&](std::string_view word) {
        return std::find_if(names.begin(), names.end(),
                            [&](std::string_view each) { return spells(word, each); }) -
               names.begin();
    };
    const auto none = static_cast<std::ptrdiff_t>(names.size());
    std::string whole;
    std::string without_pins;
    std::ptrdiff_t best_word = none;
    bool all_fit = true;
    for (const std::string& word : words_) {
        whole += word;
        without_pins += has_digit(word) ? "" : word;
        best_word = std::min(best_word, place_of(word));
        all_fit = all_fit && (place_of(word) != none || has_digit(word));
    }
    // A number of its own makes another wire of it: "CS 2", "data[3]".
    const bool numbered = !words_.empty() && is_digits(words_.back());
    const std::ptrdiff_t loose =
        numbered ? none : std::min(place_of(without_pins), all_fit ? best_word : none);

    constexpr int tier = 100;
    if (place_of(whole) == none && loose == none) {
        return std::nullopt;
    }
    return static_cast<int>(place_of(whole) != none ? place_of(whole) : tier + loose) +
           (names_display_ ? 0 : 2 * tier);
}

} // namespace lcdvp::capture
