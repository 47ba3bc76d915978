// What Saleae's SPI and I2C analysers decoded, in the four tables that Logic 1 and 2 export.

#include "capture/formats.hpp"
#include "capture/radix.hpp"
#include "capture/times.hpp"
#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>
#include <deque>
#include <set>

namespace lcdvp::capture {
namespace {

using kind = entry::kind;
using column = std::optional<std::size_t>;

enum class style {
    own_export, ///< of one analyser: a row for each word, with a packet number
    data_table, ///< Logic 2: a row for each word, START and chip select edge
    search,     ///< Logic 1: the text on the screen
};

struct columns {
    explicit columns(const cells& row) {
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

    std::optional<capture::style> style() const {
        return !time                ? std::nullopt
               : packet             ? std::optional{style::own_export}
               : analyzer && type   ? std::optional{style::data_table}
               : analyzer && result ? std::optional{style::search}
                                    : std::nullopt;
    }

    column time, duration, packet, analyzer, type, mosi, miso, address, data, read, ack, result;
};

/// A row in the terms that all styles share. Values are still text.
struct row_text {
    kind what = kind::word;
    protocol bus = protocol::spi;
    bool names_bus = false; ///< no other kind of analyser has such a row
    std::string_view address = {};
    std::string_view value = {};
    std::string_view miso = {};
    std::string_view read = {};
    std::string_view ack = {};
};

// "Read" and "ACK", or a spreadsheet's word for true in its own language.
std::optional<bool> truth_of(std::string_view text) {
    const std::string word = lower_case(text);
    if (word.empty() || starts_with(word, "missing")) {
        return std::nullopt;
    }
    constexpr std::string_view yes[] = {"read", "ack",  "true", "1",         "wahr",      "vrai",
                                        "vero", "waar", "sant", "verdadero", "verdadeiro"};
    return std::find(std::begin(yes), std::end(yes), word) != std::end(yes);
}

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

class saleae_table final : public table {
public:
    saleae_table(text_file file, char separator, std::size_t heading_row, const cells& headings)
        : file_{std::move(file)}, separator_{separator},
          first_row_{heading_row + 1}, at_{headings}, style_{*at_.style()} {
        about_.file = file_.name();
        about_.format = "a table from Saleae Logic";
        for (const column& each : {at_.mosi, at_.miso, at_.address, at_.data}) {
            if (each) {
                about_.channels.push_back({std::string{headings[*each]}, *each});
            }
        }
        if (style_ == style::search) {
            about_.channels = {{"MOSI", 0}, {"MISO", 1}};
        }
    }

    void connect(protocol wanted, std::string_view analyzer) override {
        bus_ = wanted;
        choose_analyzer(analyzer);
        bool has_values = false;
        bool has_acknowledges = false;
        for_head([&](const row_text& row) {
            if (is_chosen(row)) {
                has_values = has_values || !row.value.empty();
                has_acknowledges = has_acknowledges || truth_of(row.ack) == true;
                radix_.learn(row.address);
                radix_.learn(row.value);
                radix_.learn(row.miso);
            }
        });
        // In this style an address that is acknowledged has no row of its own.
        if (style_ == style::own_export && has_acknowledges && !has_values) {
            throw error{
                cat(about_.file, ": the column Data is missing or empty; export the table again")};
        }
        find_byte_time();
        file_.start_at(first_row_);
    }

    bool next(entry& item) override {
        for (std::string_view text; due_.empty();) {
            if (!file_.next(text)) {
                return false;
            }
            if (split_cells(text, separator_, row_)) {
                take_row();
            }
        }
        item = due_.front();
        due_.pop_front();
        return true;
    }

    bool may_have_8_bit_addresses() const override { return style_ != style::data_table; }
    std::uint64_t error_rows() const override { return error_rows_; }
    int bits_written() const override { return radix_.bits_written(); }

private:
    std::string_view cell(column which) const {
        return which && *which < row_.size() ? row_[*which] : std::string_view{};
    }

    template <class Visit>
    void for_head(const Visit& visit) {
        for (std::size_t i = first_row_; i < file_.head().size(); ++i) {
            if (split_cells(file_.head()[i], separator_, row_)) {
                if (const auto row = interpret()) {
                    visit(*row);
                }
            }
        }
    }

