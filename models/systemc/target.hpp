#pragma once

#include "systemc/payload.hpp"
#include "systemc/shared_display.hpp"

namespace lcdvp {

/// The TLM-2.0 target, for every chip. It never waits.
class target final : public blocking_target {
public:
    target(shared_display& served, const address_map& map, chip_select chip);

    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) override;
    tlm::tlm_sync_enum nb_transport_fw(tlm::tlm_generic_payload& payload, tlm::tlm_phase& phase,
                                       sc_core::sc_time& delay) override;
    unsigned transport_dbg(tlm::tlm_generic_payload& payload) override;

private:
    // The steps of `b_transport`, from the cheapest on. Each ends by going on to a later one, so a
    // payload pays only for those that it needs.
    [[gnu::noinline]] void transport_framed(tlm::tlm_generic_payload& payload,
                                            sc_core::sc_time& delay);
    [[gnu::always_inline]] void transport_plain(tlm::tlm_generic_payload& payload,
                                                sc_core::sc_time& delay,
                                                const payload_splitter& wired, chip_select chips);
    [[gnu::noinline]] void transport_command(tlm::tlm_generic_payload& payload,
                                             sc_core::sc_time& delay, chip_select chips);
    [[gnu::always_inline]] bool try_buffer(tlm::tlm_generic_payload& payload,
                                           sc_core::sc_time& delay, std::size_t size,
                                           chip_select chips);
    [[gnu::noinline]] void transport_short_data(tlm::tlm_generic_payload& payload,
                                                sc_core::sc_time& delay, std::size_t size,
                                                chip_select chips);
    [[gnu::noinline]] void transport_data(tlm::tlm_generic_payload& payload,
                                          sc_core::sc_time& delay, std::size_t size,
                                          chip_select chips);
    [[gnu::noinline]] void transport_run(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay,
                                         const payload_splitter& wired, chip_select chips);
    [[gnu::always_inline]] void conclude(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay,
                                         picoseconds duration);
    [[gnu::noinline]] void transport_slow(tlm::tlm_generic_payload& payload,
                                          sc_core::sc_time& delay);
    [[gnu::always_inline]] bool is_plain(const tlm::tlm_generic_payload& payload,
                                         const wire::framing& frame) const;
    wire::outcome transfer_words(device& display, const tlm::tlm_generic_payload& payload,
                                 const framing_extension* framing, picoseconds start) const;

    const payload_splitter& splitter(const framing_extension* framing) const {
        return framing != nullptr ? framed_splitter_ : splitter_;
    }

    /// Whatever comes to a slave's socket is for the slave.
    chip_select chips_for(const framing_extension* framing) const {
        return framing == nullptr || chip_ == chip_select::slave ? chip_ : framing->frame.select;
    }

    wire::channel channel_of(bool level) const {
        return level == data_level_ ? wire::channel::data : wire::channel::command;
    }

    shared_display& served_;
    device& device_;
    chip_select chip_;
    bool data_level_;
    write_pattern write_;
    payload_splitter splitter_;
    payload_splitter
        framed_splitter_; ///< a bus initiator is wired to the chip itself, with no lanes
};

} // namespace lcdvp
