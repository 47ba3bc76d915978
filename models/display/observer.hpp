#pragma once

#include "core/time.hpp"
#include "wire/transfer.hpp"

#include <lcdvp/pin.hpp>

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace lcdvp {

class device;

/// Words that the chip was sent or gave, for a log.
struct traffic_record {
    picoseconds at;
    wire::direction way;
    wire::channel on;
    byte_span words;
    std::string_view meaning; ///< of a command; empty for data that was taken
};

/// Something that follows a device through time. A device without one does no work between
/// accesses.
class observer {
public:
    virtual ~observer() = default;

    enum class change {
        scan,    ///< the scan's timing
        supply,  ///< the circuit or its load
        picture, ///< RAM or registers may have changed; not said again before the next frame
        reset,   ///< the level of the reset pin
    };

    /// When to call `tick` next. The device asks again after each `tick` and `changed`.
    virtual picoseconds due() const { return never; }

    /// The device stands at the time that was due, before any access at that same time.
    virtual void tick(const device& /*display*/) {}

    virtual void changed(const device& /*display*/, change /*what*/) {}

    /// Whether `on_traffic` must hear of every data byte, which then cannot be buffered. It always
    /// hears of commands and reads.
    virtual bool wants_data() const { return false; }
    virtual void on_traffic(const traffic_record& /*record*/) {}

protected:
    observer() = default;
    observer(const observer&) = default;
    observer& operator=(const observer&) = default;
};

/// Hears of all that the host and the board do to a device, each thing once it is done. What is not
/// `timed` came too late to act at its own time, and acted at the time that is given.
///
/// It hears of buffered data before anything later, or at `device::flush`. A tap that is detached
/// hears no more, so it should call that first.
class host_tap {
public:
    virtual ~host_tap() = default;

    virtual void on_transfer(const wire::transfer& burst, picoseconds start, bool timed,
                             wire::outcome result) = 0;

    /// The common case of that: a write as the display itself frames it, whole or without its ends.
    virtual void on_write(wire::channel on, byte_span words, bool whole, picoseconds start,
                          bool timed, picoseconds duration) = 0;

    /// From a decoder of the wires: a header, a word or the end, at the time at which it acted.
    virtual void on_decoded(const wire::transfer& part, picoseconds at) = 0;

    virtual void on_pin(pin which, bool level, bool timed) = 0;
    virtual void on_set(std::string_view name, std::string_view value) = 0;
    virtual void on_measure(bool begins) = 0;
};

/// A file that is being written about a device.
class recording {
public:
    virtual ~recording() = default;

    virtual const std::string& path() const = 0;

    /// Returns whether the file is whole. A failure has been reported.
    virtual bool finish() = 0;
};

/// Values of registers, by the names that `registers_of` gives.
using held_registers = std::map<std::string, int, std::less<>>;

using load_counter = std::function<double(const device&)>;

/// How often a device has worked out its drive anew.
struct drive_counts {
    std::uint64_t updates = 0; ///< after a command that may change it, a pin, a timer or the board
    std::uint64_t changes = 0; ///< those that found another drive, or followed a reset
};

/// What is attached to one device. It stays behind when the device is copied.
struct attachments {
    std::vector<observer*> observers;
    std::vector<host_tap*> taps;
    /// With a tap: when each buffered write began to act, by the place of its first byte.
    std::unique_ptr<picoseconds[]> buffered_at;
    std::vector<std::unique_ptr<recording>> recordings;
    std::size_t recorder_count = 0; ///< how many of the observers belong to those
    std::function<void(picoseconds time_before)> on_assigned;
    held_registers held;
    load_counter count_load;
    drive_counts activity;
    bool wired = false; ///< a module depends on its chip and its bus
};

} // namespace lcdvp
