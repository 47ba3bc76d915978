#pragma once

#include "chips/common/chip.hpp"
#include "core/unlikely.hpp"
#include "display/battery_gauge.hpp"
#include "display/bus_front_end.hpp"
#include "display/drive_checker.hpp"
#include "display/energy_meter.hpp"
#include "display/fast_path.hpp"
#include "display/observer.hpp"
#include "display/panel.hpp"
#include "display/supply_monitor.hpp"
#include "display/timers.hpp"
#include "display/viewer.hpp"
#include "glass/film.hpp"
#include "wire/receiver.hpp"

#include <lcdvp/summary.hpp>

#include <functional>
#include <utility>

namespace lcdvp {

/// All that a display consists of. No part points to another, so they copy as they are.
struct device_parts {
    /// Copies what it points to.
    struct chip_value : std::unique_ptr<chips::chip> {
        explicit chip_value(std::unique_ptr<chips::chip> made) : unique_ptr{std::move(made)} {}
        chip_value(const chip_value& other) : unique_ptr{other->clone()} {}
        chip_value(chip_value&&) = default;
        chip_value& operator=(const chip_value&) = delete;
        chip_value& operator=(chip_value&&) = default;
        ~chip_value() = default;
    };

    device_parts(const chips::variant& kind, bus_kind bus, lcdvp::settings chosen);

    lcdvp::timers timers_;
    lcdvp::fast_windows fast_windows_;
    bus_front_end bus_;
    mutable write_buffer buffer_;
    mutable untimed_counts untimed_; ///< without those in the buffer

    const chips::variant* variant_;
    lcdvp::settings settings_;
    battery_gauge battery_;
    chips::conditions board_;
    chips::geometry geometry_;
    findings_log log_;
    place place_;

    chip_value chip_;
    scan_clock scan_;
    power::supply supply_;
    supply_monitor monitor_;
    energy_meter meter_;
    lcdvp::panel panel_;
    viewer viewer_;
    drive_checker checker_;

    /// Made when it is first needed. It never changes, so copies share it.
    mutable std::shared_ptr<const glass::painter> painter_;
};

/// What is behind an `lcdvp::display`: it passes time, traffic and changes between the parts. The
/// library's own front ends use it where they need more than the public calls give.
///
/// Every call that acts carries its time. Calls apply in their order: one that is earlier than
/// `now()` applies at `now()`, and is exempt from the rules about time. A time past `time_limit`
/// throws lcdvp::error. Queries are answered as of `now()`.
class device final : public wire::receiver, private device_parts {
public:
    /// Throws lcdvp::error for a bus that the chip lacks, and settings that do not go together.
    device(const chips::variant& kind, bus_kind bus, lcdvp::settings chosen);

    /// A copy has nothing attached.
    device(const device& other);

    /// Ends the recordings. Keeps all else that is attached, and tells it. Throws lcdvp::error if
    /// anything is, and `other` is another chip or is wired in another way.
    device& operator=(const device& other);

    ~device() override { stop_recording(); }

    const chips::variant& variant() const { return *variant_; }
    const lcdvp::settings& settings() const { return settings_; }
    const chips::conditions& board() const { return board_; }
    chips::geometry geometry() const { return geometry_; }
    /// 2 with a slave.
    int chip_count() const { return geometry_.height / variant_->size.height; }
    const lcdvp::wiring& wiring() const { return bus_.wiring(); }
    const bus_front_end& bus() const { return bus_; }

    const chips::chip& chip() const {
        flush();
        return *chip_;
    }

    /// The period of `bus_clock`.
    picoseconds bus_clock() const { return bus_.clock(); }

    /// The AC limits of the bus at the present supply.
    span<const wire::ac_limit> ac_limits() const { return bus_.ac_limits(); }

    // Time (device.cpp).

    picoseconds now() const { return timers_.now(); }

    void advance_to(picoseconds time) {
        close_buffer();
        run_to(time);
    }

    /// The observer must outlive its attachment.
    void attach(observer& listener);
    void detach(observer& listener);
    void attach(host_tap& tap);
    void detach(host_tap& tap);
    void keep_wiring() { attached_.wired = true; }
    void on_assigned(std::function<void(picoseconds time_before)> callback) {
        attached_.on_assigned = std::move(callback);
    }

    const std::vector<std::unique_ptr<recording>>& recordings() const {
        return attached_.recordings;
    }

    /// The observers that `start` attaches must leave with the recording that it returns.
    void start_recording(const std::function<std::unique_ptr<recording>()>& start);

