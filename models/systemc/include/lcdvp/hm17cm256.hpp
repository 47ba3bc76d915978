#pragma once

#include <lcdvp/controller.hpp>

namespace lcdvp {

struct hm17cm256_config : controller_config {
    int chip_count = 1;                   ///< 2 adds a slave, with 82 more rows
    bool spol = false;                    ///< on spi3, the first bit's level for display data
    std::optional<double> rf;             ///< a resistor between OSC1 and OSC2
    std::optional<double> external_clock; ///< on OSC1, in place of `rf`
};

/// The HM17CM256: 128 x 82 pixels in 256 colours, on 8080, 6800, 8080x16, 6800x16, spi4 or spi3.
/// Unlike the other chips, it takes data where `rs_bit` is low and commands where it is high.
template <unsigned BusWidth>
class basic_hm17cm256 : public basic_controller<BusWidth> {
public:
    using config = hm17cm256_config;

    explicit basic_hm17cm256(const sc_core::sc_module_name& name, const config& chosen = {})
        : basic_controller<BusWidth>{name, "hm17cm256", chosen,
                                     detail::named_settings{}
                                         .add("chip_count", chosen.chip_count)
                                         .add("spol", chosen.spol ? "1" : "0")
                                         .add("rf", chosen.rf)
                                         .add("external_clock", chosen.external_clock)} {}

    /// The slave of `master`, with a socket and a chip select of its own. The two are one display:
    /// they share the config and the pins, and either answers a query for both. Throws lcdvp::error
    /// unless `master` has chip_count = 2.
    template <unsigned MasterWidth>
    basic_hm17cm256(const sc_core::sc_module_name& name, basic_hm17cm256<MasterWidth>& master)
        : basic_controller<BusWidth>{name, master} {}
};

using hm17cm256 = basic_hm17cm256<32>;

} // namespace lcdvp
