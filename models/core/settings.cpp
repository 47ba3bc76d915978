#include "core/settings.hpp"

#include "core/input_file.hpp"
#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <stdexcept>

namespace lcdvp {

class file_content {
public:
    std::string_view of(const std::string& path) {
        const std::lock_guard one_reader{mutex_};
        if (!bytes_) {
            bytes_ = input_file{path}.peek(settings::file_limit);
        }
        return *bytes_;
    }

    void provide(std::string bytes) { bytes_ = std::move(bytes); }

    std::shared_ptr<const void> keep(const std::shared_ptr<const void>& offered) {
        const std::lock_guard one_reader{mutex_};
        if (!parsed_) {
            parsed_ = offered;
        }
        return parsed_;
    }

private:
    std::mutex mutex_;
    std::shared_ptr<const void> parsed_;
    std::optional<std::string> bytes_;
};

namespace {

std::optional<double> as_number(std::string_view text) {
    const bool is_hex = equal_ignoring_case(text.substr(0, 2), "0x");
    if (is_hex) {
        return static_cast<double>(parse_integer(text));
    }
    if (text.empty() || text.find_first_not_of("0123456789.") != std::string_view::npos) {
        return std::nullopt;
    }
    return parse_quantity(text, unit::none);
}

/// The one of a domain's words that `text` is. If that is a `number`, it matches by value.
std::optional<std::string_view> listed_word(const domain& values, std::string_view text,
                                            std::optional<double> number = std::nullopt) {
    for (const std::string_view word : split(values.words, ',')) {
        if (number ? number == as_number(word) : equal_ignoring_case(text, word)) {
            return word;
        }
    }
    return std::nullopt;
}

/// Where the search for a name begins. It is the same in any letter case.
std::uint8_t first_slot(std::string_view name) {
    const auto letter = [name](std::size_t at) -> std::size_t {
        return at < name.size() ? static_cast<unsigned char>(name[at]) & 0x1FU : 0U;
    };
    return static_cast<std::uint8_t>(name.size() * 29 + letter(0) * 7 +
                                     letter(name.size() / 2) * 13 + letter(name.size() - 1));
}

settings::value parse_value(const setting& row, std::string_view text) {
    const domain& values = row.values;
    if (values.is_denominator && text.substr(0, 2) == "1/") {
        text.remove_prefix(2);
    }
    if (values.check != nullptr) {
        values.check(text);
    }
    if (values.names_file(text)) {
        return {&row, std::string{text}, std::nullopt, false, std::make_shared<file_content>()};
    }
    if (values.is == domain::form::file) {
        return {&row, std::string{listed_word(values, text).value_or(text)}, std::nullopt, false};
    }
    if (values.is == domain::form::text) {
        return {&row, std::string{text}, std::nullopt, false};
    }
    const bool is_word =
        !values.words.empty() && text.find_first_of("0123456789") == std::string_view::npos;
    if (values.is == domain::form::choice || is_word) {
        const auto number = as_number(text);
        if (const auto word = listed_word(values, text, number)) {
            return {&row, std::string{*word}, number, false};
        }
        throw error{cat(quote(text), " is not one of ", values.describe())};
    }
    const double number = values.is == domain::form::integer
                              ? static_cast<double>(parse_integer(text))
                              : parse_quantity(text, values.in);
    if (number < values.min || number > values.max) {
        throw error{cat(quote(text), " is outside ", values.describe())};
    }
    return {&row, std::string{text}, number, false};
}

} // namespace

bool domain::names_file(std::string_view value) const {
    return is == form::file && !listed_word(*this, value) &&
           (is_literal == nullptr || !is_literal(value));
}

std::string domain::describe() const {
    switch (is) {
    case form::choice:
        return list_of(split(words, ','));
    case form::file:
        return list_of(split(cat(words, words.empty() ? "" : ",", "FILE"), ','));
    case form::text:
        return std::string{words};
    default:
        const auto say = [this](double limit) {
            return in_hex ? "0x" + hex(static_cast<unsigned>(limit)) : format_quantity(limit, in);
        };
        return cat(words.empty() ? "" : list_of(split(words, ',')) + ", or ", say(min), " to ",
                   say(max));
    }
}

void require_board_setting(const setting& row) {
    if (row.is == setting::role::drive) {
        throw error{cat(row.name, ": that is a register, which the firmware writes")};
    }
}

settings::settings(const std::vector<span<const setting>>& tables) {
    auto& [values, slots] = *table_;
    for (const auto rows : tables) {
        for (const setting& row : rows) {
            values.push_back(row.preset.value.empty() ? value{&row, {}, std::nullopt, false}
                                                      : parse_value(row, row.preset.value));
            if (values.size() == slots.size()) {
                throw std::logic_error{"a table has too many settings"};
            }
            std::uint8_t slot = first_slot(row.name);
            while (slots[slot] != 0) {
                ++slot;
            }
            slots[slot] = static_cast<std::uint8_t>(values.size());
        }
    }
}

void settings::set(std::string_view name, std::string_view text) {
    take(parse(name, text));
}

void settings::take(value parsed) {
    if (table_.use_count() > 1) {
        table_ = std::make_shared<table>(*table_);
    }
    std::atomic_thread_fence(std::memory_order_acquire); // another thread may just have let go
    const auto same_row = [&](const value& v) { return v.row == parsed.row; };
    *std::find_if(table_->values.begin(), table_->values.end(), same_row) = std::move(parsed);
}

void settings::set_default(std::string_view name, std::string_view text) {
    take(parse_value(*at(name).row, text));
}

void settings::set_default(setting_key<double> key, double number) {
    const setting* row = at(key).row;
    take({row, format_quantity(number, row->values.in), number, false});
}

settings::value settings::parse(std::string_view name, std::string_view text) const {
    const value* known = find(name);
    if (known == nullptr) {
        std::vector<std::string_view> names;
        for (const value& v : table_->values) {
            names.push_back(v.row->name);
        }
        throw error{cat("unknown setting ", quote(name), did_you_mean(name, names))};
    }
    try {
        value parsed = parse_value(*known->row, trim(text));
        parsed.given = true;
        return parsed;
    } catch (const error& cause) {
        throw error{cat(known->row->name, ": ", cause.what())};
    }
}

const settings::value* settings::find(std::string_view name) const {
    for (std::uint8_t slot = first_slot(name); table_->slots[slot] != 0; ++slot) {
        const value& known = table_->values[table_->slots[slot] - 1U];
        if (known.row->name == name || equal_ignoring_case(known.row->name, name)) {
            return &known;
        }
    }
    return nullptr;
}

std::string_view settings::file(setting_key<std::string> key) const {
    const value& named = at(key);
    return named.file ? named.file->of(named.text) : std::string_view{};
}

std::shared_ptr<const void>
settings::kept_with_file(std::string_view name, const std::shared_ptr<const void>& offered) const {
    const value& named = at(name);
    return named.file ? named.file->keep(offered) : offered;
}

void settings::provide_file(std::string_view name, std::string bytes) {
    if (const value* named = find(name); named != nullptr && named->file) {
        named->file->provide(std::move(bytes));
    }
}

const settings::value& settings::at(std::string_view name) const {
    const value* found = find(name);
    if (found == nullptr) {
        throw std::logic_error{cat("no setting ", name, " in this chip's table")};
    }
    return *found;
}

} // namespace lcdvp
