lcdvp_test(capture
    SOURCES bad_input_test.cpp bench.cpp command_test.cpp diagnosis_test.cpp formats_test.cpp
        samples_test.cpp tables_test.cpp
    USES lcdvp_analyser lcdvp_capture lcdvp_rig)
add_dependencies(capture_test lcdvp_command)
set_source_files_properties(command_test.cpp PROPERTIES
    COMPILE_DEFINITIONS LCDVP_COMMAND="$<TARGET_FILE:lcdvp_command>")
