// The straps, and the state as a whole.

#include "chips/uc1617s/chip.hpp"

namespace lcdvp::chips::uc1617s {

chip::chip(const variant& kind, const settings& chosen, bus_kind bus)
    : variant_{&kind}, part_{kind.spread, chosen},
      coefficients_{part_.adjust(kind.typical, coefficient_table, chosen)}, bus_{bus},
      capacitances_{chosen}, com_track_ohm_{chosen[key::com_resistance]},
      seg_track_ohm_{chosen[key::seg_resistance]} {
    state_.mtp = mtp_memory{static_cast<std::uint8_t>(chosen[key::mtp]), part_.clock()};
}

void chip::power_on(const context& ctx) {
    const auto kept = std::make_tuple(state_.mtp, state_.reset_low, state_.id);
    state_ = {};
    std::tie(state_.mtp, state_.reset_low, state_.id) = kept;
    state_.mtp.power_on(ctx.now);
    if (state_.reset_low) {
        state_.mtp.hold_in_reset();
    }
    state_.ram.power_on();
    ask_for_pause(pause::start_up, ctx);
    mix_shades();
}

void chip::visit(state_visitor& v) {
    address_counter& address = state_.address;
    v.reg("ca", "The column address, in bytes", address.column.at, row_bytes - 1);
    v.reg("ra", "The row address", address.row.at, rows - 1);
    v.reg("wa", "The addresses wrap around", address.wraps);
    v.reg("rows_first", "The row address counts first (AC1)", address.rows_first);
    v.reg("rid", "The row address counts down", address.upwards);
    v.reg("window", "The window is enabled", address.in_window);
    v.reg("wpc0", "The window's first column", address.window[0], row_bytes - 1);
    v.reg("wpp0", "The window's first row", address.window[1], rows - 1);
    v.reg("wpc1", "The window's last column", address.window[2], row_bytes - 1);
    v.reg("wpp1", "The window's last row", address.window[3], rows - 1);

    picture_registers& shown = state_.picture;
    v.reg("mx", "Mirror the columns", shown.mx);
    v.reg("inverse", "Inverse display", shown.inverse);
    v.reg("all_on", "All pixels on", shown.all_on);
    v.reg("four_shades", "Four shades, and not black and white", shown.four_shades);
    v.reg("shade1", "The code of the light grey", shown.shade[0], 3);
    v.reg("shade2", "The code of the dark grey", shown.shade[1], 3);

    drive_registers& driven = state_.drive;
    v.reg("on", "The display is on", driven.on);
    v.reg("pump", "The chip's own pump gives VLCD", driven.pump);
    v.reg("loading", "The code of the panel loading", driven.loading, 3);
    v.reg("br", "The code of the bias ratio", driven.br, 3);
    v.reg("pm", "The potentiometer, which trims VLCD", driven.pm, 255);
    v.reg("tc", "The code of the temperature compensation", driven.tc, 3);
    v.reg("line_rate", "The code of the line rate", driven.line_rate, 3);
    v.reg("niv", "The code of the N-line inversion", driven.niv, 15);

    layout& lines = state_.layout;
    v.reg("sl", "The scroll line", lines.sl, rows - 1);
    v.reg("fixed_top", "Fixed lines at the top: 2 x FLT", lines.fixed_first, 30);
    v.reg("fixed_bottom", "Fixed lines at the bottom: 2 x FLB", lines.fixed_last, 30);
    v.reg("cen", "The COM end", lines.cen, rows - 1);
    v.reg("dst", "The partial display's first row", lines.dst, rows - 1);
    v.reg("den", "The partial display's last row", lines.den, rows - 1);
    v.reg("partial", "Partial display is on", lines.partial);
    v.reg("partial_fixed", "It has the fixed lines too (LC0)", lines.partial_fixed);
    v.reg("my", "Mirror the rows", lines.my);

    state_.mtp.visit(v);
    state_.ram.visit(v, "ram", "Display RAM, at line x 32 + SEG output / 4");

    v.internal("needs_checks", state_.needs_checks);
    v.internal("wanted_pause", state_.wanted_pause, static_cast<int>(pause::mode_change));
    v.internal("pause_from", state_.pause_from);
    v.internal("stop_wanted", state_.stop_wanted);
    v.internal("drives_data_line", state_.drives_data_line);
    v.internal("status_asked", state_.status_asked);
    v.internal("next_status", state_.next_status, 2);
    v.internal("read_latch", state_.read_latch, 0xFF);
    state_.instruction.visit(v, *variant_->commands);
    v.internal("layout_checks", state_.layout_checks);
    v.internal("reset_low", state_.reset_low);
    v.internal("id", state_.id);

    if (v.writes()) {
        address.set_bounds();
        mix_shades();
    }
}

} // namespace lcdvp::chips::uc1617s
