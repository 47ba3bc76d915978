#include <lcdvp/bus_initiator.hpp>

#include "core/text.hpp"
#include "systemc/payload.hpp"
#include "systemc/time_base.hpp"

#include <lcdvp/error.hpp>

namespace lcdvp {

class bus_initiator_base::state final : public prompt_target, public silent_initiator {
public:
    state(const wiring& to, const address_map& map)
        : to_{to}, clock_{from_seconds(1 / to.clock_hz)},
          cutter_{map, {1, wire::traits_of(to.bus).word_bytes()}}, packer_{to.bus} {
        check_address_map(map);
        check_address_map({to.rs_bit, false});
        if (!(to.clock_hz >= 10 && to.clock_hz <= 10e9)) {
            throw error{cat("clock_hz: ", to.clock_hz, " is outside 10 Hz to 10 GHz")};
        }
    }

    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) override {
        const bool ignored = payload.get_command() == tlm::TLM_IGNORE_COMMAND;
        payload.set_response_status(ignored ? tlm::TLM_OK_RESPONSE : cutter_.check(payload, false));
        if (ignored || !payload.is_response_ok()) {
            return;
        }
        cutter_.cut(payload, [&](const payload_cutter::run& run) {
            const wire::transfer burst = frame(payload, run);
            (*display)->b_transport(out_.payload, delay);
            if (!out_.framing.charged) {
                const std::size_t words =
                    burst.words.size() / wire::traits_of(to_.bus).word_bytes();
                delay += time_.to_kernel(
                    wire::timetable_of(to_.bus, burst.way, burst.frame).duration(words));
            }
            payload.set_response_status(out_.payload.get_response_status());
            if (payload.is_read() && payload.is_response_ok()) {
                packer_.unpack(burst.on, run.bytes);
            }
            return payload.is_response_ok();
        });
    }

    unsigned transport_dbg(tlm::tlm_generic_payload& payload) override {
        if (payload.is_read() && payload.get_data_ptr() != nullptr &&
            payload.get_data_length() > 0) {
            tlm::tlm_generic_payload plain;
            as_debug_read(payload, plain);
            cutter_.cut(plain, [&](const payload_cutter::run& run) {
                const wire::transfer burst = frame(plain, run);
                (*display)->transport_dbg(out_.payload);
                packer_.unpack(burst.on, run.bytes);
                return true;
            });
        }
        return payload.get_data_length();
    }

    sc_core::sc_port_b<tlm::tlm_fw_transport_if<>>* display = nullptr;

private:
    // Loads the outgoing payload. The CPU's own may name a chip select or an I2C address.
    wire::transfer frame(const tlm::tlm_generic_payload& from_cpu, const payload_cutter::run& run) {
        const auto on = run.level ? wire::channel::data : wire::channel::command;
        const auto* wish = from_cpu.get_extension<framing_extension>();
        wire::framing framing = wish != nullptr ? wish->frame : wire::framing{};
        framing.clock = clock_;
        framing.address = framing.address.value_or(to_.address | (run.level ? 1 : 0));
        framing.opens = run.opens;
        framing.closes = run.closes;

        const wire::transfer burst{direction_of(from_cpu), on, packer_.pack(on, run.bytes),
                                   framing};
        const sc_dt::uint64 level = run.level == to_.data_level ? 1 : 0;
        const auto width =
            static_cast<unsigned>(to_.rs_bit == 0 ? 1 : wire::traits_of(to_.bus).word_bytes());
        out_.load(burst.way, level << to_.rs_bit, burst.words, width, framing);
        return burst;
    }

    wiring to_;
    picoseconds clock_;
    payload_cutter cutter_;
    wire::word_packer packer_;
    framed_payload out_;
    time_base time_;
};

bus_initiator_base::bus_initiator_base(const sc_core::sc_module_name& name, const wiring& to,
                                       const address_map& map)
    : sc_module{name}, state_{std::make_unique<state>(to, map)} {}

bus_initiator_base::~bus_initiator_base() = default;

tlm::tlm_fw_transport_if<>& bus_initiator_base::from_cpu() {
    return *state_;
}

tlm::tlm_bw_transport_if<>&
bus_initiator_base::drive(sc_core::sc_port_b<tlm::tlm_fw_transport_if<>>& port) {
    state_->display = &port;
    return *state_;
}

} // namespace lcdvp