    std::optional<row_text> interpret() const {
        if (style_ == style::search) {
            return interpret_result();
        }
        row_text row{kind::word, at_.address ? protocol::i2c : protocol::spi, true};
        if (style_ == style::data_table && !interpret_type(row)) {
            return std::nullopt;
        }
        row.address = cell(at_.address);
        row.value = cell(row.bus == protocol::spi ? at_.mosi : at_.data);
        row.miso = cell(at_.miso);
        row.read = cell(at_.read);
        row.ack = cell(at_.ack);
        return row;
    }

    bool interpret_type(row_text& row) const {
        static constexpr std::pair<std::string_view, row_text> types[] = {
            {"enable", {kind::begin, protocol::spi}},
            {"result", {kind::word, protocol::spi, true}},
            {"disable", {kind::end, protocol::spi}},
            {"start", {kind::begin, protocol::i2c}},
            {"address", {kind::address, protocol::i2c, true}},
            {"data", {kind::word, protocol::i2c}},
            {"stop", {kind::end, protocol::i2c}}};
        for (const auto& [name, meaning] : types) {
            if (equal_ignoring_case(cell(at_.type), name)) {
                row = meaning;
                return true;
            }
        }
        return false;
    }

    // The text has a semicolon in it, at which a spreadsheet may have split it.
    std::optional<row_text> interpret_result() const {
        const std::string_view text = cell(at_.result);
        if (!starts_with(text, "MOSI:") && !starts_with(text, "MISO:")) {
            return i2c_result(text);
        }
        row_text row = spi_result(text);
        if (const std::string_view rest = cell(*at_.result + 1); starts_with(rest, "MISO:")) {
            row.miso = spi_result(rest).miso;
        }
        return row;
    }

    bool is_chosen(const row_text& row) const {
        return row.bus == bus_ && cell(at_.analyzer) == analyzer_;
    }

    void choose_analyzer(std::string_view wanted) {
        std::set<std::string_view> fitting;
        bool has_other_bus = false;
        for_head([&](const row_text& row) {
            const std::string_view name = cell(at_.analyzer);
            if (row.names_bus && row.bus == bus_ &&
                (wanted.empty() || equal_ignoring_case(name, wanted))) {
                fitting.insert(name);
            }
            has_other_bus = has_other_bus || (row.names_bus && row.bus != bus_);
        });
        const char* const name = bus_ == protocol::spi ? "SPI" : "I2C";
        if (fitting.empty()) {
            throw error{cat(about_.file, ": the table has no ", name, " words",
                            wanted.empty() ? "" : " from the analyser " + quote(wanted),
                            !has_other_bus          ? ""
                            : bus_ == protocol::spi ? "; for its I2C words give --bus i2c"
                                                    : "; for its SPI words give an SPI --bus")};
        }
        if (fitting.size() > 1) {
            throw error{cat(about_.file, ": both ", quote(*fitting.begin()), " and ",
                            quote(*fitting.rbegin()), " are ", name,
                            " analysers; choose one with --analyzer NAME")};
        }
        analyzer_ = *fitting.begin();
    }

    void find_byte_time() {
        std::optional<wide_time> before;
        for_head([&](const row_text& /*row*/) {
            const auto time = parse_instant(cell(at_.time));
            if (time && before && *time > *before) {
                byte_time_ = std::min(byte_time_, *time - *before);
            }
            before = time;
        });
    }

    void take_row() {
        const auto time = parse_instant(cell(at_.time));
        const column last = style_ == style::search       ? at_.result
                            : style_ == style::data_table ? std::max(at_.type, at_.duration)
                            : at_.address                 ? at_.ack
                                                          : at_.mosi;
        if (row_.size() <= last.value_or(0)) {
            file_.fail("the row lacks cells, so the file is truncated or corrupt");
        }
        if (!time) {
            file_.fail(cat(quote(cell(at_.time)), " is no time"));
        }
        if (const auto row = interpret(); !row && cell(at_.analyzer) == analyzer_) {
            take_unknown_row();
        } else if (row && is_chosen(*row)) {
            const entry item = entry_of(*row, axis_.place(*time, file_));
            if (style_ == style::own_export) {
                frame(item, *row);
            }
            if (item.what != kind::word || item.value || item.miso) {
                due_.push_back(item);
            } else if (style_ != style::own_export || bus_ == protocol::spi) {
                file_.fail("the row has no value, so the file is truncated or corrupt; export it "
                           "again, in hex");
            }
        }
    }

