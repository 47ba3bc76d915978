#pragma once

#include <lcdvp/controller.hpp>

namespace lcdvp {

struct hem_ic1_config : controller_config {
    int duty = 65; ///< 65, 55, 49 or 33
};

/// The HEM-IC1 (ST7567): 132 x 65 dots, on 8080, 6800 or spi4.
template <unsigned BusWidth>
class basic_hem_ic1 : public basic_controller<BusWidth> {
public:
    using config = hem_ic1_config;

    explicit basic_hem_ic1(const sc_core::sc_module_name& name, const config& chosen = {})
        : basic_controller<BusWidth>{name, "hem-ic1", chosen,
                                     detail::named_settings{}.add("duty", chosen.duty)} {}
};

using hem_ic1 = basic_hem_ic1<32>;

} // namespace lcdvp
