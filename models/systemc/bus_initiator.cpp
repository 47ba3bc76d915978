#include <lcdvp/bus_initiator.hpp>

#include "core/error_context.hpp"
#include "systemc/framer.hpp"
#include "systemc/request_queue.hpp"
#include "systemc/target.hpp"

namespace lcdvp {
namespace {

/// Sets a flag for as long as it lives.
class raised {
public:
    explicit raised(bool& flag) : flag_{flag} { flag_ = true; }
    raised(const raised&) = delete;
    raised& operator=(const raised&) = delete;
    ~raised() { flag_ = false; }

private:
    bool& flag_;
};

} // namespace

class bus_initiator_base::state final : public blocking_target, public blocking_initiator {
public:
    state(const wiring& to, const address_map& map)
        : usual_{to, map}, map_{map}, addresses_{sc_dt::uint64{to.data_level ? 0U : 1U}
                                                     << to.rs_bit,
                                                 sc_dt::uint64{to.data_level ? 1U : 0U}
                                                     << to.rs_bit},
          width_{static_cast<unsigned>(to.rs_bit == 0 ? 1 : wire::traits_of(to.bus).word_bytes())} {
        std::uint8_t any = 0;
        for (const wire::channel on : {wire::channel::command, wire::channel::data}) {
            plain_writes_[static_cast<std::size_t>(on)].load(
                wire::direction::write, 0, {&any, 1}, width_, usual_.framing.plain_frame(on));
        }
    }

    void set_clock(double hz) {
        usual_.framing.set_clock(hz);
        for (framed_payload& each : plain_writes_) {
            each.framing.frame.clock = usual_.framing.plain_frame(wire::channel::data).clock;
        }
    }

    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) override {
        if (unlikely(usual_in_use_ || asks_for_framing(payload))) {
            forward(payload, delay);
        } else if (likely(usual_.framing.is_one_data_byte(payload))) {
            pass_on(wire::channel::data, {payload.get_data_ptr(), 1}, payload, delay);
        } else {
            transport_run(payload, delay);
        }
    }

    // A controller never waits. Anything else may.
    tlm::tlm_sync_enum nb_transport_fw(tlm::tlm_generic_payload& payload, tlm::tlm_phase& phase,
                                       sc_core::sc_time& delay) override {
        return dynamic_cast<target*>((*display)[0]) != nullptr
                   ? complete_at_once(payload, phase, delay)
                   : requests->nb_transport_fw(payload, phase, delay);
    }

    unsigned transport_dbg(tlm::tlm_generic_payload& payload) override {
        workspace own{to(), map_};
        tlm::tlm_generic_payload plain;
        if (!as_debug_read(payload, plain) || !own.framing.accept(plain)) {
            return 0;
        }
        bool whole = true;
        own.framing.for_each_transfer(plain, [&](const wire::transfer& burst) {
            tlm::tlm_generic_payload& out = load(own, burst).payload;
            return whole = (*display)->transport_dbg(out) == out.get_data_length();
        });
        return whole ? payload.get_data_length() : 0;
    }

    sc_core::sc_port_b<tlm::tlm_fw_transport_if<>>* display = nullptr;
    std::optional<request_queue> requests;

private:
    /// What one call needs to itself for as long as the target may wait.
    struct workspace {
        workspace(const wiring& to, const address_map& map) : framing{to, map} {}

        framer framing;
        framed_payload out;
    };

    const wiring& to() const { return usual_.framing.to(); }

    bool asks_for_framing(const tlm::tlm_generic_payload& payload) const {
        const std::size_t own = plain_writes_.size() + 1; // and that of `usual_`
        return unlikely(framing_extension::are_more_than(own)) &&
               usual_.framing.is_special(payload);
    }

    [[gnu::always_inline]] void pass_on(wire::channel on, span<std::uint8_t> bytes,
                                        tlm::tlm_generic_payload& payload,
                                        sc_core::sc_time& delay) {
        const raised guard{usual_in_use_};
        framed_payload& out = plain_writes_[static_cast<std::size_t>(on)];
        out.reload(addresses_[static_cast<std::size_t>(on)], bytes);
        payload.set_response_status(send(out, delay));
    }

    [[gnu::noinline]] void transport_run(tlm::tlm_generic_payload& payload,
                                         sc_core::sc_time& delay) {
        const span<std::uint8_t> bytes = usual_.framing.as_one_write(payload);
        if (bytes.empty()) {
            forward(payload, delay);
        } else {
            pass_on(usual_.framing.channel_at(payload.get_address()), bytes, payload, delay);
        }
    }

    [[gnu::noinline]] void forward(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
        if (usual_in_use_) {
            workspace own{to(), map_};
            forward(own, payload, delay);
        } else {
            const raised guard{usual_in_use_};
            forward(usual_, payload, delay);
        }
    }

    void forward(workspace& own, tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
        if (own.framing.accept(payload)) {
            own.framing.for_each_transfer(payload, [&](const wire::transfer& burst) {
                payload.set_response_status(send(load(own, burst), delay));
                return payload.is_response_ok();
            });
        }
    }

    framed_payload& load(workspace& own, const wire::transfer& burst) const {
        own.out.load(burst.way, addresses_[static_cast<std::size_t>(burst.on)], burst.words, width_,
                     burst.frame);
        return own.out;
    }

    [[gnu::always_inline]] tlm::tlm_response_status send(framed_payload& out,
                                                         sc_core::sc_time& delay) {
        (*display)->b_transport(out.payload, delay);
        if (unlikely(!out.framing.charged)) {
            add_wire_time(out, delay);
        }
        return out.payload.get_response_status();
    }

    // For a target that is not one of these models.
    [[gnu::noinline]] void add_wire_time(const framed_payload& sent, sc_core::sc_time& delay) {
        const std::size_t words = sent.size() / wire::traits_of(to().bus).word_bytes();
        delay += time_.to_kernel(
            wire::timetable_of(to().bus, direction_of(sent.payload), sent.framing.frame)
                .duration(words));
    }

    bool usual_in_use_ = false;
    workspace usual_;
    std::array<framed_payload, 2> plain_writes_; ///< by channel; they go with `usual_`
    address_map map_;
    std::array<sc_dt::uint64, 2> addresses_; ///< on the controller's socket, by channel
    unsigned width_;
    kernel_time time_;
};

bus_initiator_base::bus_initiator_base(const sc_core::sc_module_name& name, const wiring& to,
                                       const address_map& map)
    : sc_module{name}, state_{with_error_context(
                           basename(), [&] { return std::make_unique<state>(to, map); })} {}

bus_initiator_base::~bus_initiator_base() = default;

void bus_initiator_base::set_clock(double hz) {
    with_error_context(name(), [&] { state_->set_clock(hz); });
}

tlm::tlm_fw_transport_if<>&
bus_initiator_base::from_cpu(sc_core::sc_port_b<tlm::tlm_bw_transport_if<>>& port) {
    state_->requests.emplace(*state_, port);
    return *state_;
}

tlm::tlm_bw_transport_if<>&
bus_initiator_base::drive(sc_core::sc_port_b<tlm::tlm_fw_transport_if<>>& port) {
    state_->display = &port;
    return *state_;
}

} // namespace lcdvp
