#include "wire/encoder.hpp"

#include <algorithm>
#include <utility>

namespace lcdvp::wire {

namespace {

constexpr levels low{0, 0};
constexpr levels high{all_lines, 0};

constexpr levels push_pull(bool is_high) {
    return is_high ? high : low;
}

constexpr levels open_drain(bool is_high) {
    return is_high ? released : low;
}

levels idle_levels(bus_kind bus) {
    levels idle = released;
    if (bus != bus_kind::i2c) {
        const line_set data = traits_of(bus).parallel() ? data_lines_of(bus) : 0;
        idle.assign(lines_of(bus) & ~data, {set_of(line::wr, line::rd) | select_lines, 0});
    }
    return idle;
}

} // namespace

encoder::encoder(const wiring& wired) : wired_{wired}, driven_{idle_levels(wired.bus)} {}

void encoder::begin(const transfer& what, picoseconds start) {
    transfer_ = what;
    phases_ = phases_of(wired_.bus, limits_, what.way, what.frame.clock);
    start_ = planned_to_ = start;
    bytes_planned_ = 0;
    ending_ = false;
    busy_ = acknowledged_ = true;

    // What is left of a slower transfer must be over before this one's edges.
    plan_.erase(plan_.begin(),
                plan_.begin() + static_cast<std::ptrdiff_t>(std::exchange(head_, 0)));
    for (edge& left : plan_) {
        const bool is_clock = left.lines == set_of(line::sck);
        left.at = std::min(left.at, start + (is_clock ? phases_.turn : phases_.release));
    }
    std::sort(plan_.begin(), plan_.end(), [](const edge& a, const edge& b) { return a.at < b.at; });

    const bool has_header = traits_of(wired_.bus).addressed && what.frame.opens;
    if (wired_.bus != bus_kind::i2c && (has_header || !what.words.empty())) {
        plan_select();
    }
    has_header ? plan_header() : plan_more();
}

levels encoder::step(levels sensed) {
    const picoseconds now = plan_[head_].at;
    do {
        const edge& due = plan_[head_++];
        driven_.assign(due.lines, due.to);
        if (due.takes != sense::nothing) {
            take(due.takes, sensed);
        }
        if (head_ == plan_.size() && busy_ && !ending_) {
            plan_.clear();
            head_ = 0;
            plan_more();
        }
    } while (next() == now);
    busy_ = busy_ && !(ending_ && now >= planned_to_);
    return driven_;
}

void encoder::leave_clock_high() {
    for (std::size_t i = head_; i < plan_.size(); ++i) {
        plan_[i].lines &= ~set_of(line::sck);
        plan_[i].at = std::min(plan_[i].at, planned_to_ + phases_.turn);
    }
}

void encoder::take(sense what, levels sensed) {
    if (what == sense::acknowledge) {
        acknowledged_ = sensed[line::sda] == level::low;
        return;
    }
    const std::size_t size = traits_of(wired_.bus).word_bytes();
    std::uint8_t* const word = &transfer_.words[bytes_planned_ - size];
    if (what == sense::word) {
        for (std::size_t i = 0; i < size; ++i) {
            word[i] = static_cast<std::uint8_t>((sensed.high & data_lines_of(wired_.bus)) >> 8 * i);
        }
    } else {
        const line_set from = set_of(what == sense::sda ? line::sda : line::mosi);
        *word = static_cast<std::uint8_t>(*word << 1 | ((sensed.high & from) != 0 ? 1 : 0));
    }
}

void encoder::plan(const edge& next_edge) {
    auto place = plan_.end();
    while (place != plan_.begin() && place[-1].at > next_edge.at) {
        --place;
    }
    plan_.insert(place, next_edge);
}

void encoder::plan_more() {
    if (std::exchange(control_byte_due_, false) && acknowledged_) {
        const unsigned control = transfer_.on == channel::data ? control_data : 0;
        plan_i2c_byte(control << 1 | 1, sense::nothing, sense::nothing);
        return;
    }
    const std::size_t left = transfer_.words.size() - bytes_planned_;
    if (acknowledged_ && left >= traits_of(wired_.bus).word_bytes()) {
        plan_word();
    } else {
        plan_end();
    }
}

void encoder::plan_select() {
    if (wired_.bus == bus_kind::serial && transfer_.frame.opens) {
        plan({start_ + phases_.release, select_lines, high}); // in case the last one was left open
    }
    // Where the limits leave no time for a gap, the chip simply stays selected. So it does for an
    // SPI read, which is the answer to the command before it.
    const bus_traits& bus = traits_of(wired_.bus);
    const bool answer = transfer_.way == direction::read && !bus.parallel() && !bus.addressed;
    const picoseconds at = start_ + phases_.select;
    const auto too_late = [&](const edge& planned) {
        return planned.lines == select_lines &&
               (answer || planned.at + phases_.least_deselected >= at);
    };
    plan_.erase(std::remove_if(plan_.begin(), plan_.end(), too_late), plan_.end());

    const auto chips = static_cast<line_set>(transfer_.frame.select);
    plan({at, select_lines, {~(chips << static_cast<int>(line::cs)), 0}});
}

void encoder::plan_header() {
    const unsigned header = header_byte(
        transfer_.frame.address.value_or(address_for(wired_, transfer_.on)), transfer_.way);
    control_byte_due_ = transfer_.frame.control_byte && transfer_.way == direction::write;
    if (wired_.bus == bus_kind::i2c) {
        plan_i2c_start();
        plan_i2c_byte(header << 1 | 1, sense::nothing, sense::acknowledge);
    } else {
        plan_spi_word(header, direction::write);
    }
}

void encoder::plan_word() {
    const bus_traits& traits = traits_of(wired_.bus);
    const std::uint8_t* const bytes = &transfer_.words[bytes_planned_];
    bytes_planned_ += traits.word_bytes();
    const unsigned first = bytes[0];

    if (traits.parallel()) {
        plan_parallel_word(
            static_cast<std::uint16_t>(traits.word_bytes() == 2 ? first | bytes[1] << 8U : first));
    } else if (wired_.bus != bus_kind::i2c) {
        plan_spi_word(first | (select_level() ? 0x100 : 0), transfer_.way);
    } else if (transfer_.way == direction::write) {
        plan_i2c_byte(first << 1 | 1, sense::nothing, sense::nothing);
    } else {
        const bool last = bytes_planned_ == transfer_.words.size();
        plan_i2c_byte(last ? 0x1FF : 0x1FE, sense::sda, sense::nothing);
    }
}

line_set encoder::strobe() const {
    if (!is_8080(wired_.bus)) {
        return set_of(line::e);
    }
    return set_of(transfer_.way == direction::read ? line::rd : line::wr);
}

void encoder::plan_parallel_word(std::uint16_t word) {
    const bool reads = transfer_.way == direction::read;
    const bool active = !is_8080(wired_.bus);

    levels put = reads ? released : levels{word, 0};
    put.assign(set_of(line::dc), push_pull(select_level()));
    put.assign(set_of(line::rw), push_pull(reads));
    const line_set lines = data_lines_of(wired_.bus) | set_of(line::dc, line::rw);

    plan({planned_to_ + phases_.change, lines & lines_of(wired_.bus), put});
    plan({planned_to_ + phases_.turn, strobe(), push_pull(active)});
    planned_to_ += transfer_.frame.clock;
    plan({planned_to_, strobe(), push_pull(!active), reads ? sense::word : sense::nothing});
}

void encoder::plan_spi_word(unsigned word, direction way) {
    constexpr line_set sck = set_of(line::sck);
    const bool reads = way == direction::read;
    const line_set payload = set_of(line::mosi, line::dc) & lines_of(wired_.bus);

    for (int bit = traits_of(wired_.bus).clocks_per_word - 1; bit >= 0; --bit) {
        levels put = reads ? released : push_pull((word >> bit & 1) != 0);
        put.assign(set_of(line::dc), push_pull(select_level()));
        put.assign(sck, low);
        if (planned_to_ == start_ && !reads) {
            plan({planned_to_ + phases_.turn, sck, low});
            plan({planned_to_ + phases_.opening, payload, put});
        } else {
            plan({planned_to_ + phases_.turn, sck | payload, put});
        }
        planned_to_ += transfer_.frame.clock;
        plan({planned_to_, sck, high, reads ? sense::mosi : sense::nothing});
    }
}

void encoder::plan_i2c_start() {
    const bool repeated = driven_[line::scl] == level::low;
    if (repeated) {
        plan({planned_to_ + phases_.change, set_of(line::sda), released});
        plan({planned_to_ + phases_.turn, set_of(line::scl), released});
    }
    plan({planned_to_ + (repeated ? phases_.opening : phases_.select), set_of(line::sda), low});
    planned_to_ += transfer_.frame.clock;
    plan({planned_to_, set_of(line::scl), low});
}

void encoder::plan_i2c_byte(unsigned nine_bits, sense data, sense ninth) {
    for (int bit = 8; bit >= 0; --bit) {
        plan({planned_to_ + phases_.change, set_of(line::sda),
              open_drain((nine_bits >> bit & 1) != 0)});
        plan({planned_to_ + phases_.turn, set_of(line::scl), released});
        planned_to_ += transfer_.frame.clock;
        plan({planned_to_, set_of(line::scl), low, bit == 0 ? ninth : data});
    }
}

void encoder::plan_end() {
    ending_ = true;
    const bool closes = transfer_.frame.closes;
    if (wired_.bus == bus_kind::i2c) {
        if (closes) {
            plan({planned_to_ + phases_.change, set_of(line::sda), low});
            plan({planned_to_ + phases_.turn, set_of(line::scl), released});
            planned_to_ += transfer_.frame.clock;
        }
        plan({planned_to_, closes ? set_of(line::sda) : 0, released});
        return;
    }

    plan({planned_to_, 0, low}); // a step at the end, even in a transfer without words
    if (traits_of(wired_.bus).parallel()) {
        plan({planned_to_ + phases_.release, data_lines_of(wired_.bus), released});
    } else {
        plan({planned_to_ + phases_.turn, set_of(line::sck), low});
    }
    if (closes) {
        plan({planned_to_ + phases_.release, select_lines, high});
    }
}

} // namespace lcdvp::wire