    /// Returns whether every file is whole.
    bool stop_recording();

    /// Ends them unfinished, so that older files stay, and returns their paths.
    std::vector<std::string> abandon_recording();

    /// All that does not follow from the chip's kind, the bus and the settings (checkpoint.cpp).
    void visit(state_visitor& v);

    /// Call this when an observer's `due` has changed outside `tick` and `changed`.
    void observer_moved() { plan_events(); }

    /// A host that advances the device only when it must, as a controller does, is told when
    /// somebody waits for its picture.
    void on_wake_request(std::function<void(picoseconds)> wake) { wake_host_ = std::move(wake); }
    void wake_host_at(picoseconds time) const {
        if (wake_host_ && time <= time_limit) {
            wake_host_(time);
        }
    }

    // The bus, a transfer at a time (transfers.cpp). This charges the time on the wire and checks
    // the clock.

    wire::outcome transfer(const wire::transfer& burst, picoseconds start);

    /// Whether this framing is that of a whole transfer as the display itself would frame it.
    bool is_plain(const wire::framing& frame, wire::channel on) const;

    // `transfer` tries the fast path, and then takes the slow one.

    /// The fast path: a run of data, one command word or one word that is read, at `bus_clock`,
    /// which meets no event and breaks no rule of the bus, as nearly all do. They return the time
    /// on the wire. For any other transfer they do nothing, and return zero.
    [[gnu::always_inline]] picoseconds try_fast_write(wire::channel on, byte_span words,
                                                      chip_select chips, extent part,
                                                      picoseconds start);
    picoseconds try_fast_read(wire::channel on, span<std::uint8_t> word, chip_select chips,
                              picoseconds start);

    /// The first step of `try_fast_write`, for data. Neither calls anything, so a front end that
    /// begins with them has no registers to save.
    [[gnu::always_inline]] bool can_buffer(std::size_t size, chip_select chips, extent part,
                                           picoseconds start) const {
        return buffer_.takes(write_buffer::kind_of(size, chips, part, start >= now()), size, start);
    }
    [[gnu::always_inline]] picoseconds write_buffered(byte_span words, picoseconds start);

    /// Passes the buffered data on to the chip and the taps.
    void flush() const {
        if (buffer_.size() != 0) {
            empty_buffer();
        }
    }

    wire::outcome transfer_slow(const wire::transfer& burst, picoseconds start);

    /// Throws lcdvp::error for a chip select that the display lacks.
    void require_chips(chip_select chips) const;

    /// Grows with each write that the chip does not take, and so does not acknowledge.
    std::uint64_t refusals() const { return bus_.traffic.refusals; }

    // The bus, a word at a time (transfers.cpp).

    void select(chip_select chips) override;
    bool open(std::uint8_t header, picoseconds at) override;
    bool write(wire::channel on, std::uint16_t word, picoseconds at) override;
    std::uint16_t read(wire::channel on, picoseconds at) override;
    void close(picoseconds at) override;
    bool drives_data_line() const override { return chip_->drives_data_line(); }
    void add_wire_time(picoseconds on_the_wire) override { bus_.traffic.wire_time += on_the_wire; }
    void report(const violation& what, const advice& words, picoseconds at) override;

    // The bus, a byte at a time as an SPI or I2C controller sees it (byte_calls.cpp). Each throws
    // lcdvp::error on another kind of bus.

    struct byte_result {
        picoseconds duration{};
        std::uint8_t answer = 0xFF;
        bool acknowledged = false;
    };

    /// `who` is for the message.
    void require_bus(bool i2c, std::string_view who = "the display") const {
        if (unlikely(bus_.traits().parallel() || (wiring().bus == bus_kind::i2c) != i2c)) {
            refuse_bus(i2c, who);
        }
    }

    /// Whether `spi_transfer` or `i2c_write` would only call `write_buffered`. The buffer is open
    /// for a part of a transfer only while the chip is selected and takes data.
    bool can_buffer_spi(bool rs, chip_select chips, picoseconds start) const {
        return wiring().bus != bus_kind::i2c && (rs == wiring().data_level || bus_.addressed()) &&
               can_buffer(1, chips, extent::part, start);
    }
    bool can_buffer_i2c(picoseconds start) const {
        return wiring().bus == bus_kind::i2c &&
               can_buffer(1, chip_select::master, extent::part, start);
    }

    void spi_select(bool active, chip_select chips, picoseconds at);
    byte_result spi_transfer(std::uint8_t byte, bool rs, chip_select chips, picoseconds start);
    byte_result i2c_start(std::uint8_t address, bool read, picoseconds start);
    byte_result i2c_write(std::uint8_t byte, picoseconds start);
    byte_result i2c_read(picoseconds start);
    byte_result i2c_stop(picoseconds start);

