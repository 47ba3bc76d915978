// The Sitronix ST7567A (datasheet version 1.2b): an ST7567S with N-line inversion, and an extension
// set that gives it a high-power mode and a programmable duty, bias and frame rate.

#include "chips/common/rating.hpp"
#include "chips/hem_ic1/st7567s.hpp"
#include "core/text.hpp"

namespace lcdvp::chips::hem_ic1 {
namespace st7567a {
namespace {

constexpr rule display_setting_missing{
    "display-setting-missing", severity::warning,
    "The display-setting mode is on, and the duty, the bias or the frame rate was never set.",
    "After FF 72 FE, send all three, such as D4 90 98."};

// By the code FR, in Hz.
constexpr std::array<double, 7> frames_from_duty_33{75, 110, 150, 190, 220, 250, 300};
constexpr std::array<double, 7> frames_to_duty_17{70, 105, 140, 175, 195, 230, 275};

/// Only the pin resets these.
struct extension_registers {
    bool extended = false;   ///< the extension set is in use
    bool dsm = false;        ///< display-setting mode: DT, BA and FR replace the straps and BS
    std::size_t dt = 0;      ///< duty
    std::size_t ba = 0;      ///< bias
    std::size_t fr = 0;      ///< frame rate
    bool high_power = false; ///< assumed to be off after reset
    bool n_line = false;     ///< likewise
    int nl = 12;

    bool dsm_sent = false;
    std::array<std::uint8_t, 3> sent{}; ///< DT, BA and FR
};

class st7567a_chip final : public st7567s_chip {
public:
    st7567a_chip(const variant& kind, const settings& chosen, bus_kind bus)
        : st7567s_chip{kind, chosen, bus}, tsel_{chosen[key::tsel] != 0} {}

    std::unique_ptr<chips::chip> clone() const override {
        return std::make_unique<st7567a_chip>(*this);
    }

    void power_on(const context& ctx) override {
        st7567s_chip::power_on(ctx);
        own_ = {};
    }

    void set_pin(pin which, bool level, const context& ctx) override {
        st7567s_chip::set_pin(which, level, ctx);
        own_ = {};
    }

    void visit(state_visitor& v) override {
        st7567s_chip::visit(v);
        v.reg("extended", "The extension set is in use", own_.extended);
        v.reg("dsm", "The display-setting mode is on", own_.dsm);
        v.reg("dt", "The code of the programmed duty", own_.dt, 15);
        v.reg("ba", "The code of the programmed bias", own_.ba, 7);
        v.reg("fr", "The code of the frame rate", own_.fr, 6);
        v.reg("high_power", "The high-power mode is on", own_.high_power);
        v.reg("n_line", "N-line inversion is on", own_.n_line);
        v.reg("nl", "Lines between inversions, less one", own_.nl, 31);
        v.internal("dsm_sent", own_.dsm_sent);
        v.internal("settings_sent", own_.sent, 1);
    }

    scan_timing scan(const conditions& board) const override {
        scan_timing timing = chip::scan(board);
        timing.inversion_lines = own_.n_line ? own_.nl + 1 : 0;
        return timing;
    }

    // The datasheet says only that high power lets VG pass VDD2, and draws more. Assumed: VG then
    // comes from a doubler, so that all its loads cost twice as much.
    power::circuit supply(const conditions& board) const override {
        power::circuit c = chip::supply(board);
        if (high_power()) {
            c.divider.highest_step_v *= 2;
            c.divider.idle_a += c.divider.followers_on ? coefficients_.followers_a : 0;
            c.outputs.segment_factor = 2;
        }
        return c;
    }

    void check_at_end(const context& ctx) const override {
        chip::check_at_end(ctx);
        constexpr std::string_view names[] = {"the duty", "the bias", "the frame rate"};
        std::vector<std::string_view> missing;
        for (std::size_t i = 0; i < own_.sent.size(); ++i) {
            if (own_.dsm_sent && own_.sent[i] == 0) {
                missing.push_back(names[i]);
            }
        }
        if (!missing.empty()) {
            ctx.report(display_setting_missing, [&] {
                return advice{cat("the display-setting mode is on, and no command has set ",
                                  list_of(missing))};
            });
        }
    }

    void set_extended(const instruction& in) { own_.extended = in.bit(0); }
    void set_high_power(const instruction& in) { own_.high_power = in.code == 0x6B; }
    void set_dsm(const instruction& in) { own_.dsm = own_.dsm_sent = in.bit(0); }
    void release_n_line(const instruction& /*in*/) { own_.n_line = false; }

