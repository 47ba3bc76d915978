// Redraws the HM17CM256 without pause, and never ends: the heaviest load that a CPU can give.

#include "displays.h"

int main(void) {
    hm17cm256.start();
    hm17cm256.wake();
    for (unsigned second = 0;; second = (second + 1) % 86400) {
        struct face face;
        draw_face(&face, second);
        hm17cm256.show(&face);
    }
}
