#include "capture/names.hpp"

#include "capture/text_file.hpp"
#include "core/text.hpp"

#include <algorithm>
#include <cctype>

namespace lcdvp::capture {
namespace {

using wire::line;

constexpr std::string_view display_words[] = {"lcd", "glcd", "oled", "tft", "display", "disp"};
constexpr std::string_view idle_words[] = {"spi", "i2c",  "iic", "twi",     "bus", "pin",
                                           "pad", "gpio", "ch",  "channel", "in",  "out",
                                           "io",  "i",    "o",   "n",       "b",   "l"};

// The surest first: a simulation may have both the bus's "sck" and the system's "clk".
std::string usual_names(line role) {
    switch (role) {
    case line::sck:
        return "sck sclk scl clk clock";
    case line::mosi:
        return "mosi copi pico sdi si sid sda sdin din sdata sdo data dat";
    case line::scl:
        return "scl sclk sck clk clock";
    case line::sda:
        return "sda sdata data dat";
    case line::wr:
        return "wr wr0 rwr we write";
    case line::rd:
        return "rd wr1 erd oe read";
    case line::e:
        return "e wr1 erd enable";
    case line::rw:
        return "rw rnw wr0 rwr";
    case line::dc:
        return "dc cd rs a0";
    case line::cs:
        return "cs ss ssel chipselect cs0 cs1 sce ce enable";
    case line::cs2:
        return "cs2";
    case line::reset:
        return "res rst reset";
    default:
        const int bit = static_cast<int>(role);
        return cat('d', bit, " db", bit, " data", bit, " dq", bit);
    }
}

template <class Words>
bool is_one_of(std::string_view word, const Words& words) {
    return std::find(std::begin(words), std::end(words), word) != std::end(words);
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
    for (std::string_view word : split(plain, ' ')) {
        for (const std::string_view prefix : display_words) {
            if (starts_with(word, prefix)) {
                names_display_ = true;
                word.remove_prefix(prefix.size());
            }
        }
        if (!word.empty() && !is_one_of(word, idle_words)) {
            words_.emplace_back(word);
        }
    }
}

std::optional<int> channel_name::rank_as(line role) const {
    return rank_among(usual_names(role));
}

std::optional<int> channel_name::rank_as_data_bus() const {
    return rank_among("db d data dq dat");
}

// "D/C" fits as a whole, "PA5 SCK" without its pin number, and "A0/DC" word by word.
std::optional<int> channel_name::rank_among(std::string_view usual) const {
    const std::vector<std::string_view> names = split(usual, ' ');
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
