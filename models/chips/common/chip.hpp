#pragma once

#include "chips/common/context.hpp"
#include "chips/common/variant.hpp"
#include "core/scan.hpp"
#include "core/state_visitor.hpp"
#include "glass/pixel_layout.hpp"
#include "power/supply.hpp"
#include "wire/bus.hpp"

#include <lcdvp/pin.hpp>

#include <algorithm>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace lcdvp::chips {

/// When a picture is drawn, for what blinks. The panel's load is taken at the moment {0, 0}.
struct frame_time {
    picoseconds time{};
    std::int64_t frame = 0;
};

/// What only some chips add to the summary.
struct extras {
    std::optional<std::vector<std::string>> text;
    std::optional<int> mtp;
};

using command_bytes = std::vector<std::uint8_t>;

inline command_bytes followed_by(const command_bytes& first, std::initializer_list<int> more) {
    command_bytes all(first.size() + more.size());
    std::transform(more.begin(), more.end(), std::copy(first.begin(), first.end(), all.begin()),
                   [](int code) { return static_cast<std::uint8_t>(code); });
    return all;
}

/// Command sequences that all set the same registers, each to other values. A chip has thousands,
/// and most searches end after a few, so each is made when it is tried.
struct command_choices {
    int count;
    std::function<command_bytes(int)> choice;
};

inline command_choices only(command_bytes bytes) {
    return {1, [bytes = std::move(bytes)](int) { return bytes; }};
}

/// One controller: its variant, what the board has strapped, and its state. It is a value with no
/// clock of its own. The device around it does all that is the same for every chip: bus timing, the
/// width of the reset pulse, writes during reset, a supply that is off, ratings, the rails and the
/// glass.
class chip {
public:
    virtual ~chip() = default;
    virtual std::unique_ptr<chip> clone() const = 0;

    // The state: plain data with no pointers, and all that can change.

    /// Gives it its first values. The levels on the pins and non-volatile cells stay.
    virtual void power_on(const context& ctx) = 0;

    virtual void visit(state_visitor& v) = 0;

    // The bus. A word is what one cycle carries: a nibble arrives in the upper half of a byte, and
    // 16 bits of data as two bytes, low byte first.

    virtual command_result write_command(std::uint8_t word, const context& ctx) = 0;

    /// Returns the number of bytes that were taken. A run must act just as its single words would,
    /// the counts of findings included, and must not change `scan`, `supply` or `timer`.
    virtual std::size_t write_data(byte_span words, const context& ctx) = 0;

    /// How many bytes of data it can take with nothing to report, the first word at `ctx.now` or
    /// later and the others at least `ctx.step` apart. Until they have come, `end_transfer` must
    /// change nothing. They may then be passed to `write_data` late, as one run.
    virtual std::size_t data_room(const context& ctx) const = 0;

    static constexpr std::size_t unlimited_room = std::numeric_limits<std::size_t>::max();

    virtual std::uint16_t read(wire::channel on, const context& ctx) = 0;

    /// Chip select goes inactive, or STOP.
    virtual void end_transfer() {}
    virtual void select(wire::chip_select /*chips*/) {}

    /// On SPI: whether the last command has turned the data line round, for a read.
    virtual bool drives_data_line() const { return false; }

    /// What a read gives. On SPI a command may have chosen that, whatever the host means to read.
    virtual wire::channel answers_on(wire::channel asked) const { return asked; }

    /// Called for the variant's own pins only, and for reset only when its level changes.
    virtual void set_pin(pin which, bool level, const context& ctx) = 0;

    /// When the chip next changes by itself. `expire` is called then, and must move the timer on.
    virtual picoseconds timer() const { return never; }
    virtual void expire(const context& /*ctx*/) {}

    // The picture.

    virtual scan_timing scan(const conditions& board) const = 0;

    static constexpr int not_scanned = -1;
    static constexpr int static_drive = -2; ///< not multiplexed: a lit dot sees the logic supply

    /// The line of the frame in which a row of dots is driven, or one of the two above.
    virtual int line_of_row(int y) const = 0;

    /// Fills all dots of a row, with 0 where nothing is driven.
    virtual void draw_row(int y, const frame_time& at, std::uint8_t* out) const = 0;

    /// How often the segment outputs, all together, change level in a frame, while the display is
    /// on. It must agree with the rows that `draw_row` gives.
    virtual double count_transitions(const scan_timing& timing) const = 0;

    /// The dot that each value in RAM is shown as, in any order. With colour, those of green.
    virtual std::vector<std::uint8_t> shades() const { return {0, 255}; }

    /// It follows from the settings, and never changes.
    virtual glass::pixel_layout pixel_layout() const = 0;

    /// Changes every bit that was never written, so that a copy's picture shows where they are
    /// seen.
    virtual void invert_unwritten_ram() = 0;

    /// What firmware must do for its rows to fill `width` outputs from `first` on, as the words of
    /// a fix. Empty if that takes more than one address.
    virtual std::string how_to_start_at(int /*first*/, int /*width*/) const { return {}; }

    // The supply.

    virtual power::circuit supply(const conditions& board) const = 0;

    /// Called whenever a supply, the temperature or a clock has changed.
    virtual void board_changed() {}

    /// Checks the chip's own rules about its supply pins, just after the board has changed.
    virtual void check_board(const context& /*ctx*/) const {}

    /// The same for rules that a supply may break on its way up or down. It is called once they
    /// have been broken for long, and only with the logic supply on.
    virtual void check_steady_supplies(const context& /*ctx*/) const {}

    /// Checks the chip's own rules about rails, once a setting has lasted and the rail has settled.
    virtual void check_rails(const power::operating_point& /*point*/, double /*vlcd*/,
                             const context& /*ctx*/) const {}

    /// Ways to change the drive, in groups from the least intrusive to the most. The fix for a bad
    /// picture is the best of the first group that holds a good one, tried on a copy of the chip.
    /// The first group turns the power circuits on, and the second also sets the volume. A group
    /// that sets the boost has the same boost and bias throughout. They must not outlive the chip.
    virtual std::vector<command_choices> contrast_commands(const conditions& board) const = 0;

    // The end of a run.

    virtual void check_at_end(const context& ctx) const = 0;
    virtual extras describe() const { return {}; }

protected:
    chip() = default;
    chip(const chip&) = default;
    chip& operator=(const chip&) = default;
};

/// For `variant::make`.
template <class Chip, class Variant>
std::unique_ptr<chip> make_chip(const variant& kind, const settings& chosen, bus_kind bus) {
    return std::make_unique<Chip>(static_cast<const Variant&>(kind), chosen, bus);
}

} // namespace lcdvp::chips
