#pragma once

#include "systemc/payload.hpp"

namespace lcdvp {

/// What both kinds of initiator do with a CPU's payload: turn it into transfers on the display's
/// bus.
class framer {
public:
    /// Throws lcdvp::error for a clock or an address bit that cannot be.
    framer(const wiring& to, const address_map& map);

    const wiring& to() const { return to_; }

    /// Throws lcdvp::error for a clock that cannot be.
    void set_clock(double hz);

    /// Sets the response status. False if there is nothing to carry.
    bool accept(tlm::tlm_generic_payload& payload) const;

    /// Whether a payload asks for another framing than `plain_frame`.
    bool is_special(const tlm::tlm_generic_payload& payload) const;

    /// Whether a payload is the most common of all: one data byte that needs no packing.
    [[gnu::always_inline]] bool is_one_data_byte(const tlm::tlm_generic_payload& payload) const {
        return bytes_are_words_ && write_.matches_one_byte(payload, wire::channel::data);
    }

    /// If a payload is one whole write that needs no packing, as nearly all are: its bytes.
    [[gnu::always_inline]] span<std::uint8_t>
    as_one_write(const tlm::tlm_generic_payload& payload) const {
        const bool plain = payload.is_write() && bytes_are_words_;
        return {payload.get_data_ptr(), unlikely(!plain) ? 0 : splitter_.leading_run(payload)};
    }

    wire::channel channel_at(sc_dt::uint64 address) const {
        return channel_of(splitter_.level_at(address));
    }

    /// Of a whole transfer that the CPU asks nothing special of.
    const wire::framing& plain_frame(wire::channel on) const {
        return plain_frames_[static_cast<std::size_t>(on)];
    }

    /// Calls `send(transfer)` for each transfer in turn, until it returns false.
    template <class Send>
    void for_each_transfer(const tlm::tlm_generic_payload& payload, const Send& send) {
        splitter_.split(payload, [&](const payload_splitter::run& run) {
            const wire::transfer burst = frame(payload, run);
            const bool sent = send(burst);
            if (sent && payload.is_read()) {
                packer_.unpack(burst.on, run.bytes);
            }
            return sent;
        });
    }

private:
    wire::transfer frame(const tlm::tlm_generic_payload& payload, const payload_splitter::run& run);

    static wire::channel channel_of(bool level) {
        return level ? wire::channel::data : wire::channel::command;
    }

    wiring to_;
    bool bytes_are_words_;
    std::array<wire::framing, 2> plain_frames_; ///< by channel
    write_pattern write_;
    payload_splitter splitter_;
    wire::word_packer packer_;
};

} // namespace lcdvp