    // The board (device.cpp).

    /// Throws lcdvp::error for a pin that the chip lacks.
    void set_pin(pin which, bool level, picoseconds at);
    bool in_reset() const { return bus_.in_reset(); }

    /// Changes a supply, the temperature or a clock. Throws lcdvp::error for any other setting, and
    /// for a bad value.
    void set(std::string_view name, std::string_view value, picoseconds at);

    /// Says that a port which is bound to vdd is being ignored, or no longer is.
    void set_vdd_undriven(bool undriven) { monitor_.set_vdd_undriven(undriven); }

    /// The averages and the energy cover the measured spans, or without any, the whole run.
    void begin_measuring(picoseconds at);
    void end_measuring(picoseconds at);

    /// These registers keep their values from now on, through any command and any reset.
    void hold_registers(held_registers values);

    // For a sweep, whose points share what the logic does.

    /// From now on this stands in for the chip's `count_transitions`, and must give the same.
    /// Returns the one before it, which is empty at first.
    load_counter count_load_with(load_counter counter) {
        return std::exchange(attached_.count_load, std::move(counter));
    }

    const drive_counts& drive_activity() const { return attached_.activity; }
    picoseconds chip_timer() const { return board_.powered() ? chip_->timer() : never; }

    // Findings.

    findings_log& log() { return log_; }
    const findings_log& log() const { return log_; }

    /// Where the traffic that follows comes from.
    void set_place(place where) { place_ = where; }

    /// Silences a rule. Throws lcdvp::error if no chip has one of that name.
    void allow(std::string_view rule_name);

    void skip_fix_search() { checker_.skip_fix_search(); }

    /// Those so far, and the rules about the end of a run as if it ended now.
    std::vector<finding> findings() const;

    // What it shows (view.cpp) and costs (summary.cpp).

    const scan_clock& scan() const { return scan_; }
    const power::supply& supply() const { return supply_; }
    const lcdvp::panel& panel() const { return panel_; }
    glass::drive drive() const { return panel_.drive(supply_, scan_.timing(), now()); }

    /// Where the supply would go if the board were another.
    power::operating_point point_on(const chips::conditions& other) const;

    /// When the latest writes will have been scanned.
    picoseconds picture_due() const { return panel_.load_due(); }

    lcdvp::dots dots() const;

    /// How dark each of `driven` turns under the present drive, once the glass has settled.
    lcdvp::dots darkness(const lcdvp::dots& driven) const;

    /// What a `glass::film` follows on its way there.
    glass::dot_voltages voltages(const lcdvp::dots& driven) const;

    const glass::painter& painter() const;
    lcdvp::picture picture() const { return painter().paint(darkness(dots())); }

    /// The time that the glass takes to answer, at the present temperature.
    double response_s() const { return panel_.response_s(board_.celsius); }

    /// The drive now, or if the display is off, when it was last on.
    lcdvp::panel::shown_drive last_shown() const {
        return scan_.timing().on ? shown_now() : panel_.last_shown().value_or(shown_now());
    }

    /// What a person has seen until now.
    viewer seen() const;

    /// From time zero on, the bus included.
    power::account spent() const;

    lcdvp::summary summary() const;

    /// The part of that which a sweep judges: frame rate, LCD voltage, power, battery, glass and
    /// findings.
    lcdvp::summary figures() const;

private:
    friend class passage;

    // device.cpp
    chips::context context(bool timed = true) { return {now(), timed, board_, log_, place_}; }
    chips::context advance_for_access(picoseconds at);
    const rule& rule_named(std::string_view name) const;
    [[gnu::always_inline]] void run_to(picoseconds time) {
        if (unlikely(time >= timers_.next_event())) {
            run_events(time);
        }
        timers_.move_to(time);
    }
    void run_events(picoseconds to);
    void plan_events();
    void notify(observer::change what);
    void follow_bus();
    void follow_board();
    void follow_chip(bool board_changed = false);
    void follow_command(const chips::command_result& result, const chips::context& ctx);
    void retime(const scan_timing& timing);
    void touch_picture();
    void update_load();
    void book_meters();
    void update_supply(const power::circuit& parts, bool load_only = false);

