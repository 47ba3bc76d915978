find_package(GIF REQUIRED)

lcdvp_test(hd66717
    SOURCES bus_test.cpp driver_test.cpp ram_test.cpp screen_test.cpp supply_test.cpp
    USES lcdvp_font lcdvp_picture lcdvp_rig)
lcdvp_test(hd66717_module SYSTEMC SOURCES module_test.cpp USES lcdvp_systemc)

lcdvp_test(hd66717_command SOURCES command_test.cpp USES lcdvp_core GIF::GIF)
target_compile_definitions(hd66717_command_test PRIVATE
    LCDVP_COMMAND="$<TARGET_FILE:lcdvp_command>")
add_dependencies(hd66717_command_test lcdvp_command)
