#include "chips/common/display_ram.hpp"

namespace lcdvp::chips {

void fill_with_noise(span<std::uint8_t> bytes) {
    // A multiplicative hash of the address, which the compiler can work out many at a time.
    for (std::uint32_t address = 0; address < bytes.size(); ++address) {
        std::uint32_t mixed = (address + 1) * 0x9E3779B1U;
        mixed = (mixed ^ mixed >> 15) * 0x85EBCA6BU;
        mixed = (mixed ^ mixed >> 13) * 0xC2B2AE35U;
        bytes[address] = static_cast<std::uint8_t>(mixed >> 24);
    }
}

} // namespace lcdvp::chips