    void set_n_line(const instruction& in) {
        const std::uint8_t sent = in.argument[0];
        own_.n_line = true;
        own_.nl = sent & 0x1F;
        if (sent != own_.nl) {
            report_undefined("NL " + hex(sent),
                             {cat("NL has five bits, so for ", hex(sent),
                                  "h the chip inverts every ", own_.nl + 1, " lines"),
                              "send 85 and one less than the number of lines, 00 to 1F"},
                             in.ctx);
        }
    }

    void set_duty(const instruction& in) { set_display_setting(0, own_.dt, in.code & 15U, in); }
    void set_programmed_bias(const instruction& in) {
        set_display_setting(1, own_.ba, in.field, in);
    }
    void set_frame_rate(const instruction& in) { set_display_setting(2, own_.fr, in.field, in); }

private:
    void set_display_setting(std::size_t which, std::size_t& to, std::size_t code,
                             const instruction& in) {
        if (own_.dsm) {
            to = code;
            own_.sent[which] = 1;
        } else {
            report_undefined(
                hex(in.code),
                {cat(hex(in.code), " works only in the display-setting mode, and was ignored"),
                 "send FF 72 FE first"},
                in.ctx);
        }
    }

    // Assumed: either the pin or the command turns it on.
    bool high_power() const { return tsel_ || own_.high_power; }

    // Assumed: until a listed duty is set, the straps go on choosing it.
    int duty() const override {
        return own_.dsm && programmed_duties[own_.dt] != 0 ? programmed_duties[own_.dt]
                                                           : chip::duty();
    }

    int bias() const override {
        return own_.dsm && programmed_biases[own_.ba] != 0 ? programmed_biases[own_.ba]
                                                           : chip::bias();
    }

    double typical_frame_hz() const override {
        return !own_.dsm ? chip::typical_frame_hz()
                         : (duty() >= 33 ? frames_from_duty_33 : frames_to_duty_17)[own_.fr];
    }

    double booster_efficiency() const override {
        const double gain =
            coefficients_.high_power_efficiency / coefficients_.small_panel_efficiency;
        return chip::booster_efficiency() * (high_power() ? gain : 1);
    }

    vg_limits vg_range(double vdd2) const override {
        vg_limits range = st7567s_chip::vg_range(vdd2);
        range.highest_v = high_power() ? 3.8 : range.highest_v;
        range.other_fix =
            high_power() ? "select another bias"
                         : "select another bias; a higher VG needs the high-power mode, FF 6B FE";
        return range;
    }

    void check_parts(const context& ctx) const override {
        st7567s_chip::check_parts(ctx);
        if (high_power()) {
            check_capacitor(key::bias_capacitor, capacitances_.bias_f, smallest_capacitor_f, ctx);
        }
    }

    std::vector<command_bytes> other_biases() const override {
        if (!own_.dsm) {
            return chip::other_biases();
        }
        std::vector<command_bytes> others;
        for (std::size_t code = 0; code < programmed_biases.size(); ++code) {
            if (programmed_biases[code] != 0 && code != own_.ba) {
                others.push_back({static_cast<std::uint8_t>(0x90 | code)});
            }
        }
        return others;
    }

    const command_table<chip>& current_commands() const override;

