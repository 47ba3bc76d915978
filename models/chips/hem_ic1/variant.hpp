#pragma once

#include "chips/common/context.hpp"
#include "chips/common/variant.hpp"
#include "chips/hem_ic1/coefficients.hpp"

#include <array>

namespace lcdvp::chips::hem_ic1 {

class chip;

struct variant : chips::variant {
    const command_table<chip>* commands;
    const coefficient_set* own_coefficients;

    std::array<double, 8> ratios;   ///< that the RR codes select
    int highest_bl = 1;             ///< 0 if it has no booster level
    bool programmable_bias = false; ///< it is not bound to the two biases of the duty

    picoseconds (*reset_recovery)(double vdd); ///< from the end of a reset pulse to the first write
    picoseconds power_on_reset{};              ///< how long its own reset takes, if it has one
    bool stopped_by_reset_command = false;     ///< E2, not power save, prepares it for power-off
    double discharge_s_per_farad;              ///< of the capacitance on the rail

    /// The set is referred to, not copied.
    constexpr void use_coefficients(const coefficient_set& all) {
        own_coefficients = &all;
        coefficients = all.list();
    }
};

span<const chips::variant* const> variants();

// Each relative starts from a copy of an earlier variant, in the file of its name.
const variant& hem_ic1_variant();
const variant& st7567s_variant();
const variant& st7567a_variant();
const variant& st7565r_variant();
const variant& uc1701_variant();

namespace key {
using namespace lcdvp::key;
inline constexpr setting_key<int> duty{"duty"};
inline constexpr setting_key<std::string> column_overflow{"column_overflow"};
inline constexpr setting_key<std::optional<int>> bias{"bias"};
inline constexpr setting_key<std::optional<double>> ratio{"ratio"};
inline constexpr setting_key<int> volume{"volume"};

// Not every chip of the family has these.
inline constexpr setting_key<std::optional<int>> boost{"boost"};
inline constexpr setting_key<int> id{"id"};
inline constexpr setting_key<int> tsel{"tsel"};
inline constexpr setting_key<std::optional<int>> scan_duty{"scan_duty"};
inline constexpr setting_key<std::optional<int>> frame_rate{"frame_rate"};
inline constexpr setting_key<std::optional<int>> inversion{"inversion"};
inline constexpr setting_key<std::optional<int>> high_power{"high_power"};
inline constexpr setting_key<int> hpm{"hpm"};
inline constexpr setting_key<std::optional<double>> ra{"ra"};
inline constexpr setting_key<std::optional<double>> rb{"rb"};
inline constexpr setting_key<std::optional<int>> external_levels{"external_levels"};
inline constexpr setting_key<std::optional<int>> compensation{"compensation"};
} // namespace key

inline constexpr int columns = 132;
inline constexpr int ram_lines = 64;
inline constexpr int icon_page = 8;

/// The bias that the BS bit selects at a duty (section 9, Bias Select).
constexpr int bias_of(int duty, bool bs) {
    return duty == 65 ? (bs ? 7 : 9) : duty == 33 ? (bs ? 5 : 6) : (bs ? 6 : 8);
}

/// The argument of F8 that suits a booster's factor.
constexpr int booster_level_for(int boost) {
    return boost <= 4 ? 0 : boost == 5 ? 1 : 3;
}

/// The power control that leaves off the circuits whose work the board does.
inline int power_control_for(const conditions& board, bool external_levels) {
    return board.vlcd_external   ? (external_levels ? 0x28 : 0x29)
           : board.vout_external ? 0x2B
                                 : 0x2F;
}

// What the codes of the ST7567A's display-setting mode select; 0 for a code that is not listed.
inline constexpr std::array<int, 16> programmed_duties{0, 0, 0, 0, 65, 49, 33, 55,
                                                       0, 0, 9, 0, 0,  0,  17, 0};
inline constexpr std::array<int, 8> programmed_biases{9, 7, 0, 5, 8, 6, 4, 0};

inline constexpr rule test_mode_not_left{
    "test-mode-not-left", severity::warning,
    "The run ends in the test mode, in which the datasheet does not say what the chip does.",
    "Leave the mode with E3 (NOP), E2 (reset) or a reset pulse."};

inline constexpr rule volume_out_of_range{"volume-out-of-range", severity::warning,
                                          "A volume above 63. The chip keeps its low six bits.",
                                          "Scale the library's contrast down to 0 to 63."};

inline constexpr rule ratio_never_sent{
    "ratio-never-sent", severity::note,
    "The volume is at an end of its range, and the regulation ratio was never sent.",
    "Send a ratio, 20 to 27: it moves the range that the volume covers."};

inline constexpr rule vg_out_of_range{
    "vg-out-of-range", severity::warning,
    "VG, and with it VM, is below the chip's minimum, or VG is too near to the analog supply.",
    "Choose the bias that suits V0: VG is 2 x V0 / bias."};

inline constexpr rule vg_low{
    "vg-low", severity::note,
    "VG is below the 1.6 V that two sections of the datasheet ask for. A third allows 1.24 V.",
    "Nothing, if the module works: real ones run there."};

} // namespace lcdvp::chips::hem_ic1
