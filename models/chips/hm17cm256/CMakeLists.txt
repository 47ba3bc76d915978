lcdvp_part(hm17cm256
    SOURCES chip.cpp die.cpp gradation.cpp model.cpp oscillator.cpp ram.cpp registers.cpp
        supply.cpp watch.cpp
    USES lcdvp_chip)
