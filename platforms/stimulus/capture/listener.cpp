#include "stimulus/capture/listener.hpp"

#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>

namespace lcdvp::capture {

using wire::direction;

namespace {

// The chip's pins can give it only some addresses, and one with two channels has an even one.
std::string advice_for_device_at(unsigned address, const device& display) {
    const bool has_pair = display.wiring().addressing == i2c_addressing::address_bit;
    const std::string value = "0x" + hex(has_pair ? address & ~1U : address);
    try {
        settings trial = display.settings();
        trial.set("i2c_address", value);
        return "if that device is the display, give --set i2c_address=" + value;
    } catch (const error&) {
        return cat("no strapping gives this chip the address ", hex(address),
                   ", so that device is another chip; check --chip, and which bus was probed");
    }
}

} // namespace

listener::listener(device& display, script_recorder* script)
    : display_{display}, script_{script}, i2c_{display.wiring().bus == bus_kind::i2c},
      opening_{display}, opening_scan_{display.scan().timing()},
      opening_supply_{display.supply().point().parts()} {}

// A call that is earlier than the display's time is exempt from the rules about time.
picoseconds listener::time_for_chip(picoseconds at) {
    if (trusts_times_) {
        return at;
    }
    display_.advance_to(at);
    return at - picoseconds{1};
}

bool listener::distrust_times() {
    if (script_ != nullptr) {
        script_->leave_decoded_untimed();
    }
    return std::exchange(trusts_times_, false);
}

bool listener::open(std::uint8_t header, picoseconds at) {
    for_other_ = i2c_ && !wire::answers_at(display_.wiring(), header >> 1U);
    return !for_other_ && display_.open(header, time_for_chip(at));
}

bool listener::write(wire::channel on, std::uint16_t word, picoseconds at) {
    opening_.add(on, word, at);
    const bool is_control_byte = display_.bus().awaits_control_byte();
    const bool taken = display_.write(on, word, time_for_chip(at));
    if (is_control_byte) {
        return taken;
    }
    if (!has_data_ && display_.bus().channel(on) == wire::channel::data) {
        has_data_ = true;
    } else if (!has_data_) {
        ++opening_commands_;
        drive_changed_ = drive_changed_ || !(display_.scan().timing() == opening_scan_) ||
                         !(display_.supply().point().parts() == opening_supply_);
    }
    return taken;
}

std::uint16_t listener::read(wire::channel on, picoseconds at) {
    return display_.read(on, time_for_chip(at));
}

void listener::add_wire_time(picoseconds on_the_wire) {
    display_.add_wire_time(for_other_ ? 0ns : on_the_wire);
}

void listener::report(const violation& what, const advice& words, picoseconds at) {
    words_cut_short_ += what.broken == &rules::word_cut_short ? 1 : 0;
    display_.report(what, words, at);
}

void listener::raise(const doubt& found) {
    display_.report(found.what, found.words, found.at);
    doubts_.push_back(found);
}

bool listener::is_spoiled() const {
    return std::any_of(doubts_.begin(), doubts_.end(),
                       [](const doubt& each) { return each.spoils_decoding; });
}

void listener::word(const wire::seen_word& seen) {
    answers_recorded_ = true;
    if (i2c_ && seen.header && for_other_) {
        others_[seen.value >> 1].answered += seen.acknowledged ? 1 : 0;
    } else if (i2c_ && seen.for_chip && (seen.header || seen.way == direction::write)) {
        chip_answered_ = chip_answered_ || seen.acknowledged;
        compare_acknowledge(seen);
    }
    word_unanswered(seen);
}

void listener::word_unanswered(const wire::seen_word& seen) {
    if (seen.header && for_other_) {
        other_device& other = others_[seen.value >> 1];
        other.first = other.transfers++ == 0 ? seen.at : other.first;
    }
    if (seen.for_chip && !seen.header) {
        first_word_ = words_++ == 0 ? seen.at : first_word_;
        if (seen.way == direction::read) {
            compare_read(seen);
        }
    }
}

void listener::compare_read(const wire::seen_word& seen) {
    const int bits = wire::traits_of(display_.wiring().bus).word_bits;
    const unsigned driven = bits == 4                                      ? 0xF0
                            : bits == 16 && seen.on == wire::channel::data ? 0xFFFF
                                                                           : 0xFF;
    if (((seen.value ^ seen.answer) & driven) != 0) {
        const wire::channel given = display_.chip().answers_on(display_.bus().channel(seen.on));
        const char* const what = given == wire::channel::data ? "data" : "status";
        report(violation{rules::answer_differs}.about(what),
               {cat("the chip's ", what, " reads ", hex(seen.value & driven),
                    " in the capture, and ", hex(seen.answer & driven), " in the model")},
               seen.at);
    }
}

void listener::compare_acknowledge(const wire::seen_word& seen) {
    if (seen.acknowledged == seen.taken) {
        return;
    }
    const std::string what =
        seen.header ? "its address, " + hex(seen.value >> 1U) + ',' : "the byte " + hex(seen.value);
    report(violation{rules::answer_differs}.about("acknowledge"),
           {seen.taken
                ? cat("the chip did not acknowledge ", what, " in the capture, and the model does")
                : cat("the chip acknowledged ", what, " in the capture, and the model does not"),
            seen.taken ? "check the chip's supply, reset, address and bus-mode pins" : ""},
           seen.at);
}

void listener::set_reset(bool level, picoseconds at, picoseconds slack) {
    const picoseconds needed = display_.variant().shortest_reset(display_.board().vdd);
    const picoseconds length = at - reset_fell_.value_or(at);
    const bool in_doubt = level && length < needed && slack >= needed - length;
    display_.advance_to(at);
    display_.set_pin(pin::reset, level, in_doubt ? at - picoseconds{1} : time_for_chip(at));
    if (!level) {
        reset_fell_ = at;
    }
}

// Running firmware sends an address before its data, and now and then a contrast or "display on";
// a set-up is longer than that. Some drivers clear the RAM first and start the chip after that, so
// the end counts as well.
bool listener::starts_late() const {
    constexpr std::uint64_t ordinary_commands = 6;
    const bool set_up = drive_changed_ && (!has_data_ || opening_commands_ > ordinary_commands);
    const bool runs = display_.scan().timing().on && display_.supply().point().fed();
    return words_ != 0 && !reset_fell_ && !runs && !set_up;
}

void listener::check_at_end(bool alone) {
    if (const auto found = is_spoiled() ? std::nullopt : opening_.doubt_dc()) {
        raise(*found);
    }
    if (alone && !is_spoiled() && starts_late()) {
        report(
            rules::capture_starts_late,
            {"the capture does not begin with a reset or with the chip's set-up, so it seems to "
             "start after the initialisation; the findings about power and a display that is off "
             "may be due to that alone",
             "put a script with the initialisation first: lcdvp replay init.lcd CAPTURE"},
            first_word_);
    }
    // A scan of the bus tries the chip's address too, and that is no traffic for it.
    if (i2c_ && words_ == 0 && !chip_answered_ && !other_addresses().empty()) {
        report_wrong_address();
    }
}

// The busiest first.
std::vector<unsigned> listener::other_addresses() const {
    std::vector<unsigned> used;
    for (unsigned address = 0; address < others_.size(); ++address) {
        if (others_[address].transfers != 0) {
            used.push_back(address);
        }
    }
    std::stable_sort(used.begin(), used.end(), [this](unsigned a, unsigned b) {
        return others_[a].transfers > others_[b].transfers;
    });
    return used;
}

void listener::report_wrong_address() {
    const unsigned own = display_.wiring().address;
    const unsigned sent = other_addresses().front();
    const other_device& busiest = others_[sent];
    const std::string fix =
        busiest.answered != 0 ? advice_for_device_at(sent, display_)
        : (sent & 0x7C) == (own << 1 & 0x7C)
            ? cat(hex(sent), " is the 8-bit form, with the R/W bit; use the 7-bit address, ",
                  hex(own))
            : "";
    report({rules::no_acknowledge, busiest.transfers},
           {cat("nothing is sent to the chip's ",
                wire::answers_at(display_.wiring(), own + 1)
                    ? cat("addresses, ", hex(own), " and ", hex(own + 1))
                    : cat("address, ", hex(own)),
                "; most transfers are for ", hex(sent), ", which ",
                busiest.answered != 0 ? "a device" : "nobody", " acknowledges"),
            fix},
           busiest.first);
}

std::vector<std::string> listener::tally() const {
    std::vector<std::string> lines{cat("decoded ", counted(words_, "word"), " for the chip")};
    constexpr std::size_t named = 4;
    std::uint64_t total = 0;
    std::string list;
    std::size_t listed = 0;
    for (const unsigned address : other_addresses()) {
        total += others_[address].transfers;
        list +=
            ++listed <= named
                ? cat(listed == 1 ? "" : ", ", others_[address].transfers, " for ", hex(address),
                      others_[address].answered == 0 && answers_recorded_ ? " unacknowledged" : "")
            : listed == named + 1 ? ", ..."
                                  : "";
    }
    if (total != 0) {
        lines.push_back(
            cat("passed over ", counted(total, "transfer"), " for other I2C devices (", list, ')'));
    }
    return lines;
}

} // namespace lcdvp::capture
