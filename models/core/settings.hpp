#pragma once

#include "core/span.hpp"
#include "core/units.hpp"

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdvp {

/// The values that a setting takes.
struct domain {
    enum class form { quantity, integer, choice, text, file };

    form is;
    unit in = unit::none;
    double min = 0;
    double max = 0;
    std::string_view words = {}; ///< the choices with commas between, or the shape of a text
    /// Runs before the range is checked, and throws lcdvp::error with the cause.
    void (*check)(std::string_view value) = nullptr;
    /// For a file: whether a value is not the name of one, and stands for itself.
    bool (*is_literal)(std::string_view value) = nullptr;

    bool is_denominator = false; ///< "1/9" means 9
    bool in_hex = false;         ///< how its limits are shown

    bool names_file(std::string_view value) const;

    /// "0V to 20V", "6, 9, 10 or 11"
    std::string describe() const;
};

constexpr domain quantity(unit in, double min, double max) {
    return {domain::form::quantity, in, min, max};
}
/// A quantity, or one of some words, which have no number.
constexpr domain word_or_quantity(std::string_view words, unit in, double min, double max) {
    return {domain::form::quantity, in, min, max, words};
}
constexpr domain integer(double min, double max, void (*check)(std::string_view) = nullptr) {
    return {domain::form::integer, unit::none, min, max, {}, check};
}
/// Words or numbers. A number matches by value, so "5.0" is the choice "5".
constexpr domain one_of(std::string_view choices) {
    return {domain::form::choice, unit::none, 0, 0, choices};
}
/// For a bias or a duty, which datasheets and the summary write as a fraction.
constexpr domain denominator(domain values) {
    values.is_denominator = true;
    return values;
}
constexpr domain any_text(std::string_view shape, void (*check)(std::string_view) = nullptr) {
    return {domain::form::text, unit::none, 0, 0, shape, check};
}
/// A file, or one of `names`, which need none.
constexpr domain any_file(std::string_view names = {}) {
    return {domain::form::file, unit::none, 0, 0, names};
}
/// A file, or a text of that shape.
constexpr domain file_or(std::string_view shape, bool (*is_literal)(std::string_view)) {
    return {domain::form::file, unit::none, 0, 0, shape, nullptr, is_literal};
}

/// A setting's default: a value, or words that say how it follows from other settings.
struct default_text {
    /// A value as a user would give it. It is empty if the setting has no default.
    constexpr default_text(std::string_view text) : value{text} {}
    constexpr default_text(const char* text) : value{text} {}

    std::string_view value;
    std::string_view words;

    /// "3.0V", "as vdd" or "none"
    constexpr std::string_view describe() const {
        if (!value.empty()) {
            return value;
        }
        return words.empty() ? "none" : words;
    }
};

/// The code that reads such a setting works its default out.
constexpr default_text in_words(std::string_view words) {
    default_text described{""};
    described.words = words;
    return described;
}

/// One row of a chip's table of settings.
struct setting {
    enum class role {
        board, ///< a strap, a part or a condition
        drive, ///< a register that the reference driver writes
    };

    std::string_view name;
    role is;
    domain values;
    default_text preset;
    std::string_view help;           ///< whole sentences, for `lcdvp chips` and the manual
    std::string_view registers = {}; ///< those that a drive setting is, with commas between
};

/// Throws lcdvp::error for a drive setting, where only the board can be set.
void require_board_setting(const setting& row);

/// The name of a setting, with the type that it is read as: `double`, `int`, `std::string`, or an
/// `std::optional` of a number that may have no value.
template <class T>
struct setting_key {
    std::string_view name;

    constexpr operator std::string_view() const { return name; }
};

/// A value for each row of a table. Copies share the values until one of them changes, so a pointer
/// to a value is good only until the next change.
class settings {
public:
    /// The rows are referred to, not copied.
    explicit settings(const std::vector<span<const setting>>& tables);

    /// Throws lcdvp::error that names the setting, or the nearest known one.
    void set(std::string_view name, std::string_view text);

    struct value {
        const setting* row;
        std::string text; ///< empty if there is no value
        std::optional<double> number;
        bool given;                                         ///< by the user, and not by default
        std::shared_ptr<class file_content> file = nullptr; ///< if the text names one
    };

    /// `set` in two steps, of which only the first can fail.
    value parse(std::string_view name, std::string_view text) const;
    void take(value parsed);

    /// Gives a setting a value that follows from others, and so does not count as given.
    void set_default(std::string_view name, std::string_view text);
    void set_default(setting_key<double> key, double number);

    const std::vector<value>& all() const { return table_->values; }

    /// For a name that a user typed, in any letter case. Null if the table has no such row.
    const value* find(std::string_view name) const;

    /// An optional is also empty if the table has no such row. For any other key that is a bug.
    template <class T>
    T operator[](setting_key<T> key) const {
        return static_cast<T>(at(key).number.value());
    }
    template <class T>
    std::optional<T> operator[](setting_key<std::optional<T>> key) const {
        const value* found = find(key);
        return found != nullptr && found->number ? std::optional{static_cast<T>(*found->number)}
                                                 : std::nullopt;
    }
    const std::string& operator[](setting_key<std::string> key) const { return at(key).text; }

    /// The first `file_limit` bytes of the file that a setting names. It is read when first asked
    /// for, and only once for all copies of the settings, so a pipe will do. Throws lcdvp::error.
    std::string_view file(setting_key<std::string> key) const;
    static constexpr std::size_t file_limit = 1 << 20;

    /// What `read` makes of that file's name and bytes. It too is made once for all copies.
    template <class T>
    std::shared_ptr<const T> parsed_file(setting_key<std::string> key,
                                         T (*read)(const std::string&, std::string_view)) const {
        std::shared_ptr<const void> made = kept_with_file(key, nullptr);
        if (!made) {
            made = kept_with_file(key, std::make_shared<const T>(read(at(key).text, file(key))));
        }
        return std::static_pointer_cast<const T>(made);
    }

    /// Gives a setting that names a file its bytes, so that the file is never opened.
    void provide_file(std::string_view name, std::string bytes);

    template <class T>
    bool given(setting_key<T> key) const {
        return at(key).given;
    }

private:
    /// Keeps `offered` unless it has something already, and returns what it has.
    std::shared_ptr<const void> kept_with_file(std::string_view name,
                                               const std::shared_ptr<const void>& offered) const;
    const value& at(std::string_view name) const;

    /// A sweep looks some fifty names up for each point, so they are hashed.
    struct table {
        std::vector<value> values;
        std::array<std::uint8_t, 256> slots{}; ///< the index of a value plus one, or 0
    };

    std::shared_ptr<table> table_ = std::make_shared<table>();
};

} // namespace lcdvp
