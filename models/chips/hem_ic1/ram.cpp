// The display RAM: how the bus reaches it, and how it is scanned onto the outputs.

#include "chips/hem_ic1/chip.hpp"

#include "core/text.hpp"

#include <utility>

namespace lcdvp::chips::hem_ic1 {
namespace {

// Typical at 1/65 (section 13). Assumed for the other duties, for which none is given.
constexpr double frame_hz = 75;

} // namespace

// MX acts here, on the way in and out, so changing it does not move what is on the glass.
std::size_t chip::ram_address() const {
    const int output = mode_.mx ? columns - 1 - access_.column : access_.column;
    return static_cast<std::size_t>(access_.page * columns + output);
}

void chip::store(byte_span run) {
    if (run.size() == 1) {
        ram_.write(ram_address(), run[0]);
    } else if (mode_.mx) {
        std::reverse_copy(run.begin(), run.end(),
                          ram_.claim(ram_address() + 1 - run.size(), run.size()));
    } else {
        std::copy(run.begin(), run.end(), ram_.claim(ram_address(), run.size()));
    }
    access_.column += static_cast<int>(run.size());
    if (column_wraps_ && access_.column == columns) {
        access_.column = 0;
    }
}

std::size_t chip::write_data(byte_span words, const context& ctx) {
    if (reset_released_) {
        check_recovery(ctx);
    }
    instruction_.data_arrives(ctx);
    std::size_t done = 0;
    while (done < words.size() && inside_ram()) {
        const auto room = static_cast<std::size_t>(columns - access_.column);
        const byte_span run = words.subspan(done).first(std::min(room, words.size() - done));
        store(run);
        done += run.size();
    }
    if (done < words.size()) {
        report_outside(done, words.size() - done, ctx);
    }
    bus_latch_ = words[words.size() - 1];
    return words.size();
}

// A read gives what the bus latch holds, and then fills the latch: hence the dummy read.
std::uint8_t chip::read_data(const context& ctx) {
    const std::uint8_t latched = bus_latch_;
    if (reset_low_) {
        return latched;
    }
    if (inside_ram()) {
        bus_latch_ = ram_[ram_address()] & (access_.page == icon_page ? 0x01 : 0xFF);
        access_.column += access_.modify_from ? 0 : 1;
        access_.column = column_wraps_ && access_.column == columns ? 0 : access_.column;
        fetched_last_ = access_.column == columns;
    } else if (!std::exchange(fetched_last_, false)) {
        report_outside(0, 1, ctx);
    }
    return latched;
}

void chip::report_outside(std::size_t first, std::size_t count, const context& ctx) const {
    ctx.log.report({rules::address_out_of_range, count}, ctx.here(first), [&] {
        if (access_.page > icon_page) {
            return advice{
                cat("page ", access_.page, " is past the last, 8; the access was dropped"),
                "set a page from B0 to B8"};
        }
        return advice{cat("column ", access_.column, " of page ", access_.page,
                          " is past the last, 131; the access was dropped"),
                      "stop at column 131, and set page and column again for the next page"};
    });
}

scan_timing chip::scan(const conditions& /*board*/) const {
    return {!power_save() && !reset_low_, mode_.on, frame_hz * duty_, duty_};
}

int chip::line_of_row(int y) const {
    if (y == ram_lines) {
        return scanned_rows(); // the icon row is always the last
    }
    return y >= scanned_rows() ? not_scanned : access_.my ? scanned_rows() - 1 - y : y;
}

void chip::draw_row(int y, const moment& /*at*/, std::uint8_t* out) const {
    const int line = line_of_row(y);
    const bool driven = mode_.on && line != not_scanned;
    if (!driven || mode_.all_on) {
        std::fill_n(out, columns, driven ? 255 : 0);
        return;
    }
    const int ram_line = y == ram_lines ? ram_lines : (access_.start_line + line) % ram_lines;
    const std::uint8_t* __restrict page = ram_.data() + ram_line / 8 * columns;
    const auto bit = static_cast<std::uint8_t>(1 << ram_line % 8);
    const std::uint8_t lit = mode_.inverse ? 0 : bit;
    for (int x = 0; x < columns; ++x) {
        out[x] = (page[x] & bit) == lit ? 255 : 0;
    }
}

glass::face chip::face() const {
    glass::face patches;
    glass::add_grid(patches, {0, 0, columns, scanned_rows()}, 0, 0);
    glass::add_grid(patches, {0, ram_lines, columns, 1}, 0, scanned_rows() * glass::dot_pitch);
    return patches;
}

} // namespace lcdvp::chips::hem_ic1
