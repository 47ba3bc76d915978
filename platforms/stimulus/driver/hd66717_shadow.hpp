#pragma once

// What firmware must remember of an HD66717. No bus reads its registers, the serial buses read
// nothing at all, and standby may lose the RAM.

#include "chips/hd66717/variant.hpp"
#include "stimulus/driver/board_description.hpp"
#include "stimulus/driver/firmware_bus.hpp"

#include <algorithm>
#include <array>

namespace lcdvp::drivers::hd66717 {

enum class ram { ddram, cgram, segram };

/// The instructions' fields (Table 18), with their values after reset (Reset Function).
struct registers {
    ram selected = ram::ddram;
    int address = 0;                ///< AC
    std::optional<int> annunciator; ///< while set, data goes to this address and not to AC

    bool increment = true; ///< I/D
    bool divided = false;  ///< OSC: the operating clock is a quarter of the oscillator's
    int cursor = 0;        ///< B/W, C and B

    bool characters_on = false;   ///< DC
    bool icons_on = false;        ///< DS
    bool line_cursor = false;     ///< LC
    bool annunciators_on = false; ///< DA

    bool amp = false; ///< the booster and the followers
    bool sleep = false;
    bool standby = false;

    int lines = chips::hd66717::most_lines; ///< NL + 1
    int doubled = 0;                        ///< DL3 to DL1
    int contrast = 0;                       ///< CT
    int sn = 0;                             ///< the line at the top
    int sl = 0;                             ///< the row of that line at the top

    bool awake() const { return !sleep && !standby; }
};

/// SEGRAM follows the annunciators in their common range of addresses (Tables 23 and 24).
inline constexpr int segram_start = 8;

/// What was never written is 0 here, and anything in the chip.
struct memory {
    std::array<std::array<std::uint8_t, chips::hd66717::columns>, chips::hd66717::ram_lines>
        ddram{};
    std::array<std::uint8_t, 32> cgram{};
    std::array<std::uint8_t, 8> segram{};
    std::array<std::uint8_t, 3> annunciators{};
};

/// Follows the traffic to a chip whose oscillator is typical. Like the chip, it drops what comes
/// before the last instruction has had its time.
class shadow {
public:
    /// At time zero, as the power-on reset ends. `board` must outlive it.
    explicit shadow(const board_description& board);

    void transfer(const observed_transfer& seen);
    void set_pin(pin which, bool level, picoseconds at);

    const hd66717::registers& registers() const { return registers_; }
    const hd66717::memory& memory() const { return memory_; }
    bool mirrored() const { return sft_; }
    bool exm_alternates() const { return exm_; }

    double operating_hz() const;

    /// When even the slowest part has done the last instruction, and an oscillator that was started
    /// is stable.
    picoseconds ready_at() const;

private:
    std::optional<std::uint8_t> pair_nibbles(const observed_transfer& seen, std::uint8_t nibble);

    void write_instruction(std::uint8_t code, picoseconds at);
    void write_data(std::uint8_t byte, picoseconds at, picoseconds takes);
    void read_data(picoseconds at, picoseconds takes);
    void stay_busy(picoseconds from, int cycles, double clock_hz);

    bool accepts(std::uint8_t code) const;
    void execute(std::uint8_t code, picoseconds at);
    void set_icon_address(int address);
    void point_at(ram which, int address);
    void store(std::uint8_t byte);
    void step_address();
    void clear_ddram();

    const board_description& board_;
    double rc_hz_;
    bool sft_ = false;
    bool exm_ = false;

    hd66717::registers registers_;
    hd66717::memory memory_;
    picoseconds busy_from_{};
    picoseconds busy_until_{};
    std::optional<picoseconds> stable_at_; ///< in standby, once the oscillator is started

    std::optional<std::uint8_t> upper_nibble_; ///< on the 4-bit bus, while the lower is due
    int zero_nibbles_ = 0;                     ///< in a row
};

} // namespace lcdvp::drivers::hd66717
