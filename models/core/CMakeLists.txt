lcdvp_part(core
    SOURCES cells.cpp descriptor.cpp dots.cpp encoding.cpp file_archive.cpp findings.cpp font.cpp
        input_file.cpp line_reader.cpp netpbm.cpp numeral.cpp output_file.cpp pins.cpp rules.cpp
        settings.cpp table_file.cpp text.cpp units.cpp utf8.cpp)
