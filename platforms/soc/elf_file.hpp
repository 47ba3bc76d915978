#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace lcdvp::soc {

struct segment {
    std::uint32_t address; ///< where it is loaded
    std::vector<std::uint8_t> bytes;
};

/// What an executable for 32-bit Arm puts into memory. Throws lcdvp::error with the file's name.
std::vector<segment> read_elf(const std::string& path);

} // namespace lcdvp::soc
