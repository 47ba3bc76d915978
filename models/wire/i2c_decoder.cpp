// An I2C target. It takes a byte as SCL falls after the eighth bit, which is when it must decide on
// its acknowledge, and it never stretches the clock.

#include "wire/decoding.hpp"

#include <utility>

namespace lcdvp::wire {

namespace {

class i2c_decoder final : public decoder_base {
public:
    using decoder_base::decoder_base;

    void feed(span<const sample> samples) override { run(*this, samples); }

    void reset() override {
        for_chip_ = false;
        answer_ = released;
    }

    void start(picoseconds at) { quiet_since_ = at; }

    // SDA that changes together with SCL is data, and belongs to the low phase.
    void step(line_set /*changed*/, picoseconds at) {
        const bool scl = is_high(now_, line::scl);
        const bool sda = is_high(now_, line::sda);
        const bool scl_moved = scl != is_high(before_, line::scl);
        const bool sda_moved = sda != is_high(before_, line::sda);

        if (scl && !scl_moved && sda_moved) {
            sda ? stop(at) : begin(at);
        } else if (!in_transfer_) {
            if (!scl && scl_moved && !sda && sda_moved && bus_is_free(at)) {
                begin(at);
                fall(at);
                may_bounce_ = true;
            }
        } else if (scl_moved && scl) {
            if (sda_moved) {
                data_changes(at);
            }
            rise(sda, at);
        } else {
            if (scl_moved) {
                fall(at);
            }
            if (sda_moved) {
                data_changes(at);
            }
        }
        quiet_since_ = at;
    }

private:
    /// Both lines high for this long mean a free bus even without a STOP, as in SMBus.
    static constexpr picoseconds idle_time = 50us;

    bool bus_is_free(picoseconds at) const {
        return stopped_ == quiet_since_ || at - quiet_since_ > idle_time;
    }

    /// Whether the chip has to keep up: not with bytes for others.
    bool timed() const { return header_ || for_chip_; }
    direction way() const { return header_ ? direction::write : way_; }

    void begin(picoseconds at) {
        abandon_byte("a START comes", at);
        ac_.next_word();
        if (in_transfer_) {
            ac_.at_least(interval::start_setup, direction::write, rose_, at);
        } else {
            ac_.at_least(interval::bus_free, direction::write, stopped_, at);
        }
        in_transfer_ = true;
        header_ = true;
        for_chip_ = false;
        may_bounce_ = false;
        declined_ = false;
        started_ = at;
        rose_ = long_ago;
        watcher().begin(at);
    }

    void stop(picoseconds at) {
        stopped_ = at;
        if (!std::exchange(in_transfer_, false)) {
            return;
        }
        abandon_byte("a STOP comes", at);
        if (timed()) {
            ac_.at_least(interval::stop_setup, way(), rose_, at);
        }
        chip_.add_wire_time(clock_);
        chip_.close(at);
        watcher().end(at);
    }

    // SCL rises once before every STOP and repeated START, and that is no bit.
    void abandon_byte(std::string_view by, picoseconds at) {
        if (bits_ > 1 && bits_ <= 8 && for_chip_ && way_ == direction::write) {
            report_cut_short(bits_ - 1, 8, by, at);
        }
        bits_ = 0;
        answer_ = released;
    }

    void data_changes(picoseconds at) {
        if (timed() && way() == direction::write && bits_ >= 1 && bits_ <= 7) {
            ac_.at_least(interval::data_hold, direction::write, fell_, at);
        }
        data_changed_ = at;
    }

    // A falling SDA can pull SCL down with it for one sample. That is told from a real first bit by
    // being far shorter than the clock's low phase.
    bool is_bounce(picoseconds at) {
        const picoseconds sample_and_a_half = options_.resolution * 3 / 2;
        return std::exchange(may_bounce_, false) && at - fell_ < sample_and_a_half &&
               (clock_ == 0ns || clock_ > 2 * sample_and_a_half);
    }

