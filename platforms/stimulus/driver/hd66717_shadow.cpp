#include "stimulus/driver/hd66717_shadow.hpp"

#include "wire/transfer.hpp"

#include <utility>

namespace lcdvp::drivers::hd66717 {

namespace key = chips::hd66717::key;

namespace {

using namespace chips::hd66717;

constexpr std::uint8_t clear_display = 0x01;
constexpr std::uint8_t return_home = 0x02;
constexpr std::uint8_t start_oscillator = 0x03;

// Table 18 has no instruction at these codes.
constexpr bool is_defined(std::uint8_t code) {
    return code != 0x00 && (code < 0xC4 || code > 0xDF);
}

// Table 20. The period goes with the resistance: between two entries, and beyond the table's ends.
double typical_rc_hz(double rf_ohm) {
    constexpr double ohm[] = {150e3, 200e3, 300e3, 620e3};
    constexpr double hz[] = {160e3, 120e3, 85e3, 40e3};
    if (rf_ohm < ohm[0]) {
        return hz[0] * ohm[0] / rf_ohm;
    }
    for (std::size_t i = 1; i < std::size(ohm); ++i) {
        if (rf_ohm < ohm[i]) {
            const double share = (rf_ohm - ohm[i - 1]) / (ohm[i] - ohm[i - 1]);
            return 1 / ((1 - share) / hz[i - 1] + share / hz[i]);
        }
    }
    return hz[3] * ohm[3] / rf_ohm;
}

// Table 17: the lines are 00 to 0B, 10 to 1B and so on, and the counter skips what lies between.
int next_ddram_address(int address, int step) {
    do {
        address = (address + step) & 0x7F;
    } while (address >> 4 >= ram_lines || (address & 0x0F) >= columns);
    return address;
}

} // namespace

shadow::shadow(const board_description& board)
    : board_{board}, rc_hz_{typical_rc_hz(board.settings[key::rf])} {
    set_pin(pin::sft, board.settings[key::sft] == 1, 0s);
    set_pin(pin::reset, true, 0s);
}

double shadow::operating_hz() const {
    return board_.conditions.external_clock_hz.value_or(rc_hz_) / (registers_.divided ? 4 : 1);
}

picoseconds shadow::ready_at() const {
    const double speed = board_.conditions.external_clock_hz ? 1 : slowest_rc;
    return std::max(after(busy_from_, from_seconds(to_seconds(busy_until_ - busy_from_) / speed)),
                    stable_at_.value_or(0s));
}

void shadow::set_pin(pin which, bool level, picoseconds at) {
    if (which == pin::sft) {
        sft_ = level;
    } else if (which == pin::exm) {
        exm_ = level;
    } else {
        registers_ = {};
        stable_at_.reset();
        upper_nibble_.reset();
        zero_nibbles_ = 0;
        if (level) {
            clear_ddram();
            stay_busy(at, reset_cycles, operating_hz());
        }
    }
}

// The bus.

void shadow::transfer(const observed_transfer& seen) {
    const bool reads = seen.way == wire::direction::read;
    if (reads && !board_.bus_traits().parallel()) {
        return; // nobody answered
    }
    wire::framing frame;
    frame.clock = board_.bus_clock;
    const wire::timetable times = wire::timetable_of(board_.wiring.bus, seen.way, frame);
    picoseconds at = seen.start + times.lead + times.word_acts;
    const picoseconds ram_access = from_seconds(usual_cycles / operating_hz());

    const auto take = [&](std::optional<std::uint8_t> byte) {
        if (byte && seen.on == wire::channel::data) {
            reads ? read_data(at, ram_access) : write_data(*byte, at, ram_access);
        } else if (byte && !reads) {
            write_instruction(*byte, at);
        }
        at += times.word;
    };
    for (const std::uint8_t byte : seen.bytes) {
        if (board_.wiring.bus == bus_kind::m6800x4) {
            take(pair_nibbles(seen, byte >> 4));
            take(pair_nibbles(seen, byte & 0x0F));
        } else {
            take(byte);
        }
    }
}

// Gives the byte that a nibble completes. After four nibbles of 0 in instructions, the next is an
// upper half (Figure 27), so even a host that sends whole bytes can fall out of step.
std::optional<std::uint8_t> shadow::pair_nibbles(const observed_transfer& seen,
                                                 std::uint8_t nibble) {
    const bool zero =
        nibble == 0 && seen.way == wire::direction::write && seen.on == wire::channel::command;
    zero_nibbles_ = zero ? zero_nibbles_ + 1 : 0;
    if (zero_nibbles_ == 4) {
        zero_nibbles_ = 0;
        upper_nibble_.reset();
        return std::nullopt;
    }
    if (!upper_nibble_) {
        upper_nibble_ = nibble;
        return std::nullopt;
    }
    return static_cast<std::uint8_t>(*std::exchange(upper_nibble_, std::nullopt) << 4 | nibble);
}

void shadow::write_instruction(std::uint8_t code, picoseconds at) {
    if (at < busy_until_ || !accepts(code)) {
        return;
    }
    const bool was_in_standby = registers_.standby;
    const double hz_before = operating_hz();
    execute(code, at);
    if (!was_in_standby || !registers_.standby) {
        const int cycles = code == clear_display      ? clear_cycles
                           : code == start_oscillator ? 0
                                                      : usual_cycles;
        // Both setting and clearing OSC take the divided clock's time (Entry Mode).
        stay_busy(at, cycles, std::min(hz_before, operating_hz()));
    }
}

void shadow::write_data(std::uint8_t byte, picoseconds at, picoseconds takes) {
    if (at < busy_until_ || !(registers_.annunciator || registers_.awake())) {
        return;
    }
    store(byte);
    if (!registers_.annunciator) {
        step_address();
    }
    if (!registers_.standby) {
        busy_from_ = at;
        busy_until_ = after(at, takes);
    }
}

void shadow::read_data(picoseconds at, picoseconds takes) {
    if (at >= busy_until_ && registers_.awake() && !registers_.annunciator) {
        step_address();
        busy_from_ = at;
        busy_until_ = after(at, takes);
    }
}

void shadow::stay_busy(picoseconds from, int cycles, double clock_hz) {
    busy_from_ = from;
    busy_until_ = after(from, from_seconds(cycles / clock_hz));
}

// The instructions.

// Sleep and standby take only power control and the annunciators (Power Control).
bool shadow::accepts(std::uint8_t code) const {
    return registers_.awake() ? is_defined(code)
                              : (code & 0xF8) == 0x18 || (code & 0xE0) == 0x80 ||
                                    (registers_.standby && code == start_oscillator);
}

// Table 18, from its last row upwards: the highest bits that are set name the instruction.
void shadow::execute(std::uint8_t code, picoseconds at) {
    hd66717::registers& r = registers_;
    const auto bit = [code](int n) { return (code >> n & 1) != 0; };
    if (code >= 0xE0) { // DDRAM address, lower
        point_at(ram::ddram, (r.address & 0x60) | (code & 0x1F));
    } else if (code >= 0xC0) { // DDRAM address, upper
        point_at(ram::ddram, (code & 0x03) << 5 | (r.address & 0x1F));
    } else if (code >= 0xA0) { // CGRAM address
        point_at(ram::cgram, code & 0x1F);
    } else if (code >= 0x80) { // annunciator or SEGRAM address
        r.annunciators_on = bit(4);
        set_icon_address(code & 0x0F);
    } else if (code >= 0x60) { // scroll control
        r.sn = (r.sn & 4) | (code >> 3 & 3);
        r.sl = code & 7;
    } else if (code >= 0x40) { // contrast control
        r.sn = (code >> 2 & 4) | (r.sn & 3);
        r.contrast = code & 0x0F;
    } else if (code >= 0x20) { // display control
        r.lines = (code >> 3 & 3) + 1;
        r.doubled = code & 7;
    } else if (code >= 0x18) { // power control
        r.amp = bit(2);
        r.sleep = bit(1);
        r.standby = bit(0);
        stable_at_.reset();
    } else if (code >= 0x10) { // display on/off
        r.characters_on = bit(2);
        r.icons_on = bit(1);
        r.line_cursor = bit(0);
    } else if (code >= 0x08) { // cursor control
        r.cursor = code & 7;
    } else if (code >= 0x04) { // entry mode
        r.increment = bit(1);
        r.divided = bit(0);
    } else if (code == start_oscillator) {
        if (r.standby && !stable_at_) {
            stable_at_ = at + oscillator_start;
        }
    } else if (code == return_home) {
        point_at(ram::ddram, 0);
    } else { // clear display
        clear_ddram();
        r.increment = true;
        point_at(ram::ddram, 0);
    }
}

// The RAMs.

void shadow::set_icon_address(int address) {
    if (address < segram_start) {
        registers_.annunciator = address;
    } else if (registers_.awake()) {
        point_at(ram::segram, address);
    } else {
        registers_.annunciator.reset();
    }
}

void shadow::point_at(ram which, int address) {
    registers_.selected = which;
    registers_.address = address;
    registers_.annunciator.reset();
}

void shadow::store(std::uint8_t byte) {
    const auto put = [](auto& bytes, int index, int value) {
        if (const auto at = static_cast<std::size_t>(index); at < bytes.size()) {
            bytes[at] = static_cast<std::uint8_t>(value);
        }
    };
    const int address = registers_.address;
    const int five_dots = byte & 0x1F;
    if (registers_.annunciator) {
        put(memory_.annunciators, *registers_.annunciator, byte);
    } else if (registers_.selected == ram::cgram) {
        put(memory_.cgram, address, five_dots);
    } else if (registers_.selected == ram::segram) {
        put(memory_.segram, address - segram_start, five_dots);
    } else if (address >> 4 < ram_lines) {
        put(memory_.ddram[static_cast<std::size_t>(address >> 4)], address & 0x0F, byte);
    }
}

void shadow::step_address() {
    int& address = registers_.address;
    const int step = registers_.increment ? 1 : -1;
    switch (registers_.selected) {
    case ram::ddram:
        address = next_ddram_address(address, step);
        break;
    case ram::cgram:
        address = (address + step) & 0x1F;
        break;
    case ram::segram:
        address = segram_start | ((address + step) & 0x07);
        break;
    }
}

void shadow::clear_ddram() {
    for (auto& line : memory_.ddram) {
        line.fill(' ');
    }
}

} // namespace lcdvp::drivers::hd66717
