#include "io/window/animation.hpp"

#include "core/font.hpp"
#include "core/pixel.hpp"
#include "core/text.hpp"

#include <algorithm>
#include <array>
#include <cstdio>

namespace lcdvp::live {
namespace {

using rgb = std::array<std::uint8_t, 3>;

constexpr std::uint8_t background = 32;
constexpr rgb plain_text{225, 225, 225};
constexpr rgb dim_text{160, 160, 160};
constexpr rgb warning_text{255, 196, 64};
constexpr rgb error_text{255, 112, 96};

// In pixels.
constexpr int text_scale = 2;
constexpr int cell_width = (font::width + 1) * text_scale;
constexpr int line_height = (font::height + 2) * text_scale;
constexpr int padding = 10;
constexpr int narrowest = 48 * cell_width + 2 * padding;

constexpr int caption_lines = 5;
constexpr int captions_height = caption_lines * line_height + 2 * padding;

void draw_character(picture& frame, int left, int top, unsigned char code, const rgb& colour) {
    const font::shape* shape = code < 0x80 ? font::find_shape(code) : nullptr;
    const font::shape& rows = shape != nullptr ? *shape : font::missing_shape();
    for (int y = 0; y < font::height * text_scale; ++y) {
        for (int x = 0; x < font::width * text_scale; ++x) {
            if (font::is_lit(rows[static_cast<std::size_t>(y / text_scale)], x / text_scale)) {
                std::copy(colour.begin(), colour.end(), pixel_at(frame, left + x, top + y));
            }
        }
    }
}

/// Writes on the caption lines from `first` to `last`. What does not fit ends in dots.
void draw_text(picture& frame, int first, int last, std::string_view text, const rgb& colour) {
    const auto columns = static_cast<std::size_t>((frame.width - 2 * padding) / cell_width);
    for (int line = first; line <= last && !text.empty(); ++line) {
        std::string shown{text};
        if (text.size() > columns) {
            const std::size_t room = line == last ? columns - 3 : columns;
            shown.resize(std::min(text.rfind(' ', room), room));
        }
        text = trim(text.substr(shown.size()));
        shown += line == last && !text.empty() ? "..." : "";
        int left = padding;
        const int top = frame.height - captions_height + padding + line * line_height;
        for (const char code : shown) {
            draw_character(frame, left, top, static_cast<unsigned char>(code), colour);
            left += cell_width;
        }
    }
}

std::string clock_text(picoseconds time) {
    const long long ms = std::chrono::duration_cast<std::chrono::milliseconds>(time).count();
    std::array<char, 64> text{};
    std::snprintf(text.data(), text.size(), "%lld:%02lld:%02lld.%03lld", ms / 3'600'000,
                  ms / 60'000 % 60, ms / 1000 % 60, ms % 1000);
    return text.data();
}

} // namespace

animation::animation(mailbox& source)
    : source_{source}, latest_{source.take().value_or(snapshot{})}, film_{latest_.drive} {
    const picture glass = source_.painter.paint(film_.darkness());
    frame_.width = std::max(glass.width, narrowest);
    frame_.height = glass.height + captions_height;
    frame_.rgb.assign(3 * static_cast<std::size_t>(frame_.width) * frame_.height, background);
    draw_glass();
    draw_captions();
}

bool animation::advance(picoseconds elapsed) {
    std::optional<snapshot> next = source_.take();
    if (next) {
        latest_ = std::move(*next);
        draw_captions();
    }
    if (!next && film_.settled()) {
        return false;
    }
    const dots before = film_.darkness();
    film_.follow(latest_.drive, elapsed);
    if (film_.darkness() == before) {
        return next.has_value();
    }
    draw_glass();
    return true;
}

void animation::draw_glass() {
    picture glass = source_.painter.paint(film_.darkness());
    for (int y = 0; y < glass.height; ++y) {
        std::copy_n(pixel_at(glass, 0, y), 3 * glass.width,
                    pixel_at(frame_, (frame_.width - glass.width) / 2, y));
    }
}

void animation::draw_captions() {
    std::fill_n(pixel_at(frame_, 0, frame_.height - captions_height),
                3 * frame_.width * captions_height, background);
    draw_text(frame_, 0, 0, cat(clock_text(latest_.time), "   ", with_unit(latest_.amperes, "A")),
              plain_text);
    if (!latest_.latest) {
        draw_text(frame_, 1, 1, "no findings", dim_text);
        return;
    }
    const finding& found = *latest_.latest;
    draw_text(frame_, 1, 1, cat(to_string(found.severity), ": ", found.rule),
              found.severity == severity::error     ? error_text
              : found.severity == severity::warning ? warning_text
                                                    : plain_text);
    draw_text(frame_, 2, caption_lines - 1,
              cat(found.where, found.where.empty() ? "" : ": ", found.message), dim_text);
}

} // namespace lcdvp::live
