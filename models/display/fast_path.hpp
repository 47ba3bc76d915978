#pragma once

// What the fast path has worked out ahead, and where it leaves its bytes.

#include "wire/transfer.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

namespace lcdvp {

/// How much of a transfer a write is.
enum class extent {
    whole, ///< it opens and closes it, at the chip's own address
    part,  ///< it does neither
};

/// The times of one kind of transfer at `bus_clock`, and until when it meets no event and breaks no
/// rule of the bus.
struct fast_window {
    static constexpr picoseconds closed = -time_limit;

    void set_times(const wire::timetable& times) {
        ends = times.duration(0);
        word = times.word;
        first_acts = times.lead + times.word_acts;
    }

    picoseconds duration(std::size_t words) const {
        return ends + word * static_cast<std::int64_t>(words);
    }

    picoseconds until = closed;
    picoseconds ends{}; ///< all that comes before and after the words
    picoseconds word{};
    picoseconds first_acts{}; ///< from the start to the chip's taking or giving the first word
};

struct fast_windows {
    struct of_writes {
        fast_window data;
        fast_window command;
    };

    of_writes& operator[](extent part) { return writes[static_cast<std::size_t>(part)]; }

    std::array<of_writes, 2> writes; ///< by `extent`
    fast_window read;                ///< of a whole transfer
};

/// The transfers that began too early, and so were exempt from the rules about time.
struct untimed_counts {
    std::uint64_t transfers = 0;
    std::uint64_t bytes = 0;

    void add(std::size_t size, std::size_t times = 1) {
        transfers += size > 0 ? times : 0;
        bytes += size * times;
    }
};

/// Data bytes on their way to the chip, as in `putc`. The chip has said how many it can take with
/// nothing to report, so until somebody looks it makes no difference when it gets them.
///
/// It is opened after one write, and takes more of just that kind.
class write_buffer {
public:
    static constexpr std::size_t capacity = 512;

    /// A longer run is not worth copying twice.
    static constexpr std::size_t longest_run = 32;

    /// All that two writes must share, as one number.
    static constexpr std::size_t kind_of(std::size_t size, chip_select chips, extent part,
                                         bool timed) {
        return size * 16 + static_cast<std::size_t>(chips) * 4 +
               static_cast<std::size_t>(part) * 2 + (timed ? 1 : 0);
    }

    struct terms {
        std::size_t kind;
        picoseconds until;      ///< a write must start before this
        picoseconds duration;   ///< of each write
        picoseconds step;       ///< from one word to the next
        picoseconds after_word; ///< from the chip's taking a write's last word to its end

        bool timed() const { return kind % 2 != 0; }
        extent part() const { return static_cast<extent>(kind / 2 % 2); }
        std::size_t size() const { return kind / 16; }
    };

    write_buffer() : bytes_{} {}

    /// Copies only the bytes that it holds, which are mostly none.
    write_buffer(const write_buffer& other)
        : size_{other.size_}, limit_{other.limit_}, terms_{other.terms_} {
        std::copy_n(other.bytes_.begin(), size_, bytes_.begin());
    }
    write_buffer& operator=(const write_buffer&) = default;

    void open(std::size_t room, const terms& agreed) {
        limit_ = std::min(room, capacity);
        terms_ = agreed;
    }

    void close() { limit_ = 0; }
    bool is_open() const { return limit_ != 0; }
    std::size_t size() const { return size_; }
    const terms& agreed() const { return terms_; }

    bool takes(std::size_t kind, std::size_t size, picoseconds start) const {
        return kind == terms_.kind && size_ + size <= limit_ && start < terms_.until;
    }

    void put(byte_span run) {
        std::uint8_t* const to = &bytes_[size_];
        size_ += run.size();
        std::memcpy(to, run.data(), run.size());
    }

    /// Empties it. The bytes are valid until the next `put`.
    byte_span take() {
        limit_ -= size_;
        return {bytes_.data(), std::exchange(size_, 0)};
    }

private:
    std::size_t size_ = 0;
    std::size_t limit_ = 0;
    terms terms_{};
    std::array<std::uint8_t, capacity> bytes_;
};

} // namespace lcdvp
