#pragma once

#include "chips/common/context.hpp"
#include "chips/common/variant.hpp"
#include "core/state_visitor.hpp"
#include "wire/transfer.hpp"

namespace lcdvp {

struct traffic_counts {
    std::uint64_t bytes_written = 0;
    picoseconds wire_time{};
    std::uint64_t command_words = 0;
    std::uint64_t bytes_read = 0;
    std::uint64_t status_bytes = 0;
    std::uint64_t refusals = 0; ///< writes that the chip did not take, and so did not acknowledge
    std::uint64_t offered = 0;  ///< bytes on SPI while the chip was not selected

    /// All that has switched the chip's inputs or outputs.
    std::uint64_t bytes() const {
        return bytes_written + command_words + bytes_read + status_bytes;
    }
};

/// What lies between the wires and a chip's logic, and is alike on all chips: the clock's limits,
/// the address, the control byte and the reset pin. It decides whether a word gets through, and on
/// which channel.
class bus_front_end {
public:
    /// Throws lcdvp::error for a bus that the chip lacks.
    bus_front_end(const chips::variant& chip, bus_kind bus, const settings& chosen);

    /// Call this when the supply or `bus_clock` has changed.
    void follow_board(const settings& chosen);

    const lcdvp::wiring& wiring() const { return wiring_; }
    const wire::bus_traits& traits() const { return wire::traits_of(wiring_.bus); }
    std::size_t word_bytes() const { return word_bytes_; }
    bool bytes_are_words() const { return bytes_are_words_; }
    bool addressed() const { return addressed_; }
    bool readable() const { return readable_; }

    // The clock.

    /// The period of `bus_clock`.
    const picoseconds& clock() const { return clock_; }
    span<const wire::ac_limit> ac_limits() const { return ac_limits_; }
    bool clock_suits(wire::direction way) const { return window(way).holds(clock_); }
    /// The rule that a transfer breaks by its clock, or null.
    const rule* broken_by_clock(const wire::transfer& burst) const;
    advice explain_clock(const wire::transfer& burst, double vdd) const {
        return window(burst.way).explain(burst.frame.clock, vdd);
    }
    void check_clock(const wire::transfer& burst, const chips::context& ctx) const;

    // The address. On a bus without one, a transfer is always open.

    /// Returns whether the chip answers to the header.
    bool open(std::uint8_t header, const chips::context& ctx);
    void close() {
        open_ = !addressed_;
        reading_ = false;
    }
    bool is_open() const { return open_; }

    /// As a header or a control byte that names the channel does.
    void choose_channel(wire::channel on) {
        chosen_ = on;
        control_ = control::none;
    }

    /// The channel of the next word. `by_select_line` holds on a bus without an address.
    wire::channel channel(wire::channel by_select_line) const {
        return addressed_ ? chosen_ : by_select_line;
    }

    /// Whether all the words that are written from here to the end go to one channel.
    bool streams() const { return open_ && !reading_ && control_ == control::none; }

    bool awaits_control_byte() const { return control_ == control::is_next; }

    /// Call this for each word that is written. True if it is a control byte, and so not for the
    /// chip.
    bool take_control_byte(std::uint8_t word, const chips::context& ctx);

    /// Reports a byte on I2C that goes against the R/W bit of its header.
    bool follows_header(wire::direction way, const chips::context& ctx) const;

    /// Reports a read on a bus that can only be written, or of a chip with no supply.
    bool can_answer(const chips::context& ctx) const;

    // The reset pin.

    void set_reset(bool level, const chips::context& ctx);
    bool in_reset() const { return in_reset_; }
    bool was_reset() const { return was_reset_; }

    // The supply.

    /// Forgets the transfer and the reset pulse. A reset pin that is held low counts from `now`.
    void power_on(picoseconds now);

    /// Whether words reach the chip. If not, `report_dropped` tells why.
    bool listens() const { return powered_ && !in_reset_; }
    [[gnu::cold]] void report_dropped(std::size_t words, const chips::context& ctx) const;

    // For a host that sends SPI a byte at a time.

    enum class spi_phase : std::uint8_t { deselected, first_byte, later_bytes };
    spi_phase& spi_phase_of(chip_select chips) {
        return spi_phases_[static_cast<std::size_t>(chips) - 1];
    }

    void visit(state_visitor& v, int chip_count);

    chip_select selected = chip_select::master;
    traffic_counts traffic;

private:
    /// Where a write on I2C is, with regard to its control bytes.
    enum class control : std::uint8_t { none, is_next, follows_one_byte };

    const wire::clock_window& window(wire::direction way) const {
        return clock_windows_[static_cast<std::size_t>(way)];
    }

    std::size_t word_bytes_;
    bool bytes_are_words_;
    bool addressed_;
    bool readable_;
    picoseconds clock_{};
    lcdvp::wiring wiring_;
    const chips::variant* chip_;
    span<const wire::ac_limit> ac_limits_;
    std::array<wire::clock_window, 2> clock_windows_; ///< by direction

    bool open_ = false;
    bool reading_ = false; ///< the R/W bit of the last header on I2C
    wire::channel chosen_ = wire::channel::command;
    control control_ = control::none;
    std::array<spi_phase, 3> spi_phases_{};

    bool powered_ = true; ///< follows from the settings
    bool in_reset_ = false;
    bool was_reset_ = false;
    std::optional<picoseconds> reset_fell_; ///< unless that was exempt from the rules about time
};

} // namespace lcdvp
