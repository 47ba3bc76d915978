#include "chips/hm17cm256/ram.hpp"

#include "core/text.hpp"
#include "core/unlikely.hpp"

#include <utility>

namespace lcdvp::chips::hm17cm256 {
namespace {

unsigned reversed(unsigned byte) {
    unsigned result = 0;
    for (int bit = 0; bit < 8; ++bit) {
        result = result << 1 | (byte >> bit & 1);
    }
    return result;
}

} // namespace

// Assumed: the dummy registers come up as 0. They are not RAM, and no reset touches them.
pixel_ram::pixel_ram(std::size_t bus_bytes) : bus_bytes_{bus_bytes} {
    bytes_.power_on();
    std::fill_n(bytes_.claim(dummies_at, dummy_columns), dummy_columns, 0);
}

void pixel_ram::visit(state_visitor& v, const register_values& r) {
    v.reg("ax", "The X address counter", x_.at, 0x7F);
    v.reg("ay", "The Y address counter", y_.at, 0x7F);
    bytes_.visit(v, "ram", "Pixels, at line x 128 + SEG output; then the dummy ones");
    v.internal("crossed", crossed_, 1);
    v.internal("ever_crossed", ever_crossed_);
    v.internal("latch", latch_, 0xFFFF);
    v.internal("fetched_last", fetched_last_);
    if (v.writes()) {
        configure(r);
    }
}

void pixel_ram::reset(const register_values& r) {
    x_.at = y_.at = 0;
    configure(r);
}

// A command loads its four bits of a counter. The others stay as they have counted.
void pixel_ram::follow(const register_values& r, std::uint8_t index) {
    if (reg::ax.lies_in(index) || reg::ay.lies_in(index)) {
        counter& loaded = reg::ax.lies_in(index) ? x_ : y_;
        const int shift = index % 2 * 4;
        loaded.at = (loaded.at & ~(0x0F << shift)) | r.nibbles[index] << shift;
        fetched_last_ = false;
        loaded.start = r.is_set(reg::win) ? r[reg::ax.lies_in(index) ? reg::ax : reg::ay] : 0;
    } else {
        configure(r);
    }
}

void pixel_ram::configure(const register_values& r) {
    const int width = 1 + r[reg::wls];
    const int pixels = r.is_set(reg::dmy) ? dummy_columns : columns;
    access_bytes_ = static_cast<std::size_t>(width);
    x_count_ = pixels / width;
    dummies_ = r.is_set(reg::dmy);
    reads_step_ = !r.is_set(reg::aim);
    crossing_ = r[reg::ref] != r[reg::swap];
    ever_crossed_ = ever_crossed_ || crossing_;
    // REF mirrors the whole line. SWAP then exchanges the two pixels of a word, or exchanges them
    // back.
    mirror_ = static_cast<std::size_t>(r[reg::ref] * (pixels - 1) ^ r[reg::swap] * (width - 1));

    const auto aim = [&](counter& c, int top, const field& start, const field& end, bool runs) {
        const bool window = r.is_set(reg::win);
        c = {c.at, window ? r[start] : 0, window ? r[end] : top, top, runs};
    };
    aim(x_, columns / width - 1, reg::ax, reg::ex, r.is_set(reg::axi));
    aim(y_, rows - 1, reg::ay, reg::ey, r.is_set(reg::ayi));
}

// Assumed: from beyond its end or its top, a counter goes round through 0.
bool pixel_ram::counter::step() {
    const bool returns = at == end;
    at = returns ? start : at == top ? 0 : (at + 1) & 0x7F;
    return returns;
}

void pixel_ram::step() {
    if ((!x_.runs || x_.step()) && y_.runs) {
        y_.step();
    }
}

std::size_t pixel_ram::address(std::size_t offset) const {
    return line_start() + ((static_cast<std::size_t>(x_.at) * access_bytes_ + offset) ^ mirror_);
}

std::size_t pixel_ram::straight() const {
    const int last = std::min(x_.at <= x_.end ? x_.end : x_.top, x_count_ - 1);
    return x_.runs ? static_cast<std::size_t>(last - x_.at + 1) : 1;
}

void pixel_ram::latch_last(byte_span words) {
    const std::uint8_t* last = words.end() - bus_bytes_;
    latch_ = static_cast<std::uint16_t>(last[0] | (bus_bytes_ == 2 ? last[1] << 8 : 0));
}

void pixel_ram::write(byte_span words, const context& ctx) {
    latch_last(words);
    if (unlikely(access_bytes_ != bus_bytes_)) {
        write_resized(words, ctx);
    } else if (unlikely(mirror_ != 0 || ever_crossed_ || words.size() > room())) {
        store(words, 0, ctx);
    } else {
        const std::size_t first = address(0);
        x_.at += static_cast<int>(words.size() >> (access_bytes_ - 1)) - 1;
        step();
        bytes_.write(first, words);
    }
}

// Assumed: on a narrow bus D15 to D8 are tied low.
void pixel_ram::write_resized(byte_span words, const context& ctx) {
    for (std::size_t word = 0; word < words.size() / bus_bytes_; ++word) {
        const std::uint8_t* sent = &words[word * bus_bytes_];
        if (bus_bytes_ == 2 && sent[1] != 0) {
            ctx.log.report(upper_byte_ignored, ctx.here(word), [&] {
                return advice{cat("WLS is 0, so of the bytes ", hex(byte_span{sent, 2}),
                                  " on the 16-bit bus only the first was stored")};
            });
        }
        const std::uint8_t taken[] = {sent[0], 0};
        store({taken, access_bytes_}, word, ctx);
    }
}

void pixel_ram::store(byte_span data, std::size_t first_word, const context& ctx) {
    const std::size_t words = data.size() / access_bytes_;
    for (std::size_t done = 0; done < words; step()) {
        if (!inside()) {
            report_outside(first_word + done++, ctx);
            continue;
        }
        const std::size_t run = std::min(words - done, straight());
        store_in_line(data.subspan(done * access_bytes_).first(run * access_bytes_));
        x_.at += static_cast<int>(run) - 1;
        done += run;
    }
}

void pixel_ram::store_in_line(byte_span data) {
    if (data.size() > 2 && (mirror_ == 0 || mirror_ == columns - 1)) {
        const std::size_t lowest = std::min(address(0), address(data.size() - 1));
        if (ever_crossed_) {
            std::fill_n(&crossed_[lowest], data.size(), crossing_);
        }
        mirror_ == 0 ? bytes_.write(lowest, data) : bytes_.write_backwards(address(0), data);
        return;
    }
    for (std::size_t i = 0; i < data.size(); ++i) {
        const std::size_t at = address(i);
        crossed_[at] = crossing_;
        bytes_.write(at, data[i]);
    }
}

// A read gives what the bus holder has, and then fills it: hence the dummy read.
std::uint16_t pixel_ram::read(const context& ctx) {
    const unsigned undriven = access_bytes_ == 2 ? 0 : 0xFF00;
    const auto held = static_cast<std::uint16_t>(latch_ | undriven);
    const bool in_order = std::exchange(fetched_last_, dummies_ && x_.at == x_count_ - 1);
    if (inside()) {
        latch_ = 0;
        for (std::size_t i = 0; i < access_bytes_; ++i) {
            // Crossing reverses the bits on the way in and on the way out (section 34-8).
            const std::size_t at = address(i);
            const unsigned byte =
                (crossed_[at] != 0) == crossing_ ? bytes_[at] : reversed(bytes_[at]);
            latch_ |= static_cast<std::uint16_t>(byte << 8 * i);
        }
    } else if (!in_order) {
        report_outside(0, ctx);
    }
    if (reads_step_) {
        step();
    }
    return held;
}

void pixel_ram::report_outside(std::size_t word, const context& ctx) const {
    ctx.log.report(rules::address_out_of_range, ctx.here(word), [&] {
        const bool in_x = x_.at >= x_count_;
        const std::string name = in_x ? "the X address" : "the Y address";
        const std::string allowed =
            cat("00h to ", hex(static_cast<unsigned>((in_x ? x_count_ : rows) - 1)), 'h');
        return advice{cat(name, " is ", hex(static_cast<unsigned>(in_x ? x_.at : y_.at)), "h, and ",
                          dummies_ ? "the dummy segment registers have " : "the RAM has ", allowed,
                          in_x ? cat(" in ", 8 * access_bytes_, "-bit access") : "",
                          "; the access was dropped"),
                      cat("keep ", name, ", and the window's end, at ", allowed)};
    });
}

void pixel_ram::draw_line(int line, const colour_table& colours, bool negative,
                          std::uint8_t* out) const {
    const std::size_t first = static_cast<std::size_t>(line) * columns;
    colours.expand({bytes_.data() + first, columns}, crossed_from(first), negative, out);
}

void pixel_ram::draw_dummies(const colour_table& colours, bool negative, std::uint8_t* out) const {
    colours.expand({bytes_.data() + dummies_at, dummy_columns}, crossed_from(dummies_at), negative,
                   out);
}

void pixel_ram::mark_line(int line, const colour_table& colours, bool negative,
                          std::uint8_t* out) const {
    const std::size_t first = static_cast<std::size_t>(line) * columns;
    colours.mark({bytes_.data() + first, columns}, crossed_from(first), negative, out);
}

void pixel_ram::mark_dummies(const colour_table& colours, bool negative, std::uint8_t* out) const {
    colours.mark({bytes_.data() + dummies_at, dummy_columns}, crossed_from(dummies_at), negative,
                 out);
}

} // namespace lcdvp::chips::hm17cm256
