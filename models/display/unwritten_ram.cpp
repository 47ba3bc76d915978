// RAM that is shown and was never written, and the shifted picture that it often betrays.

#include "display/device.hpp"

#include "core/text.hpp"
#include "display/mirroring.hpp"

namespace lcdvp {
namespace {

struct noise {
    int count = 0;
    glass::rect bounds;
};

/// Where two drawings differ, within an area.
noise noise_in(const dots& first, const dots& second, const glass::rect& area) {
    int count = 0;
    int left = first.width();
    int right = 0;
    int top = first.height();
    int bottom = 0;
    for (int y = area.y; y < area.y + area.height; ++y) {
        const std::uint8_t* a = first.row(y);
        const std::uint8_t* b = second.row(y);
        if (std::equal(a + area.x, a + area.x + area.width, b + area.x)) {
            continue;
        }
        top = std::min(top, y);
        bottom = y;
        for (int x = area.x; x < area.x + area.width; ++x) {
            if (a[x] != b[x]) {
                ++count;
                left = std::min(left, x);
                right = std::max(right, x);
            }
        }
    }
    return {count, {left, top, right - left + 1, bottom - top + 1}};
}

/// How many outputs further on than the glass the picture lies; negative if it lies before it. It
/// is shifted if a strip at one edge is unwritten, and the rows go on past the other.
int picture_shift(const dots& first, const dots& second, const glass::rect& area,
                  const glass::rect& strip, bool overflowed) {
    const bool at_start = strip.x == area.x;
    if (strip.width > area.width / 4 ||
        (!at_start && strip.x + strip.width != area.x + area.width)) {
        return 0;
    }
    const int past_x = at_start ? area.x + area.width : area.x - strip.width;
    const glass::rect past = glass::overlap({past_x, strip.y, strip.width, strip.height},
                                            {0, 0, first.width(), first.height()});
    if ((past.width < strip.width && !overflowed) || noise_in(first, second, past).count > 0) {
        return 0;
    }
    return at_start ? strip.width : -strip.width;
}

void explain_shift(const device& display, int shift, advice& words) {
    const glass::rect& area = display.panel().mounting().area;
    const std::string columns = cat(std::abs(shift), std::abs(shift) == 1 ? " column" : " columns");
    words.fix = display.chip().how_to_start_at(area.x, area.width);
    if (words.fix.empty()) {
        words.fix = cat("move the picture ", columns, shift > 0 ? " towards" : " away from",
                        " the first segment output");
    }
    const int fitting_x = area.x + shift;
    if (mirroring_of(display) == mirrored_axis::columns &&
        fitting_x == display.geometry().width - area.x - area.width) {
        words.fix = "the fix for picture-mirrored ends this shift too; only if the firmware "
                    "mirrors in software, " +
                    words.fix;
    }
    const bool placed = display.settings()[key::glass_area].find('+') != std::string::npos;
    if (placed || fitting_x < 0 || fitting_x + area.width > display.geometry().width) {
        words.message += cat(": the picture is shifted by ", columns);
        return;
    }
    words.message = cat("the bytes fit glass that starts at SEG", fitting_x,
                        ", and glass_area does not say where it starts; at SEG0, ", words.message);
    words.fix = cat("if the picture is in place, set glass_area=", area.width, 'x', area.height,
                    '+', fitting_x, '+', area.y, "; if the glass starts at SEG0, ", words.fix);
}

} // namespace

void device::check_unwritten_ram(const chips::context& ctx) const {
    if (log_.is_allowed(rules::unwritten_ram_shown)) {
        return; // the check draws the picture twice
    }
    const auto other = chip().clone();
    other->invert_unwritten_ram();
    const lcdvp::dots first = draw(chip(), {});
    const lcdvp::dots second = draw(*other, {});
    const glass::rect& area = panel_.mounting().area;
    const noise found = noise_in(first, second, area);
    if (found.count == 0) {
        return;
    }
    ctx.report(rules::unwritten_ram_shown, [&] {
        const glass::rect& at = found.bounds;
        advice words{cat(found.count, " dots show RAM that was never written, within x ", at.x,
                         " to ", at.x + at.width - 1, " and y ", at.y, " to ",
                         at.y + at.height - 1)};
        const bool overflowed = log_.holds(rules::address_out_of_range);
        if (const int shift = picture_shift(first, second, area, at, overflowed); shift != 0) {
            explain_shift(*this, shift, words);
        }
        return words;
    });
}

} // namespace lcdvp
