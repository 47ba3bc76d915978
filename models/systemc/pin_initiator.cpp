#include "systemc/framer.hpp"
#include "systemc/signal_bank.hpp"
#include "systemc/spawn.hpp"
#include "systemc/state.hpp"
#include "wire/encoder.hpp"

#include <mutex>

namespace lcdvp {

class pin_initiator_base::state {
public:
    state(const wiring& to, const address_map& map, std::shared_ptr<shared_display> chip)
        : framer_{to, map}, encoder_{to}, chip_{std::move(chip)} {}

    void start(pin_initiator_base& module) {
        wires_ = {module.pins, wire::lines_of(framer_.to().bus)};
        spawn_method("drive", due_, [this] { drive(); });
    }

    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
        if (!framer_.accept(payload)) {
            return;
        }
        sc_core::wait(delay);
        delay = sc_core::SC_ZERO_TIME;
        const std::lock_guard one_at_a_time{in_use_};
        framer_.for_each_transfer(payload, [&](const wire::transfer& burst) {
            if (!(can_be_on_the_wires(burst) ? play(burst) : hand_over(burst)).acknowledged) {
                payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
            }
            return payload.is_response_ok();
        });
    }

private:
    // SPI has no wire that says "read". A chip answers only within the transfer that has told it
    // to, and would take any other clocks for a write. Nor can a read on I2C ask for the status of
    // a chip that has one address.
    bool can_be_on_the_wires(const wire::transfer& burst) const {
        const wire::bus_traits& bus = wire::traits_of(framer_.to().bus);
        if (burst.way == wire::direction::write || bus.parallel() || chip_ == nullptr) {
            return true;
        }
        return bus.addressed
                   ? !burst.frame.control_byte || burst.on == wire::channel::data
                   : answer_due_ && chip_->device.drives_data_line() &&
                         burst.on == chip_->device.chip().answers_on(wire::channel::command);
    }

    wire::outcome hand_over(const wire::transfer& burst) {
        if (left_closing_ && chip_->device.drives_data_line()) {
            chip_->device.close(
                chip_->time.now()); // on the wires the select ends a moment from now
        }
        answer_due_ = answer_due_ && !burst.frame.closes;
        const wire::outcome result = chip_->device.transfer(burst, chip_->time.now());
        chip_->report_findings();
        sc_core::wait(time_.to_kernel(result.duration));
        return result;
    }

    wire::outcome play(const wire::transfer& burst) {
        if (chip_ != nullptr) {
            encoder_.set_limits(chip_->device.ac_limits());
        }
        listens_ = burst.way == wire::direction::read || framer_.to().bus == bus_kind::i2c;
        const std::uint64_t refused = chip_ != nullptr ? chip_->device.refusals() : 0;
        encoder_.begin(burst, time_.now());
        due_.notify(time_.until(encoder_.next()));
        sc_core::wait(done_);
        sc_core::wait(sc_core::SC_ZERO_TIME); // by now the chip has seen the last edge
        if (chip_ != nullptr && chip_->device.drives_data_line()) {
            encoder_.leave_clock_high();
            // A closing transfer is held open only for the answer to its own last word.
            answer_due_ = !burst.frame.closes || (burst.way == wire::direction::write &&
                                                  chip_->device.refusals() == refused);
        }
        if (chip_ != nullptr) {
            check_clock(burst);
        }
        left_closing_ = burst.frame.closes;
        return encoder_.result();
    }

    // Words that come one at a time, with pauses, show no cycle on the wires. A transaction is held
    // to its clock all the same, and the levels must agree.
    void check_clock(const wire::transfer& burst) {
        device& lcd = chip_->device;
        const rule* broken = lcd.bus().broken_by_clock(burst);
        if (broken != nullptr && !lcd.log().holds(*broken)) {
            lcd.report(*broken, lcd.bus().explain_clock(burst, lcd.board().vdd), lcd.now());
            chip_->report_findings();
        }
    }

    void drive() {
        const picoseconds now = time_.now();
        if (encoder_.next() <= now) {
            const bool was_busy = encoder_.busy();
            encoder_.step(listens_ ? wires_.read() : wire::released);
            if (was_busy && !encoder_.busy()) {
                done_.notify(sc_core::SC_ZERO_TIME);
            }
        }
        wires_.write(encoder_.driven());
        if (const picoseconds next = encoder_.next(); next != never) {
            due_.notify(time_.to_kernel(std::max(next - now, picoseconds{})));
        }
    }

    framer framer_;
    wire::encoder encoder_;
    std::shared_ptr<shared_display> chip_; ///< null if the display is not one of these models
    signal_bank<sc_core::sc_signal_inout_if<sc_dt::sc_logic>> wires_;
    bool listens_ = false;
    bool answer_due_ = false;   ///< SPI: the next read may go on with the last transfer
    bool left_closing_ = false; ///< the last transfer on the wires asked for the select to end
    kernel_time time_;
    sc_core::sc_event due_;
    sc_core::sc_event done_;
    sc_core::sc_mutex in_use_;
};

pin_initiator_base::pin_initiator_base(const sc_core::sc_module_name& name, const controller& to,
                                       const address_map& map)
    : sc_module{name}, state_{std::make_unique<state>(to.wiring(), map,
                                                      controller::state::of(to).shared)} {}

pin_initiator_base::pin_initiator_base(const sc_core::sc_module_name& name, const wiring& to,
                                       const address_map& map)
    : sc_module{name}, state_{std::make_unique<state>(to, map, nullptr)} {}

pin_initiator_base::~pin_initiator_base() = default;

void pin_initiator_base::bind(bus_wires& wires) {
    bind_lines(pins, wires, wire::lines_of(wires.bus()));
}

void pin_initiator_base::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    state_->b_transport(payload, delay);
}

void pin_initiator_base::end_of_elaboration() {
    state_->start(*this);
}

} // namespace lcdvp
