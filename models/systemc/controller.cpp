// The controller module: an adapter that gives a display the kernel's time.

#include "systemc/state.hpp"

#include "core/error_context.hpp"
#include "recorders/drive_probe.hpp"
#include "recorders/frame_latch.hpp"
#include "systemc/input_ports.hpp"

namespace lcdvp {
namespace {

// Binds a socket that the platform has left unbound. A module that is made during
// before_end_of_elaboration is called back after all others, so the platform has had its turn.
class socket_terminator final : public sc_core::sc_module, blocking_initiator {
public:
    socket_terminator(const sc_core::sc_module_name& name,
                      sc_core::sc_port_b<tlm::tlm_bw_transport_if<>>& port)
        : sc_module{name}, port_{port} {}

private:
    void before_end_of_elaboration() override {
        if (port_.bind_count() == 0) {
            port_.bind(*this);
        }
    }

    sc_core::sc_port_b<tlm::tlm_bw_transport_if<>>& port_;
};

std::unique_ptr<controller::state> slave_of(const controller::state& master) {
    if (master.shared->device.chip_count() != 2) {
        throw error{"chip_count: a slave needs a master with chip_count=2"};
    }
    return std::make_unique<controller::state>(master.shared, master.map, wire::chip_select::slave);
}

bool still_binding() {
    return (sc_core::sc_get_status() &
            (sc_core::SC_ELABORATION | sc_core::SC_BEFORE_END_OF_ELABORATION)) != 0;
}

void require_elaboration(const char* call) {
    if (!still_binding()) {
        throw error{cat(call, " must be called before the end of elaboration")};
    }
}

/// Makes a byte call of the device at the caller's time, and adds its time on the wire to `delay`.
template <class Call>
[[gnu::noinline]] device::byte_result byte_call(shared_display& shared, bool i2c,
                                                sc_core::sc_time& delay, Call call) {
    shared.device.require_bus(i2c, shared.name);
    const device::byte_result result = with_error_context(
        shared.name.c_str(), [&] { return call(shared.device, shared.time.now(delay)); });
    shared.time.add(result.duration, delay);
    shared.report_findings();
    return result;
}

} // namespace

controller::controller(const sc_core::sc_module_name& name, lcdvp::display lcd,
                       const address_map& map)
    : sc_module{name}, state_{with_error_context(basename(), [&] {
          return std::make_unique<state>(
              std::make_shared<shared_display>(std::move(lcd), this->name()), map,
              chip_select::master);
      })} {}

controller::controller(const sc_core::sc_module_name& name, std::string_view chip,
                       const settings_map& settings, const address_map& map)
    : sc_module{name}, state_{with_error_context(basename(), [&] {
          return make_state(this->name(), chip, settings, map);
      })} {}

controller::controller(const sc_core::sc_module_name& name, const char* chip,
                       const controller_config& config, const detail::named_settings& own)
    : controller{name, chip, settings_of(config, own), config} {}

controller::controller(const sc_core::sc_module_name& name, controller& master)
    : sc_module{name}, state_{with_error_context(basename(),
                                                 [&] { return slave_of(*master.state_); })} {}

controller::~controller() = default;

void controller::serve(sc_core::sc_export<tlm::tlm_fw_transport_if<>>& forward,
                       sc_core::sc_port_b<tlm::tlm_bw_transport_if<>>& backward) {
    forward.bind(state_->tlm_side);
    state_->backward_port = &backward;
}

void controller::before_end_of_elaboration() {
    if (state_->backward_port->bind_count() == 0) {
        state_->terminator =
            std::make_unique<socket_terminator>("terminator", *state_->backward_port);
    }
}

void controller::end_of_elaboration() {
    shared_display& shared = *state_->shared;
    if (reset.size() > 0) {
        follow_reset(shared, reset);
    }
    if (vdd.size() > 0) {
        follow_setting(shared, vdd, true);
    }
    if (temperature.size() > 0) {
        follow_setting(shared, temperature, false);
    }
    if (!state_->updater && (current.size() > 0 || !state_->on_picture.empty())) {
        state_->updater =
            std::make_unique<output_updater>(*state_->shared, state_->on_picture, current);
    }
    if (external_clock.size() > 0) {
        follow_external_clock(shared, external_clock);
    }
    if (line_clock.size() + frame_pulse.size() + polarity.size() > 0 ||
        !state_->scan_listeners.empty() || shared.device.settings()[key::timing] == "clocked") {
        state_->scanning = std::make_unique<scan_process>(shared, *this);
    }
}

void controller::end_of_simulation() {
    state_->shared->report(findings());
    display().stop_recording(); // many platforms never destroy their modules
}

void controller::on_picture_change(std::function<void(const lcdvp::dots&)> callback) {
    state_->on_picture.add({});
    state_->on_picture.add(std::move(callback));
    if (state_->updater) {
        state_->updater->watch_picture();
    } else if (!still_binding()) {
        state_->updater =
            std::make_unique<output_updater>(*state_->shared, state_->on_picture, current);
    }
}

void controller::on_frame(
    std::function<void(const lcdvp::dots&, const sc_core::sc_time& end)> callback) {
    if (callback && !state_->on_frame) {
        require_elaboration("on_frame");
        state_->scan_listeners.push_back(std::make_unique<scan::frame_latch>(
            state_->shared->device,
            [&all = state_->on_frame.emplace(), &time = state_->shared->time](
                const lcdvp::dots& frame, picoseconds end) { all(frame, time.instant(end)); }));
    }
    if (state_->on_frame) {
        state_->on_frame->add(std::move(callback));
    }
}

void controller::on_drive(
    int com, int seg,
    std::function<void(double com_V, double seg_V, const sc_core::sc_time& at)> callback) {
    auto& lists = state_->on_drive;
    const std::pair outputs{com, seg};
    if (lists.count(outputs) == 0) {
        using kind = scan::output::kind;
        auto probe = std::make_unique<scan::drive_probe>(
            state_->shared->device, std::vector<scan::output>{{kind::com, com}, {kind::seg, seg}},
            [&lists, outputs, &time = state_->shared->time](picoseconds at,
                                                            span<const double> volts) {
                lists[outputs](volts[0], volts[1], time.instant(at));
            });
        if (!callback) {
            return;
        }
        require_elaboration("on_drive");
        state_->scan_listeners.push_back(std::move(probe));
    }
    lists[outputs].add(std::move(callback));
}

void controller::spi_select(bool active, const sc_core::sc_time& delay) {
    sc_core::sc_time own = delay;
    byte_call(*state_->shared, false, own, [&](device& lcd, picoseconds at) {
        lcd.spi_select(active, state_->chip, at);
        return device::byte_result{};
    });
}

std::uint8_t controller::spi_transfer(std::uint8_t byte, bool rs, sc_core::sc_time& delay) {
    shared_display& shared = *state_->shared;
    const chip_select chips = state_->chip;
    if (const picoseconds at = shared.time.now_if_level(delay);
        shared.device.can_buffer_spi(rs, chips, at)) {
        shared.time.add(shared.device.write_buffered({&byte, 1}, at), delay);
        return device::byte_result{}.answer;
    }
    const auto call = [=](device& lcd, picoseconds at) {
        return lcd.spi_transfer(byte, rs, chips, at);
    };
    return byte_call(shared, false, delay, call).answer;
}

bool controller::i2c_start(std::uint8_t address, bool read, sc_core::sc_time& delay) {
    const auto call = [&](device& lcd, picoseconds at) { return lcd.i2c_start(address, read, at); };
    return byte_call(*state_->shared, true, delay, call).acknowledged;
}

bool controller::i2c_write(std::uint8_t byte, sc_core::sc_time& delay) {
    shared_display& shared = *state_->shared;
    if (const picoseconds at = shared.time.now_if_level(delay); shared.device.can_buffer_i2c(at)) {
        shared.time.add(shared.device.write_buffered({&byte, 1}, at), delay);
        return true;
    }
    const auto call = [=](device& lcd, picoseconds at) { return lcd.i2c_write(byte, at); };
    return byte_call(shared, true, delay, call).acknowledged;
}

std::uint8_t controller::i2c_read(sc_core::sc_time& delay) {
    return byte_call(*state_->shared, true, delay, std::mem_fn(&device::i2c_read)).answer;
}

void controller::i2c_stop(sc_core::sc_time& delay) {
    byte_call(*state_->shared, true, delay, std::mem_fn(&device::i2c_stop));
}

void controller::set_pin(pin which, bool level, const sc_core::sc_time& delay) {
    shared_display& shared = *state_->shared;
    shared.device.set_pin(which, level, shared.time.now(delay));
    shared.report_findings();
}

wiring controller::wiring() const {
    lcdvp::wiring to = state_->shared->device.wiring();
    to.rs_bit = state_->map.rs_bit;
    return to;
}

display& controller::display() {
    state_->shared->current();
    return state_->shared->display;
}

const display& controller::display() const {
    state_->shared->current();
    return state_->shared->display;
}

} // namespace lcdvp
