// A watch on all four displays. It ticks, sleeps for ten seconds, and shows the time again.

#include "board.h"
#include "displays.h"

enum { DISPLAYS = 4, START = (12 * 60 + 59) * 60 + 56 };

static const struct display* const displays[DISPLAYS] = {&hem_ic1, &uc1617s, &hd66717, &hm17cm256};

static void show_at(unsigned second) {
    sleep_until(second * 1000000);
    struct face face;
    draw_face(&face, START + second);
    for (int i = 0; i < DISPLAYS; ++i) {
        displays[i]->show(&face);
    }
}

static void wake_all(void) {
    for (int i = 0; i < DISPLAYS; ++i) {
        displays[i]->wake();
    }
}

int main(void) {
    for (int i = 0; i < DISPLAYS; ++i) {
        displays[i]->start();
    }
    show_at(0);
    wake_all();
    for (unsigned second = 1; second <= 3; ++second) {
        show_at(second);
    }

    sleep_until(4000000);
    for (int i = 0; i < DISPLAYS; ++i) {
        displays[i]->sleep();
    }

    show_at(14);
    wake_all();
    sleep_until(15000000);
    return 0;
}
