#include "chips/common/i2c_address.hpp"

#include "core/text.hpp"

#include <lcdvp/error.hpp>

namespace lcdvp::chips {

void check_i2c_address(std::string_view text, int lowest, int highest, i2c_addressing addressing) {
    const std::int64_t address = parse_integer(text);
    const int data_bit = addressing == i2c_addressing::address_bit ? 1 : 0;
    const auto answers_at = [&](std::int64_t value) {
        return value >= lowest && value <= highest + data_bit;
    };
    if (answers_at(address) && (address & data_bit) == 0) {
        return;
    }

    const auto in_hex = [](std::int64_t value) { return "0x" + hex(static_cast<unsigned>(value)); };
    const bool is_decimal_byte =
        address >= 0 && address <= 0xFF && text.find_first_of("xX") == std::string_view::npos;
    const std::string given =
        quote(text) + (is_decimal_byte ? cat(" (", in_hex(address), ')') : "");
    if (answers_at(address)) {
        throw error{cat(given, " is odd, and so the address for data; give the one for commands, ",
                        in_hex(address - 1))};
    }
    if (address > 0 && answers_at(address / 2)) {
        throw error{cat(given, " is the 8-bit form, with the R/W bit; give the 7-bit address",
                        data_bit != 0 ? " for commands, " : ", ", in_hex(address / 2 & ~data_bit))};
    }
    throw error{cat(given, " is not an ", data_bit != 0 ? "even " : "", "address from ",
                    in_hex(lowest), " to ", in_hex(highest))};
}

} // namespace lcdvp::chips
