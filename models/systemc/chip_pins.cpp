#include "core/text.hpp"
#include "recorders/trace.hpp"
#include "systemc/signal_bank.hpp"
#include "systemc/spawn.hpp"
#include "systemc/state.hpp"
#include "wire/decoder.hpp"

namespace lcdvp {
namespace {

using wire::line;

/// The lines that a chip may drive.
wire::line_set answering_lines(bus_kind bus) {
    return wire::traits_of(bus).parallel() ? wire::data_lines_of(bus)
                                           : wire::lines_of(bus) & set_of(line::sda, line::mosi);
}

void require_bound(const char* module, bus_kind bus, wire::line_set bound) {
    const wire::line_set optional =
        set_of(line::rd, line::rw, line::cs2) | (bus == bus_kind::serial ? 0 : set_of(line::cs));
    if (const wire::line_set missing = wire::lines_of(bus) & ~optional & ~bound; missing != 0) {
        throw error{cat(module, ": ", wire::traits_of(bus).name, " needs the input ",
                        name_of(wire::first_of(missing)), ", which is not bound")};
    }
}

} // namespace

void bus_wires::trace_to(sc_core::sc_trace_file* file) const {
    for (const line which : wire::each_of(wire::lines_of(bus_))) {
        sc_core::sc_trace(file, line_in(*this, which).read(), cat(name(), '.', name_of(which)));
    }
}

template <class Bit>
class basic_chip_pins<Bit>::state final : observer {
public:
    explicit state(std::shared_ptr<shared_display> served) : served_{std::move(served)} {}
    state(const state&) = delete;
    state& operator=(const state&) = delete;
    ~state() override { served_->device.detach(*this); }

    void start(basic_chip_pins& ports) {
        device& display = served_->device;
        wire::decoder_options options;
        options.bus = display.wiring().bus;
        options.data_level = display.wiring().data_level;
        inputs_ = {ports.in, wire::lines_of(options.bus)};
        outputs_ = {ports.out, answering_lines(options.bus)};
        options.present = inputs_.bound() & wires_of(display);
        require_bound(ports.name(), options.bus, options.present);

        decoder_ = make_decoder(options, display);
        changed(display, change::supply);
        display.attach(*this);

        std::vector<const sc_core::sc_event*> triggers{&was_reset_};
        for (const line which : wire::each_of(inputs_.bound())) {
            triggers.push_back(&inputs_[which].value_changed_event());
        }
        spawn_method("sense", triggers, [this] { sense(); });
    }

private:
    void sense() {
        const wire::sample seen{served_->time.now(), inputs_.read()};
        if (served_->on_wires) {
            served_->on_wires(seen);
        }
        decoder_->feed(seen);
        outputs_.write(decoder_->answer());
        served_->report_findings();
    }

    void changed(const device& display, change what) override {
        if (what == change::supply && display.board().vdd != vdd_) {
            vdd_ = display.board().vdd;
            decoder_->set_limits(display.ac_limits(), vdd_);
        } else if (what == change::reset && display.in_reset()) {
            decoder_->reset();
            was_reset_.notify(sc_core::SC_ZERO_TIME);
        }
    }

    std::shared_ptr<shared_display> served_;
    signal_bank<sc_core::sc_signal_in_if<Bit>> inputs_;
    signal_bank<sc_core::sc_signal_inout_if<Bit>> outputs_;
    std::unique_ptr<wire::decoder> decoder_;
    sc_core::sc_event was_reset_;
    double vdd_ = -1;
};

template <class Bit>
basic_chip_pins<Bit>::basic_chip_pins(const sc_core::sc_module_name& name, controller& chip)
    : sc_module{name}, state_{std::make_unique<state>(controller::state::of(chip).shared)} {}

template <class Bit>
basic_chip_pins<Bit>::~basic_chip_pins() = default;

template <class Bit>
void basic_chip_pins<Bit>::bind(bus_wires& wires) {
    if constexpr (std::is_same_v<Bit, bool>) {
        throw error{cat(name(), ": ", wires.name(), " are sc_logic; bind bool pins one by one")};
    } else {
        bind_lines(in, wires, wire::lines_of(wires.bus()));
        bind_lines(out, wires, answering_lines(wires.bus()));
    }
}

template <class Bit>
void basic_chip_pins<Bit>::end_of_elaboration() {
    state_->start(*this);
}

template class basic_chip_pins<bool>;
template class basic_chip_pins<sc_dt::sc_logic>;

} // namespace lcdvp