    // transfers.cpp: the fast path
    void plan_fast_path();
    template <class Deliver>
    [[gnu::always_inline]] picoseconds
    try_in_window(const fast_window& window, wire::channel on, byte_span words, std::size_t count,
                  chip_select chips, extent part, picoseconds start, const Deliver& deliver);
    template <extent Part>
    picoseconds try_fast_data(byte_span words, chip_select chips, picoseconds start);
    template <extent Part>
    picoseconds try_fast_command(byte_span word, chip_select chips, picoseconds start);
    [[gnu::noinline]] void tap_write(wire::channel on, byte_span words, extent part,
                                     picoseconds acts, bool timed, picoseconds duration) const;
    [[gnu::noinline]] void open_buffer(std::size_t size, extent part, bool timed);
    void empty_buffer() const;
    void close_buffer() {
        if (buffer_.is_open()) {
            flush();
            buffer_.close();
        }
    }

    // transfers.cpp: the slow path, and the words that both deliver
    bool open(std::uint8_t header, const chips::context& ctx);
    void close();
    void transfer_words(const wire::transfer& burst, picoseconds first, picoseconds step,
                        bool timed);
    void write_run(byte_span words, picoseconds first, picoseconds step, bool timed);
    bool write_word(wire::channel on, byte_span word, const chips::context& ctx);
    bool drop(wire::channel on, byte_span words, const chips::context& ctx);
    bool write_data(byte_span words, const chips::context& ctx);
    bool write_command(const std::uint8_t& word, const chips::context& ctx);
    std::uint16_t read_chip(wire::channel on, const chips::context& ctx);
    std::uint16_t read_word(wire::channel on, const chips::context& ctx);
    void record(const traffic_record& what);
    void tap_decoded(wire::transfer part);

    // byte_calls.cpp
    [[noreturn]] void refuse_bus(bool i2c, std::string_view who) const;
    wire::framing part_frame(chip_select chips) const;
    byte_result write_byte(wire::channel on, std::uint8_t byte, chip_select chips,
                           picoseconds start);
    byte_result read_byte(chip_select chips, picoseconds start);
    byte_result send_header(std::uint8_t header, chip_select chips, picoseconds start);
    byte_result end_transfer(chip_select chips, picoseconds start);

    // view.cpp
    lcdvp::panel::shown_drive shown_now() const {
        return {drive(), board_.celsius, scan_.timing().frame_hz(), scan_.timing().grey_frames};
    }
    lcdvp::dots draw(const chips::chip& source, const chips::frame_time& at) const;

    // unwritten_ram.cpp
    void check_unwritten_ram(const chips::context& ctx) const;

    // end_of_run.cpp
    void check_traffic(const chips::context& ctx) const;

    std::function<void(picoseconds)> wake_host_;
    attachments attached_;
};

inline picoseconds device::write_buffered(byte_span words, picoseconds start) {
    const picoseconds duration = buffer_.agreed().duration;
    if (unlikely(attached_.buffered_at != nullptr)) {
        attached_.buffered_at[buffer_.size()] = timers_.not_before_now(start);
    }
    timers_.move_to(start + duration);
    bus_.traffic.wire_time += duration;
    bus_.traffic.bytes_written += words.size();
    buffer_.put(words);
    return duration;
}

inline picoseconds device::try_fast_write(wire::channel on, byte_span words, chip_select chips,
                                          extent part, picoseconds start) {
    const bool whole = part == extent::whole;
    if (on == wire::channel::command) {
        return whole ? try_fast_command<extent::whole>(words, chips, start)
                     : try_fast_command<extent::part>(words, chips, start);
    }
    if (can_buffer(words.size(), chips, part, start)) {
        return write_buffered(words, start);
    }
    return whole ? try_fast_data<extent::whole>(words, chips, start)
                 : try_fast_data<extent::part>(words, chips, start);
}

inline bool device::is_plain(const wire::framing& frame, wire::channel on) const {
    return frame.clock == bus_.clock() && frame.opens && frame.closes &&
           (!bus_.addressed() ||
            (frame.control_byte == (wiring().addressing == i2c_addressing::control_byte) &&
             (!frame.address || *frame.address == wire::address_for(wiring(), on))));
}

inline wire::outcome device::transfer(const wire::transfer& burst, picoseconds start) {
    if (is_plain(burst.frame, burst.on)) {
        const picoseconds duration =
            burst.way == wire::direction::write
                ? try_fast_write(burst.on, burst.words, burst.frame.select, extent::whole, start)
                : try_fast_read(burst.on, burst.words, burst.frame.select, start);
        if (duration.count() != 0) {
            return {duration, true};
        }
    }
    return transfer_slow(burst, start);
}

} // namespace lcdvp
