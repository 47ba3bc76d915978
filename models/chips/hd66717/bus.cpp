// How bytes get in and out, and the time for which each keeps the chip busy.

#include "chips/hd66717/chip.hpp"

#include "core/text.hpp"
#include "core/unlikely.hpp"

namespace lcdvp::chips::hd66717 {
namespace {

using wire::channel;

// Advice has three digits, and is rounded to the safe side.
double third_digit(double value) {
    return std::pow(10, std::floor(std::log10(value)) - 2);
}

std::string at_least(picoseconds time) {
    const double step = third_digit(to_seconds(time));
    return with_unit(std::ceil(to_seconds(time) / step - 1e-9) * step, "s");
}

std::string just_below(double hz) {
    const double step = third_digit(hz);
    return hertz(std::floor(hz / step - 1e-3) * step);
}

} // namespace

command_result chip::write_command(std::uint8_t word, const context& ctx) {
    if (bus_ != bus_kind::m6800x4) {
        return take_instruction(word, ctx);
    }
    if (const auto code = state_.nibbles.write(channel::command, word, ctx)) {
        return take_instruction(*code, ctx);
    }
    return {state_.nibbles.half_way() ? "upper half" : "transfer synchronisation"};
}

std::size_t chip::write_data(byte_span words, const context& ctx) {
    std::size_t taken = 0;
    context each = ctx;
    // With room, only the last byte need leave the chip busy.
    if (words.size() > 2 && data_room(ctx) >= words.size()) {
        taken = words.size() - 1;
        store_run(words.first(taken), ctx);
        each.now += ctx.step * static_cast<std::int64_t>(taken);
    }
    for (const std::uint8_t word : words.subspan(taken)) {
        const auto byte =
            bus_ == bus_kind::m6800x4 ? state_.nibbles.write(channel::data, word, each) : word;
        taken += !byte || write_ram(*byte, each) ? 1 : 0;
        each.now += ctx.step;
    }
    return taken;
}

// There is room if the bus is too slow ever to find the chip busy, and no byte can break a rule.
std::size_t chip::data_room(const context& ctx) const {
    if (ctx.now < state_.busy.ends ||
        ctx.step < from_seconds(usual_cycles / operating_hz(ctx.board))) {
        return 0;
    }
    const bool suits_any_part =
        state_.slow_part_noted || ctx.board.external_clock_hz ||
        (!early_for_slowest_part(ctx.now, ctx.board) &&
         ctx.step > from_seconds(usual_cycles / operating_hz(ctx.board) / slowest_share()));
    const bool takes_any_byte = state_.reg.awake() && !state_.reg.annunciator && address_valid() &&
                                (state_.reg.selected != ram::ddram || rom_.knows_all());
    return suits_any_part && takes_any_byte && bus_ != bus_kind::m6800x4 ? unlimited_room : 0;
}

std::uint16_t chip::read(channel on, const context& ctx) {
    std::uint8_t word = on == channel::command ? status(ctx) : state_.data_register;
    if (bus_ == bus_kind::m6800x4) {
        word = state_.nibbles.read(on, word, ctx);
    }
    if (on == channel::data && !state_.nibbles.half_way()) {
        finish_read(ctx);
    }
    return word;
}

command_result chip::take_instruction(std::uint8_t code, const context& ctx) {
    if (!accepts("instruction", code, ctx)) {
        return {"dropped: busy", effect::none, false};
    }
    const auto& [row, field] = (*variant_->commands)[code];
    if (row == nullptr) {
        return undefined_code(code, ctx);
    }
    if (!works_now(*row)) {
        refuse_asleep(cat(hex(code), " (", row->name, ')'), ctx);
        return {state_.reg.standby ? "ignored in standby" : "ignored in sleep"};
    }
    const int cycles = row->run == &chip::clear_display      ? clear_cycles
                       : row->run == &chip::start_oscillator ? 0
                                                             : usual_cycles;
    const double hz_before = operating_hz(ctx.board);
    const bool clocked = !state_.reg.standby;
    state_.fetched = false;
    (this->*row->run)({code, field, {}, ctx});
    if (clocked || !state_.reg.standby) {
        // Both setting and clearing OSC take the divided clock's time (Entry Mode).
        begin(code, cycles, std::min(hz_before, operating_hz(ctx.board)), ctx);
    }
    if (row->changes == effect::none) {
        return {row->name, state_.reg.shows_cursor() ? effect::picture : effect::none};
    }
    check_annunciators(ctx);
    return {row->name, row->changes};
}

bool chip::write_ram(std::uint8_t byte, const context& ctx) {
    if (!accepts("data byte", byte, ctx)) {
        return false;
    }
    if (state_.reg.annunciator) {
        store_annunciators(byte, ctx);
    } else if (state_.reg.awake()) {
        store(byte, ctx);
        step_address();
    } else {
        refuse_asleep("a RAM write", ctx);
        return true;
    }
    state_.data_register = byte;
    state_.fetched = false;
    if (!state_.reg.standby) {
        begin(busy_time::data_write, usual_cycles, operating_hz(ctx.board), ctx);
    }
    return true;
}

std::uint8_t chip::status(const context& ctx) {
    state_.busy.seen_done = !busy(ctx);
    return static_cast<std::uint8_t>((state_.busy.seen_done ? 0 : 0x80) | state_.reg.address);
}

// The host has got the data register. Now the chip fills it for the next read.
void chip::finish_read(const context& ctx) {
    if (!accepts("a data read", std::nullopt, ctx)) {
        return;
    }
    if (!state_.reg.awake()) {
        refuse_asleep("a RAM read", ctx);
        return;
    }
    if (state_.reg.annunciator) {
        ctx.report(rules::read_not_possible, [] {
            return advice{"the annunciators cannot be read", "keep a copy of them in the host"};
        });
        return;
    }
    if (!address_valid()) {
        report_invalid_address(ctx);
    } else if (!state_.fetched) {
        ctx.report(read_without_address, [this] {
            return advice{cat("the read at ", hex(static_cast<unsigned>(state_.reg.address)),
                              " follows no address, and gives what was left in the data register")};
        });
    }
    step_address();
    fetch();
    begin(busy_time::data_read, usual_cycles, operating_hz(ctx.board), ctx);
}

// An access that is exempt from the rules about time finds the last job done. It stays done, or a
// host that has just read a clear busy flag could still lose its next byte.
bool chip::busy(const context& ctx) {
    if (!ctx.timed) {
        state_.busy.ends = {};
    }
    return state_.pins.reset_low || ctx.now < state_.busy.ends;
}

bool chip::accepts(std::string_view what, std::optional<std::uint8_t> byte, const context& ctx) {
    const bool in_good_time =
        !busy(ctx) && !state_.stable_at &&
        (state_.slow_part_noted || !early_for_slowest_part(ctx.now, ctx.board));
    return likely(in_good_time) || check_early_access(what, byte, ctx);
}

bool chip::check_early_access(std::string_view what, std::optional<std::uint8_t> byte,
                              const context& ctx) {
    if (state_.pins.reset_low) {
        return false; // only a read gets here: the device drops and reports the writes
    }
    if (busy(ctx)) {
        state_.slow_part_noted = true; // not even this part keeps up
        ctx.report(rules::write_while_busy, [&] {
            return advice{cat(what, byte ? " " + hex(*byte) : "", " comes ",
                              ctx.now - state_.busy.began, " after ", job_name(), ", which takes ",
                              state_.busy.ends - state_.busy.began, " (", state_.busy.cycles,
                              " clock cycles); the chip dropped it",
                              bus_ == bus_kind::i2c ? ", and gave no acknowledge" : ""),
                          suggest_busy_fix()};
        });
        return false;
    }
    // Noted once, since such a driver does it with every byte.
    if (ctx.timed && !state_.slow_part_noted && early_for_slowest_part(ctx.now, ctx.board)) {
        state_.slow_part_noted = true;
        ctx.report(typical_part_only, [&] {
            const double slowest_s =
                to_seconds(state_.busy.ends - state_.busy.began) / slowest_share();
            return advice{cat(what, byte ? " " + hex(*byte) : "", " comes ",
                              ctx.now - state_.busy.began, " after ", job_name(),
                              ", which is enough for ", part_.clock() == 1 ? "a typical" : "this",
                              " part; one whose oscillator runs at ",
                              hertz(rc_hz_ * slowest_share()), " would drop it"),
                          cat("wait ", at_least(from_seconds(slowest_s)), " after ", job_name())};
        });
    }
    if (ctx.timed && state_.stable_at && ctx.now < *state_.stable_at) {
        ctx.report(oscillator_not_ready, [&] {
            return advice{cat(what, byte ? " " + hex(*byte) : "", " comes ",
                              oscillator_start - (*state_.stable_at - ctx.now),
                              " after the oscillator was started"),
                          cat("wait ", oscillator_start, " after 03")};
        });
    }
    return true;
}

bool chip::early_for_slowest_part(picoseconds at, const conditions& board) const {
    const busy_time& last = state_.busy;
    // With a nanosecond to spare for rounding.
    return !board.external_clock_hz && !last.seen_done && last.ends > last.began &&
           to_seconds(at - last.began + 1ns) * slowest_share() < to_seconds(last.ends - last.began);
}

std::string_view chip::job_name() const {
    constexpr std::string_view others[] = {"the reset", "a data write", "a data read"};
    return state_.busy.job >= busy_time::reset
               ? others[state_.busy.job - busy_time::reset]
               : (*variant_->commands)[static_cast<std::uint8_t>(state_.busy.job)].row->name;
}

void chip::begin(int job, int cycles, double clock_hz, const context& ctx) {
    state_.busy = {job, cycles, ctx.now,
                   ctx.timed ? after(ctx.now, from_seconds(cycles / clock_hz)) : 0s};
}

std::string chip::suggest_busy_fix() const {
    const wire::bus_traits& traits = wire::traits_of(bus_);
    const picoseconds needed = state_.busy.ends - state_.busy.began;
    std::string fix = cat("wait ", at_least(needed), " after ",
                          state_.busy.cycles == usual_cycles ? "each byte" : job_name());
    const int clocks_per_byte = traits.clocks_per_word * 8 / traits.word_bits;
    const double safe_hz = clocks_per_byte / to_seconds(needed);
    if (state_.busy.cycles == usual_cycles &&
        (traits.parallel() || safe_hz > 1e9 / longest_serial_clock_ns)) {
        fix += cat(", or set bus_clock to ", just_below(safe_hz), " or less");
    }
    return traits.parallel() ? fix + ", or poll the busy flag" : fix;
}

void chip::refuse_asleep(std::string_view what, const context& ctx) const {
    ctx.report(access_while_asleep, [&] {
        return state_.reg.standby
                   ? advice{cat(what, " is ignored in standby"),
                            "leave standby first: send 03, wait 10 ms, and send 1C"}
                   : advice{cat(what, " is ignored in sleep"), "leave sleep first, with 1C"};
    });
}

} // namespace lcdvp::chips::hd66717
