#pragma once

// The blocks of registers in firmware/memory_map.h. Each acts at the time of the access, which may
// be ahead of the kernel's, and so passes `delay` on to the displays.

#include <lcdvp/controller.hpp>

#include <tlm_utils/simple_target_socket.h>

#include <map>

namespace lcdvp::soc {

/// A target with 32-bit registers. An access to anything else is an address error.
class register_block : public sc_core::sc_module {
public:
    tlm_utils::simple_target_socket<register_block> socket{"socket"};

protected:
    using reader = std::function<std::uint32_t(sc_core::sc_time& delay)>;
    using writer = std::function<void(std::uint32_t value, sc_core::sc_time& delay)>;

    explicit register_block(const sc_core::sc_module_name& name);

    std::map<sc_dt::uint64, reader> on_read; ///< by offset
    std::map<sc_dt::uint64, writer> on_write;

private:
    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
};

class system_control : public register_block {
public:
    system_control(const sc_core::sc_module_name& name, std::function<void(std::uint32_t)> on_exit);
};

class timer : public register_block {
public:
    /// High once the alarm's time has come. Both the CPU's process and the timer's write it.
    sc_core::sc_signal<bool, sc_core::SC_UNCHECKED_WRITERS> alarm{"alarm"};

    explicit timer(const sc_core::sc_module_name& name);

private:
    sc_core::sc_time alarm_at_;
    sc_core::sc_event due_;
};

/// Displays, by their bit in a register.
using display_bits = std::map<std::uint32_t, controller*>;

/// Drives reset pins by `set_pin`. On a signal, a pulse within one quantum would never show.
class gpio : public register_block {
public:
    gpio(const sc_core::sc_module_name& name, const display_bits& resets);

private:
    std::uint32_t levels_ = ~0U;
};

class spi_controller : public register_block {
public:
    spi_controller(const sc_core::sc_module_name& name, const display_bits& chips);

private:
    bool rs_ = false;
    std::uint8_t received_ = 0xFF;
};

class i2c_controller : public register_block {
public:
    i2c_controller(const sc_core::sc_module_name& name, controller& chip);

private:
    bool acknowledged_ = false;
};

} // namespace lcdvp::soc
