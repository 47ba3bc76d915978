// The instructions (sections 8 and 9) and the two resets.

#include "chips/hem_ic1/chip.hpp"

#include "chips/common/rating.hpp"
#include "core/text.hpp"

#include <algorithm>
#include <cmath>

namespace lcdvp::chips::hem_ic1 {

namespace {

constexpr effect none = effect::none;
constexpr effect picture = effect::picture;
constexpr effect drive = effect::drive;

// clang-format off
constexpr command<chip> command_rows[] = {
    {"1010111d", "display on/off",    &chip::set_display,     drive},
    {"01ssssss", "set start line",    &chip::set_start_line,  picture},
    {"1011yyyy", "set page",          &chip::set_page,        none},
    {"0001xxxx", "set column, high",  &chip::set_column_high, none},
    {"0000xxxx", "set column, low",   &chip::set_column_low,  none},
    {"1010000m", "SEG direction",     &chip::set_mx,          none},
    {"1010011i", "inverse display",   &chip::set_inverse,     picture},
    {"1010010a", "all pixels on",     &chip::set_all_on,      drive},
    {"1010001b", "bias select",       &chip::set_bias,        drive},
    {"11100000", "read-modify-write", &chip::begin_modify,    none},
    {"11101110", "end",               &chip::end_modify,      none},
    {"11100010", "reset",             &chip::reset,           drive},
    {"1100m---", "COM direction",     &chip::set_my,          picture},
    {"00101brf", "power control",     &chip::set_power,       drive},
    {"00100rrr", "regulation ratio",  &chip::set_ratio,       drive},
    {"10000001", "set EV",            &chip::set_volume,      drive, one_argument},
    {"11111000", "set booster",       &chip::set_booster,     drive, one_argument},
    {"11100011", "no operation",      &chip::no_operation,    none},
    {"1111111-", "test",              &chip::enter_test,      none},
    {"--------", "undefined",         &chip::undefined,       none},
};
// clang-format on

/// Adds the chips of the family for which `code` is a command with an effect.
void name_siblings(std::uint8_t code, advice& words) {
    std::string options;
    for (const chips::variant* each : variants()) {
        const command<chip>& row = *(*static_cast<const variant*>(each)->commands)[code].row;
        if (row.run != &chip::undefined && row.run != &chip::enter_test &&
            row.run != &chip::ignore) {
            std::string title{each->name};
            std::transform(title.begin(), title.end(), title.begin(), [](char c) {
                return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
            });
            words.message += cat("; the ", title, " has it (", row.name, ')');
            options += cat(options.empty() ? "--chip " : " or --chip ", each->name);
        }
    }
    if (!options.empty()) {
        words.fix = cat("if the module has that chip, try ", options, ". Otherwise ",
                        words.fix.empty() ? cat("leave out ", hex(code),
                                                " and any argument, which acts as a command")
                                          : words.fix);
    }
}

} // namespace

constexpr command_table<chip> commands{command_rows};

command_result chip::write_command(std::uint8_t word, const context& ctx) {
    return decode(*variant_->commands, word, ctx);
}

void chip::undefined(const instruction& in) {
    const std::string digits = hex(in.code);
    in.ctx.report(violation{rules::undefined_command}.about(digits), [&] {
        advice words = explain_undefined(in.code);
        name_siblings(in.code, words);
        return words;
    });
}

void chip::report_undefined(const std::string& subject, const advice& words, const context& ctx) {
    ctx.report(violation{rules::undefined_command}.about(subject), [&] { return words; });
}

void chip::set_page(const instruction& in) {
    state_.fetched_last = false;
    state_.access.page = in.field;
}

void chip::set_column_high(const instruction& in) {
    state_.fetched_last = false;
    state_.access.column = in.field << 4 | (state_.access.column & 0x0F);
}

void chip::set_column_low(const instruction& in) {
    state_.fetched_last = false;
    state_.access.column = (state_.access.column & 0xF0) | in.field;
}

void chip::set_power(const instruction& in) {
    state_.mode.booster = in.bit(2);
    state_.mode.regulator = in.bit(1);
    state_.mode.follower = in.bit(0);
}

int chip::power_control() const {
    const mode_registers& mode = state_.mode;
    return 0x28 | (mode.booster ? 4 : 0) | (mode.regulator ? 2 : 0) | (mode.follower ? 1 : 0);
}

void chip::set_ratio(const instruction& in) {
    state_.access.rr = in.field;
    state_.access.rr_sent = true;
}

void chip::set_volume(const instruction& in) {
    const std::uint8_t sent = in.argument[0];
    state_.access.ev = sent & 0x3F;
    if (sent != state_.access.ev) {
        const std::string subject = "EV " + hex(sent);
        in.ctx.report(violation{volume_out_of_range}.about(subject), [&] {
            return advice{cat("EV has six bits, so for ", hex(sent), "h (", sent,
                              ") the chip took ", hex(sent & 0x3FU), "h (", state_.access.ev, ')'),
                          cat("scale a contrast of 0 to 255 down to 0 to 63: send 81 ",
                              hex(sent / 4U), " in its place")};
        });
    }
}

void chip::set_booster(const instruction& in) {
    const std::uint8_t sent = in.argument[0];
    state_.mode.bl = sent & 1;
    if (sent > 1) {
        advice words{
            cat("the booster level has one bit, so for ", hex(sent), "h the chip took x", boost()),
            "send F8 00 for x4, or F8 01 for x5"};
        if (sent == booster_level_for(6)) {
            words.message += "; the ST7565R has it (x6)";
            words.fix += "; if the module has that chip, try --chip st7565r";
        }
        report_undefined("BL " + hex(sent), words, in.ctx);
    }
}

void chip::begin_modify(const instruction& /*in*/) {
    state_.access.modify_from = state_.access.column;
}

void chip::end_modify(const instruction& /*in*/) {
    state_.access.column = state_.access.modify_from.value_or(state_.access.column);
    state_.access.modify_from.reset();
}

// The datasheet does not say what the mode does, so the model goes on obeying.
void chip::enter_test(const instruction& in) {
    state_.access.test_from = state_.access.test_from.value_or(in.ctx.here());
    in.ctx.report(rules::test_mode, [&] {
        advice words{cat(hex(in.code), " enters the test mode, which is reserved for the maker"),
                     "do not send it; E3 (NOP), E2 or a reset pulse leaves the mode"};
        name_siblings(in.code, words);
        return words;
    });
}

void chip::reset(const instruction& in) {
    state_.access = {};
    state_.resetting_until = in.ctx.now + variant_->shortest_reset(in.ctx.board.vdd);
}

void chip::set_pin(pin /*which*/, bool level, const context& ctx) {
    state_.reset_low = !level;
    state_.mode = {};
    state_.access = {};
    state_.instruction.clear();
    state_.resetting_until = ctx.now + variant_->reset_recovery(ctx.board.vdd);
    state_.reset_by_power_on = false;
    state_.reset_released = ctx.timed ? std::optional{ctx.now} : std::nullopt;
}

void chip::check_recovery(const context& ctx) {
    const picoseconds waited = ctx.now - *state_.reset_released;
    state_.reset_released.reset();
    if (!state_.reset_by_power_on) {
        check_reset_recovery(waited, variant_->reset_recovery(ctx.board.vdd), ctx);
    } else if (const picoseconds needed = variant_->power_on_reset; ctx.timed && waited < needed) {
        ctx.report(rules::reset_recovery, [&] {
            return advice{cat("the first write comes ", waited,
                              " after power-on, and the chip's own reset takes ", needed),
                          cat("wait ", needed,
                              " or more; if the supply was on before a capture began, replay a "
                              "script with that wait first")};
        });
    }
}

std::uint8_t chip::status(const context& ctx) const {
    const bool resetting = state_.reset_low || (ctx.timed && ctx.now < state_.resetting_until);
    return static_cast<std::uint8_t>((state_.mode.mx ? 0x40 : 0) |
                                     (state_.mode.on ? 0 : status_display) |
                                     (resetting ? status_reset : 0));
}

// No datasheet says how long the chip is busy. Assumed: only while it resets.
std::uint8_t chip::status_with_busy(const context& ctx) const {
    const std::uint8_t flags = chip::status(ctx);
    return (flags & status_reset) != 0 ? flags | status_busy : flags;
}

std::uint16_t chip::read(wire::channel on, const context& ctx) {
    return on == wire::channel::command ? status(ctx) : read_data(ctx);
}

// Firmware that has run out of volume may not know that there is a second control.
void chip::check_ratio_sent(const context& ctx) const {
    const bool at_top = state_.access.ev >= 60;
    const double after_reset = variant_->ratios[access_registers{}.rr];
    if (state_.access.rr_sent || ratio() != after_reset || !state_.mode.on ||
        !state_.mode.regulator || (!at_top && state_.access.ev > 3)) {
        return;
    }
    ctx.report(ratio_never_sent, [&] {
        command_bytes bytes = at_top ? more_boost() : command_bytes{};
        bytes.push_back(at_top ? 0x25 : 0x23);
        return advice{
            cat("no regulation ratio was sent since reset, so it is ", after_reset,
                after_reset == std::floor(after_reset) ? ".0" : "", ", and the volume is at its ",
                at_top ? "top" : "bottom"),
            cat(at_top ? "if the picture is faint, raise" : "if the picture is dark, lower",
                " the ratio, and then adjust the volume: send ", hex(bytes))};
    });
}

void chip::check_at_end(const context& ctx) const {
    check_ratio_sent(ctx);
    state_.instruction.run_ends(*variant_->commands, ctx);
    if (state_.access.test_from) {
        ctx.log.report(test_mode_not_left, *state_.access.test_from, [] {
            return advice{"the chip is still in its test mode when the run ends, so a real one "
                          "may not show this picture"};
        });
    }
}

} // namespace lcdvp::chips::hem_ic1
