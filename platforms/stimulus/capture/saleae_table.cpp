// What Saleae's SPI and I2C analysers decoded, in the four tables that Logic 1 and 2 export.

#include "core/text.hpp"
#include "stimulus/capture/formats.hpp"
#include "stimulus/capture/radix.hpp"
#include "stimulus/capture/saleae_row.hpp"
#include "stimulus/capture/times.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>
#include <deque>
#include <set>

namespace lcdvp::capture {
namespace {

using namespace saleae;
using kind = entry::kind;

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
        refuse_split_times(headings.size());
    }

    void connect(protocol wanted, std::string_view analyzer) override {
        bus_ = wanted;
        choose_analyzer(analyzer);
        bool has_values = false;
        bool has_acknowledges = false;
        for_head([&](const row_text& row) {
            if (is_chosen(row)) {
                shows_transfers_ = shows_transfers_ || cell(at_.packet) != "0";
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
                refuse_cut_end();
                return false;
            }
            if (split_row(text)) {
                take_row();
            }
        }
        item = due_.front();
        due_.pop_front();
        return true;
    }

    bool may_have_8_bit_addresses() const override { return style_ != style::data_table; }
    bool shows_transfers() const override { return shows_transfers_; }
    std::uint64_t error_rows() const override { return error_rows_; }
    int bits_written() const override { return radix_.bits_written(); }

private:
    std::string_view cell(column which) const { return cell_at(row_, which); }

    // The data table's ASCII radix writes a blank as " ", which would be trimmed away.
    bool split_row(std::string_view text) {
        constexpr std::string_view blank = "\" \"";
        if (style_ == style::data_table && contains(text, blank)) {
            respelled_ = text;
            for (auto at = respelled_.find(blank); at != text.npos;
                 at = respelled_.find(blank, at)) {
                respelled_.replace(at, blank.size(), "' '");
            }
            text = respelled_;
        }
        return split_cells(text, separator_, row_);
    }

    // Short values in earlier rows would show that somebody typed them so.
    void refuse_cut_end() const {
        if (!cut_text_.empty() && rows_with_cut_text_ == 1) {
            file_.fail(cat("the last row has ", quote(cut_text_),
                           ", which is cut short, so the file is truncated; export it again, or "
                           "delete that row"));
        }
    }

    // With decimal commas between commas, every later cell would be taken for its neighbour.
    void refuse_split_times(std::size_t width) {
        for (std::size_t i = first_row_; separator_ == ',' && i < file_.head().size(); ++i) {
            split_cells(file_.head()[i], separator_, row_);
            const std::string_view whole = cell(at_.time);
            const std::string_view fraction = cell(*at_.time + 1);
            if (row_.size() > width && !contains(whole, ".") && fraction.size() > 2 &&
                is_digits(fraction.substr(0, 1))) {
                throw error{cat(about_.file, ':', i + 1,
                                ": commas both part the cells and mark the decimals; save the "
                                "table with decimal points, or with semicolons")};
            }
        }
    }

    template <class Visit>
    void for_head(const Visit& visit) {
        for (std::size_t i = first_row_; i < file_.head().size(); ++i) {
            if (split_row(file_.head()[i])) {
                if (const auto row = at_.interpret(row_)) {
                    visit(*row);
                }
            }
        }
    }

    bool is_chosen(const row_text& row) const {
        return row.bus == bus_ && cell(at_.analyzer) == analyzer_;
    }

    void choose_analyzer(std::string_view wanted) {
        std::set<std::string> fitting;
        bool has_other_bus = false;
        for_head([&](const row_text& row) {
            const std::string_view name = cell(at_.analyzer);
            if (row.names_bus && row.bus == bus_ &&
                (wanted.empty() || equal_ignoring_case(name, wanted))) {
                fitting.emplace(name);
            }
            has_other_bus = has_other_bus || (row.names_bus && row.bus != bus_);
        });
        // Another analyser may fill the head, but the columns show that this one is to come.
        if (fitting.empty() && style_ == style::data_table &&
            (bus_ == protocol::spi ? at_.mosi : at_.address)) {
            awaited_ = wanted;
            return;
        }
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
        take_analyzer(*fitting.begin());
    }

    void take_analyzer(std::string_view name) {
        analyzer_ = name;
        awaited_.reset();
        about_.format += name.empty() ? "" : cat(" (the analyser ", quote(name), ')');
    }

    void await_analyzer() {
        const auto row = at_.interpret(row_);
        if (row && row->names_bus && row->bus == bus_ &&
            (awaited_->empty() || equal_ignoring_case(cell(at_.analyzer), *awaited_))) {
            take_analyzer(cell(at_.analyzer));
        }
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
        cut_text_.clear();
        if (awaited_) {
            await_analyzer();
        }
        if (const auto row = at_.interpret(row_); !row && cell(at_.analyzer) == analyzer_) {
            take_unknown_row();
        } else if (row && is_chosen(*row)) {
            const entry item = entry_of(*row, axis_.place(*time, file_));
            cut_text_ = cut_text_in(*row);
            rows_with_cut_text_ += cut_text_.empty() ? 0 : 1;
            if (style_ == style::own_export) {
                frame(item, *row);
            } else if (style_ == style::search && item.what == kind::address) {
                end_at(item.at); // this style cannot show a STOP, so none is missed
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

    void end_at(picoseconds at) {
        entry edge;
        edge.what = kind::end;
        edge.at = at;
        due_.push_back(edge);
    }

    // This style has no rows for what surrounds the words, so they are made from the packet number.
    void frame(const entry& word, const row_text& row) {
        const std::string packet =
            cat(cell(at_.packet), '\n', row.address, word.read ? "\nR" : "\nW");
        const bool refused = bus_ == protocol::i2c && !word.value;
        // Without packet numbers, a pause with room for an address shows a new I2C transfer.
        const bool after_pause = bus_ == protocol::i2c &&
                                 (cell(at_.packet).empty() || !shows_transfers_) &&
                                 (word.at - last_word_).count() > byte_time_ * 19 / 10;
        last_word_ = word.at;
        if (packet == packet_ && !refused && !after_pause) {
            return;
        }
        if (!std::exchange(packet_, packet).empty()) {
            end_at(word.at);
        }
        entry edge;
        edge.at = word.at;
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
        if (style_ == style::data_table && text == ".") {
            file_.fail("'.' may be 2E or any unprintable byte, because the ASCII radix of this "
                       "table loses those; set the analyser's radix to hex, and export it again");
        }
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
    std::optional<std::string> awaited_; ///< an analyser that is yet to come; empty for any

    bool shows_transfers_ = false;

    cells row_;
    std::string respelled_;
    std::string cut_text_; ///< of the latest row
    std::uint64_t rows_with_cut_text_ = 0;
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
        for (const char separator : cell_separators) {
            if (split_cells(heading, separator, row) && columns{row}.style()) {
                return std::make_unique<saleae_table>(std::move(file), separator, i, row);
            }
        }
    }
    return nullptr;
}

} // namespace lcdvp::capture
