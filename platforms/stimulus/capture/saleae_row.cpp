#include "stimulus/capture/saleae_row.hpp"

#include "core/text.hpp"

#include <algorithm>

namespace lcdvp::capture::saleae {
namespace {

using kind = entry::kind;

// "MOSI: 0xAF;  MISO: 0x00"
row_text spi_result(std::string_view text) {
    row_text row{kind::word, protocol::spi, true};
    if (const auto at = text.rfind("MISO:"); at != std::string_view::npos) {
        row.miso = trim(text.substr(at + 5));
        text = text.substr(0, text.find_last_of(";,\t", at));
    }
    row.value = starts_with(text, "MOSI:") ? trim(text.substr(5)) : "";
    return row;
}

// "Setup Write to [0x70] + ACK", "0x1C + NAK"
std::optional<row_text> i2c_result(std::string_view text) {
    const auto plus = text.rfind(" + ");
    if (plus == std::string_view::npos) {
        return std::nullopt;
    }
    row_text row{kind::word, protocol::i2c};
    row.ack = text.substr(plus + 3);
    text = text.substr(0, plus);
    if (const auto open = text.find('['); starts_with(text, "Setup ") && open != text.npos) {
        row.what = kind::address;
        row.names_bus = true;
        row.read = text.substr(6, 4);
        row.address = text.substr(open + 1, text.size() - open - 2);
    } else {
        row.value = text;
    }
    return row;
}

// The text has a semicolon in it, at which a spreadsheet may have split it.
std::optional<row_text> of_result(std::string_view text, std::string_view rest) {
    if (!starts_with(text, "MOSI:") && !starts_with(text, "MISO:")) {
        return i2c_result(text);
    }
    row_text row = spi_result(text);
    if (starts_with(rest, "MISO:")) {
        row.miso = spi_result(rest).miso;
    }
    return row;
}

std::optional<row_text> of_type(std::string_view type) {
    static constexpr std::pair<std::string_view, row_text> types[] = {
        {"enable", {kind::begin, protocol::spi}},
        {"result", {kind::word, protocol::spi, true}},
        {"disable", {kind::end, protocol::spi}},
        {"start", {kind::begin, protocol::i2c}},
        {"address", {kind::address, protocol::i2c, true}},
        {"data", {kind::word, protocol::i2c}},
        {"stop", {kind::end, protocol::i2c}}};
    for (const auto& [name, meaning] : types) {
        if (equal_ignoring_case(type, name)) {
            return meaning;
        }
    }
    return std::nullopt;
}

} // namespace

columns::columns(const cells& row) {
    for (std::size_t i = 0; i < row.size(); ++i) {
        const std::string name = without_marks(row[i]);
        const std::pair<std::string_view, column*> known[] = {
            {"times", &time},        {"starttime", &time},
            {"duration", &duration}, {"packetid", &packet},
            {"name", &analyzer},     {"analyzername", &analyzer},
            {"type", &type},         {"mosi", &mosi},
            {"miso", &miso},         {"address", &address},
            {"data", &data},         {"readwrite", &read},
            {"read", &read},         {"acknak", &ack},
            {"ack", &ack},           {"decodedprotocolresult", &result}};
        for (const auto& [heading, place] : known) {
            *place = name == heading && !*place ? i : *place;
        }
    }
}

std::optional<saleae::style> columns::style() const {
    return !time                ? std::nullopt
           : packet             ? std::optional{style::own_export}
           : analyzer && type   ? std::optional{style::data_table}
           : analyzer && result ? std::optional{style::search}
                                : std::nullopt;
}

std::optional<row_text> columns::interpret(const cells& row) const {
    if (style() == style::search) {
        return of_result(cell_at(row, result), cell_at(row, result.value() + 1));
    }
    auto meaning = style() == style::data_table
                       ? of_type(cell_at(row, type))
                       : row_text{kind::word, address ? protocol::i2c : protocol::spi, true};
    if (meaning) {
        meaning->address = cell_at(row, address);
        meaning->value = cell_at(row, meaning->bus == protocol::spi ? mosi : data);
        meaning->miso = cell_at(row, miso);
        meaning->read = cell_at(row, read);
        meaning->ack = cell_at(row, ack);
    }
    return meaning;
}

std::string_view cut_text_in(const row_text& row) {
    for (const std::string_view value : {row.address, row.value, row.miso}) {
        if ((starts_with(value, "0x") && value.size() < 4) ||
            (starts_with(value, "0b") && squeezed(value).size() < 9)) {
            return value;
        }
    }
    for (const std::string_view text : {row.read, row.ack}) {
        for (const std::string_view word : {"true", "false", "ack", "nak", "read", "write"}) {
            if (!text.empty() && text.size() < word.size() && starts_with(word, lower_case(text))) {
                return text;
            }
        }
    }
    return {};
}

std::optional<bool> truth_of(std::string_view text) {
    const std::string word = lower_case(text);
    if (word.empty() || starts_with(word, "missing")) {
        return std::nullopt;
    }
    constexpr std::string_view yes[] = {"read", "ack",  "true", "1",         "wahr",      "vrai",
                                        "vero", "waar", "sant", "verdadero", "verdadeiro"};
    return is_one_of(word, yes);
}

} // namespace lcdvp::capture::saleae
