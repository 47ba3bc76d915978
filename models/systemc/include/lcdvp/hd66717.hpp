#pragma once

#include <lcdvp/controller.hpp>

namespace lcdvp {

struct hd66717_config : controller_config {
    hd66717_config() { bus = bus_kind::m6800; }

    int i2c_address = 0x38;               ///< for instructions, on i2c and serial; data is the next
    double rf = 150e3;                    ///< the oscillator's resistor
    std::optional<double> external_clock; ///< in place of `rf`
    int bias = 6;                         ///< 6 or 4
    int boost = 3;                        ///< 3 or 2
    bool sft = false;                     ///< a line starts at SEG60
    std::string rom = "A02";              ///< A02, A03, A12 or A13
    std::string rom_file;                 ///< exact shapes, as an EPROM image
};

/// The HD66717: four lines of twelve characters, on 6800, 6800x4, i2c or serial. It drops what
/// arrives while it is busy, as it is for the first 1,000 cycles of its clock. `summary().text`
/// holds the visible lines.
template <unsigned BusWidth>
class basic_hd66717 : public basic_controller<BusWidth> {
public:
    using config = hd66717_config;

    explicit basic_hd66717(const sc_core::sc_module_name& name, const config& chosen = {})
        : basic_controller<BusWidth>{name, "hd66717", chosen,
                                     detail::named_settings{}
                                         .add("i2c_address", chosen.i2c_address)
                                         .add("rf", chosen.rf)
                                         .add("external_clock", chosen.external_clock)
                                         .add("bias", chosen.bias)
                                         .add("boost", chosen.boost)
                                         .add("sft", chosen.sft ? "1" : "0")
                                         .add("rom", chosen.rom)
                                         .add("rom_file", chosen.rom_file)} {}
};

using hd66717 = basic_hd66717<32>;

} // namespace lcdvp
