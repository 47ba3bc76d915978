// The commands, and the three resets.

#include "chips/uc1617s/chip.hpp"

#include "core/text.hpp"

namespace lcdvp::chips::uc1617s {
namespace {

void report_undefined(const instruction& in, std::string_view what, std::string_view fix) {
    const std::string digits = hex(in.code);
    in.ctx.report(violation{rules::undefined_command}.about(digits), [&] {
        return advice{cat(digits, ' ', what), std::string{fix}};
    });
}

void report_blocked(const instruction& in, std::string_view why) {
    const std::string digits = hex(in.code);
    in.ctx.report(violation{mtp_blocked}.about(digits),
                  [&] { return advice{cat(digits, " was ignored, because ", why)}; });
}

constexpr effect none = effect::none;
constexpr effect picture = effect::picture;
constexpr effect drive = effect::drive;

// clang-format off
constexpr command<chip> command_rows[] = {
    {"000ccccc", "set column address",       &chip::set_column,          none},
    {"001001tt", "temperature compensation", &chip::set_compensation,    drive},
    {"001010pp", "panel loading",            &chip::set_loading,         drive},
    {"001011pp", "pump control",             &chip::set_pump,            drive},
    {"001100rr", "advanced program control", &chip::set_apc,             none, one_argument},
    {"0100ssss", "scroll line, low",         &chip::set_scroll_low,      picture},
    {"0101-sss", "scroll line, high",        &chip::set_scroll_high,     picture},
    {"0110rrrr", "set row address, low",     &chip::set_row_low,         none},
    {"0111-rrr", "set row address, high",    &chip::set_row_high,        none},
    {"10000001", "set PM",                   &chip::set_pm,              drive, one_argument},
    {"100001pp", "partial display control",  &chip::set_partial,         drive},
    {"10001aaa", "RAM address control",      &chip::set_address_control, none},
    {"10010000", "fixed lines",              &chip::set_fixed_lines,     drive, one_argument},
    {"101000ll", "line rate",                &chip::set_line_rate,       drive},
    {"1010010a", "all pixels on",            &chip::set_all_on,          picture},
    {"1010011i", "inverse display",          &chip::set_inverse,         picture},
    {"101011se", "display enable, shades",   &chip::set_display,         drive},
    {"10111000", "MTP control",              &chip::set_mtp_control,     drive, one_argument},
    {"10111001", "MTP write mask",           &chip::set_mtp_mask,        drive, one_argument},
    {"11000yxf", "LCD mapping",              &chip::set_mapping,         drive},
    {"11001000", "N-line inversion",         &chip::set_inversion,       drive, one_argument},
    {"11010nss", "grey shade",               &chip::set_shade,           drive},
    {"11100010", "system reset",             &chip::reset,               drive},
    {"11100011", "no operation",             &chip::no_operation,        none},
    {"111001tt", "test control",             &chip::set_test,            none, one_argument},
    {"111010bb", "bias ratio",               &chip::set_bias,            drive},
    {"11110001", "COM end",                  &chip::set_com_end,         drive, one_argument},
    {"11110010", "partial display start",    &chip::set_partial_start,   drive, one_argument},
    {"11110011", "partial display end",      &chip::set_partial_end,     drive, one_argument},
    {"111101nn", "window or MTP parameter",  &chip::set_boundary,        drive, one_argument},
    {"1111100w", "window enable",            &chip::set_window,          none},
    {"11111110", "get status",               &chip::get_status,          none},
};
// clang-format on

} // namespace

constexpr command_table<chip> commands{command_rows};

command_result chip::write_command(std::uint8_t word, const context& ctx) {
    // The datasheet advises polling the status while the chip starts up.
    const bool polls =
        word == 0xFE && on_spi() && !state_.instruction.waiting() && !state_.drives_data_line;
    if (state_.needs_checks && !polls && !admit(1, ctx)) {
        return {"dropped while the chip gives its status", effect::none, false};
    }
    const bool resets = word == 0xE2 && !state_.instruction.waiting();
    command_result result = state_.instruction.feed(*this, *variant_->commands, word, ctx);
    result.resets = resets;
    if (result.changes != effect::none) {
        state_.layout_checks.update(layout_rules, state_.layout, ctx);
    }
    return result;
}

// The address.

void chip::set_row_low(const instruction& in) {
    state_.address.row.at = (state_.address.row.at & 0x70) | in.field;
}

void chip::set_row_high(const instruction& in) {
    state_.address.row.at = in.field << 4 | (state_.address.row.at & 0x0F);
}

void chip::set_address_control(const instruction& in) {
    state_.address.wraps = in.bit(0);
    state_.address.rows_first = in.bit(1);
    state_.address.upwards = in.bit(2);
    state_.address.set_bounds();
}

// The MTP sample code sends its parameters before it enables MTP, so they are taken either way.
void chip::set_boundary(const instruction& in) {
    state_.mtp.control.parameters[in.field] = in.argument[0];
    if (state_.mtp.control.enabled) {
        return;
    }
    state_.address.window[in.field] = in.argument[0] & ((in.bit(0) ? rows : row_bytes) - 1);
    state_.address.set_bounds();
    if (state_.address.in_window) {
        in.ctx.report(window_changed, [&] {
            return advice{cat(hex(in.code), " sets a boundary while the window is enabled")};
        });
    }
}

void chip::set_window(const instruction& in) {
    state_.address.in_window = in.bit(0);
    state_.address.set_bounds();
}

// The layout.

void chip::set_scroll_low(const instruction& in) {
    state_.layout.sl = (state_.layout.sl & 0x70) | in.field;
}

void chip::set_scroll_high(const instruction& in) {
    state_.layout.sl = in.field << 4 | (state_.layout.sl & 0x0F);
}

void chip::set_fixed_lines(const instruction& in) {
    state_.layout.fixed_first = 2 * (in.argument[0] >> 4);
    state_.layout.fixed_last = 2 * (in.argument[0] & 0x0F);
}

void chip::set_partial(const instruction& in) {
    state_.layout.partial = in.field == 0b11;
    if (in.field == 0b10) {
        report_undefined(in, "is no mode of partial display; the model turns it off",
                         "send 87 to turn partial display on, or 84 to turn it off");
    }
}

void chip::set_com_end(const instruction& in) {
    state_.layout.cen = in.argument[0] % rows;
}

void chip::set_partial_start(const instruction& in) {
    state_.layout.dst = in.argument[0] % rows;
}

void chip::set_partial_end(const instruction& in) {
    state_.layout.den = in.argument[0] % rows;
}

void chip::set_mapping(const instruction& in) {
    state_.layout.my = in.bit(2);
    state_.picture.mx = in.bit(1);
    state_.layout.partial_fixed = in.bit(0);
}

// The shades.

void chip::set_all_on(const instruction& in) {
    state_.picture.all_on = in.bit(0);
    mix_shades();
}

void chip::set_inverse(const instruction& in) {
    state_.picture.inverse = in.bit(0);
    mix_shades();
}

void chip::set_shade(const instruction& in) {
    state_.picture.shade[in.field >> 2U] = in.field & 3;
    mix_shades();
}

// The supply.

void chip::set_display(const instruction& in) {
    const bool on = in.bit(0);
    if (on && state_.mtp.control.enabled) {
        report_blocked(in, "MTP is enabled");
        return;
    }
    if (on && !state_.drive.on) {
        state_.mtp.check_restart(in.ctx);
        ask_for_pause(pause::enable, in.ctx);
    } else if (!on && state_.drive.on) {
        ask_for_pause(pause::mode_change, in.ctx);
    }
    state_.drive.on = on;
    state_.picture.four_shades = in.bit(1);
    mix_shades();
}

void chip::set_pump(const instruction& in) {
    state_.drive.pump = in.field != 0b00;
    if (in.field == 0b01 || in.field == 0b10) {
        report_undefined(in, "is no mode of the pump; the model runs it as for 2F",
                         "send 2F for the x9 pump, or 2C for an external VLCD");
    }
}

// PM and the MTP mask are one register.
void chip::set_pm(const instruction& in) {
    if (state_.mtp.control.enabled) {
        report_blocked(in, "PM holds the write mask while MTP is enabled");
        return;
    }
    state_.drive.pm = in.argument[0];
    state_.mtp.control.mask = in.argument[0] & 0x3F;
    if (state_.drive.pm > highest_pm) {
        in.ctx.report(pm_out_of_range, [&] {
            return advice{cat("PM is ", state_.drive.pm, " (", hex(in.argument[0]),
                              "h), and its effective range ends at ", highest_pm)};
        });
    }
}

void chip::set_mtp_mask(const instruction& in) {
    if (state_.drive.on) {
        report_blocked(in, "the display is on");
        return;
    }
    state_.mtp.control.mask = in.argument[0] & 0x3F;
    state_.drive.pm = state_.mtp.control.mask;
}

void chip::set_mtp_control(const instruction& in) {
    const std::uint8_t mtpc = in.argument[0];
    const bool enable = (mtpc & 0x08) != 0;
    if ((mtpc & 0x24) != 0) {
        set_test(in);
    } else if (state_.mtp.commanded()) {
        report_blocked(in, "an MTP operation is under way");
    } else if (enable && state_.drive.on) {
        report_blocked(in, "the display is on");
    } else {
        state_.mtp.control.enabled = enable;
        state_.mtp.control.use_trim = (mtpc & 0x10) != 0;
        const auto what = static_cast<mtp_memory::operation>(mtpc & 0x03);
        if (enable && what != mtp_memory::operation::idle) {
            state_.mtp.begin(what, in.ctx);
        }
    }
}

// The rest.

void chip::set_apc(const instruction& in) {
    const bool low_voltage_detector = in.field == 1 && in.argument[0] == 0; // in the power-up table
    if (in.field == 3) {
        report_undefined(in, "names no APC register; it and its argument were ignored", "");
    } else if (!low_voltage_detector) {
        in.ctx.report(apc_reserved, [&] {
            return advice{cat(hex(in.code), ' ', hex(in.argument[0]),
                              " sets a register that is reserved for the maker")};
        });
    }
}

void chip::set_test(const instruction& in) {
    in.ctx.report(rules::test_mode, [&] {
        return advice{cat(hex(in.code), ' ', hex(in.argument[0]),
                          " is reserved for the maker's tests; the model ignored it")};
    });
}

void chip::get_status(const instruction& in) {
    if (on_spi()) {
        state_.needs_checks = state_.drives_data_line = state_.status_asked = true;
        state_.next_status = 0;
    } else {
        report_undefined(in, "is a command on spi4 and spi3 only, and was ignored",
                         "read the status directly");
    }
}

void chip::reset_registers() {
    state_.address = {};
    state_.picture = {};
    state_.drive = {};
    state_.layout = {};
    state_.layout_checks = {};
    mix_shades();
}

void chip::reset(const instruction& in) {
    reset_registers();
    state_.mtp.system_reset();
    state_.stop_wanted = bus_ == bus_kind::i2c;
    ask_for_pause(pause::mode_change, in.ctx);
}

void chip::set_pin(pin which, bool level, const context& ctx) {
    if (which == pin::id) {
        state_.id = level;
    } else if (which == pin::tst4) {
        state_.mtp.set_tst4(level);
    } else if (level) {
        state_.reset_low = false;
        state_.mtp.start_up(ctx.now);
        ask_for_pause(pause::start_up, ctx);
    } else {
        state_.reset_low = true;
        reset_registers();
        state_.mtp.hold_in_reset();
        state_.instruction.clear();
        end_transfer();
        state_.status_asked = false;
    }
}

void chip::expire(const context& ctx) {
    if (state_.mtp.timer() <= ctx.now) {
        state_.mtp.expire(ctx);
    }
    state_.layout_checks.update(layout_rules, state_.layout, ctx);
}

void chip::check_at_end(const context& ctx) const {
    state_.instruction.run_ends(*variant_->commands, ctx);
    state_.layout_checks.check_at_end(layout_rules, state_.layout, ctx);
}

} // namespace lcdvp::chips::uc1617s
