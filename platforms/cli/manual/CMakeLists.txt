lcdvp_return_without(lcdvp_cli)

lcdvp_part(manual COLD SOURCES completion.cpp man_page.cpp markdown.cpp PRIVATE lcdvp_cli)

add_executable(lcdvp_write_manual main.cpp)
target_link_libraries(lcdvp_write_manual PRIVATE lcdvp_manual lcdvp_core)
lcdvp_warnings(lcdvp_write_manual)
lcdvp_cold(lcdvp_write_manual)

add_custom_command(OUTPUT lcdvp.1 lcdvp.bash
    COMMAND lcdvp_write_manual lcdvp.1 lcdvp.bash
    DEPENDS lcdvp_write_manual)
add_custom_target(lcdvp_manual_files ALL DEPENDS lcdvp.1 lcdvp.bash)

# After a change to a table of options, settings, rules or coefficients.
add_custom_target(lcdvp_docs
    COMMAND sh -c "$<TARGET_FILE:lcdvp_write_manual> *.md chips/*.md"
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/docs VERBATIM)
add_dependencies(lcdvp_docs lcdvp_write_manual)
