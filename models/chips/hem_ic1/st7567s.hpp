#pragma once

// The Sitronix ST7567S (datasheet version 1.4): an ST7567 with three-wire SPI and I2C, which can be
// read on its serial buses.

#include "chips/common/i2c_address.hpp"
#include "chips/hem_ic1/chip.hpp"
#include "chips/hem_ic1/tables.hpp"

namespace lcdvp::chips::hem_ic1 {

inline constexpr setting address_row = i2c_address_row<0x3C, 0x3F, i2c_addressing::control_byte>(
    "0x3F", "The 7-bit I2C address, from 0x3C to 0x3F, as SA1 and SA0 are strapped.");
inline constexpr setting id_row{
    key::id, role::board, integer(0, 15), "0",
    "The straps ID3 to ID0, which are the last bits of the status on a serial bus."};

inline constexpr rule i2c_read_assumed{
    "i2c-read-assumed", severity::note,
    "A read on I2C, for which the datasheet draws no frame. A real chip may answer otherwise.",
    "Try it on the module, or keep a copy of the picture in the host."};

class st7567s_chip : public chip {
public:
    st7567s_chip(const variant& kind, const settings& chosen, bus_kind bus);

    std::unique_ptr<chips::chip> clone() const override {
        return std::make_unique<st7567s_chip>(*this);
    }

    void power_on(const context& ctx) override;
    void visit(state_visitor& v) override;
    void set_pin(pin which, bool level, const context& ctx) override;

    command_result write_command(std::uint8_t word, const context& ctx) override;
    std::size_t write_data(byte_span words, const context& ctx) override;
    std::size_t data_room(const context& ctx) const override;
    std::uint16_t read(wire::channel on, const context& ctx) override;
    void end_transfer() override { serial_.drives_data_line = false; }
    bool drives_data_line() const override { return serial_.drives_data_line; }
    wire::channel answers_on(wire::channel asked) const override {
        return serial_.asked_for.value_or(asked);
    }

    void begin_read(const instruction& in);

protected:
    virtual const command_table<chip>& current_commands() const { return *variant_->commands; }

    vg_limits vg_range(double vdd2) const override;
    void check_parts(const context& ctx) const override;

private:
    struct serial_read {
        /// By FC or FD. A platform whose every access is a whole transfer cannot keep the chip
        /// selected after those, so this lasts until the next write.
        std::optional<wire::channel> asked_for;
        bool drives_data_line = false;
        int from_column = 0;
        bool past_dummy = false;
        bool held_bit = false; ///< the last bit of a byte, which the next word begins with
    };

    bool on_spi() const { return bus_ == bus_kind::spi4 || bus_ == bus_kind::spi3; }
    bool end_read(std::size_t words, const context& ctx);
    std::uint8_t shift_data_out(const context& ctx);

    bus_kind bus_;
    int id_;
    serial_read serial_;
};

} // namespace lcdvp::chips::hem_ic1
