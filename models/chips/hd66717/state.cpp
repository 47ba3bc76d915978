// The straps, and the state as a whole.

#include "chips/hd66717/chip.hpp"

#include "chips/common/rc_oscillator.hpp"

namespace lcdvp::chips::hd66717 {
namespace {

// Table 20.
constexpr rc_row rf_rows[] = {{150e3, 160e3}, {200e3, 120e3}, {300e3, 85e3}, {620e3, 40e3}};

template <class Lines>
span<std::uint8_t> as_bytes(Lines& lines) {
    return {reinterpret_cast<std::uint8_t*>(&lines), sizeof lines};
}

} // namespace

chip::chip(const variant& kind, const settings& chosen, bus_kind bus)
    : variant_{&kind}, part_{kind.spread, chosen},
      coefficients_{part_.adjust(kind.typical, coefficient_table, chosen)}, bus_{bus},
      rc_hz_{rc_frequency(rf_rows, chosen[key::rf]) * part_.clock()}, bias_{chosen[key::bias]},
      boost_{chosen[key::boost]}, external_bleeder_ohm_{chosen[key::bleeder]},
      bleeder_series_ohm_{chosen[key::bleeder_series]}, capacitances_{chosen}, rom_{chosen} {
    state_.pins.sft = chosen[key::sft] == 1;
}

// The power-on reset has just ended, so the chip is still clearing its RAM.
void chip::power_on(const context& ctx) {
    const pin_levels pins = state_.pins;
    state_ = {};
    state_.pins = pins;
    state_.ram.cgram.power_on();
    state_.ram.segram.power_on();
    state_.ram.annunciators.power_on();
    clear_ddram();
    begin(busy_time::reset, reset_cycles, operating_hz(ctx.board), ctx);
}

void chip::visit(state_visitor& v) {
    registers& r = state_.reg;
    v.reg("ac", "The address counter of all three RAMs", r.address, 0x7F);
    v.reg("increment", "The address counts up (I/D)", r.increment);
    v.reg("osc", "The operating clock is divided by 4", r.divided);
    v.reg("bw", "The inverting cursor (B/W)", r.inverting_cursor);
    v.reg("c", "The underline cursor", r.underline_cursor);
    v.reg("b", "The blinking cursor", r.blinking_cursor);
    v.reg("lc", "The cursor marks its whole line", r.line_cursor);
    v.reg("dc", "The characters are on", r.characters_on);
    v.reg("ds", "The icons are on", r.icons_on);
    v.reg("da", "The annunciators are on", r.annunciators_on);
    v.reg("amp", "The booster and the followers are on", r.amp);
    v.reg("slp", "Sleep", r.sleep);
    v.reg("stb", "Standby", r.standby);
    int nl = r.lines - 1;
    v.reg("nl", "Lines of characters, less one", nl, most_lines - 1);
    r.lines = nl + 1;
    v.reg("dl", "A bit for each line of double height", r.doubled, 7);
    v.reg("ct", "The contrast step", r.contrast, 15);
    v.reg("sn", "The scroll: the line at the top", r.sn, 7);
    v.reg("sl", "The scroll: the row of that line at the top", r.sl, 7);
    v.internal("selected_ram", r.selected, static_cast<int>(ram::segram));
    v.require("ac", r.selected != ram::cgram || r.address < int{cgram_size});
    v.require("ac", r.selected != ram::segram || (r.address & ~7) == segram_start);
    v.internal("annunciator_address", r.annunciator, segram_start - 1);

    v.ram("ddram", "Character codes, at line x 12 + column", as_bytes(state_.ram.ddram));
    state_.ram.cgram.visit(v, "cgram", "Own shapes, at shape x 8 + row");
    state_.ram.segram.visit(v, "segram", "Icons, at their address less 8");
    state_.ram.annunciators.visit(v, "annunciators", "Two bits for each annunciator");

    v.in_group("busy", [&] {
        v.internal("job", state_.busy.job, busy_time::data_read);
        v.require("job",
                  state_.busy.job >= busy_time::reset ||
                      (*variant_->commands)[static_cast<std::uint8_t>(state_.busy.job)].row !=
                          nullptr);
        v.internal("cycles", state_.busy.cycles, reset_cycles);
        v.internal("began", state_.busy.began);
        v.internal("ends", state_.busy.ends);
        v.internal("seen_done", state_.busy.seen_done);
    });
    v.internal("nibbles", state_.nibbles);
    v.internal("data_register", state_.data_register, 0xFF);
    v.internal("fetched", state_.fetched);
    v.in_group("stale", [&] {
        v.internal("ddram", as_bytes(state_.stale.ddram), 1);
        v.internal("cgram", state_.stale.cgram, 0xFFFF'FFFF);
        v.internal("segram", state_.stale.segram, 0xFF);
        v.internal("instructions", state_.stale.instructions, stale_parts::all_instructions);
    });
    v.internal("slow_part_noted", state_.slow_part_noted);
    v.internal("stable_at", state_.stable_at);
    v.internal("annunciator_check", state_.annunciator_check);
    v.internal("reset_low", state_.pins.reset_low);
    v.internal("sft", state_.pins.sft);
    v.internal("exm", state_.pins.exm);
}

} // namespace lcdvp::chips::hd66717
