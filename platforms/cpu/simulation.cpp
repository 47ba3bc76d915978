#include "cpu/simulation.hpp"

#include "cpu/cpu_stub.hpp"
#include "systemc/state.hpp"

#include <lcdvp/bus_initiator.hpp>

namespace lcdvp {

simulation::simulation(device made) : shared_{std::make_shared<kernel_device>(std::move(made))} {}

simulation::~simulation() = default;

device& simulation::display() {
    return shared_->display;
}

void simulation::run(const std::function<void(host&)>& program) {
    // The caller reports the findings, all together.
    sc_core::sc_report_handler::set_actions(sc_core::SC_INFO, sc_core::SC_DO_NOTHING);
    sc_core::sc_report_handler::set_actions(sc_core::SC_WARNING, sc_core::SC_DO_NOTHING);
    tlm_utils::tlm_quantumkeeper::set_global_quantum({100, sc_core::SC_MS});

    any_controller lcd{"lcd", shared_};
    bus_initiator bus{"bus", lcd.wiring()};
    cpu_stub cpu{"cpu", display(), program};
    cpu.socket.bind(bus.socket);
    bus.display.bind(lcd.socket);

    sc_core::sc_start();
    cpu.rethrow();
    shared_->current();
}

} // namespace lcdvp
