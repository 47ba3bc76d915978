#include "systemc/payload.hpp"

#include "core/text.hpp"

#include <lcdvp/error.hpp>

namespace lcdvp {

void check_address_map(const address_map& map) {
    if (map.rs_bit > 63) {
        throw error{cat("rs_bit: ", map.rs_bit, " is outside 0 to 63")};
    }
    if (map.byte_lanes && map.rs_bit < 2) {
        throw error{"rs_bit: with byte_lanes, address bits 0 and 1 choose the lane; use 2 or more"};
    }
}

tlm::tlm_response_status payload_splitter::check(const tlm::tlm_generic_payload& payload,
                                                 bool lone_level) const {
    if (payload.get_data_ptr() == nullptr) {
        return tlm::TLM_GENERIC_ERROR_RESPONSE;
    }
    if (payload.get_data_length() == 0) {
        return tlm::TLM_BURST_ERROR_RESPONSE;
    }
    if (const unsigned char* enables = payload.get_byte_enable_ptr()) {
        const unsigned count =
            std::min(payload.get_byte_enable_length(), payload.get_data_length());
        if (count == 0 || !std::all_of(enables, enables + count, [](unsigned char e) {
                return e == TLM_BYTE_ENABLED || e == TLM_BYTE_DISABLED;
            })) {
            return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
        }
    }
    if (word_bytes_[0] == 1 && word_bytes_[1] == 1) {
        return tlm::TLM_OK_RESPONSE;
    }
    const auto whole = [&](const run& r) {
        return r.bytes.size() % word_bytes_[r.level ? 1 : 0] == 0 ||
               (r.bytes.size() == 1 && r.opens && r.level == lone_level);
    };
    if (is_one_run(payload)) {
        return split(payload, whole) ? tlm::TLM_OK_RESPONSE : tlm::TLM_BURST_ERROR_RESPONSE;
    }
    for (piece next{payload, *this}; next.more();) {
        next.gather();
        if (!whole(next.as_run())) {
            return tlm::TLM_BURST_ERROR_RESPONSE;
        }
    }
    return tlm::TLM_OK_RESPONSE;
}

payload_splitter::piece::piece(const tlm::tlm_generic_payload& payload,
                               const payload_splitter& splitter)
    : payload_{payload}, splitter_{splitter}, level_{splitter.level_at(payload.get_address())} {
    skip_unconnected();
}

void payload_splitter::piece::skip_unconnected() {
    const unsigned char* enables = payload_.get_byte_enable_ptr();
    for (; more(); ++next_) {
        const bool enabled = enables == nullptr ||
                             enables[next_ % payload_.get_byte_enable_length()] == TLM_BYTE_ENABLED;
        const std::size_t lanes = splitter_.word_bytes_[splitter_.level_at(address()) ? 1 : 0];
        if (enabled && (!splitter_.map_.byte_lanes || address() % 4 < lanes)) {
            return;
        }
    }
}

void payload_splitter::piece::gather() {
    opens_ = closes_;
    level_ = more() ? splitter_.level_at(address()) : level_;
    const auto same_run = [this] { return more() && splitter_.level_at(address()) == level_; };
    for (size_ = 0; size_ < bytes_.size() && same_run(); skip_unconnected()) {
        places_[size_] = next_;
        bytes_[size_++] = payload_.get_data_ptr()[next_++];
    }
    closes_ = !same_run();
}

void payload_splitter::piece::scatter() const {
    if (!payload_.is_read()) {
        return;
    }
    std::uint8_t* data = payload_.get_data_ptr();
    for (std::size_t i = 0; i < size_; ++i) {
        data[places_[i]] = bytes_[i];
    }
    if (more() || !splitter_.map_.byte_lanes) {
        return;
    }
    // Lanes that are not connected read as zero.
    const unsigned char* enables = payload_.get_byte_enable_ptr();
    for (unsigned i = 0; i < payload_.get_data_length(); ++i) {
        const sc_dt::uint64 at = payload_.get_address() + i % width_of(payload_);
        if (at % 4 >= splitter_.word_bytes_[splitter_.level_at(at) ? 1 : 0] &&
            (enables == nullptr ||
             enables[i % payload_.get_byte_enable_length()] != TLM_BYTE_DISABLED)) {
            data[i] = 0;
        }
    }
}

write_pattern::write_pattern(const address_map& map, bool data_level) {
    check_address_map(map);
    const sc_dt::uint64 select = sc_dt::uint64{1} << map.rs_bit;
    mask_ = map.byte_lanes ? select | 3 : select; // the first lane is always connected
    addresses_ = {data_level ? 0 : select, data_level ? select : 0};
}

tlm::tlm_sync_enum blocking_target::complete_at_once(tlm::tlm_generic_payload& payload,
                                                     const tlm::tlm_phase& phase,
                                                     sc_core::sc_time& delay) {
    if (phase == tlm::BEGIN_REQ) {
        b_transport(payload, delay);
    }
    return phase == tlm::BEGIN_REQ || phase == tlm::END_RESP ? tlm::TLM_COMPLETED
                                                             : tlm::TLM_ACCEPTED;
}

bool blocking_target::get_direct_mem_ptr(tlm::tlm_generic_payload& /*payload*/, tlm::tlm_dmi& dmi) {
    dmi.init();
    dmi.allow_read_write(); // on a refusal, this says what is refused
    return false;
}

void framed_payload::load(wire::direction way, sc_dt::uint64 address, span<std::uint8_t> bytes,
                          unsigned width, const wire::framing& frame) {
    const bool empty = bytes.empty();
    payload.set_command(way == wire::direction::read ? tlm::TLM_READ_COMMAND
                                                     : tlm::TLM_WRITE_COMMAND);
    payload.set_streaming_width(empty ? 1 : width);
    payload.set_byte_enable_ptr(empty ? &disabled_byte_ : nullptr);
    payload.set_byte_enable_length(empty ? 1 : 0);
    framing.frame = frame;
    reload(address, empty ? span<std::uint8_t>{&disabled_byte_, 1} : bytes);
}

// A debug payload's streaming width and byte enables mean nothing, and may be anything.
bool as_debug_read(const tlm::tlm_generic_payload& debug, tlm::tlm_generic_payload& plain) {
    if (!debug.is_read() || debug.get_data_ptr() == nullptr || debug.get_data_length() == 0) {
        return false;
    }
    plain.set_read();
    plain.set_address(debug.get_address());
    plain.set_data_ptr(debug.get_data_ptr());
    plain.set_data_length(debug.get_data_length());
    std::fill_n(debug.get_data_ptr(), debug.get_data_length(), 0);
    return true;
}

} // namespace lcdvp
