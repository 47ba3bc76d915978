#include "chips/uc1617s/mtp.hpp"

#include "core/text.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace lcdvp::chips::uc1617s {
namespace {

// From the sample code, in which 27h is 100 ms and 04h is 10 ms. Assumed: the timers count
// the oscillator, for that code sets the line rate first.
constexpr picoseconds timer_count = 2500us;

// Assumed: the figure that shows how long WS is high before MS falls has no scale.
constexpr picoseconds success_shown = timer_count;

// MTP Operation for LCM Makers.
constexpr int most_attempts = 3;
constexpr int most_cycles = 10; // Multi-Time Program NV Memory
constexpr double lowest_writing_v = 3.0;

constexpr std::uint8_t trim_bits = 0x3F;

} // namespace

void mtp_memory::power_on(picoseconds now) {
    const auto kept = std::make_tuple(tst4_, cycles_, programmed_);
    *this = mtp_memory{cells_, clock_};
    std::tie(tst4_, cycles_, programmed_) = kept;
    start_up(now);
}

void mtp_memory::visit(state_visitor& v) {
    v.reg("mtp", "What the MTP cells hold", cells_, 0xFF);
    v.reg("pmo", "The trim that was last read from them", pmo_, trim_bits);
    v.reg("ws", "The last MTP operation succeeded", ws_);
    v.reg("mtpm", "The MTP write mask", control.mask, trim_bits);
    v.in_group("mtp", [&] {
        v.internal("enabled", control.enabled);
        v.internal("use_trim", control.use_trim);
        v.internal("parameters", control.parameters);
        v.internal("cycles", cycles_, most_cycles + 1);
        v.internal("programmed", programmed_);
        v.internal("tst4", tst4_);
        v.internal("tst4_held", tst4_held_);
        v.internal("needs_restart", needs_restart_);
        v.internal("operation", operation_, static_cast<int>(operation::program));
        v.internal("phase", phase_, static_cast<int>(phase::succeeded));
        v.internal("due", due_);
        v.internal("attempts", attempts_, most_attempts);
        v.internal("begun", begun_);
    });
}

void mtp_memory::hold_in_reset() {
    stop();
    control = {};
    pmo_ = 0;
    ws_ = false;
    needs_restart_ = false;
}

void mtp_memory::start_up(picoseconds now) {
    phase_ = phase::reading;
    due_ = now + start_up_time - success_shown;
}

void mtp_memory::system_reset() {
    if (commanded()) {
        stop();
    }
    control = {};
}

void mtp_memory::begin(operation what, const context& ctx) {
    operation_ = what;
    begun_ = ctx.here();
    attempts_ = 0;
    ws_ = false;
    needs_restart_ = needs_restart_ || what != operation::read;
    check_supplies(ctx);
    programmed_ = programmed_ && what != operation::erase;
    if (what == operation::program && tst4_) {
        check_programming(ctx);
    }
    enter(what == operation::read ? phase::reading : phase::writing, ctx.now);
}

void mtp_memory::set_tst4(bool applied) {
    tst4_ = applied;
    tst4_held_ = tst4_held_ && applied;
}

void mtp_memory::enter(phase next, picoseconds now) {
    phase_ = next;
    tst4_held_ = tst4_;
    const picoseconds count = from_seconds(to_seconds(timer_count) / clock_);
    due_ = now + (next == phase::succeeded
                      ? success_shown
                      : count * control.parameters[writing() ? write_timer : read_timer]);
}

void mtp_memory::stop() {
    control.enabled = control.enabled && !commanded();
    operation_ = operation::idle;
    phase_ = phase::idle;
    due_ = never;
}

std::uint8_t mtp_memory::wanted() const {
    return static_cast<std::uint8_t>(operation_ == operation::program ? cells_ | control.mask
                                                                      : cells_ & ~control.mask);
}

void mtp_memory::expire(const context& ctx) {
    if (phase_ == phase::writing) {
        cells_ = operation_ == operation::erase || tst4_held_ ? wanted() : cells_;
        enter(phase::reading, ctx.now);
    } else if (phase_ == phase::reading) {
        verify(ctx);
    } else {
        stop();
    }
}

void mtp_memory::verify(const context& ctx) {
    const bool wrote = operation_ == operation::erase || operation_ == operation::program;
    if (!wrote || cells_ == wanted()) {
        pmo_ = wrote ? pmo_ : cells_ & trim_bits;
        ws_ = true;
        enter(phase::succeeded, ctx.now);
    } else if (++attempts_ < most_attempts) {
        enter(phase::writing, ctx.now);
    } else {
        stop();
        ctx.log.report(violation{mtp_procedure}.about("no TST4"), {ctx.now, begun_.where}, [] {
            return advice{"programming failed three times, because TST4 did not have its 10 V",
                          "take the pin tst4 high before B8 0B, and keep it so until MS is 0"};
        });
    }
}

void mtp_memory::check_supplies(const context& ctx) const {
    if (tst4_ && operation_ != operation::program) {
        ctx.report(violation{mtp_procedure}.about("TST4 applied"), [] {
            return advice{"TST4 has its programming voltage during an MTP erase or read",
                          "take the pin tst4 low first"};
        });
    }
    if (operation_ != operation::read && ctx.board.vdd_booster < lowest_writing_v) {
        ctx.report(violation{mtp_procedure}.about("a low supply"), [&] {
            return advice{cat("the MTP cells are written with an analog supply of ",
                              volts(ctx.board.vdd_booster)),
                          cat("raise vdd_booster to ", volts(lowest_writing_v))};
        });
    }
}

// A trim takes one operation for each bit, so all that follow one erase count as one cycle.
void mtp_memory::check_programming(const context& ctx) {
    if ((control.mask & (control.mask - 1)) != 0) {
        ctx.report(violation{mtp_procedure}.about("several bits at once"), [this] {
            return advice{cat("the mask ", hex(control.mask),
                              " programs several bits at once, and each takes 1 mA from TST4"),
                          "program one bit at a time"};
        });
    }
    if (std::exchange(programmed_, true)) {
        return;
    }
    cycles_ = std::min(cycles_, most_cycles) + 1;
    if (cycles_ > most_cycles) {
        ctx.report(mtp_wear, [] {
            return advice{cat("the MTP cells are erased and programmed more than ", most_cycles,
                              " times; the model's still work")};
        });
    }
}

void mtp_memory::check_restart(const context& ctx) const {
    if (tst4_) {
        ctx.report(violation{mtp_procedure}.about("TST4 applied"), [] {
            return advice{"the display is turned on while TST4 has its programming voltage",
                          "take the pin tst4 low first"};
        });
    } else if (needs_restart_) {
        ctx.report(violation{mtp_procedure}.about("no restart"), [] {
            return advice{"the display is turned on with no restart since the MTP cells were "
                          "erased or programmed",
                          "turn the supply off and on"};
        });
    }
}

} // namespace lcdvp::chips::uc1617s