    void rise(bool sda, picoseconds at) {
        if (is_bounce(at)) {
            return;
        }
        if (timed()) {
            time_rise(at);
        }
        rose_ = at;
        if (bits_ == 0) {
            word_ = {};
            word_.first_edge = at;
        }
        if (++bits_ <= 8) {
            word_.value = static_cast<std::uint16_t>(word_.value << 1 | (sda ? 1 : 0));
        } else {
            acknowledge(!sda, at);
        }
    }

    void time_rise(picoseconds at) {
        ac_.at_least(interval::clock_low, way(), fell_, at);
        ac_.at_least(interval::cycle, way(), rose_, at);
        if (bits_ != 0) {
            ac_.at_most(interval::cycle, way(), rose_, at);
        }
        if ((way() == direction::write) == (bits_ < 8)) {
            ac_.at_least(interval::data_setup, way(), data_changed_, at);
            require_defined(now_, set_of(line::sda), at);
        }
    }

    void fall(picoseconds at) {
        if (bits_ == 0) {
            ac_.at_least(interval::start_hold, direction::write, started_, at);
        } else if (timed()) {
            ac_.at_least(interval::clock_high, way(), rose_, at);
        }
        fell_ = at;
        if (bits_ == 8) {
            end_byte(at);
        } else if (bits_ == 9) {
            next_byte(at);
        }
        if (gives() && bits_ < 8) {
            pull_low((given_ >> (7 - bits_) & 1) == 0);
        }
    }

    bool gives() const { return for_chip_ && way() == direction::read && !declined_; }
    void pull_low(bool pulls) { answer_.set(line::sda, pulls ? level::low : level::z); }

    void end_byte(picoseconds at) {
        const auto byte = static_cast<std::uint8_t>(word_.value);
        word_.at = at;
        word_.header = header_;
        if (header_) {
            way_ = direction_in_header(byte);
            channel_ = channel_in_header(byte);
            for_chip_ = word_.taken = chip_.open(byte, at);
        } else if (way_ == direction::write) {
            word_.taken = for_chip_ && chip_.write(channel_, byte, at);
        } else if (gives()) {
            word_.answer = given_;
            word_.at = given_at_;
        }
        word_.way = way_;
        word_.on = channel_;
        word_.for_chip = for_chip_ && !declined_;
        pull_low(way() == direction::write && word_.taken);
    }

    void acknowledge(bool low, picoseconds at) {
        word_.acknowledged = low;
        clock_ = (at - word_.first_edge) / 8;
        // The START takes a clock of its own.
        chip_.add_wire_time(clock_ * (header_ ? 10 : 9));
        watcher().word(word_);
    }

    void next_byte(picoseconds at) {
        // A host ends a read by leaving its last byte unacknowledged.
        declined_ = declined_ || (way() == direction::read && !word_.acknowledged);
        bits_ = 0;
        header_ = false;
        started_ = long_ago;
        ac_.next_word();
        pull_low(false);
        if (gives()) {
            given_at_ = at;
            given_ = chip_.read(channel_, at);
        }
    }

    bool in_transfer_ = false;
    bool header_ = false;
    bool for_chip_ = false;
    bool may_bounce_ = false;
    bool declined_ = false;
    int bits_ = 0; ///< the rises of SCL in this byte, 0 to 9
    direction way_ = direction::write;
    channel channel_ = channel::command;
    seen_word word_;
    std::uint16_t given_ = 0;

    picoseconds clock_{}; ///< the period in the latest byte
    picoseconds given_at_{};
    picoseconds quiet_since_{};
    picoseconds started_ = long_ago;
    picoseconds stopped_ = long_ago;
    picoseconds rose_ = long_ago;
    picoseconds fell_ = long_ago;
    picoseconds data_changed_ = long_ago;
};

} // namespace

std::unique_ptr<decoder> make_i2c_decoder(const decoder_options& options, receiver& chip) {
    return std::make_unique<i2c_decoder>(options, chip);
}

} // namespace lcdvp::wire
