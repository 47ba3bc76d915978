#include "board.h"

extern uint8_t data_begin[], data_end[], data_image[];

int main(void);

// This SoC's RAM starts as zeros, so only initialised data needs work.
void start(void) {
    for (uint8_t *to = data_begin, *from = data_image; to < data_end;) {
        *to++ = *from++;
    }
    REGISTER(SYSTEM, EXIT) = (uint32_t)main();
}
