#include "driver/driver.hpp"

#include <lcdvp/error.hpp>

namespace lcdvp {

void driver::text(std::string_view /*utf8*/) {
    throw error{"this chip's driver has no character shapes"};
}

} // namespace lcdvp
