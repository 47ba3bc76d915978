// Data, reads, and the rules about when a write may come.

#include "chips/uc1617s/chip.hpp"

#include "core/text.hpp"

#include <utility>

namespace lcdvp::chips::uc1617s {
namespace {

constexpr std::uint16_t undriven = 0xFF;

constexpr std::uint8_t reverse_dots(unsigned byte) {
    return static_cast<std::uint8_t>(byte << 6 | (byte & 0x0C) << 2 | (byte >> 2 & 0x0C) |
                                     byte >> 6);
}

std::string_view cause_of(const rule& pause) {
    return &pause == &start_up_pause ? "power-on or a reset pulse"
           : &pause == &enable_pause ? "display enable"
                                     : "a system reset or display disable";
}

} // namespace

void chip::ask_for_pause(const rule& broken, picoseconds length, const context& ctx) {
    pause_ = ctx.timed ? std::optional<pause>{{&broken, ctx.now, length}} : std::nullopt;
    wary_ = true;
}

void chip::check_pause(const context& ctx) {
    const std::optional<pause> asked = std::exchange(pause_, std::nullopt);
    if (asked && ctx.timed && ctx.now - asked->from < asked->length) {
        ctx.report(*asked->broken, [&] {
            return advice{cat("a write comes ", ctx.now - asked->from, " after ",
                              cause_of(*asked->broken), "; the datasheet asks for ",
                              asked->length)};
        });
    }
}

// All that only the first write after some event has to pass, kept out of the usual path.
bool chip::admit(std::size_t words, const context& ctx) {
    if (talking_) {
        ctx.report({rules::write_while_busy, words}, [] {
            return advice{"after FE the chip gives its status until it is deselected, so it "
                          "dropped the write",
                          "end the transfer after the status is read"};
        });
        return false;
    }
    check_pause(ctx);
    if (stop_wanted_) {
        ctx.report(stop_missing,
                   [] { return advice{"a byte follows E2 (system reset) with no STOP between"}; });
    }
    wary_ = stop_wanted_ = status_asked_ = false;
    next_status_ = 0;
    return true;
}

void chip::end_transfer(const context& /*ctx*/) {
    stop_wanted_ = talking_ = false;
    next_status_ = 0;
}

// MX acts here, on the way in and out, so changing it does not move what is on the glass.
std::size_t chip::ram_address() const {
    const int column = picture_.mx ? row_bytes - 1 - address_.column.at : address_.column.at;
    const int address = address_.row.at * row_bytes + column;
    return static_cast<std::size_t>(address);
}

// The run lies in a straight line.
void chip::store(byte_span run) {
    std::size_t address = ram_address();
    const bool mx = picture_.mx;
    if (!address_.rows_first && !mx) {
        std::copy(run.begin(), run.end(), ram_.claim(address, run.size()));
    } else {
        const int stride = address_.rows_first ? address_.row.direction * row_bytes : -1;
        for (const std::uint8_t byte : run) {
            ram_.write(address, mx ? reverse_dots(byte) : byte);
            address += static_cast<std::size_t>(stride);
        }
    }
    address_.advance(run.size());
}

std::size_t chip::write_data(byte_span words, const context& ctx) {
    if (wary_ && !admit(words.size(), ctx)) {
        return 0;
    }
    instruction_.data_arrives(ctx);
    if (words.size() == 1) {
        ram_.write(ram_address(), picture_.mx ? reverse_dots(words[0]) : words[0]);
        address_.advance(1);
        return 1;
    }
    for (byte_span left = words; !left.empty();) {
        const std::size_t count = std::min(address_.straight(), left.size());
        store(left.first(count));
        left = left.subspan(count);
    }
    return words.size();
}

// A read gives what the latch holds, and then fills the latch: hence the dummy read.
std::uint8_t chip::read_data() {
    next_status_ = 0;
    if (reset_low_) {
        return read_latch_;
    }
    const std::uint8_t byte = ram_[ram_address()];
    address_.advance(1);
    return std::exchange(read_latch_, picture_.mx ? reverse_dots(byte) : byte);
}

std::uint8_t chip::read_status() {
    constexpr bool md = true; // the part has MTP cells
    constexpr int version = 0;
    constexpr int product_code = 0b0111;

    int flags = 0;
    for (const bool flag :
         {picture_.mx, layout_.my, address_.wraps, drive_.on, mtp_.ws(), md, mtp_.ms()}) {
        flags = flags << 1 | (flag ? 1 : 0);
    }
    const int status[] = {flags, version << 6 | mtp_.pmo(), product_code << 4 | (id_ ? 0x04 : 0)};
    wary_ = true; // a write starts the three bytes again
    return static_cast<std::uint8_t>(status[std::exchange(next_status_, (next_status_ + 1) % 3)]);
}

// A platform whose every access is a whole transfer cannot keep the chip selected after FE, so the
// status stays readable until the next write.
std::uint16_t chip::read(wire::channel on, const context& ctx) {
    const bool status = on == wire::channel::command;
    if (!on_spi() || (status && status_asked_)) {
        return status ? read_status() : read_data();
    }
    ctx.report(rules::read_not_possible, [&] {
        const std::string_view bus = wire::traits_of(bus_).name;
        return status ? advice{cat("on ", bus, " the chip gives its status only after FE"),
                               "send FE, and keep the chip selected while reading"}
                      : advice{cat("the RAM cannot be read on ", bus),
                               "keep a copy of the picture in the host, or wire i2c or a parallel "
                               "bus"};
    });
    return undriven;
}

} // namespace lcdvp::chips::uc1617s
