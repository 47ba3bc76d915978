#pragma once

// Reading a generic payload as bus cycles. Controllers and bus initiators do it alike.

#include "core/unlikely.hpp"
#include "wire/transfer.hpp"

#include <lcdvp/config.hpp>

#include <tlm>

#include <array>
#include <atomic>

namespace lcdvp {

/// The framing of a payload, from a bus initiator to a controller. It is ignorable: a target that
/// does not know it sees plain bus cycles.
struct framing_extension final : tlm::tlm_extension<framing_extension> {
    framing_extension() { made_.fetch_add(1, std::memory_order_relaxed); }

    /// Whether there may be any but the caller's `own`. If not, it need not ask a payload for one,
    /// which takes a call into the kernel's library.
    static bool are_more_than(std::size_t own) {
        return made_.load(std::memory_order_relaxed) > own;
    }

    wire::framing frame;

    /// Set by a target that has added the time on the wire to the delay, and checked the clock.
    bool charged = false;

    tlm::tlm_extension_base* clone() const override { return new framing_extension{*this}; }
    void copy_from(const tlm::tlm_extension_base& other) override {
        *this = static_cast<const framing_extension&>(other);
    }

private:
    static inline std::atomic<std::size_t> made_{0};
};

/// Throws lcdvp::error for an address bit that there is not.
void check_address_map(const address_map& map);

/// Cuts a payload into runs: bytes in a row that have the same level of the select line.
class payload_splitter {
public:
    /// `word_bytes` are the bytes in a cycle, at each level of the select line.
    payload_splitter(const address_map& map, std::array<std::size_t, 2> word_bytes)
        : map_{map}, word_bytes_{word_bytes} {}

    /// TLM_OK_RESPONSE, or what to answer a payload that cannot be carried. A run must be whole
    /// words, except that one lone byte at the level `lone_level` will do.
    tlm::tlm_response_status check(const tlm::tlm_generic_payload& payload, bool lone_level) const;

    struct run {
        bool level;
        span<std::uint8_t> bytes;
        bool opens;  ///< no piece of the same run came before
        bool closes; ///< none comes after
    };

    /// Calls `send(run)` for each piece in turn, until it returns false. For a read, what it
    /// leaves in the bytes reaches the payload. A payload with no byte to carry is one empty run.
    template <class Send>
    bool split(const tlm::tlm_generic_payload& payload, const Send& send) const {
        if (is_one_run(payload)) {
            return send(run{level_at(payload.get_address()),
                            {payload.get_data_ptr(), payload.get_data_length()},
                            true,
                            true});
        }
        piece next{payload, *this};
        do {
            next.gather();
            if (!send(next.as_run())) {
                return false;
            }
            next.scatter();
        } while (next.more());
        return true;
    }

    const address_map& map() const { return map_; }
    bool level_at(sc_dt::uint64 address) const { return (address >> map_.rs_bit & 1) != 0; }

    [[gnu::always_inline]] bool is_one_run(const tlm::tlm_generic_payload& payload) const {
        const sc_dt::uint64 first = payload.get_address();
        return payload.get_byte_enable_ptr() == nullptr && !map_.byte_lanes &&
               (first ^ (first + width_of(payload) - 1)) >> map_.rs_bit == 0;
    }

    /// How many bytes a payload carries, if they are its first and make one run. Otherwise, and
    /// wherever it takes a closer look to tell, 0.
    [[gnu::always_inline]] std::size_t leading_run(const tlm::tlm_generic_payload& payload) const {
        if (unlikely(payload.get_data_ptr() == nullptr ||
                     payload.get_byte_enable_ptr() != nullptr)) {
            return 0;
        }
        const std::size_t length = payload.get_data_length();
        if (likely(!map_.byte_lanes)) {
            return unlikely(length != 1) && !is_one_run(payload) ? 0 : length;
        }
        const bool one_store =
            payload.get_address() % 4 == 0 && length <= 4 && width_of(payload) == length;
        return one_store ? std::min(length, word_bytes_[level_at(payload.get_address()) ? 1 : 0])
                         : 0;
    }

private:
    /// As much of a run as fits a fixed buffer, so that no access allocates.
    class piece {
    public:
        piece(const tlm::tlm_generic_payload& payload, const payload_splitter& splitter);

        void gather();
        void scatter() const;
        run as_run() { return {level_, {bytes_.data(), size_}, opens_, closes_}; }
        bool more() const { return next_ < payload_.get_data_length(); }

    private:
        void skip_unconnected();
        sc_dt::uint64 address() const {
            return payload_.get_address() + next_ % width_of(payload_);
        }

