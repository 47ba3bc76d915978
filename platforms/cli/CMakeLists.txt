lcdvp_return_without(PNG::PNG GIF::GIF)

lcdvp_part(cli COLD
    SOURCES
        arguments.cpp
        console.cpp
        fit.cpp
        inputs.cpp
        interruption.cpp
        merge.cpp
        output_names.cpp
        outputs.cpp
        plain_summary.cpp
        reference.cpp
        replay.cpp
        run.cpp
        run_progress.cpp
        subcommands.cpp
        sweep.cpp
        sweep_outputs.cpp
    USES lcdvp_script lcdvp_gif lcdvp_html lcdvp_window lcdvp_image lcdvp_recorders
    PRIVATE
        Boost::program_options
        lcdvp_capture
        lcdvp_cpu_stub
        lcdvp_fit
        lcdvp_sweep
)
lcdvp_return_without(lcdvp_cli)

add_executable(lcdvp_command main.cpp)
set_target_properties(lcdvp_command PROPERTIES OUTPUT_NAME lcdvp)
target_link_libraries(lcdvp_command PRIVATE lcdvp_cli SystemC::systemc)
lcdvp_warnings(lcdvp_command)
