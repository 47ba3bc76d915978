// From RAM to the outputs: scroll, double height, cursors, icons and annunciators.

#include "chips/hd66717/chip.hpp"

#include "chips/common/bit_count.hpp"
#include "core/text.hpp"
#include "core/unlikely.hpp"
#include "core/utf8.hpp"

namespace lcdvp::chips::hd66717 {
namespace {

constexpr double clocks_per_row = 60; // this gives the frame rates of Table 20
constexpr std::int64_t blink_frames = 32;
constexpr std::uint8_t full_row = 0x1F;

// EXM is about 40 Hz (Standby Mode), and the drive changes its polarity with each frame.
constexpr picoseconds exm_frame = 12500us;

bool second_phase(std::int64_t frame) {
    return frame / blink_frames % 2 != 0;
}

} // namespace

double chip::operating_hz(const conditions& board) const {
    return oscillator_hz(board) / (state_.reg.divided ? 4 : 1);
}

// The counter runs on in sleep, where it times the annunciators.
scan_timing chip::scan(const conditions& board) const {
    return {!state_.reg.standby && !state_.pins.reset_low,
            state_.reg.awake() && (state_.reg.characters_on || state_.reg.icons_on),
            operating_hz(board) / clocks_per_row, state_.reg.duty()};
}

int chip::line_of_row(int y) const {
    const int character_rows = state_.reg.lines * font::height;
    if (y >= icon_row) {
        return y == annunciator_row ? static_drive : character_rows + y - icon_row;
    }
    return y < character_rows ? y : not_scanned;
}

// The five lines of DDRAM are a ring of 40 rows. Double height stretches what has been scrolled.
int chip::ram_row_at(int y) const {
    int nth = 0;
    for (; y >= state_.reg.height_of(nth) * font::height; ++nth) {
        y -= state_.reg.height_of(nth) * font::height;
    }
    return ((state_.reg.start_line() + nth) * font::height + state_.reg.sl +
            y / state_.reg.height_of(nth)) %
           (ram_lines * font::height);
}

std::uint8_t chip::with_cursor(std::uint8_t dots, int row, bool blink) const {
    if (blink && state_.reg.blinking_cursor && !state_.reg.inverting_cursor) {
        dots = state_.reg.line_cursor ? 0 : full_row;
    }
    if (state_.reg.underline_cursor && row == font::height - 1) {
        dots = full_row;
    }
    return blink && state_.reg.inverting_cursor ? dots ^ full_row : dots;
}

chip::cell_rows chip::character_row(int y, bool blink) const {
    const int line = ram_row_at(y) / font::height;
    const int row = ram_row_at(y) % font::height;
    const auto r = static_cast<std::size_t>(row);
    const auto& codes = state_.ram.ddram[static_cast<std::size_t>(line)];
    cell_rows cells;
    std::transform(codes.begin(), codes.end(), cells.begin(), [&](std::uint8_t code) {
        return unlikely(code < character_rom::first_code)
                   ? state_.ram.cgram[code % own_shapes * font::height + r]
                   : rom_.shape_of(code)[r];
    });
    if (state_.reg.selected == ram::ddram && state_.reg.address >> 4 == line && address_valid()) {
        const auto mark = [&](std::uint8_t& cell) { cell = with_cursor(cell, row, blink); };
        if (state_.reg.line_cursor) {
            std::for_each(cells.begin(), cells.end(), mark);
        } else {
            mark(cells[state_.reg.address & 0x0F]);
        }
    }
    return cells;
}

// Table 10: twenty icons, three times over.
chip::cell_rows chip::icon_row_of(int which) const {
    constexpr std::size_t bytes = segram_size / 2;
    cell_rows cells;
    for (std::size_t column = 0; column < cells.size(); ++column) {
        cells[column] = state_.ram.segram[static_cast<std::size_t>(which) * bytes + column % bytes];
    }
    return cells;
}

chip::cell_rows chip::cells_in_row(int y, bool blink) const {
    const bool icons = y >= icon_row;
    if (!state_.reg.awake() || !(icons ? state_.reg.icons_on : state_.reg.characters_on) ||
        line_of_row(y) == not_scanned) {
        return {};
    }
    return icons ? icon_row_of(y - icon_row) : character_row(y, blink);
}

// Table 11: from the top of each byte, a bit to blink and a bit to show.
void chip::draw_annunciators(const frame_time& at, std::uint8_t* out) const {
    const bool blink = second_phase(state_.reg.standby ? at.time / exm_frame : at.frame);
    for (std::size_t i = 0; i < annunciators; ++i) {
        const int bits = state_.ram.annunciators[i / 4] >> (6 - 2 * (i % 4)) & 3;
        out[i] = bits == 1 || (bits == 3 && !blink) ? 255 : 0;
    }
}

void chip::draw_row(int y, const frame_time& at, std::uint8_t* out) const {
    std::fill_n(out, segments, 0);
    if (y == annunciator_row) {
        if (annunciators_driven()) {
            draw_annunciators(at, out);
        }
        return;
    }
    std::uint8_t* next = out;
    for (const std::uint8_t cell : cells_in_row(y, second_phase(at.frame))) {
        for (int x = 0; x < font::width; ++x) {
            *next++ = font::is_lit(cell, x) ? 255 : 0;
        }
    }
    if (state_.pins.sft) {
        std::reverse(out, out + segments);
    }
}

// A byte holds the five dots of a cell's row, so two lines differ by the bits of their XOR.
double chip::count_transitions(const scan_timing& /*timing*/) const {
    constexpr std::size_t stride = 16;
    std::array<std::uint8_t, (icon_row + 3) * stride> lines{}; // in the order of the scan
    for (int y = 0; y < annunciator_row; ++y) {
        if (const int line = line_of_row(y); line != not_scanned) {
            const cell_rows cells = cells_in_row(y, false);
            std::copy(cells.begin(), cells.end(), &lines[static_cast<std::size_t>(line) * stride]);
        }
    }
    const std::size_t size = static_cast<std::size_t>(state_.reg.duty()) * stride;
    std::copy_n(lines.data(), stride, &lines[size]);
    return count_bits(size, [&](std::size_t at) {
        return (word_at(&lines[at]) ^ word_at(&lines[at + stride])) & in_every_byte(full_row);
    });
}

// From the top: the annunciators, COMS1, the characters, COMS2. A module's own icons are artwork
// that the chip knows nothing of, so here they are plain marks.
glass::pixel_layout chip::pixel_layout() const {
    constexpr int pitch = 7;
    constexpr int gap = 5;
    constexpr int cell_width = font::width * pitch + gap;
    constexpr int cell_height = font::height * pitch + 2; // close, for double height
    constexpr int strip = 3 * pitch;
    constexpr int mark_pitch = columns * cell_width / annunciators;

    glass::pixel_layout patches;
    for (int i = 0; i < annunciators; ++i) {
        patches.push_back({i, annunciator_row, {i * mark_pitch + pitch, 0, 4 * pitch, 2 * pitch}});
    }
    for (int column = 0; column < columns; ++column) {
        const auto add = [&](int y, int rows, int top) {
            glass::add_grid(patches, {column * font::width, y, font::width, rows},
                            column * cell_width, top, pitch);
        };
        add(icon_row, 1, strip);
        for (int line = 0; line < most_lines; ++line) {
            add(line * font::height, font::height, 2 * strip + line * cell_height);
        }
        add(icon_row + 1, 1, 2 * strip + most_lines * cell_height + 2 * pitch - 2);
    }
    return patches;
}

// The lines of DDRAM of which any row is on the screen, from the top.
std::vector<std::size_t> chip::visible_lines() const {
    std::vector<std::size_t> lines;
    for (int y = 0;
         state_.reg.awake() && state_.reg.characters_on && y < state_.reg.lines * font::height;
         ++y) {
        const auto line = static_cast<std::size_t>(ram_row_at(y) / font::height);
        if (lines.empty() || lines.back() != line) {
            lines.push_back(line);
        }
    }
    return lines;
}

extras chip::describe() const {
    std::vector<std::string> text;
    for (const std::size_t line : visible_lines()) {
        text.emplace_back();
        for (const std::uint8_t code : state_.ram.ddram[line]) {
            append_utf8(text.back(), rom_.character_of(code));
        }
    }
    return {text, std::nullopt};
}

void chip::check_at_end(const context& ctx) const {
    state_.nibbles.check_at_end(ctx);
    check_stale(ctx);
}

void chip::check_stale(const context& ctx) const {
    int characters = 0;
    bool own_shape = false;
    for (const std::size_t line : visible_lines()) {
        for (std::size_t column = 0; column < columns; ++column) {
            const std::uint8_t code = state_.ram.ddram[line][column];
            characters += state_.stale.ddram[line][column];
            own_shape = own_shape ||
                        (code < character_rom::first_code &&
                         (state_.stale.cgram >> (code % own_shapes * font::height) & 0xFF) != 0);
        }
    }
    const auto note = [&](std::string_view part, const std::string& what) {
        ctx.report(violation{stale_after_standby}.about(part), [&] {
            return advice{cat(what, " were not written again after standby; the model kept them, "
                                    "and a real chip may not")};
        });
    };
    const bool shows = scan(ctx.board).on;
    if (characters > 0) {
        note("DDRAM", cat(characters, " of the characters shown"));
    }
    if (own_shape) {
        note("CGRAM", "shapes in CGRAM that are shown");
    }
    if (shows && state_.reg.icons_on && state_.stale.segram != 0) {
        note("SEGRAM", "icons in SEGRAM");
    }
    if (shows && state_.stale.instructions != 0) {
        note("the registers", "some of the registers");
    }
}

} // namespace lcdvp::chips::hd66717