        const tlm::tlm_generic_payload& payload_;
        const payload_splitter& splitter_;
        unsigned next_ = 0;
        bool level_;
        bool opens_ = true;
        bool closes_ = true;
        std::size_t size_ = 0;
        std::array<std::uint8_t, 256> bytes_;
        std::array<unsigned, 256> places_;
    };

    /// A streaming width of 0 is taken as the data length.
    static unsigned width_of(const tlm::tlm_generic_payload& payload) {
        return std::min(payload.get_streaming_width() - 1, payload.get_data_length() - 1) + 1;
    }

    address_map map_;
    std::array<std::size_t, 2> word_bytes_;
};

/// Recognises the most common payloads of all in a few instructions: writes whose first byte
/// reaches the chip.
class write_pattern {
public:
    /// Throws lcdvp::error for an address bit that there is not.
    write_pattern(const address_map& map, bool data_level);

    [[gnu::always_inline]] bool matches(const tlm::tlm_generic_payload& payload,
                                        wire::channel on) const {
        return payload.is_write() && payload.get_data_ptr() != nullptr &&
               payload.get_byte_enable_ptr() == nullptr &&
               (payload.get_address() & mask_) == addresses_[static_cast<std::size_t>(on)];
    }

    [[gnu::always_inline]] bool matches_one_byte(const tlm::tlm_generic_payload& payload,
                                                 wire::channel on) const {
        return payload.get_data_length() == 1 && matches(payload, on);
    }

private:
    sc_dt::uint64 mask_;                     ///< the bits of the address that matter
    std::array<sc_dt::uint64, 2> addresses_; ///< by channel
};

/// A target whose work is in its blocking transport.
class blocking_target : public tlm::tlm_fw_transport_if<> {
public:
    /// Every access has side effects, so DMI is refused everywhere.
    bool get_direct_mem_ptr(tlm::tlm_generic_payload& payload, tlm::tlm_dmi& dmi) final;

protected:
    /// The non-blocking transport, where the blocking one is known not to wait.
    tlm::tlm_sync_enum complete_at_once(tlm::tlm_generic_payload& payload,
                                        const tlm::tlm_phase& phase, sc_core::sc_time& delay);
};

/// The backward path of an initiator that uses only blocking transport.
class blocking_initiator : public tlm::tlm_bw_transport_if<> {
public:
    tlm::tlm_sync_enum nb_transport_bw(tlm::tlm_generic_payload& /*payload*/,
                                       tlm::tlm_phase& /*phase*/,
                                       sc_core::sc_time& /*delay*/) final {
        return tlm::TLM_COMPLETED;
    }
    void invalidate_direct_mem_ptr(sc_dt::uint64 /*first*/, sc_dt::uint64 /*last*/) final {}
};

/// A payload for runs of bytes at one address, with its framing. It can be used again and again.
class framed_payload {
public:
    framed_payload() { payload.set_extension(&framing); }
    framed_payload(const framed_payload&) = delete;
    framed_payload& operator=(const framed_payload&) = delete;
    ~framed_payload() { payload.clear_extension(&framing); }

    void load(wire::direction way, sc_dt::uint64 address, span<std::uint8_t> bytes, unsigned width,
              const wire::framing& frame);

    /// For other bytes, with all else as at the last `load`. Neither may be empty.
    void reload(sc_dt::uint64 address, span<std::uint8_t> bytes) {
        payload.set_address(address); // an interconnect may have changed it
        payload.set_data_ptr(bytes.data());
        payload.set_data_length(static_cast<unsigned>(bytes.size()));
        payload.set_dmi_allowed(false);
        payload.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
        framing.charged = false;
    }

    /// Of the run that was loaded.
    std::size_t size() const {
        return payload.get_data_ptr() == &disabled_byte_ ? 0 : payload.get_data_length();
    }

    tlm::tlm_generic_payload payload;
    framing_extension framing;

private:
    // The base protocol has no empty payload, so an empty run is one byte that is not enabled.
    std::uint8_t disabled_byte_ = TLM_BYTE_DISABLED;
};

inline wire::direction direction_of(const tlm::tlm_generic_payload& payload) {
    return payload.is_read() ? wire::direction::read : wire::direction::write;
}

/// Makes `plain` the ordinary read that a debug read stands for, and zeroes the data. False for any
/// other debug access.
bool as_debug_read(const tlm::tlm_generic_payload& debug, tlm::tlm_generic_payload& plain);

} // namespace lcdvp
