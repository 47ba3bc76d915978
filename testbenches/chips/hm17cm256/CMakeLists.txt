lcdvp_test(hm17cm256
    SOURCES
        command_test.cpp
        driver_test.cpp
        pair_test.cpp
        picture_test.cpp
        ram_test.cpp
        registers_test.cpp
        supply_test.cpp
    USES lcdvp_rig lcdvp_picture)
set_source_files_properties(command_test.cpp PROPERTIES
    COMPILE_DEFINITIONS "LCDVP_COMMAND=\"$<TARGET_FILE:lcdvp_command>\"")
add_dependencies(hm17cm256_test lcdvp_command)

lcdvp_test(hm17cm256_module SYSTEMC SOURCES module_test.cpp USES lcdvp_systemc)
