// Plays the words that an analyser decoded. A table has no edges, so no bus timing is checked.

#include "core/text.hpp"
#include "stimulus/capture/player.hpp"

#include <algorithm>

namespace lcdvp::capture {
namespace {

using kind = entry::kind;
using wire::direction;
using wire::line;

constexpr std::size_t surveyed_entries = 10'000;

class table_player final : public player {
public:
    table_player(table& file, const device& display, const options& chosen, facts& found)
        : file_{file}, facts_{found}, wired_{display.wiring()}, i2c_{wired_.bus == bus_kind::i2c} {
        if (wire::traits_of(wired_.bus).parallel()) {
            fail("a table of SPI or I2C words cannot drive a parallel bus; give another --bus");
        }
        file_.connect(i2c_ ? protocol::i2c : protocol::spi, chosen.analyzer);
        for (entry item; opening_.size() < surveyed_entries && file_.next(item);) {
            opening_.push_back(item);
        }
        if (opening_.empty()) {
            fail(
                cat("the table has no ", i2c_ ? "I2C" : "SPI", " words",
                    chosen.analyzer.empty() ? "" : " from the analyser " + quote(chosen.analyzer)));
        }
        facts_.remarks.push_back(cat(file_.about().file, ": ", file_.about().format,
                                     ", which has no edges, so the bus timing is not judged"));
        facts_.remarks.push_back(i2c_ ? choose_address_bits(chosen.address_bits)
                                      : choose_select(chosen.map));
    }

    picoseconds start() const override { return opening_.front().at; }
    picoseconds first_activity() const override { return start(); }

    picoseconds play(listener& chip, picoseconds zero, const extras& /*wanted*/) override {
        chip_ = &chip;
        zero_ = zero;
        for (const entry& item : opening_) {
            take(item);
        }
        for (entry item; naming_channels(file_.about(), [&] { return file_.next(item); });) {
            take(item);
        }
        chip.close(now_);
        if (file_.error_rows() != 0) {
            facts_.remarks.push_back(
                cat("the analyser could not decode ", counted(file_.error_rows(), "frame"),
                    ", so words are missing; check its settings, or export the raw data"));
        }
        return now_;
    }

private:
    enum class select_from { miso, ninth_bit, start_byte };

    [[noreturn]] void fail(std::string_view cause) const {
        throw error{cat(file_.about().file, ": ", cause)};
    }

    template <class Test>
    bool any(kind what, const Test& test) const {
        return std::any_of(opening_.begin(), opening_.end(),
                           [&](const entry& item) { return item.what == what && test(item); });
    }

    // An 8-bit address is even for a write. An address that nobody acknowledges may be the
    // firmware's own mistake of the same kind, so it is no evidence.
    std::string choose_address_bits(std::optional<int> given) {
        const auto fits = [this](unsigned address) { return wire::answers_at(wired_, address); };
        const bool seven =
            !file_.may_have_8_bit_addresses() || any(kind::address, [&](const entry& e) {
                return (!e.read && (*e.value & 1) != 0) || fits(*e.value);
            });
        const bool too_large = any(kind::address, [](const entry& e) { return *e.value > 0x7F; });
        const bool halves_fit = any(kind::address, [&](const entry& e) {
            return fits(*e.value >> 1U) && e.acknowledged.value_or(true);
        });
        address_shift_ = given.value_or(too_large || (halves_fit && !seven) ? 8 : 7) - 7;
        facts_.address_bits = 7 + address_shift_;
        return address_shift_ == 0
                   ? "addresses are taken as 7-bit (see --address-bits)"
                   : "addresses are taken as 8-bit, with the R/W bit (see --address-bits)";
    }

    std::string choose_select(const role_map& map) {
        const auto names = [&](line role, std::string_view column) {
            const auto found = map.find(role);
            return found != map.end() && equal_ignoring_case(found->second, column);
        };
        swapped_ = names(line::mosi, "miso");
        if (wired_.bus == bus_kind::serial) {
            if (!any(kind::begin, [](const entry&) { return true; })) {
                fail("the table does not show where transfers begin, so start bytes cannot be "
                     "found; give the analyser its enable channel, or export the raw data");
            }
            select_ = select_from::start_byte;
            return file_.shows_transfers()
                       ? "the first word of each transfer is taken as its start byte"
                       : find_pauses();
        }
        if (names(line::dc, swapped_ ? "mosi" : "miso")) {
            select_ = select_from::miso;
            return cat("D/C is taken from ", swapped_ ? "MOSI" : "MISO");
        }
        const bool nine = any(kind::word, [this](const entry& e) { return sent(e) > 0xFF; }) ||
                          (wired_.bus == bus_kind::spi3 && file_.bits_written() != 8);
        if (!nine || map.count(line::dc) != 0) {
            fail("the table has no D/C, so commands cannot be told from data; wire D/C to the "
                 "analyser's MISO and give --map dc=MISO, decode nine-bit words on spi3, or export "
                 "the raw data");
        }
        select_ = select_from::ninth_bit;
        return "D/C is taken from the first of nine bits";
    }

    bool is_start_byte(const entry& item) const {
        return item.what == kind::word && wire::answers_at(wired_, sent(item).value_or(0) >> 1U);
    }

    // With one packet number for all, a transfer shows only as a start byte after a pause.
    std::string find_pauses() {
        picoseconds shortest = time_limit / 2;
        picoseconds longest{};
        bool has_more_starts = false;
        for (std::size_t i = 1; i < opening_.size(); ++i) {
            if (opening_[i - 1].what == kind::word) {
                shortest = std::min(shortest, opening_[i].at - opening_[i - 1].at);
                longest = std::max(longest, opening_[i].at - opening_[i - 1].at);
                has_more_starts = has_more_starts || is_start_byte(opening_[i]);
            }
        }
        pause_ = shortest + shortest / 4;
        if (has_more_starts && longest <= pause_) {
            fail("every row is in packet 0 and there are no pauses, so a word that looks like a "
                 "start byte may be one, or may be data; export Logic 2's data table, or the raw "
                 "data");
        }
        return "every row is in packet 0, so a transfer is taken to begin at each of the chip's "
               "start bytes that follows a pause";
    }

