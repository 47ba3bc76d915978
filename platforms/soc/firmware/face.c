#include "face.h"

struct box {
    uint8_t x, y, width, height;
};

static void fill(struct face* face, struct box area, enum ink ink) {
    for (int y = area.y; y < area.y + area.height; ++y) {
        for (int x = area.x; x < area.x + area.width; ++x) {
            face->ink[y][x] = ink;
        }
    }
}

static void draw_digit(struct face* face, int left, int digit) {
    // Clockwise from the top, and then the middle one.
    static const struct box segments[] = {{1, 2, 3, 1}, {4, 3, 1, 3}, {4, 7, 1, 3}, {1, 10, 3, 1},
                                          {0, 7, 1, 3}, {0, 3, 1, 3}, {1, 6, 3, 1}};
    static const uint8_t lit[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    for (int i = 0; i < 7; ++i) {
        struct box area = segments[i];
        area.x += left;
        fill(face, area, lit[digit] >> i & 1 ? LIT : FAINT);
    }
}

void draw_face(struct face* face, unsigned seconds_of_day) {
    const unsigned seconds = seconds_of_day % 60;
    const unsigned fields[] = {seconds_of_day / 3600, seconds_of_day / 60 % 60, seconds};
    face->text[2] = face->text[5] = ':';
    for (int i = 0; i < 3; ++i) {
        face->text[3 * i] = '0' + fields[i] / 10;
        face->text[3 * i + 1] = '0' + fields[i] % 10;
    }

    fill(face, (struct box){0, 0, FACE_COLUMNS, FACE_ROWS}, PAPER);
    draw_digit(face, 1, face->text[0] - '0');
    draw_digit(face, 8, face->text[1] - '0');
    draw_digit(face, 19, face->text[3] - '0');
    draw_digit(face, 26, face->text[4] - '0');
    fill(face, (struct box){15, 4, 2, 1}, seconds % 2 == 0 ? LIT : FAINT);
    fill(face, (struct box){15, 8, 2, 1}, seconds % 2 == 0 ? LIT : FAINT);
    fill(face, (struct box){1, 13, 30, 1}, FAINT);
    fill(face, (struct box){1, 13, seconds / 2, 1}, BAR);
}
