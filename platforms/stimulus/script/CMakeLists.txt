lcdvp_part(script
    SOURCES
        budget.cpp byte_list.cpp c_array.cpp c_source.cpp fingerprint.cpp grammar.cpp
        image_cache.cpp known_glass.cpp parameters.cpp parser.cpp pasted_array.cpp player.cpp
        program.cpp run_files.cpp scanner.cpp statement_buffer.cpp test_picture.cpp workload.cpp
    USES lcdvp_host lcdvp_import lcdvp_text Threads::Threads)
