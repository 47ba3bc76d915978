// The straps, and the state as a whole.

#include "chips/hem_ic1/chip.hpp"

#include "core/text.hpp"

#include <lcdvp/error.hpp>

namespace lcdvp::chips::hem_ic1 {

chip::chip(const variant& kind, const settings& chosen, bus_kind /*bus*/)
    : variant_{&kind}, part_{kind.spread, chosen}, coefficients_{part_.adjust(
                                                       kind.own_coefficients->typical(),
                                                       kind.own_coefficients->rows(), chosen)},
      strapped_duty_{chosen[key::duty]}, capacitances_{chosen} {
    if (chosen.find(key::column_overflow) != nullptr && chosen[key::column_overflow] == "stop") {
        overflow_ = overflow::stop;
    }
    const int high = bias_of(strapped_duty_, false);
    const int low = bias_of(strapped_duty_, true);
    const int wanted = chosen[key::bias].value_or(high);
    if (wanted != high && wanted != low && !kind.programmable_bias) {
        throw error{cat("bias: at duty ", strapped_duty_, " the chip has ", high, " and ", low,
                        ", not ", wanted)};
    }
}

void chip::power_on(const context& ctx) {
    const bool reset_low = state_.reset_low;
    state_ = {};
    state_.reset_low = reset_low;
    state_.ram.power_on();
    if (variant_->power_on_reset > 0s) {
        state_.resetting_until = ctx.now + variant_->power_on_reset;
        state_.reset_released = ctx.now;
        state_.reset_by_power_on = true;
    }
}

void chip::visit(state_visitor& v) {
    mode_registers& mode = state_.mode;
    v.reg("on", "The display is on", mode.on);
    v.reg("inverse", "Inverse display", mode.inverse);
    v.reg("all_on", "All pixels on", mode.all_on);
    v.reg("mx", "Mirror the columns", mode.mx);
    v.reg("bs", "The lower of the duty's two biases", mode.bs);
    if (variant_->highest_bl > 0) {
        v.reg("bl", "The booster level", mode.bl, variant_->highest_bl);
    }
    v.reg("vb", "The booster is on", mode.booster);
    v.reg("vr", "The regulator is on", mode.regulator);
    v.reg("vf", "The followers are on", mode.follower);

    access_registers& access = state_.access;
    v.reg("page", "The page address", access.page, 15);
    v.reg("column", "The column address", access.column, 255);
    v.reg("start_line", "The RAM line that is scanned first", access.start_line, ram_lines - 1);
    v.reg("my", "Mirror the rows", access.my);
    v.reg("rr", "The code of the regulation ratio", access.rr, 7);
    v.reg("ev", "The electronic volume", access.ev, 63);
    v.internal("rr_sent", access.rr_sent);
    v.internal("modify_from", access.modify_from, 255);
    v.internal("test_from", access.test_from);

    state_.instruction.visit(v, *variant_->commands);
    v.internal("bus_latch", state_.bus_latch, 0xFF);
    v.internal("fetched_last", state_.fetched_last);
    v.internal("reset_low", state_.reset_low);
    v.internal("resetting_until", state_.resetting_until);
    v.internal("reset_released", state_.reset_released);
    v.internal("reset_by_power_on", state_.reset_by_power_on);
    state_.ram.visit(v, "ram", "Display RAM, at page x 132 + SEG output");
}

} // namespace lcdvp::chips::hem_ic1
