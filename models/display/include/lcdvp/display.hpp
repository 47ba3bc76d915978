#pragma once

#include <lcdvp/dots.hpp>
#include <lcdvp/error.hpp>
#include <lcdvp/picture.hpp>
#include <lcdvp/pin.hpp>
#include <lcdvp/summary.hpp>
#include <lcdvp/time.hpp>
#include <lcdvp/wiring.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <iosfwd>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace lcdvp {

/// Settings by name, with their values as `--set` takes them: {{"bus", "spi4"}, {"vdd", "3.3V"}}.
using settings_map = std::map<std::string, std::string>;

/// The names of all chips, without their aliases.
std::vector<std::string> chip_names();

class device; ///< the library's own

/// One LCD controller with its bus, its supply and its glass. It needs no simulation kernel.
///
/// It keeps its own clock: a transfer starts at `now()`, and moves it on by its time on the wire.
/// What firmware does wrong is a finding, and the model does what the chip would. Bad arguments,
/// and a time past 100 days, throw lcdvp::error and leave the display as it was.
///
/// It is a value: a copy goes its own way, and assigning it back undoes what came between. Separate
/// displays may be used from separate threads, but one display only from one at a time, queries
/// too.
class display {
public:
    /// `settings` are the board settings that `lcdvp chips NAME` lists, and also "bus", by default
    /// the chip's first, and "allow", with the rules to silence and commas between. "record"
    /// names files for `record`, with commas between.
    explicit display(std::string_view chip, const settings_map& settings = {});

    display(const display& other);
    /// `other` may then only be assigned to or destroyed.
    display(display&& other) noexcept;
    /// The display of a SystemC controller takes only one of the same chip and wiring.
    display& operator=(const display& other);
    /// The same, so it may throw. If `other` is new, so that no time has passed on it, this one
    /// also starts its recordings.
    // NOLINTNEXTLINE(performance-noexcept-move-constructor,bugprone-exception-escape)
    display& operator=(display&& other);
    ~display();

    /// The chip's name, never an alias.
    std::string_view chip() const;
    lcdvp::wiring wiring() const;

    // Time.

    picoseconds now() const;

    template <class Rep, class Period>
    void wait(std::chrono::duration<Rep, Period> span) {
        pass(checked(span));
    }

    /// For a host that keeps the time itself. A time that is past changes nothing.
    template <class Rep, class Period>
    void advance_to(std::chrono::duration<Rep, Period> time) {
        pass_until(checked(time));
    }

    // One whole transfer each. The bytes say what is meant, and are framed for the bus: nibbles,
    // the ninth bit, the start byte, the I2C address. A 16-bit bus takes data in pairs, low byte
    // first.

    void command(const std::uint8_t* bytes, std::size_t count);
    void command(std::initializer_list<std::uint8_t> bytes) {
        command(bytes.begin(), bytes.size());
    }
    void data(const std::uint8_t* bytes, std::size_t count);
    void data(std::initializer_list<std::uint8_t> bytes) { data(bytes.begin(), bytes.size()); }

    /// What the bus would give, so a dummy read comes first where the chip needs one.
    void read_data(std::uint8_t* bytes, std::size_t count);
    void read_status(std::uint8_t* bytes, std::size_t count);
    std::uint8_t read_status();

    /// Which chips of a pair the calls that follow are for. At first it is the master.
    void select(chip_select chips);

    // A byte at a time, on spi4, spi3 and serial. The chip starts deselected, and then takes no
    // byte and no time. `rs` is the level of the register-select wire, or the ninth bit.

    void spi_select(bool active);
    std::uint8_t spi_transfer(std::uint8_t byte, bool rs);

    // A byte at a time, on i2c. The address has 7 bits, and true means acknowledged.

    bool i2c_start(std::uint8_t address, bool read);
    bool i2c_write(std::uint8_t byte);
    std::uint8_t i2c_read();
    void i2c_stop();

    // The board.

    void set_pin(pin which, bool level);
    void set_pin(std::string_view name, bool level);

    /// Changes a supply, "temperature", "bus_clock" or "external_clock".
    void set(std::string_view name, std::string_view value);

    /// The summary's averages and energy cover the measured spans, or without any, the whole run.
    void begin_measuring();
    void end_measuring();

    /// Silences a rule from here on.
    void allow(std::string_view rule);

    // Queries, as of `now()`.

    /// What the chip drives, by SEG and COM output.
    lcdvp::dots dots() const;

    /// The same, cut, flipped and turned as the glass is mounted.
    lcdvp::dots pixels() const;

    /// The glass as a person would see it, once it has settled.
    lcdvp::picture picture() const;

    /// Calls back at the end of each frame in which `picture()` has changed: by a write, the
    /// contrast, the supply, the temperature or blinking. The callback may query the display, and
    /// must not drive it. It replaces an earlier one, and an empty one ends the calls.
    void on_picture_change(std::function<void(const lcdvp::picture&, picoseconds at)> callback);

    /// Those so far, and the rules about the end of a run as if it ended now.
    std::vector<finding> findings() const;

    lcdvp::summary summary() const;

    /// A register or an address counter, by the name that `lcdvp chips NAME` lists. It works on any
    /// bus, and changes nothing.
    int peek(std::string_view name) const;

    /// The same for a byte of a RAM.
    int peek(std::string_view name, std::size_t address) const;

    // Observers. A copy has none. An assignment ends the recordings, and keeps the callbacks.

    /// Streams the run from here on to a file, by its extension: .lcd a script, .log the transfers,
    /// .vcd a waveform, .csv the current by cause. Throws lcdvp::error for any other. A file that
    /// cannot be written is reported once on standard error, and the run goes on.
    void record(const std::string& path);

    /// Finishes every file, as the destructor does. Returns whether all are whole.
    bool stop_recording();

    /// Adds a callback for every violation, with its own time, place and message, and the count so
    /// far. It is called in the middle of an access: it may query the display, but not change it.
    void on_finding(std::function<void(const finding&)> callback);

    /// Names the place of findings, such as a program counter. It is asked only when there is one.
    void set_where(std::function<std::string()> place);

    // Checkpoints: all that a copy holds, portable between machines. Use binary streams. Failures
    // throw lcdvp::error.

    void save(std::ostream& out) const;
    static display load(std::istream& in);

private:
    friend struct display_access;

    explicit display(std::unique_ptr<device> made);

    /// Refuses what picoseconds cannot hold, before it is converted.
    template <class Rep, class Period>
    static picoseconds checked(std::chrono::duration<Rep, Period> time) {
        check_seconds(std::chrono::duration<double>{time}.count());
        return std::chrono::round<picoseconds>(time);
    }

    static void check_seconds(double seconds);
    void pass(picoseconds span);
    void pass_until(picoseconds time);

    std::unique_ptr<device> device_;
    chip_select selected_ = chip_select::master;

    class picture_callback;
    std::shared_ptr<picture_callback> picture_callback_; ///< a copy has none
};

} // namespace lcdvp
