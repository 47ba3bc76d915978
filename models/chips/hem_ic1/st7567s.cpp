#include "chips/hem_ic1/st7567s.hpp"

#include "chips/common/rating.hpp"
#include "core/text.hpp"

#include <utility>
#include <vector>

namespace lcdvp::chips::hem_ic1 {

st7567s_chip::st7567s_chip(const variant& kind, const settings& chosen, bus_kind bus)
    : chip{kind, chosen, bus}, bus_{bus}, id_{chosen[key::id]} {}

void st7567s_chip::power_on(const context& ctx) {
    chip::power_on(ctx);
    serial_ = {};
}

void st7567s_chip::set_pin(pin which, bool level, const context& ctx) {
    chip::set_pin(which, level, ctx);
    serial_ = {};
}

void st7567s_chip::visit(state_visitor& v) {
    chip::visit(v);
    v.internal("asked_for", serial_.asked_for);
    v.internal("drives_data_line", serial_.drives_data_line);
    v.internal("from_column", serial_.from_column, 255);
    v.internal("past_dummy", serial_.past_dummy);
    v.internal("held_bit", serial_.held_bit);
}

// FC and FD are for SPI. Assumed: they choose what I2C gives too, and do nothing on a parallel bus.
void st7567s_chip::begin_read(const instruction& in) {
    if (!wire::traits_of(bus_).parallel()) {
        serial_ = {in.bit(0) ? wire::channel::data : wire::channel::command, on_spi(),
                   state_.access.column};
    }
}

bool st7567s_chip::end_read(std::size_t words, const context& ctx) {
    if (serial_.drives_data_line) {
        ctx.report({rules::write_while_busy, words}, [] {
            return advice{"after FC or FD the chip drives the data line until it is deselected, so "
                          "it dropped the write",
                          "end the transfer after the read"};
        });
        // What a clash does to the column is not known. So that it does the same on the wires as in
        // a transaction, the read starts again.
        state_.access.column = serial_.from_column;
        serial_.past_dummy = serial_.held_bit = false;
        return false;
    }
    serial_ = {};
    return true;
}

command_result st7567s_chip::write_command(std::uint8_t word, const context& ctx) {
    if (unlikely(serial_.asked_for.has_value()) && !end_read(1, ctx)) {
        return {"dropped in a read", effect::none, false};
    }
    return decode(current_commands(), word, ctx);
}

std::size_t st7567s_chip::write_data(byte_span words, const context& ctx) {
    return unlikely(serial_.asked_for.has_value()) && !end_read(words.size(), ctx)
               ? 0
               : chip::write_data(words, ctx);
}

std::size_t st7567s_chip::data_room(const context& ctx) const {
    return serial_.asked_for ? 0 : chip::data_room(ctx);
}

// On SPI the dummy is one bit. On three wires that is the first of a word's nine. On four it delays
// all that follows, so a host that clocks whole bytes gets them shifted.
std::uint8_t st7567s_chip::shift_data_out(const context& ctx) {
    if (!std::exchange(serial_.past_dummy, true)) {
        read_data(ctx);
    }
    const std::uint8_t byte = read_data(ctx);
    if (bus_ == bus_kind::spi3) {
        return byte;
    }
    const bool first_bit = std::exchange(serial_.held_bit, (byte & 1) != 0);
    return static_cast<std::uint8_t>((first_bit ? 0x80 : 0) | byte >> 1);
}

std::uint16_t st7567s_chip::read(wire::channel on, const context& ctx) {
    if (wire::traits_of(bus_).parallel()) {
        return chip::read(on, ctx);
    }
    const bool data = on == wire::channel::data;
    if (!on_spi()) {
        ctx.report(i2c_read_assumed, [] {
            return advice{"the datasheet does not show a read on I2C; the model gives the RAM "
                          "after one dummy byte, or after FC the status"};
        });
    } else if (!serial_.asked_for) {
        ctx.report(rules::read_not_possible, [&] {
            return advice{
                cat("on ", wire::traits_of(bus_).name, " the chip answers only after FC or FD"),
                cat("send ", data ? "FD" : "FC", ", and keep the chip selected while reading")};
        });
        return 0xFF;
    }
    return !data      ? static_cast<std::uint8_t>(status(ctx) | id_)
           : on_spi() ? shift_data_out(ctx)
                      : read_data(ctx);
}

chip::vg_limits st7567s_chip::vg_range(double vdd2) const {
    return {1.6, 1.6, vdd2 - 0.2, "its limit", "select the other bias"};
}

// The capacitors are optional up to 2 inches. As for the HEM-IC1, the capacitance of that size is
// assumed, and may be twice as much.
void st7567s_chip::check_parts(const context& ctx) const {
    constexpr double area_ratio = (2 / 1.8) * (2 / 1.8);
    if (capacitances_.panel_f > 2 * area_ratio * coefficients_.large_panel_f) {
        check_capacitors(capacitances_, smallest_capacitor_f, ctx);
    }
}

namespace st7567s {
namespace {

// clang-format off
const command_table<chip>& own_commands() {
    static const command<chip> rows[] = {
        {"1111110d", "serial read", own(&st7567s_chip::begin_read), effect::none},
        {"1111111-", "undefined",   &chip::undefined,               effect::none},
    };
    static const command_table<chip> table{rows, commands};
    return table;
}

constexpr wire::ac_limit ac_i2c[] = {
    {"1/fSCL",  interval::cycle,       during::both, 2500},
    {"tLOW",    interval::clock_low,   during::both,  160},
    {"tHIGH",   interval::clock_high,  during::both,   60},
    {"tSU;DAT", interval::data_setup,  during::both,   80},
    {"tHD;DAT", interval::data_hold,   during::both,   40},
    {"tSU;STA", interval::start_setup, during::both,   90},
    {"tHD;STA", interval::start_hold,  during::both,  220},
    {"tSU;STO", interval::stop_setup,  during::both,  110},
    {"tBUF",    interval::bus_free,    during::both,  150},
};
// clang-format on

constexpr setting own_settings[] = {
    panel_capacitance_row("5nF"),
    lcd_capacitor_row("1uF"),
    bias_capacitor_row("1uF"),
    duty_row,
    address_row,
    id_row,
    bias_row,
    ratio_row,
    volume_row,
    boost_row,
};

constexpr const rule* own_rules[] = {&volume_out_of_range, &ratio_never_sent, &vg_out_of_range,
                                     &i2c_read_assumed};
constexpr bus_kind buses[] = {bus_kind::spi4, bus_kind::spi3, bus_kind::i2c, bus_kind::i8080,
                              bus_kind::m6800};

using k = coefficients;
constexpr table_row revised_rows[] = {
    revised(&k::reference_v, from_datasheet(2.1, "the formula for V0")),
    revised(&k::tempco_per_c, from_datasheet(-0.05e-2, "the thermal gradient")),
    revised(&k::static_siemens,
            assumed(0.66e-6, "half the 4 uA that power down may take at 3.0 V")),
    revised(&k::stage_siemens, fitted(3.38e-6, "display off, 95 uA at 3.0 V")),
    revised(&k::line_f, fitted(3.1e-9, "snow, 150 uA at 3.0 V")),
};
constexpr coefficient_set own_coefficients{revised_rows};

std::vector<wire::ac_table> all_ac_tables() {
    std::vector<wire::ac_table> tables{{bus_kind::i2c, 2.8, ac_i2c}};
    for (const wire::ac_table& each : hem_ic1_ac_tables) {
        tables.push_back(each);
        if (each.bus == bus_kind::spi4) {
            tables.push_back(
                {bus_kind::spi3, each.from_vdd, each.limits.first(each.limits.size() - 2)});
        }
    }
    return tables;
}

variant describe() {
    static const std::vector<wire::ac_table> ac_tables = all_ac_tables();

    variant v = hem_ic1_variant();
    v.name = "st7567s";
    v.aliases = {};
    v.title = "an ST7567 with I2C, three-wire SPI and serial reads";
    v.commands = &own_commands();
    v.buses = buses;
    v.write_only_buses = {};
    v.ac_tables = ac_tables;
    v.addressing = i2c_addressing::control_byte;
    v.own_settings = own_settings;
    v.own_rules = own_rules;
    // As for the HEM-IC1, the limits that are printed for V0 - XV0 are taken for V0.
    v.rated.vdd = {1.7, 3.6, 4.0};
    v.rated.vdd_booster = {2.4, 3.6, 4.0};
    v.rated.vlcd = {4.0, 13, 14};
    v.order.before_reset = 1ms;
    v.use_coefficients(own_coefficients);
    v.spread.logic = v.spread.lcd_supply =
        limits_from(basis::datasheet, 1, 2, "300 uA for 150 uA, and 190 uA for 95 uA");
    v.spread.leakage = limits_from(basis::datasheet, 1, 2, "4 uA in power down");
    v.spread.clock = limits_from(basis::datasheet, 70.0 / 75, 80.0 / 75, "70 to 80 Hz");
    v.make = make_chip<st7567s_chip, variant>;
    return v;
}

} // namespace
} // namespace st7567s

const variant& st7567s_variant() {
    static const variant made = st7567s::describe();
    return made;
}

} // namespace lcdvp::chips::hem_ic1
