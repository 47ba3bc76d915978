#pragma once

// From edges to words: the chip's pin front end, for a simulation or for a capture.

#include "wire/ac_limits.hpp"
#include "wire/levels.hpp"
#include "wire/receiver.hpp"

#include <memory>

namespace lcdvp::wire {

/// A word as it was on the wires, whoever it was for.
struct seen_word {
    bool header = false; ///< the first byte of a transfer on an addressed bus
    direction way = direction::write;
    channel on = channel::command;
    std::uint16_t value = 0;   ///< for a read, the answer that was on the wires
    std::uint16_t answer = 0;  ///< for a read, the receiver's answer
    bool for_chip = true;      ///< false if the receiver refused the transfer's header
    bool taken = true;         ///< the receiver accepted this header or write
    bool acknowledged = false; ///< I2C: SDA was low in the ninth clock
    picoseconds first_edge{};  ///< the latching edge of the word's first bit
    picoseconds at{};          ///< when the receiver took or gave it
};

/// Watches a decoder. It hears of a word after the receiver has; on I2C, at the ninth clock.
class monitor {
public:
    virtual ~monitor() = default;

    /// A chip select goes active, or a START. A repeated START has no `end` before it.
    virtual void begin(picoseconds /*at*/) {}
    virtual void word(const seen_word& /*seen*/) {}
    /// The chip selects go inactive, or a STOP.
    virtual void end(picoseconds /*at*/) {}
};

struct decoder_options {
    bus_kind bus = bus_kind::i8080;
    bool data_level = true; ///< the level of `dc`, or of the ninth bit, that means display data

    /// The lines that exist. Without `cs` the chip is always selected, without `rd` or `rw` every
    /// cycle is a write, and any other missing line is low.
    line_set present = all_lines & ~set_of(line::cs2);
    line_set inverted = 0; ///< lines that arrive upside down, such as an active-high chip select

    /// The sample period of a capture, or 0 if times are exact. A limit counts as broken only if it
    /// is missed by more than this. It also settles SPI data that changes together with the
    /// latching edge: sampled data counts at its new level, exact data at its old one.
    picoseconds resolution{};

    /// SPI: take the bits as a host in mode 1 or 2 meant them, and not as the chip would. The
    /// finding `wrong-spi-mode` does not depend on this.
    bool latch_on_falling = false;

    monitor* watcher = nullptr;
};

class decoder {
public:
    virtual ~decoder() = default;

    /// Samples in order of time. Any number of lines may change in one. The very first only states
    /// the levels, and is no edge. Long runs are quickest.
    virtual void feed(span<const sample> samples) = 0;
    void feed(const sample& one) { feed({&one, 1}); }

    /// What the chip drives now: read data, or SDA low. Every other line is Z.
    virtual levels answer() const = 0;

    /// The table to check against from now on; at first there is none. `vdd` is for the messages.
    virtual void set_limits(span<const ac_limit> limits, double vdd) = 0;

    /// The chip's reset: forgets the bits of an unfinished word.
    virtual void reset() = 0;
};

/// `chip` and the watcher must outlive the decoder.
std::unique_ptr<decoder> make_decoder(const decoder_options& options, receiver& chip);

} // namespace lcdvp::wire