    // Times that have lost digits say nothing of how long the chip was left alone.
    void notice_time_of(const entry& item) {
        if (item.what != kind::word) {
            return;
        }
        if (last_word_ == item.at && chip_->distrust_times()) {
            facts_.remarks.emplace_back("some words share a time, as when a spreadsheet has "
                                        "dropped digits, so no rule about time is applied");
        }
        if (last_word_ && item.at - *last_word_ > pause_ && is_start_byte(item)) {
            chip_->close(now_);
            awaits_header_ = true;
        }
        last_word_ = item.at;
    }

    std::optional<std::uint16_t> sent(const entry& item) const {
        return swapped_ ? item.miso : item.value;
    }

    void take(const entry& item) {
        if (item.at > time_limit - zero_) {
            fail("the run is past the limit of 100 days");
        }
        wire::seen_word seen;
        seen.first_edge = now_ = std::max(now_, zero_ + item.at);
        notice_time_of(item);
        if (item.what == kind::begin) {
            header_.reset();
            awaits_header_ = select_ == select_from::start_byte;
        } else if (item.what == kind::end) {
            header_.reset();
            chip_->close(now_);
        } else {
            seen.at = now_ = std::max(now_, zero_ + item.at + item.duration);
            naming_channels(file_.about(), [&] { check(item); });
            i2c_ ? take_i2c(item, seen) : take_spi(item, seen);
            chip_->add_wire_time(item.duration);
        }
    }

    void check(const entry& item) const {
        const std::string_view fault =
            item.what == kind::address ? (*item.value >> address_shift_ > 0x7F
                                              ? "an address is above 7F; give --address-bits 8"
                                              : "")
            : !sent(item) ? "a word has no value in the data column; see --map mosi=MISO"
            : select_ == select_from::miso && (!item.value || !item.miso)
                ? "a word has no value in the column for D/C; give the analyser that channel"
            : select_ != select_from::ninth_bit && sent(item) > 0xFF
                ? "a word has nine bits; set the analyser's word size to 8"
                : "";
        if (!fault.empty()) {
            fail(cat("at ", item.at, ' ', fault));
        }
    }

    void take_i2c(const entry& item, wire::seen_word& seen) {
        if (item.what == kind::address) {
            open(wire::header_byte(static_cast<std::uint8_t>(*item.value >> address_shift_),
                                   item.read ? direction::read : direction::write),
                 seen);
        } else if (!transfer_after_header(*item.value, seen)) {
            return;
        }
        seen.acknowledged = item.acknowledged.value_or(false);
        item.acknowledged ? chip_->word(seen) : chip_->word_unanswered(seen);
    }

    void take_spi(const entry& item, wire::seen_word& seen) {
        const std::uint16_t word = *sent(item);
        if (std::exchange(awaits_header_, false)) {
            open(static_cast<std::uint8_t>(word), seen);
        } else if (select_ != select_from::start_byte) {
            // The chip looks at D/C with the last bit.
            const bool high = select_ == select_from::miso
                                  ? (*(swapped_ ? item.value : item.miso) & 1) != 0
                                  : word > 0xFF;
            seen.way = chip_->drives_data_line() ? direction::read : direction::write;
            seen.on = high == wired_.data_level && !chip_->drives_data_line()
                          ? wire::channel::data
                          : wire::channel::command;
            transfer_word(word & 0xFF, seen);
        } else if (!transfer_after_header(word, seen)) {
            return;
        }
        chip_->word(seen);
    }

    void open(std::uint8_t header, wire::seen_word& seen) {
        seen.header = true;
        seen.value = header;
        seen.way = (header & 1) != 0 ? direction::read : direction::write;
        seen.on = wire::channel_in_header(header);
        seen.for_chip = seen.taken = chip_->open(header, seen.at);
        header_ = seen;
    }

    // False for a word of a transfer that began before the table.
    bool transfer_after_header(std::uint16_t word, wire::seen_word& seen) {
        if (header_) {
            seen.way = header_->way;
            seen.on = header_->on;
            seen.for_chip = header_->for_chip;
            transfer_word(word, seen);
        }
        return header_.has_value();
    }

    void transfer_word(std::uint16_t word, wire::seen_word& seen) {
        seen.value = word;
        if (seen.for_chip && seen.way == direction::read) {
            seen.answer = chip_->read(seen.on, seen.at);
        } else {
            seen.taken = seen.for_chip && chip_->write(seen.on, word, seen.at);
        }
    }

    table& file_;
    facts& facts_;
    const wiring wired_;
    const bool i2c_;
    std::vector<entry> opening_;
    int address_shift_ = 0;
    std::optional<select_from> select_; ///< on SPI
    bool swapped_ = false;              ///< the host's data is in the MISO column
    picoseconds pause_ = never;         ///< a longer one may end a transfer

    listener* chip_ = nullptr;
    picoseconds zero_{};
    picoseconds now_{};
    std::optional<wire::seen_word> header_; ///< of the open transfer
    std::optional<picoseconds> last_word_;
    bool awaits_header_ = false;
};

} // namespace

std::unique_ptr<player> make_player(table& file, const device& display, const options& chosen,
                                    facts& found) {
    return std::make_unique<table_player>(file, display, chosen, found);
}

} // namespace lcdvp::capture
