#pragma once

#include <lcdvp/controller.hpp>

namespace lcdvp {

struct uc1617s_config : controller_config {
    int i2c_address = 0x38; ///< 7 bits, for commands: 0x38, 0x3A, 0x3C or 0x3E
    int mtp = 0;            ///< the MTP cells at power-on
};

/// The UC1617s: 128 x 128 dots in four shades, on 8080, 6800, spi4, spi3 or i2c.
template <unsigned BusWidth>
class basic_uc1617s : public basic_controller<BusWidth> {
public:
    using config = uc1617s_config;

    explicit basic_uc1617s(const sc_core::sc_module_name& name, const config& chosen = {})
        : basic_controller<BusWidth>{name, "uc1617s", chosen,
                                     detail::named_settings{}
                                         .add("i2c_address", chosen.i2c_address)
                                         .add("mtp", chosen.mtp)} {}
};

using uc1617s = basic_uc1617s<32>;

} // namespace lcdvp
