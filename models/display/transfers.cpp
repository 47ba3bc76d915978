// How words reach the chip, each at its own time.

#include "display/device.hpp"

#include "core/text.hpp"

namespace lcdvp {
namespace {

using wire::channel;
using wire::direction;

// What a host reads from wires that nobody drives.
constexpr std::uint16_t floating = 0xFFFF;

std::array<std::uint8_t, 2> bytes_of(std::uint16_t word) {
    return {static_cast<std::uint8_t>(word), static_cast<std::uint8_t>(word >> 8)};
}

/// `to` has one byte or two.
void store_word(std::uint16_t word, span<std::uint8_t> to) {
    to[to.size() - 1] = bytes_of(word)[1];
    to[0] = bytes_of(word)[0];
}

} // namespace

// The words.

[[gnu::noinline]] void device::record(const traffic_record& what) {
    for (observer* listener : attached_.observers) {
        listener->on_traffic(what);
    }
}

// For a chip that does not listen. The next two are for one that does.
bool device::drop(channel on, byte_span words, const chips::context& ctx) {
    const bool data = on == channel::data;
    if (data) {
        bus_.traffic.bytes_written += words.size();
    } else {
        ++bus_.traffic.command_words;
    }
    ++bus_.traffic.refusals;
    bus_.report_dropped(words.size() / bus_.word_bytes(), ctx);
    record({now(), direction::write, on, data ? words : words.first(1),
            data               ? "not all taken"
            : board_.powered() ? "dropped in reset"
                               : "dropped: no supply"});
    return false;
}

[[gnu::always_inline]] inline bool device::write_data(byte_span words, const chips::context& ctx) {
    bus_.traffic.bytes_written += words.size();
    const bool taken = chip_->write_data(words, ctx) == words.size();
    if (unlikely(!taken)) {
        ++bus_.traffic.refusals;
    }
    if (unlikely(!attached_.observers.empty())) {
        record({now(), direction::write, channel::data, words, taken ? "" : "not all taken"});
    }
    return taken;
}

[[gnu::always_inline]] inline bool device::write_command(const std::uint8_t& word,
                                                         const chips::context& ctx) {
    ++bus_.traffic.command_words;
    const chips::command_result result = chip_->write_command(word, ctx);
    if (unlikely(!attached_.observers.empty())) {
        record({now(), direction::write, channel::command, {&word, 1}, result.meaning});
    }
    if (unlikely(!result.taken)) {
        ++bus_.traffic.refusals;
    }
    if (unlikely(result.changes != chips::effect::none)) {
        follow_command(result, ctx);
    }
    return result.taken;
}

bool device::write_word(channel on, byte_span word, const chips::context& ctx) {
    if (!bus_.is_open() || !bus_.follows_header(direction::write, ctx)) {
        ++bus_.traffic.refusals;
        return false;
    }
    if (!bus_.streams()) {
        const bool was_control_byte = bus_.take_control_byte(word[0], ctx);
        plan_fast_path();
        if (was_control_byte) {
            return true;
        }
    }
    if (bus_.channel(on) == channel::command) {
        return bus_.listens() ? write_command(word[0], ctx) : drop(channel::command, word, ctx);
    }
    touch_picture();
    return bus_.listens() ? write_data(word, ctx) : drop(channel::data, word, ctx);
}

[[gnu::always_inline]] inline std::uint16_t device::read_chip(channel on,
                                                              const chips::context& ctx) {
    on = chip_->answers_on(on);
    const std::uint16_t word = chip_->read(on, ctx);
    const bool data = on == channel::data;
    (data ? bus_.traffic.bytes_read : bus_.traffic.status_bytes) += bus_.word_bytes();
    if (unlikely(!attached_.observers.empty())) {
        const auto bytes = bytes_of(word);
        record({now(), direction::read, on, {bytes.data(), data ? bus_.word_bytes() : 1}, ""});
    }
    return word;
}

std::uint16_t device::read_word(channel on, const chips::context& ctx) {
    if (!bus_.is_open() || !bus_.follows_header(direction::read, ctx) || !bus_.can_answer(ctx)) {
        return floating;
    }
    return read_chip(bus_.channel(on), ctx);
}

bool device::open(std::uint8_t header, const chips::context& ctx) {
    const bool answered = bus_.open(header, ctx);
    plan_fast_path();
    return answered;
}

void device::close() {
    bus_.close();
    chip_->end_transfer();
    plan_fast_path();
}

// The fast path. See try_fast_write for the rest of it.

void device::plan_fast_path() {
    const bool clear = timers_.next_event() > now() && bus_.listens();
    const auto plan = [&](fast_window& window, bool possible) {
        window.until = clear && possible ? timers_.next_event() : fast_window::closed;
    };
    const auto plan_writes = [&](extent part, bool possible) {
        possible = possible && bus_.clock_suits(direction::write);
        plan(fast_windows_[part].command, possible);
        // The first data after the panel's load was counted takes the slow path, which plans the
        // next count.
        plan(fast_windows_[part].data, possible && panel_.load_due() != never);
    };
    plan_writes(extent::whole, !bus_.addressed() || !bus_.is_open());
    plan_writes(extent::part, bus_.streams());
    plan(fast_windows_.read, !bus_.addressed() && bus_.readable() &&
                                 bus_.clock_suits(direction::read) && attached_.taps.empty());
}

// All that the three kinds of transfer share. `deliver` is called at the time of the first word.
template <class Deliver>
inline picoseconds device::try_in_window(const fast_window& window, channel on, byte_span words,
                                         std::size_t count, chip_select chips, extent part,
                                         picoseconds start, const Deliver& deliver) {
    const picoseconds duration = window.duration(count);
    if (unlikely(chips != bus_.selected || start >= window.until - duration)) {
        return {};
    }
    close_buffer();
    add_wire_time(duration);
    bus_.choose_channel(on);

    chips::context ctx{start + window.first_acts, true, board_, log_, place_, window.word};
    if (unlikely(start < now())) {
        ctx.now = now();
        ctx.timed = false;
        ctx.step = {};
        untimed_.add(words.size());
    }
    timers_.move_to(ctx.now);
    deliver(ctx);
    run_to(start + duration);
    if (part == extent::whole) {
        chip_->end_transfer();
    }
    if (unlikely(!attached_.taps.empty())) {
        tap_write(on, words, part, ctx.timed ? ctx.now - window.first_acts : ctx.now, ctx.timed,
                  duration);
    }
    return duration;
}

template <extent Part>
picoseconds device::try_fast_data(byte_span words, chip_select chips, picoseconds start) {
    constexpr std::size_t longest = 1 << 16; // so that no time overflows, even at the slowest clock
    const std::size_t wide = bus_.word_bytes() - 1;
    const std::size_t count = words.size() >> wide;
    if (unlikely(count - 1 >= longest || (words.size() & wide) != 0)) {
        return {};
    }
    const bool timed = start >= now();
    const picoseconds duration =
        try_in_window(fast_windows_[Part].data, channel::data, words, count, chips, Part, start,
                      [&](const chips::context& ctx) { write_data(words, ctx); });
    if (words.size() <= write_buffer::longest_run && duration.count() != 0) {
        open_buffer(words.size(), Part, timed);
    }
    return duration;
}

// More commands in one transfer are rare, and one of them might start a timer that runs out before
// the next.
template <extent Part>
picoseconds device::try_fast_command(byte_span word, chip_select chips, picoseconds start) {
    if (unlikely(word.size() != bus_.word_bytes())) {
        return {};
    }
    return try_in_window(fast_windows_[Part].command, channel::command, word, 1, chips, Part, start,
                         [&](const chips::context& ctx) { write_command(word[0], ctx); });
}

template picoseconds device::try_fast_data<extent::whole>(byte_span, chip_select, picoseconds);
template picoseconds device::try_fast_data<extent::part>(byte_span, chip_select, picoseconds);
template picoseconds device::try_fast_command<extent::whole>(byte_span, chip_select, picoseconds);
template picoseconds device::try_fast_command<extent::part>(byte_span, chip_select, picoseconds);

// A tap is told of reads by the slow path, so it closes this window.
picoseconds device::try_fast_read(channel on, span<std::uint8_t> word, chip_select chips,
                                  picoseconds start) {
    if (unlikely(word.size() != bus_.word_bytes())) {
        return {};
    }
    return try_in_window(fast_windows_.read, on, word, 1, chips, extent::whole, start,
                         [&](const chips::context& ctx) { store_word(read_chip(on, ctx), word); });
}

void device::tap_write(channel on, byte_span words, extent part, picoseconds acts, bool timed,
                       picoseconds duration) const {
    for (host_tap* tap : attached_.taps) {
        tap->on_write(on, words, part == extent::whole, acts, timed, duration);
    }
}

void device::open_buffer(std::size_t size, extent part, bool timed) {
    const auto wants_data = [](const observer* each) { return each->wants_data(); };
    if (std::any_of(attached_.observers.begin(), attached_.observers.end(), wants_data)) {
        return;
    }
    const fast_window& window = fast_windows_[part].data;
    const picoseconds duration = window.duration(size >> (bus_.word_bytes() - 1));
    chips::context next = context(timed);
    next.now += window.first_acts;
    next.step = timed ? window.word : 0s;
    buffer_.open(chip_->data_room(next),
                 {write_buffer::kind_of(size, bus_.selected, part, timed), window.until - duration,
                  duration, next.step, window.duration(1) - window.first_acts});
}

// Whatever moves the clock closes the buffer first, so its last byte has just ended.
void device::empty_buffer() const {
    const byte_span words = buffer_.take();
    const write_buffer::terms& each = buffer_.agreed();
    findings_log nothing;
    chips::context ctx{now(), each.timed(), board_, nothing, {}, each.step};
    if (each.timed()) {
        const auto count = static_cast<std::int64_t>(words.size() >> (bus_.word_bytes() - 1));
        ctx.now -= each.after_word + each.step * (count - 1);
    } else {
        untimed_.add(each.size(), words.size() / each.size());
    }
    if (chip_->write_data(words, ctx) != words.size() || nothing.size() != 0) {
        throw std::logic_error{cat(variant_->name, " had less room for data than it said")};
    }
    for (host_tap* tap : attached_.taps) {
        for (std::size_t at = 0; at < words.size(); at += each.size()) {
            tap->on_write(channel::data, words.subspan(at).first(each.size()),
                          each.part() == extent::whole, attached_.buffered_at[at], each.timed(),
                          each.duration);
        }
    }
}

// The slow path.

wire::outcome device::transfer_slow(const wire::transfer& burst, picoseconds start) {
    const wire::timetable plan = wire::timetable_of(wiring().bus, burst.way, burst.frame);
    const std::size_t words = burst.words.size() / bus_.word_bytes();
    // Roughly first, so that the exact sum cannot overflow.
    const double roughly_s = to_seconds(start) + to_seconds(plan.word) * static_cast<double>(words);
    require_within_limit(roughly_s > to_seconds(time_limit + 1h) ? never
                                                                 : start + plan.duration(words));

    const bool timed = start >= now();
    advance_to(start);
    const picoseconds acts = now();
    untimed_.add(timed ? 0 : burst.words.size());
    select(burst.frame.select);
    bus_.check_clock(burst, context());

    wire::outcome result{plan.duration(words), true};
    if (bus_.addressed() && burst.frame.opens) {
        const std::uint8_t address =
            burst.frame.address.value_or(wire::address_for(wiring(), burst.on));
        advance_to(timed ? start + plan.header_acts : now());
        if (open(wire::header_byte(address, burst.way), context(timed))) {
            if (burst.frame.control_byte) {
                bus_.choose_channel(burst.on);
            }
        } else if (wiring().bus == bus_kind::i2c) {
            result = {plan.header_acts + burst.frame.clock + plan.tail, false};
        }
    }
    if (result.acknowledged) {
        transfer_words(burst, timed ? start + plan.lead + plan.word_acts : now(),
                       timed ? plan.word : 0s, timed);
    }
    advance_to(start + result.duration);
    if (burst.frame.closes) {
        close();
    }
    add_wire_time(result.duration);
    for (host_tap* tap : attached_.taps) {
        tap->on_transfer(burst, acts, timed, result);
    }
    return result;
}

void device::transfer_words(const wire::transfer& burst, picoseconds first, picoseconds step,
                            bool timed) {
    const std::size_t size = bus_.word_bytes();
    for (std::size_t i = 0; i + size <= burst.words.size(); i += size, first += step) {
        if (burst.way == direction::write && bus_.streams() &&
            bus_.channel(burst.on) == channel::data) {
            write_run(burst.words.subspan(i), first, step, timed);
            return;
        }
        advance_to(first);
        if (burst.way == direction::write) {
            write_word(burst.on, {&burst.words[i], size}, context(timed));
        } else {
            store_word(read_word(burst.on, context(timed)), {&burst.words[i], size});
        }
    }
}

// The chip gets the run in as few pieces as the events that fall within it allow.
void device::write_run(byte_span words, picoseconds first, picoseconds step, bool timed) {
    const std::size_t size = bus_.word_bytes();
    for (auto left = static_cast<std::int64_t>(words.size() / size); left > 0;) {
        advance_to(first);
        touch_picture();
        const picoseconds event = timers_.next_event();
        const bool interrupted = step.count() > 0 && first + step * (left - 1) >= event;
        const std::int64_t count =
            interrupted ? std::max<std::int64_t>((event - first - picoseconds{1}) / step, 0) + 1
                        : left;
        const std::size_t bytes = static_cast<std::size_t>(count) * size;
        chips::context ctx = context(timed);
        ctx.step = step;
        bus_.listens() ? write_data(words.first(bytes), ctx)
                       : drop(channel::data, words.first(bytes), ctx);
        words = words.subspan(bytes);
        first += step * count;
        left -= count;
    }
}

void device::require_chips(chip_select chips) const {
    const bool of_a_pair = chips == chip_select::slave || chips == chip_select::both;
    if (chips != chip_select::master && !(of_a_pair && chip_count() == 2)) {
        throw error{"there is no slave to select; that needs a chip with chip_count=2"};
    }
}

// A word at a time, for a decoder of the wires.

void device::select(chip_select chips) {
    if (chips != bus_.selected) {
        close_buffer();
        bus_.selected = chips;
        chip_->select(chips);
    }
}

inline void device::tap_decoded(wire::transfer part) {
    part.frame.select = bus_.selected;
    for (host_tap* tap : attached_.taps) {
        tap->on_decoded(part, now());
    }
}

bool device::open(std::uint8_t header, picoseconds at) {
    const bool answered = open(header, advance_for_access(at));
    const auto way = wire::direction_in_header(header);
    tap_decoded(
        {way, channel::command, {}, {{}, {}, static_cast<std::uint8_t>(header >> 1), true, false}});
    return answered;
}

bool device::write(channel on, std::uint16_t word, picoseconds at) {
    auto bytes = bytes_of(word);
    const span<std::uint8_t> whole{bytes.data(), bus_.word_bytes()};
    const bool taken = write_word(on, whole, advance_for_access(at));
    tap_decoded({direction::write, on, whole, {{}, {}, std::nullopt, false, false}});
    return taken;
}

std::uint16_t device::read(channel on, picoseconds at) {
    const std::uint16_t word = read_word(on, advance_for_access(at));
    auto bytes = bytes_of(word);
    tap_decoded({direction::read,
                 on,
                 {bytes.data(), bus_.word_bytes()},
                 {{}, {}, std::nullopt, false, false}});
    return word;
}

void device::close(picoseconds at) {
    advance_to(at);
    close();
    tap_decoded({direction::write, channel::command, {}, {{}, {}, std::nullopt, false, true}});
}

void device::report(const violation& what, const advice& words, picoseconds at) {
    log_.report(what, {at, place_}, [&] { return words; });
}

} // namespace lcdvp
