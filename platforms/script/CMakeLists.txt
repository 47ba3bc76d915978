find_package(Threads REQUIRED)

lcdvp_part(script
    SOURCES budget.cpp byte_list.cpp image_cache.cpp parameters.cpp parser.cpp player.cpp
        program.cpp scanner.cpp tape.cpp
    USES lcdvp_driver lcdvp_input lcdvp_picture Threads::Threads)