    bool tsel_;
    extension_registers own_;
};

// clang-format off
const command_table<chip>& own_commands() {
    static const command<chip> rows[] = {
        {"1111111e", "extension set",        own(&st7567a_chip::set_extended),        effect::none},
        {"10000101", "N-line inversion",     own(&st7567a_chip::set_n_line),          effect::drive, one_argument},
        {"10000100", "frame inversion",      own(&st7567a_chip::release_n_line),      effect::drive},
        {"110101--", "set duty",             own(&st7567a_chip::set_duty),            effect::drive},
        {"11011-10", "set duty",             own(&st7567a_chip::set_duty),            effect::drive},
        {"10010010", "undefined",            &chip::undefined,                        effect::none},
        {"1001-111", "undefined",            &chip::undefined,                        effect::none},
        {"10010bbb", "set bias",             own(&st7567a_chip::set_programmed_bias), effect::drive},
        {"10011fff", "set frame rate",       own(&st7567a_chip::set_frame_rate),      effect::drive},
    };
    static const command_table<chip> table{rows, *st7567s_variant().commands};
    return table;
}

// Outside the extension set these codes set the start line. Assumed: all others work in both.
const command_table<chip>& extension_commands() {
    static const command<chip> rows[] = {
        {"01101011", "high-power mode on",   own(&st7567a_chip::set_high_power),      effect::drive},
        {"01100100", "high-power mode off",  own(&st7567a_chip::set_high_power),      effect::drive},
        {"0111--d0", "display-setting mode", own(&st7567a_chip::set_dsm),             effect::drive},
    };
    static const command_table<chip> table{rows, own_commands()};
    return table;
}
// clang-format on

const command_table<chip>& st7567a_chip::current_commands() const {
    return own_.extended ? extension_commands() : *variant_->commands;
}

constexpr std::string_view display_settings = "dsm,dt,ba,fr";

constexpr setting own_settings[] = {
    panel_capacitance_row("5nF"),
    lcd_capacitor_row("1uF"),
    bias_capacitor_row("1uF"),
    duty_row,
    address_row,
    id_row,
    {key::tsel, role::board, one_of("0,1"), "0",
     "Level of the pin TSEL. 1 turns the high-power mode on."},
    {key::scan_duty, role::drive, denominator(one_of("65,55,49,33,17,9")), in_words("as duty"),
     "The duty that firmware programs, in place of the one that the pins select.",
     display_settings},
    {key::bias, role::drive, denominator(one_of("9,8,7,6,5,4")),
     in_words("9 at duty 65, 8 at 55 and 49, 6 at 33, 5 at 17, 4 at 9"), "The bias: 9 means 1/9.",
     display_settings},
    {key::frame_rate, role::drive, integer(0, 6), "0",
     "The code for 75, 110, 150, 190, 220, 250 or 300 frames a second. The rate is a little lower "
     "at duties 17 and 9.",
     display_settings},
    {key::inversion, role::drive, integer(0, 32), "0",
     "The number of lines after which the polarity changes. 0 means once in a frame.", "n_line,nl"},
    {key::high_power, role::drive, one_of("0,1"), "0",
     "1 selects the high-power mode, in which VG may exceed the analog supply.", "high_power"},
    {ratio_row.name, role::drive, ratio_row.values,
     in_words("5.0; 3.5 at duty 33, and 3.0 below that"),
     "The regulation ratio, which sets the LCD voltage coarsely.", "rr"},
    volume_row,
    boost_row,
};

constexpr const rule* own_rules[] = {&volume_out_of_range, &ratio_never_sent, &vg_out_of_range,
                                     &i2c_read_assumed, &display_setting_missing};
constexpr std::string_view aliases[] = {"st7567ai"};

// The table of usable Vop: its lowest, and its highest in the high-power mode.
constexpr advised_drive advised_drives[] = {{9, 8.5, 13.5}, {8, 7.5, 13.5}, {7, 6.5, 13.0},
                                            {6, 5.5, 11.0}, {5, 4.5, 9.0},  {4, 4.0, 7.0}};

using k = coefficients;
constexpr table_row revised_rows[] = {
    revised(&k::reference_v, from_datasheet(2.1, "the formula for V0")),
    revised(&k::tempco_per_c, from_datasheet(-0.05e-2, "the thermal gradient")),
    revised(
        &k::small_panel_efficiency,
        fitted(0.82, "the highest Vop, 11.5 V from 2.8 V and 13.5 V from 3.3 V").within(0.76, 1)),
    {&k::high_power_efficiency, "high_power_efficiency", "The same in the high-power mode", "",
     fitted(0.965, "the highest Vop, 13.5 V from 2.8 V").within(0.76, 1)},
    revised(&k::static_siemens, fitted(0.3e-6, "power down, 1 uA at 3.3 V")),
    revised(&k::stage_siemens, fitted(1.17e-6, "display off, 70 uA at 3.3 V")),
    revised(&k::line_f, fitted(0.38e-9, "all dots black, 80 uA at 3.3 V")),
};
constexpr coefficient_set own_coefficients{revised_rows};

variant describe() {
    variant v = st7567s_variant();
    v.name = "st7567a";
    v.aliases = aliases;
    v.title = "an ST7567S with a programmable duty, bias and frame rate";
    v.commands = &own_commands();
    v.own_settings = own_settings;
    v.own_rules = own_rules;
    v.programmable_bias = true;
    v.advised_drives = advised_drives;
    v.rated.vdd_booster.min = 2.0;
    v.rated.vlcd = {4.0, 13.65, 18};
    v.use_coefficients(own_coefficients);
    v.spread.logic = limits_from(basis::fitted, 1, 1.8, "130 uA for 80 uA, with all dots black");
    v.spread.lcd_supply =
        limits_from(basis::fitted, 1, 1.49, "110 uA for 70 uA, with the display off");
    v.spread.leakage = limits_from(basis::datasheet, 1, 3, "3 uA for 1 uA in power down");
    v.make = make_chip<st7567a_chip, variant>;
    return v;
}

} // namespace
} // namespace st7567a

const variant& st7567a_variant() {
    static const variant made = st7567a::describe();
    return made;
}

} // namespace lcdvp::chips::hem_ic1
