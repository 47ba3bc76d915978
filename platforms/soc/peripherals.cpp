#define SC_INCLUDE_DYNAMIC_PROCESSES
#include "peripherals.hpp"

#include "firmware/memory_map.h"

#include <cstring>

namespace lcdvp::soc {

using sc_core::sc_module_name;
using sc_core::sc_time;

register_block::register_block(const sc_module_name& name) : sc_module{name} {
    socket.register_b_transport(this, &register_block::b_transport);
}

// A narrower access is to the register's low bytes.
void register_block::b_transport(tlm::tlm_generic_payload& payload, sc_time& delay) {
    const sc_dt::uint64 offset = payload.get_address();
    const unsigned length = payload.get_data_length();
    std::uint32_t value = 0;
    if (length > sizeof value ||
        (payload.is_read() ? on_read.count(offset) : on_write.count(offset)) == 0) {
        payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
        return;
    }
    if (payload.is_read()) {
        value = on_read[offset](delay);
        std::memcpy(payload.get_data_ptr(), &value, length);
    } else {
        std::memcpy(&value, payload.get_data_ptr(), length);
        on_write[offset](value, delay);
    }
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
}

system_control::system_control(const sc_module_name& name,
                               std::function<void(std::uint32_t)> on_exit)
    : register_block{name} {
    on_write[SYSTEM_EXIT] = [on_exit = std::move(on_exit)](std::uint32_t status, sc_time&) {
        on_exit(status);
    };
}

timer::timer(const sc_module_name& name) : register_block{name} {
    const sc_dt::uint64 tick = sc_time{1, sc_core::SC_US}.value();
    const auto count_at = [tick](const sc_time& delay) {
        return (sc_core::sc_time_stamp() + delay).value() / tick;
    };
    on_read[TIMER_NOW] = [=](sc_time& delay) {
        return static_cast<std::uint32_t>(count_at(delay));
    };
    on_write[TIMER_ALARM] = [this, tick, count_at](std::uint32_t wanted, sc_time& delay) {
        const sc_time& now = sc_core::sc_time_stamp();
        const auto ahead = static_cast<std::int32_t>(wanted - count_at(delay));
        alarm_at_ = ahead > 0 ? sc_time::from_value((count_at(delay) + ahead) * tick) : now + delay;
        alarm = false;
        due_.cancel();
        due_.notify(alarm_at_ - now);
    };

    sc_core::sc_spawn_options options;
    options.spawn_method();
    options.dont_initialize();
    options.set_sensitivity(&due_);
    sc_core::sc_spawn([this] { alarm = sc_core::sc_time_stamp() >= alarm_at_; }, "ring", &options);
}

gpio::gpio(const sc_module_name& name, const display_bits& resets) : register_block{name} {
    on_read[GPIO_OUT] = [this](sc_time&) { return levels_; };
    on_write[GPIO_OUT] = [this, resets](std::uint32_t levels, sc_time& delay) {
        levels_ = levels;
        for (const auto& [bit, lcd] : resets) {
            lcd->set_pin(pin::reset, (levels & bit) != 0, delay);
        }
    };
}

spi_controller::spi_controller(const sc_module_name& name, const display_bits& chips)
    : register_block{name} {
    on_write[SPI_SELECT] = [chips](std::uint32_t selected, sc_time& delay) {
        for (const auto& [bit, lcd] : chips) {
            lcd->spi_select((selected & bit) != 0, delay);
        }
    };
    on_write[SPI_RS] = [this](std::uint32_t level, sc_time&) { rs_ = level != 0; };
    on_write[SPI_DATA] = [this, chips](std::uint32_t byte, sc_time& delay) {
        const sc_time start = delay;
        received_ = 0xFF;
        for (const auto& [bit, lcd] : chips) {
            sc_time end = start; // chips that are selected together hear the byte together
            received_ &= lcd->spi_transfer(static_cast<std::uint8_t>(byte), rs_, end);
            delay = std::max(delay, end);
        }
    };
    on_read[SPI_DATA] = [this](sc_time&) { return received_; };
}

i2c_controller::i2c_controller(const sc_module_name& name, controller& chip)
    : register_block{name} {
    on_write[I2C_START] = [this, &chip](std::uint32_t header, sc_time& delay) {
        acknowledged_ = chip.i2c_start(header >> 1 & 0x7F, (header & 1) != 0, delay);
    };
    on_write[I2C_DATA] = [this, &chip](std::uint32_t byte, sc_time& delay) {
        acknowledged_ = chip.i2c_write(static_cast<std::uint8_t>(byte), delay);
    };
    on_read[I2C_DATA] = [&chip](sc_time& delay) { return chip.i2c_read(delay); };
    on_write[I2C_STOP] = [&chip](std::uint32_t, sc_time& delay) { chip.i2c_stop(delay); };
    on_read[I2C_ACK] = [this](sc_time&) { return acknowledged_; };
}

} // namespace lcdvp::soc
