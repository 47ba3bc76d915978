// The calls for a host's own SPI or I2C controller. Each is a part of a transfer that the host
// opens and closes itself.

#include "display/device.hpp"

#include "core/text.hpp"

#include <algorithm>

namespace lcdvp {

using spi_phase = bus_front_end::spi_phase;

void device::refuse_bus(bool i2c, std::string_view who) const {
    const bool has_one =
        std::any_of(variant_->buses.begin(), variant_->buses.end(), [i2c](bus_kind bus) {
            return !wire::traits_of(bus).parallel() && (bus == bus_kind::i2c) == i2c;
        });
    throw error{cat(who, " is on ", bus_.traits().name, ", so it takes no ", i2c ? "I2C" : "SPI",
                    " calls; ", has_one ? "set its bus" : "this chip has no such bus",
                    i2c ? variant_->relatives_with(bus_kind::i2c) : "")};
}

wire::framing device::part_frame(chip_select chips) const {
    return {bus_.clock(), chips, std::nullopt, false, false};
}

device::byte_result device::write_byte(wire::channel on, std::uint8_t byte, chip_select chips,
                                       picoseconds start) {
    const std::uint64_t refused = refusals();
    picoseconds duration = try_fast_write(bus_.channel(on), {&byte, 1}, chips, extent::part, start);
    if (unlikely(duration.count() == 0)) {
        duration = transfer_slow({wire::direction::write, on, {&byte, 1}, part_frame(chips)}, start)
                       .duration;
    }
    return {duration, 0xFF, refusals() == refused};
}

device::byte_result device::read_byte(chip_select chips, picoseconds start) {
    byte_result result;
    const wire::transfer one{
        wire::direction::read, wire::channel::command, {&result.answer, 1}, part_frame(chips)};
    result.duration = transfer_slow(one, start).duration;
    return result;
}

device::byte_result device::send_header(std::uint8_t header, chip_select chips, picoseconds start) {
    const auto way = wire::direction_in_header(header);
    wire::transfer opening{way, wire::channel::command, {}, part_frame(chips)};
    opening.frame.opens = true;
    opening.frame.address = header >> 1;
    const auto [duration, acknowledged] = transfer_slow(opening, start);
    return {duration, 0xFF, acknowledged};
}

device::byte_result device::end_transfer(chip_select chips, picoseconds start) {
    wire::transfer ending{wire::direction::write, wire::channel::command, {}, part_frame(chips)};
    ending.frame.closes = true;
    return {transfer_slow(ending, start).duration};
}

void device::spi_select(bool active, chip_select chips, picoseconds at) {
    require_bus(false);
    spi_phase& phase = bus_.spi_phase_of(chips);
    if (active == (phase != spi_phase::deselected)) {
        return;
    }
    if (!active) {
        end_transfer(chips, at);
    }
    phase = active ? spi_phase::first_byte : spi_phase::deselected;
}

device::byte_result device::spi_transfer(std::uint8_t byte, bool rs, chip_select chips,
                                         picoseconds start) {
    require_bus(false);
    spi_phase& phase = bus_.spi_phase_of(chips);
    if (phase == spi_phase::deselected) {
        ++bus_.traffic.offered;
        return {};
    }
    const auto on = rs == wiring().data_level ? wire::channel::data : wire::channel::command;
    const byte_result result = phase == spi_phase::first_byte && bus_.addressed()
                                   ? send_header(byte, chips, start)
                               : drives_data_line() ? read_byte(chips, start)
                                                    : write_byte(on, byte, chips, start);
    phase = spi_phase::later_bytes;
    return result;
}

device::byte_result device::i2c_start(std::uint8_t address, bool read, picoseconds start) {
    if (address > 0x7F) {
        throw error{cat("an I2C address has 7 bits, and ", hex(address), " has 8")};
    }
    require_bus(true);
    const auto way = read ? wire::direction::read : wire::direction::write;
    return send_header(wire::header_byte(address, way), chip_select::master, start);
}

// The address or a control byte has chosen the channel.
device::byte_result device::i2c_write(std::uint8_t byte, picoseconds start) {
    require_bus(true);
    return write_byte(wire::channel::command, byte, chip_select::master, start);
}

device::byte_result device::i2c_read(picoseconds start) {
    require_bus(true);
    return read_byte(chip_select::master, start);
}

device::byte_result device::i2c_stop(picoseconds start) {
    require_bus(true);
    return end_transfer(chip_select::master, start);
}

} // namespace lcdvp
