#pragma once

#include <stdint.h>

// On the graphic displays, a cell is a square of 4 x 4 pixels.
enum { FACE_COLUMNS = 32, FACE_ROWS = 16, CELL = 4 };

enum ink { PAPER, FAINT, BAR, LIT };

// Hours and minutes in seven segments, above a bar for the seconds.
struct face {
    uint8_t ink[FACE_ROWS][FACE_COLUMNS];
    uint8_t text[8]; // "12:59:57"
};

void draw_face(struct face* face, unsigned seconds_of_day);
