#include "driver/driver.hpp"

#include "core/text.hpp"

namespace lcdvp {

// Each is defined in the file that is named after its chip.
std::unique_ptr<driver> make_hem_ic1_driver(host& bus);

std::unique_ptr<driver> make_driver(host& bus) {
    constexpr std::pair<std::string_view, std::unique_ptr<driver> (*)(host&)> makers[] = {
        {"hem-ic1", make_hem_ic1_driver},
    };
    const std::string_view chip = bus.display().model().name;
    for (const auto& [name, make] : makers) {
        if (name == chip) {
            return make(bus);
        }
    }
    throw std::logic_error{cat("no reference driver for ", chip)};
}

} // namespace lcdvp
