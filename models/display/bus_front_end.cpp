#include "display/bus_front_end.hpp"

#include "core/text.hpp"

#include <algorithm>

namespace lcdvp {
namespace {

advice wrong_address(unsigned sent, const wiring& chip) {
    const unsigned own = chip.address;
    const unsigned for_data = wire::address_for(chip, wire::channel::data);
    const std::string message =
        cat("address ", hex(sent), " is not the chip's: it has ", hex(own),
            for_data == own ? "" : cat(" for commands and ", hex(for_data), " for data"));
    // A 7-bit field cannot hold all of an 8-bit form, so the top bit may be gone.
    for (const unsigned meant : {own, for_data}) {
        if ((sent & 0x7E) == (meant << 1 & 0x7E)) {
            return {cat(message, "; ", hex(sent), " is the 8-bit form, with the R/W bit"),
                    cat("use the 7-bit address, ", hex(meant))};
        }
    }
    return {message};
}

} // namespace

bus_front_end::bus_front_end(const chips::variant& chip, bus_kind bus, const settings& chosen)
    : word_bytes_{wire::traits_of(bus).word_bytes()},
      bytes_are_words_{wire::traits_of(bus).word_bits == 8},
      addressed_{wire::traits_of(bus).addressed},
      readable_{std::count(chip.write_only_buses.begin(), chip.write_only_buses.end(), bus) == 0},
      wiring_{chip.wiring_on(bus, chosen)}, chip_{&chip} {
    close();
}

void bus_front_end::follow_board(const settings& chosen) {
    powered_ = chosen[key::vdd] >= chips::lowest_supply_v;
    wiring_.clock_hz = chosen[key::bus_clock].value_or(traits().default_clock_hz);
    clock_ = from_seconds(1 / wiring_.clock_hz);
    ac_limits_ = wire::limits_for(chip_->ac_tables, wiring_.bus, chosen[key::vdd]);
    clock_windows_ = {{{ac_limits_, wire::direction::write}, {ac_limits_, wire::direction::read}}};
}

const rule* bus_front_end::broken_by_clock(const wire::transfer& burst) const {
    const wire::clock_window& allowed = window(burst.way);
    const bool kept = allowed.holds(burst.frame.clock) || burst.words.size() < word_bytes_;
    return kept || !powered_ ? nullptr : &allowed.broken_by(burst.frame.clock);
}

void bus_front_end::check_clock(const wire::transfer& burst, const chips::context& ctx) const {
    if (const rule* broken = broken_by_clock(burst)) {
        ctx.report({*broken, burst.words.size() / word_bytes_},
                   [&] { return explain_clock(burst, ctx.board.vdd); });
    }
}

bool bus_front_end::open(std::uint8_t header, const chips::context& ctx) {
    const unsigned address = header >> 1U;
    const bool reads = (header & 1) != 0;
    if (!powered_) {
        report_dropped(1, ctx);
        return open_ = false;
    }
    if (!wire::answers_at(wiring_, address)) {
        const std::string digits = hex(address);
        ctx.report(violation{rules::no_acknowledge}.about(digits),
                   [&] { return wrong_address(address, wiring_); });
        return open_ = false;
    }
    reading_ = reads && wiring_.bus == bus_kind::i2c;
    if (wiring_.addressing == i2c_addressing::address_bit) {
        choose_channel(wire::channel_in_header(header));
    } else {
        // A read has no control byte. Working drivers get the RAM, whatever the last one chose.
        chosen_ = reads ? wire::channel::data : chosen_;
        control_ = reads ? control::none : control::is_next;
    }
    return open_ = !reads || can_answer(ctx);
}

bool bus_front_end::take_control_byte(std::uint8_t word, const chips::context& ctx) {
    if (control_ != control::is_next) {
        control_ = control_ == control::follows_one_byte ? control::is_next : control::none;
        return false;
    }
    if ((word & ~(wire::control_continues | wire::control_data)) != 0) {
        ctx.report(violation{rules::undefined_command}.about("a control byte"), [word] {
            return advice{cat(hex(word), " was taken for a control byte, whose low six bits "
                                         "must be 0"),
                          "after the address, send 00 before commands and 40 before data"};
        });
    }
    chosen_ = (word & wire::control_data) != 0 ? wire::channel::data : wire::channel::command;
    control_ = (word & wire::control_continues) != 0 ? control::follows_one_byte : control::none;
    return true;
}

bool bus_front_end::follows_header(wire::direction way, const chips::context& ctx) const {
    if (wiring_.bus != bus_kind::i2c || reading_ == (way == wire::direction::read)) {
        return true;
    }
    ctx.report(rules::no_acknowledge, [this] {
        return advice{cat("a byte was ", reading_ ? "written" : "read",
                          " after an address with R/W = ", reading_ ? 1 : 0,
                          ", so the chip took no part in it"),
                      cat("start again, with R/W = ", reading_ ? 0 : 1)};
    });
    return false;
}

bool bus_front_end::can_answer(const chips::context& ctx) const {
    if (!powered_) {
        report_dropped(1, ctx);
        return false;
    }
    if (readable_) {
        return true;
    }
    ctx.report(rules::read_not_possible,
               [this] { return advice{cat("the chip cannot be read on ", traits().name)}; });
    return false;
}

void bus_front_end::power_on(picoseconds now) {
    close();
    choose_channel(wire::channel::command);
    was_reset_ = in_reset_;
    reset_fell_ = in_reset_ ? std::optional{now} : std::nullopt;
}

void bus_front_end::report_dropped(std::size_t words, const chips::context& ctx) const {
    if (powered_) {
        ctx.report({rules::write_in_reset, words},
                   [] { return advice{"the reset pin is low, so the chip dropped the write"}; });
        return;
    }
    ctx.report({rules::write_while_unpowered, words}, [&] {
        return advice{cat("vdd is ", volts(ctx.board.vdd),
                          ", so the chip is off: it dropped the transfer and gave no answer")};
    });
}

void bus_front_end::set_reset(bool level, const chips::context& ctx) {
    in_reset_ = !level;
    was_reset_ = true;
    if (in_reset_) {
        close();
        reset_fell_ = ctx.timed ? std::optional{ctx.now} : std::nullopt;
        return;
    }
    const picoseconds needed = chip_->shortest_reset(ctx.board.vdd);
    if (reset_fell_ && ctx.timed && powered_ && ctx.now - *reset_fell_ < needed) {
        ctx.report(rules::reset_too_short, [&] {
            return advice{cat("the reset pin was low for ", ctx.now - *reset_fell_,
                              ", and must be for at least ", needed),
                          cat("wait ", needed, " or more before taking it high again")};
        });
    }
}

void bus_front_end::visit(state_visitor& v, int chip_count) {
    v.internal("selected", selected, 2 * chip_count - 1, 1);
    v.internal("open", open_);
    v.internal("reading", reading_);
    v.internal("channel", chosen_);
    v.internal("control", control_, static_cast<int>(control::follows_one_byte));
    for (std::size_t i = 0; i < spi_phases_.size(); ++i) {
        v.internal(cat("spi_phase_", i), spi_phases_[i], static_cast<int>(spi_phase::later_bytes));
    }
    v.internal("in_reset", in_reset_);
    v.internal("was_reset", was_reset_);
    v.internal("reset_fell", reset_fell_);

    v.counter("bytes_written", traffic.bytes_written);
    v.counter("command_words", traffic.command_words);
    v.counter("bytes_read", traffic.bytes_read);
    v.counter("status_bytes", traffic.status_bytes);
    v.counter("refusals", traffic.refusals);
    v.counter("offered", traffic.offered);
    v.internal("wire_time", traffic.wire_time, 0s, time_limit);
}

} // namespace lcdvp
