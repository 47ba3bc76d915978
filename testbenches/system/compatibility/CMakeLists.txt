# Each folder holds what users of one release have written and stored. Never edit those files.
lcdvp_test(compatibility SYSTEMC COMMAND
    SOURCES compatibility_test.cpp names_test.cpp 0.2/platform.cpp
    USES lcdvp_cli lcdvp_systemc nlohmann_json::nlohmann_json)

# lcdvp_stored_program(TARGET SOURCE LIBRARY): a program that checks its own results.
function(lcdvp_stored_program target source library)
    lcdvp_return_without(${library})
    add_executable(${target} ${source})
    target_link_libraries(${target} PRIVATE ${library})
    target_compile_options(${target} PRIVATE -O0)
    add_test(NAME compatibility.${target}_builds_and_runs COMMAND ${target})
endfunction()

lcdvp_stored_program(platform_for_0.1 0.1/platform.cpp lcdvp::lcdvp)
lcdvp_stored_program(display_for_0.2 0.2/display.cpp lcdvp::core)

# The project has no C compiler. The tests of the package compile the header as C99.
set_source_files_properties(0.2/program.c PROPERTIES LANGUAGE CXX)
lcdvp_stored_program(c_program_for_0.2 0.2/program.c lcdvp::c)