    // Search results have the analyser's complaints among them, as free text.
    void take_unknown_row() {
        const std::string text = lower_case(cell(style_ == style::search ? at_.result : at_.type));
        if (style_ == style::data_table && text != "error") {
            file_.fail(cat(quote(cell(at_.type)), " is no type of row of an SPI or I2C analyser"));
        }
        error_rows_ += starts_with(text, "start") || starts_with(text, "stop") ? 0 : 1;
    }

    entry entry_of(const row_text& row, picoseconds at) {
        entry item;
        item.what = row.what;
        item.at = at;
        const wide_time duration = parse_scaled(cell(at_.duration), 12).value_or(0);
        item.duration = picoseconds{
            static_cast<std::int64_t>(std::clamp<wide_time>(duration, 0, picoseconds{1h}.count()))};
        if (row.what == kind::address) {
            item.value = address_in(row);
        } else if (row.what == kind::word) {
            item.value = value_of(row.value);
            item.miso = value_of(row.miso);
        }
        item.read = truth_of(row.read).value_or(false);
        item.acknowledged = truth_of(row.ack);
        return item;
    }

    // This style has no rows for what surrounds the words, so they are made from the packet number.
    void frame(const entry& word, const row_text& row) {
        const std::string packet = cat(cell(at_.packet), '\n', row.address, '\n', row.read);
        const bool refused = bus_ == protocol::i2c && !word.value;
        // Without packet numbers, a pause with room for an address shows a new I2C transfer.
        const bool after_pause = bus_ == protocol::i2c && cell(at_.packet).empty() &&
                                 (word.at - last_word_).count() > byte_time_ * 19 / 10;
        last_word_ = word.at;
        if (packet == packet_ && !refused && !after_pause) {
            return;
        }
        entry edge;
        edge.at = word.at;
        edge.what = kind::end;
        if (!std::exchange(packet_, packet).empty()) {
            due_.push_back(edge);
        }
        edge.what = kind::begin;
        if (bus_ == protocol::i2c) {
            edge.what = kind::address;
            edge.value = address_in(row);
            edge.read = word.read;
            edge.acknowledged = refused ? word.acknowledged : true;
        }
        if (bus_ == protocol::i2c || !cell(at_.packet).empty()) {
            due_.push_back(edge);
        }
        packet_ += refused ? "\n" : "";
    }

    std::uint16_t address_in(const row_text& row) {
        const auto address = value_of(row.address);
        if (!address || *address > (may_have_8_bit_addresses() ? 0xFF : 0x7F)) {
            file_.fail(cat(quote(row.address), " is no I2C address"));
        }
        return *address;
    }

    std::optional<std::uint16_t> value_of(std::string_view text) {
        try {
            const auto value = text.empty() ? std::nullopt : std::optional{radix_.parse(text)};
            if (value > (bus_ == protocol::spi ? 0x1FF : 0xFF)) {
                throw error{cat(quote(text), " has too many bits; set the analyser's word size")};
            }
            return value;
        } catch (const error& fault) {
            file_.fail(fault.what());
        }
    }

    text_file file_;
    char separator_;
    std::size_t first_row_;
    columns at_;
    style style_;
    protocol bus_ = protocol::spi;
    std::string analyzer_;

    cells row_;
    radix_reader radix_;
    time_axis axis_;
    std::string packet_; ///< what the rows of the open transfer have in common
    wide_time byte_time_ = time_limit.count(); ///< the shortest step between two rows of the head
    picoseconds last_word_{};
    std::deque<entry> due_;
    std::uint64_t error_rows_ = 0;
};

} // namespace

std::unique_ptr<table> open_saleae_table(text_file& file) {
    cells row;
    for (std::size_t i = 0; i < std::min<std::size_t>(file.head().size(), 100); ++i) {
        const std::string heading = file.head()[i];
        for (const char separator : separators) {
            if (split_cells(heading, separator, row) && columns{row}.style()) {
                return std::make_unique<saleae_table>(std::move(file), separator, i, row);
            }
        }
    }
    return nullptr;
}

} // namespace lcdvp::capture
