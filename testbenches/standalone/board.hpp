#pragma once

// What the four standalone testbenches share: a CPU stub, wired to one controller.
//
//   firmware --TLM--> pin_initiator ==bus_wires==> chip_pins --> controller

#define SC_INCLUDE_DYNAMIC_PROCESSES // for sc_spawn
#include <lcdvp/pins.hpp>

#include <tlm_utils/simple_initiator_socket.h>

#include <iostream>

using bytes = std::vector<std::uint8_t>;

class board : public sc_core::sc_module {
public:
    board(const sc_core::sc_module_name& name, lcdvp::controller& lcd)
        : sc_module{name}, lcd_{lcd}, wires_{"wires", lcd.wiring().bus}, host_{"host", lcd},
          pins_{"pins", lcd} {
        socket_.bind(host_.socket);
        host_.bind(wires_);
        pins_.bind(wires_);
        lcd.reset(reset_);
        lcd.frame_pulse(frame_pulse_);
        lcd.current(current_);
    }

    // What firmware can do. Each call returns when the bus is done.

    void command(bytes sent) { transport(tlm::TLM_WRITE_COMMAND, command_address, sent); }
    void data(bytes sent) { transport(tlm::TLM_WRITE_COMMAND, data_address, sent); }
    std::uint8_t read_status() { return read(command_address, 1).front(); }
    bytes read_data(std::size_t count) { return read(data_address, count); }

    void pulse_reset(const sc_core::sc_time& low, const sc_core::sc_time& recovery) {
        reset_.write(false);
        wait(low);
        reset_.write(true);
        wait(recovery);
    }

    void check(bool holds, const std::string& what) {
        std::cout << (holds ? "ok      " : "FAILED  ") << what << '\n';
        passed_ = passed_ && holds;
    }

    /// Simulates until `firmware` returns, and writes NAME.vcd and NAME.ppm. Prints the verdict,
    /// and returns it as an exit status.
    int run(const std::string& name, const std::function<void()>& firmware) {
        sc_core::sc_trace_file* const trace = sc_core::sc_create_vcd_trace_file(name.c_str());
        wires_.trace_to(trace);
        sc_core::sc_trace(trace, reset_, "reset");
        sc_core::sc_trace(trace, frame_pulse_, "frame_pulse");
        sc_core::sc_trace(trace, current_, "current_A");

        bool finished = false;
        sc_core::sc_spawn([&] {
            firmware();
            finished = true;
            sc_core::sc_pause(); // the frame pulse would go on for ever
        });
        sc_core::sc_start(10, sc_core::SC_SEC);
        sc_core::sc_close_vcd_trace_file(trace);
        lcdvp::write_ppm(lcd_.picture(), name + ".ppm");

        check(finished, "the firmware ran to its end");
        check(lcd_.findings().empty(), "no rule of the datasheet was broken");
        for (const lcdvp::finding& each : lcd_.findings()) {
            std::cout << "        " << each.rule << ": " << each.message << '\n';
        }
        std::cout << (passed_ ? "PASS " : "FAIL ") << name << '\n';
        return passed_ ? 0 : 1;
    }

private:
    // The initiator takes address bit 16 for the register select.
    static constexpr std::uint64_t command_address = 0x00000;
    static constexpr std::uint64_t data_address = 0x10000;

    bytes read(std::uint64_t address, std::size_t count) {
        bytes got(count);
        transport(tlm::TLM_READ_COMMAND, address, got);
        return got;
    }

    void transport(tlm::tlm_command kind, std::uint64_t address, bytes& buffer) {
        tlm::tlm_generic_payload payload;
        payload.set_command(kind);
        payload.set_address(address);
        payload.set_data_ptr(buffer.data());
        payload.set_data_length(static_cast<unsigned>(buffer.size()));
        payload.set_streaming_width(1); // every byte goes to the same register
        sc_core::sc_time delay;
        socket_->b_transport(payload, delay);
        wait(delay);
        if (payload.is_response_error()) {
            check(false, payload.get_response_string());
        }
    }

    lcdvp::controller& lcd_;
    tlm_utils::simple_initiator_socket<board> socket_{"socket"};
    lcdvp::bus_wires wires_;
    lcdvp::pin_initiator host_;
    lcdvp::chip_pins pins_;
    sc_core::sc_signal<bool> reset_{"reset", true};
    sc_core::sc_signal<bool> frame_pulse_{"frame_pulse"};
    sc_core::sc_signal<double> current_{"current"};
    bool passed_ = true;
};
