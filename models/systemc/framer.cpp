#include "systemc/framer.hpp"

#include "core/text.hpp"

#include <lcdvp/error.hpp>

namespace lcdvp {

framer::framer(const wiring& to, const address_map& map)
    : to_{to}, bytes_are_words_{wire::traits_of(to.bus).word_bits == 8}, write_{map, true},
      splitter_{map, {1, wire::traits_of(to.bus).word_bytes()}}, packer_{to.bus} {
    check_address_map({to.rs_bit, false});
    // The packer keeps its room, so that no usual write allocates.
    std::array<std::uint8_t, 256> usual{};
    packer_.pack(wire::channel::command, usual);
    set_clock(to.clock_hz);
}

void framer::set_clock(double hz) {
    if (!(hz >= 10 && hz <= 10e9)) {
        throw error{cat("clock_hz: ", hz, " is outside 10 Hz to 10 GHz")};
    }
    to_.clock_hz = hz;
    for (const wire::channel on : {wire::channel::command, wire::channel::data}) {
        wire::framing& frame = plain_frames_[static_cast<std::size_t>(on)];
        frame = wire::framing_for(to_, from_seconds(1 / hz));
        frame.address = wire::address_for(to_, on);
    }
}

bool framer::accept(tlm::tlm_generic_payload& payload) const {
    const bool ignored = payload.get_command() == tlm::TLM_IGNORE_COMMAND;
    payload.set_response_status(ignored ? tlm::TLM_OK_RESPONSE : splitter_.check(payload, false));
    return !ignored && payload.is_response_ok();
}

bool framer::is_special(const tlm::tlm_generic_payload& payload) const {
    const auto* requested = payload.get_extension<framing_extension>();
    if (requested == nullptr) {
        return false;
    }
    const wire::framing& frame = requested->frame;
    const wire::framing& plain = plain_frame(wire::channel::data);
    return frame.clock != plain.clock || frame.select != plain.select || frame.address ||
           !frame.opens || !frame.closes;
}

// The CPU's payload may name a chip select, a clock or an I2C address, or continue a transfer. With
// an address of its own it also brings its own control bytes.
wire::transfer framer::frame(const tlm::tlm_generic_payload& payload,
                             const payload_splitter::run& run) {
    const wire::channel on = channel_of(run.level);
    const wire::framing& plain = plain_frame(on);
    const auto* requested = payload.get_extension<framing_extension>();
    wire::framing framing = requested != nullptr ? requested->frame : plain;
    framing.clock = framing.clock.count() > 0 ? framing.clock : plain.clock;
    if (!framing.address) {
        framing.address = plain.address;
        framing.control_byte = plain.control_byte;
    }
    framing.opens = framing.opens && run.opens;
    framing.closes = framing.closes && run.closes;
    return {direction_of(payload), on, packer_.pack(on, run.bytes), framing};
}

} // namespace lcdvp
