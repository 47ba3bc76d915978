#pragma once

// The coefficients of the family's supplies, and the HEM-IC1's values. The fitted ones take up the
// error of the assumed ones.

#include "core/coefficient.hpp"
#include "core/span.hpp"

#include <initializer_list>

namespace lcdvp::chips::hem_ic1 {

struct coefficients {
    double reference_v;
    double tempco_per_c;
    double small_panel_efficiency;
    double large_panel_efficiency;
    double small_panel_f;
    double large_panel_f;
    double static_siemens;
    double stage_siemens;
    double line_f;
    double discharge_ohm;
    double flying_f;
    double pump_hz;
    double oscillator_siemens;
    double reference_a;
    double followers_a;
    double feedback_ohm;
    double output_f;
    double dropout_v;
    double vg_headroom_v;

    // Only a relative has these.
    double high_power_efficiency;
    double stage_ohm;
    double ladder_ohm;
    double high_power_ladder_ohm;
    double steep_tempco_per_c;
};

using table_row = coefficient_row<coefficients>;

inline constexpr table_row coefficient_table[] = {
    {&coefficients::reference_v, "reference", "The regulator's reference", "V",
     from_datasheet(2.1, "section 9, Regulation Ratio")},
    {&coefficients::tempco_per_c, "tempco", "The temperature coefficient of V0", "/K",
     from_datasheet(-0.05e-2, "section 2")},
    {&coefficients::small_panel_efficiency, "small_panel_efficiency",
     "The booster's efficiency, up to 1.4 inches", "", from_datasheet(0.80, "application note")},
    {&coefficients::large_panel_efficiency, "large_panel_efficiency", "The same at 1.8 inches", "",
     from_datasheet(0.76, "application note")},
    {&coefficients::small_panel_f, "small_panel", "The capacitance of a 1.4-inch panel", "F",
     assumed(5e-9, "1 nF for each square centimetre")},
    {&coefficients::large_panel_f, "large_panel", "The same of a 1.8-inch panel", "F",
     assumed(8.3e-9, "1 nF for each square centimetre")},
    {&coefficients::static_siemens, "static_conductance", "The logic's static current", "S",
     fitted(2.64e-6, "power save, 8 uA at 3.0 V (section 13)"),
     varies::as_leakage | varies::measurably},
    {&coefficients::stage_siemens, "stage_conductance", "Each pump stage's own switching", "S",
     fitted(2.88e-6, "display off, 95 uA at 3.0 V (section 13)"),
     varies::as_lcd_supply | varies::with_clock | varies::measurably},
    {&coefficients::line_f, "line_capacitance", "The logic that fetches a line", "F",
     fitted(3.1e-9, "display on, 150 uA at 3.0 V (section 13)"),
     varies::as_logic | varies::measurably},
    {&coefficients::discharge_ohm, "discharge_resistance", "What discharges the rail", "ohm",
     fitted(35e3, "tPOFF, 250 ms with 1 uF (section 10)")},
    {&coefficients::flying_f, "flying_capacitance", "Each flying capacitor, on the die", "F",
     assumed(250e-12, "1 uF then reaches 9 V in about 60 ms")},
    {&coefficients::pump_hz, "pump_clock", "The pump's clock", "Hz",
     assumed(280e3, "1 uF then reaches 9 V in about 60 ms"), varies::with_clock},
    {&coefficients::oscillator_siemens, "oscillator_conductance", "The oscillator", "S",
     assumed(4e-6, usual_for_cmos), varies::as_logic | varies::with_clock},
    {&coefficients::reference_a, "reference_current", "The reference", "A",
     assumed(5e-6, usual_for_cmos), varies::as_lcd_supply},
    {&coefficients::followers_a, "followers_current", "The followers", "A",
     assumed(10e-6, usual_for_cmos), varies::as_lcd_supply | varies::measurably},
    {&coefficients::feedback_ohm, "feedback_resistance", "The feedback divider", "ohm",
     assumed(1.7e6, usual_for_cmos), varies::as_lcd_supply | varies::measurably},
    {&coefficients::output_f, "output_capacitance", "Each output's own driver and pad", "F",
     assumed(20e-12, usual_for_cmos), varies::as_logic | varies::measurably},
    {&coefficients::dropout_v, "dropout", "The regulator's dropout", "V",
     assumed(0.2, usual_for_cmos)},
    {&coefficients::vg_headroom_v, "vg_headroom", "How far VG stays below the analog supply", "V",
     assumed(0.05, "a follower that swings nearly to its supply")},
};

constexpr table_row row_of_hem_ic1(double coefficients::*member) {
    const table_row* found = coefficient_table;
    while (found->member != member) {
        ++found;
    }
    return *found;
}

/// For a relative's table: the HEM-IC1's row with another value.
constexpr table_row revised(double coefficients::*member, const estimate& value) {
    table_row row = row_of_hem_ic1(member);
    row.value = value;
    return row;
}

/// All the coefficients of one variant: its own rows, and then the HEM-IC1's others. Those are
/// assumed to hold for it too, unless it `lacks` that part of the circuit.
class coefficient_set {
public:
    constexpr explicit coefficient_set(span<const table_row> own,
                                       std::initializer_list<double coefficients::*> lacks = {}) {
        for (const table_row& row : own) {
            add(row);
        }
        for (const table_row& row : coefficient_table) {
            bool inherited = true;
            for (const table_row& other : own) {
                inherited = inherited && other.member != row.member;
            }
            for (const auto member : lacks) {
                inherited = inherited && member != row.member;
            }
            if (inherited) {
                add(revised(row.member, assumed(row.value.typical, "as for the HEM-IC1")));
            }
        }
    }

    constexpr span<const table_row> rows() const { return {rows_.data(), size_}; }
    constexpr span<const coefficient> list() const { return {list_.data(), size_}; }
    /// 0 where it has no row.
    constexpr const coefficients& typical() const { return typical_; }

private:
    constexpr void add(const table_row& row) {
        rows_[size_] = row;
        list_[size_++] = row.without_member();
        typical_.*row.member = row.value.typical;
    }

    static constexpr std::size_t most = sizeof(coefficients) / sizeof(double);
    std::array<table_row, most> rows_{};
    std::array<coefficient, most> list_{};
    coefficients typical_{};
    std::size_t size_ = 0;
};

} // namespace lcdvp::chips::hem_ic1
