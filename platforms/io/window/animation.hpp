#pragma once

#include "glass/film.hpp"
#include "io/window/mailbox.hpp"

namespace lcdvp::live {

/// What a window shows: the glass, centred at the top, and lines of text below it.
class animation {
public:
    /// Starts with the snapshot that is waiting in `source`, and with the glass settled.
    explicit animation(mailbox& source);

    /// Takes the newest snapshot, and lets the glass follow it for this much of the host's time.
    /// Returns whether the frame has changed.
    bool advance(picoseconds elapsed);

    /// Its size never changes.
    const picture& frame() const { return frame_; }

private:
    void draw_glass();
    void draw_captions();

    mailbox& source_;
    snapshot latest_;
    glass::film film_;
    picture frame_;
};

} // namespace lcdvp::live
