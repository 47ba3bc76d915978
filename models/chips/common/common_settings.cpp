#include "chips/common/common_settings.hpp"

#include "glass/mounting.hpp"
#include "glass/vop_table.hpp"
#include "power/cell.hpp"

namespace lcdvp::chips {
namespace {

constexpr auto board = setting::role::board;

void check_area(std::string_view text) {
    glass::parse_area(text);
}

// The ranges keep out what has no physical meaning. A value beyond a chip's ratings is simulated.
constexpr setting common_table[] = {
    {"module", board, any_text("NAME"), "",
     "A well-known module, which gives the defaults for its chip and its glass."},
    {"vdd", board, quantity(unit::volt, 0, 20), "3.0V",
     "Voltage of the logic supply. Below 1 V the chip is off."},
    {"vdd_booster", board, quantity(unit::volt, 0, 20), in_words("as vdd"),
     "Voltage on the analog supply pins, which feed the booster."},
    {"vlcd_external", board, quantity(unit::volt, 0, 50), "",
     "LCD voltage that the board supplies, in place of the booster."},
    {"temperature", board, quantity(unit::celsius, -100, 200), "25C",
     "Temperature of the chip and the glass."},
    {"battery_capacity", board, quantity(unit::ampere_hour, 1e-6, 1e4),
     in_words("that of battery, or none"),
     "Capacity of the battery, which turns the average current into days of life."},
    {"battery", board, any_file(power::known_cell_names), "",
     "The battery's cell, by name or as a file. It supplies the chip unless vdd is given."},
    {"battery_capacitor", board, quantity(unit::farad, 0, 10), "1uF",
     "Total capacitance across the cell, which softens current peaks. The default is assumed."},
    {"other_load", board, quantity(unit::ampere, 0, 10), "0",
     "Current that the rest of the product takes from the battery."},
    {"converter_efficiency", board, quantity(unit::share, 0.01, 1), "100%",
     "Efficiency of the converter for each supply that is above the battery's voltage."},
    {"bus_clock", board, quantity(unit::hertz, 10, 10e9),
     in_words("1MHz; 100kHz on i2c and serial"),
     "Bit rate of a serial bus, or cycle rate of a parallel bus."},
    {"timing", board, one_of("lazy,clocked"), "lazy",
     "Whether the scan is calculated on demand (lazy), or wakes the kernel at each line (clocked). "
     "The results are the same."},
    {"pins", board, one_of("off,on"), "off", "Whether the bus is simulated edge by edge."},
    {"glass_v10", board, quantity(unit::volt, 0.01, 20),
     in_words("from the other glass settings, or matched to the drive"),
     "RMS voltage at which a dot is 10% dark, at 25 C."},
    {"glass_v90", board, quantity(unit::volt, 0.01, 20),
     in_words("from the other glass settings, or matched to the drive"),
     "RMS voltage at which a dot is 90% dark, at 25 C."},
    {"glass_vop", board, quantity(unit::volt, 0.1, 50), "",
     "LCD voltage at which the glass looks best, from the module's datasheet. Give it in place of "
     "glass_v10 and glass_v90."},
    {"glass_vop_table", board, file_or("a list of T:V", glass::vop_table::is_text), "",
     "The best LCD voltage at several temperatures, such as -20C:9.4V,25C:8.5V,70C:7.9V."},
    {"glass_steepness", board, quantity(unit::none, 1.005, 3),
     in_words("what suits the duty and the bias"),
     "Ratio of V90 to V10, which says how sharply the glass turns dark. The default is assumed."},
    {"glass_duty", board, denominator(integer(2, 1000)), in_words("the chip's after reset"),
     "The duty at which glass_vop applies: 65 means 1/65."},
    {"glass_bias", board, denominator(quantity(unit::none, 2, 30)),
     in_words("the chip's after reset"), "The bias at which glass_vop applies: 9 means 1/9."},
    {"glass_like", board, any_file(), "",
     "A script whose bytes give a good picture on this module."},
    {"glass_looks", board, one_of("blank,faint,dark,black"), "",
     "What the module shows with the bytes that are played."},
    {"glass_tempco", board, quantity(unit::per_celsius, -0.02, 0.02), "-0.15%/C",
     "How much the glass's voltages change with each degree. The default is assumed."},
    {"glass_response", board, quantity(unit::second, 0, 60), "200ms",
     "Time that the glass takes from 10% to 90% of a change, at 25 C. The default is assumed."},
    {"glass_area", board, any_text("WxH+X+Y", check_area), in_words("all dots"),
     "The dots that the glass covers: its size, and optionally its first SEG and COM output."},
    {"glass_flip", board, one_of("none,x,y,xy"), "none",
     "The axes along which the module mirrors the chip's outputs."},
    {"glass_turn", board, one_of("0,90,180,270"), "0",
     "Degrees by which the glass is turned clockwise, after glass_flip."},
    {"part_current", board, word_or_quantity("typical,max", unit::share, -0.9, 9), "typical",
     "This part's current: the datasheet's typical or maximum, or a percentage above typical."},
    {"part_clock", board, word_or_quantity("typical,min,max", unit::share, -0.9, 1), "typical",
     "This part's clock rate: the datasheet's typical, minimum or maximum, or a percentage above "
     "typical."},
    {"part_vlcd", board, quantity(unit::share, -0.5, 0.5), "0%",
     "This part's error in the LCD voltage."},
    {"part_fit", board, one_of("good,poor"), "",
     "How well lcdvp fit met the measurements. With poor, the summary warns of the currents."},
};

} // namespace

span<const setting> common_settings() {
    return common_table;
}

} // namespace lcdvp::chips
