#include "systemc/target.hpp"

namespace lcdvp {
namespace {

payload_splitter splitter_for(const address_map& map, bus_kind bus) {
    const std::size_t size = wire::traits_of(bus).word_bytes();
    return {map, {size, size}};
}

} // namespace

target::target(shared_display& served, const address_map& map, chip_select chip)
    : served_{served}, device_{served.device}, chip_{chip},
      data_level_{device_.wiring().data_level}, write_{map, data_level_},
      splitter_{splitter_for(map, device_.wiring().bus)},
      framed_splitter_{splitter_for({map.rs_bit, false}, device_.wiring().bus)} {}

// Data that can be buffered breaks no rule, so there is nothing to report.
inline bool target::try_buffer(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay,
                               std::size_t size, chip_select chips) {
    const picoseconds start = served_.time.now_if_level(delay);
    if (unlikely(!device_.can_buffer(size, chips, extent::whole, start))) {
        return false;
    }
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
    served_.time.add(device_.write_buffered({payload.get_data_ptr(), size}, start), delay);
    return true;
}

// The payload has no framing, or one that asks for nothing special.
inline void target::transport_plain(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay,
                                    const payload_splitter& wired, chip_select chips) {
    if (likely(write_.matches_one_byte(payload, wire::channel::data))) {
        if (unlikely(!try_buffer(payload, delay, 1, chips))) {
            transport_data(payload, delay, 1, chips);
        }
    } else if (write_.matches_one_byte(payload, wire::channel::command)) {
        transport_command(payload, delay, chips);
    } else if (write_.matches(payload, wire::channel::data)) {
        const std::size_t size = wired.leading_run(payload);
        size <= write_buffer::longest_run ? transport_short_data(payload, delay, size, chips)
                                          : transport_data(payload, delay, size, chips);
    } else {
        transport_run(payload, delay, wired, chips);
    }
}

// `duration` is what the fast path has returned.
inline void target::conclude(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay,
                             picoseconds duration) {
    if (unlikely(duration.count() == 0)) {
        transport_slow(payload, delay);
        return;
    }
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
    served_.time.add(duration, delay);
    served_.report_findings();
}

// Only an addressed bus needs the channel, so on the others it is not worked out.
inline bool target::is_plain(const tlm::tlm_generic_payload& payload,
                             const wire::framing& frame) const {
    return likely(!device_.bus().addressed())
               ? device_.is_plain(frame, wire::channel::data)
               : device_.is_plain(frame, channel_of(splitter_.level_at(payload.get_address())));
}

void target::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    if (unlikely(framing_extension::are_more_than(0))) {
        transport_framed(payload, delay);
    } else {
        transport_plain(payload, delay, splitter_, chip_);
    }
}

void target::transport_framed(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    auto* framing = payload.get_extension<framing_extension>();
    if (unlikely(framing == nullptr)) {
        transport_plain(payload, delay, splitter_, chip_);
    } else if (likely(is_plain(payload, framing->frame))) {
        framing->charged = true; // unless the slow path refuses the payload
        transport_plain(payload, delay, framed_splitter_, chips_for(framing));
    } else {
        transport_slow(payload, delay);
    }
}

void target::transport_command(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay,
                               chip_select chips) {
    const picoseconds start = served_.time.now(delay);
    conclude(payload, delay,
             device_.try_fast_write(wire::channel::command, {payload.get_data_ptr(), 1}, chips,
                                    extent::whole, start));
}

void target::transport_short_data(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay,
                                  std::size_t size, chip_select chips) {
    if (unlikely(!try_buffer(payload, delay, size, chips))) {
        transport_data(payload, delay, size, chips);
    }
}

void target::transport_data(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay,
                            std::size_t size, chip_select chips) {
    const picoseconds start = served_.time.now(delay);
    conclude(payload, delay,
             device_.try_fast_write(wire::channel::data, {payload.get_data_ptr(), size}, chips,
                                    extent::whole, start));
}

void target::transport_run(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay,
                           const payload_splitter& wired, chip_select chips) {
    const picoseconds start = served_.time.now(delay);
    const wire::channel on = channel_of(wired.level_at(payload.get_address()));
    const span<std::uint8_t> bytes{payload.get_data_ptr(), wired.leading_run(payload)};
    picoseconds duration{};
    if (payload.is_write()) {
        duration = device_.try_fast_write(on, bytes, chips, extent::whole, start);
    } else if (payload.is_read() && bytes.size() == payload.get_data_length()) {
        duration = device_.try_fast_read(on, bytes, chips, start);
    }
    conclude(payload, delay, duration);
}

tlm::tlm_sync_enum target::nb_transport_fw(tlm::tlm_generic_payload& payload, tlm::tlm_phase& phase,
                                           sc_core::sc_time& delay) {
    return complete_at_once(payload, phase, delay);
}

void target::transport_slow(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    auto* framing = payload.get_extension<framing_extension>();
    if (framing != nullptr) {
        framing->charged = false;
    }
    if (payload.get_command() == tlm::TLM_IGNORE_COMMAND) {
        payload.set_response_status(tlm::TLM_OK_RESPONSE);
        return;
    }
    payload.set_response_status(splitter(framing).check(payload, !data_level_));
    if (!payload.is_response_ok()) {
        return;
    }
    const wire::outcome result = transfer_words(device_, payload, framing, served_.time.now(delay));
    delay += served_.time.to_kernel(result.duration);
    if (framing != nullptr) {
        framing->charged = true;
    }
    if (!result.acknowledged) {
        payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
    }
    served_.report_findings();
}

wire::outcome target::transfer_words(device& display, const tlm::tlm_generic_payload& payload,
                                     const framing_extension* framing, picoseconds start) const {
    wire::framing whole = framing != nullptr
                              ? framing->frame
                              : wire::framing_for(display.wiring(), display.bus_clock());
    whole.select = chips_for(framing);
    const bool wide = wire::traits_of(display.wiring().bus).word_bytes() == 2;
    picoseconds spent{};
    const bool acknowledged =
        splitter(framing).split(payload, [&](const payload_splitter::run& run) {
            wire::transfer burst{direction_of(payload), channel_of(run.level), run.bytes, whole};
            burst.frame.opens = whole.opens && run.opens;
            burst.frame.closes = whole.closes && run.closes;

            // A byte store to a 16-bit bus is a cycle too.
            const bool lone = wide && run.bytes.size() == 1;
            std::uint8_t padded[2] = {lone ? run.bytes[0] : std::uint8_t{}, 0};
            if (lone) {
                burst.words = padded;
            }
            const wire::outcome result = display.transfer(burst, start + spent);
            if (lone && payload.is_read()) {
                run.bytes[0] = padded[0];
            }
            spent += result.duration;
            return result.acknowledged;
        });
    return {spent, acknowledged};
}

// A read gives what the real one would, by playing it on a copy. A write is not carried.
unsigned target::transport_dbg(tlm::tlm_generic_payload& payload) {
    tlm::tlm_generic_payload plain;
    const auto* framing = payload.get_extension<framing_extension>();
    if (!as_debug_read(payload, plain) ||
        splitter(framing).check(plain, !data_level_) != tlm::TLM_OK_RESPONSE) {
        return 0;
    }
    device copy = device_;
    const picoseconds start = std::max(copy.now(), served_.time.now());
    return transfer_words(copy, plain, framing, start).acknowledged ? payload.get_data_length() : 0;
}

} // namespace lcdvp
