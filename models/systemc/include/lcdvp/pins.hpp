#pragma once

// The bus edge by edge: a controller's pins, an initiator that drives them, and wires for between.

#include <lcdvp/controller.hpp>

#include <tlm_utils/simple_target_socket.h>

namespace lcdvp {

/// One port or signal for each wire that any bus has. The selects and the 8080 strobes are active
/// low.
template <class Line>
struct bus_lines {
    Line sck, mosi;             ///< spi4, spi3 and serial
    Line scl, sda;              ///< i2c
    Line wr, rd;                ///< 8080
    Line e, rw;                 ///< 6800
    Line dc;                    ///< the register select: A0, CD or RS
    Line cs, cs2;               ///< the chip select, and a slave's
    sc_core::sc_vector<Line> d; ///< 16 data lines; a 4-bit bus uses d[4] to d[7]

    /// The lines are named `prefix` and their role.
    explicit bus_lines(const std::string& prefix)
        : sck{(prefix + "sck").c_str()}, mosi{(prefix + "mosi").c_str()},
          scl{(prefix + "scl").c_str()}, sda{(prefix + "sda").c_str()}, wr{(prefix + "wr").c_str()},
          rd{(prefix + "rd").c_str()}, e{(prefix + "e").c_str()}, rw{(prefix + "rw").c_str()},
          dc{(prefix + "dc").c_str()}, cs{(prefix + "cs").c_str()}, cs2{(prefix + "cs2").c_str()},
          d{(prefix + "d").c_str(), 16} {}
};

/// The wires of one bus. They resolve, so both ends may drive them, and on I2C a Z is high.
class bus_wires : public sc_core::sc_module, public bus_lines<sc_core::sc_signal_resolved> {
public:
    bus_wires(const sc_core::sc_module_name& name, bus_kind bus)
        : sc_module{name}, bus_lines{""}, bus_{bus} {}

    bus_kind bus() const { return bus_; }

    /// Adds the wires that the bus uses to a trace.
    void trace_to(sc_core::sc_trace_file* file) const;

private:
    bus_kind bus_;
};

/// A controller's pins, for a bit-banged port or RTL. `Bit` is sc_logic or bool.
///
/// Every setup, hold, pulse-width and cycle time is held against the datasheet. Bind what the board
/// has. Without `cs` the chip is always selected, and without `rd` or `rw` it is only written.
template <class Bit>
class basic_chip_pins : public sc_core::sc_module {
public:
    bus_lines<optional_in<Bit>> in{"in_"};

    /// The chip's answers, on `d`, `sda` and `mosi`. Where it drives nothing they are Z, or true.
    bus_lines<optional_out<Bit>> out{"out_"};

    basic_chip_pins(const sc_core::sc_module_name& name, controller& chip);
    ~basic_chip_pins() override;

    /// Binds both directions of every wire. For sc_logic only.
    void bind(bus_wires& wires);

    const char* kind() const override { return "lcdvp::chip_pins"; }

private:
    /// Throws lcdvp::error if a wire that the bus needs is not bound.
    void end_of_elaboration() override;

    class state;
    std::unique_ptr<state> state_;
};

using chip_pins = basic_chip_pins<sc_dt::sc_logic>;

/// A `bus_initiator` that drives wires. It reads payloads in the same way, and each word reaches
/// the chip at the same instant. But it waits: b_transport returns when the transfer is over.
class pin_initiator_base : public sc_core::sc_module {
public:
    bus_lines<optional_out<sc_dt::sc_logic>> pins{""};

    ~pin_initiator_base() override;

    void bind(bus_wires& wires);

    const char* kind() const override { return "lcdvp::pin_initiator"; }

protected:
    /// It keeps that chip's AC limits, wherever the clock allows it.
    pin_initiator_base(const sc_core::sc_module_name& name, const controller& to,
                       const address_map& map);

    /// For a display that is not one of these models. The clock is symmetric.
    pin_initiator_base(const sc_core::sc_module_name& name, const wiring& to,
                       const address_map& map);

    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);

private:
    void end_of_elaboration() override;

    class state;
    std::unique_ptr<state> state_;
};

template <unsigned BusWidth>
class basic_pin_initiator : public pin_initiator_base {
public:
    tlm_utils::simple_target_socket<basic_pin_initiator, BusWidth> socket{"socket"};

    /// `to` is a controller, or a `wiring`.
    template <class Display>
    basic_pin_initiator(const sc_core::sc_module_name& name, const Display& to,
                        const address_map& map = {})
        : pin_initiator_base{name, to, map} {
        socket.register_b_transport(this, &basic_pin_initiator::b_transport);
    }
};

using pin_initiator = basic_pin_initiator<32>;

} // namespace lcdvp
