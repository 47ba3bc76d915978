#pragma once

#include "face.h"

// A driver. `start` leaves the display off, and `sleep` keeps what is in its RAM.
struct display {
    void (*start)(void);
    void (*show)(const struct face* face);
    void (*wake)(void);
    void (*sleep)(void);
};

extern const struct display hem_ic1, uc1617s, hd66717, hm17cm256;
