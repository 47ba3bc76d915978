if(LCDVP_SANITIZE)
    return()
endif()
lcdvp_return_without(benchmark::benchmark lcdvp_command lcdvp_soc found::simavr found::ngspice
    found::sigrok-cli found::SDL2)

add_executable(empty_systemc programs/empty_systemc.cpp)
target_link_libraries(empty_systemc PRIVATE SystemC::systemc)

add_library(lcdvp_benchmark_harness OBJECT
    harness/main.cpp harness/platform.cpp harness/process.cpp harness/sweeps.cpp harness/table.cpp)
target_include_directories(lcdvp_benchmark_harness PUBLIC .)
target_link_libraries(lcdvp_benchmark_harness PUBLIC
    benchmark::benchmark lcdvp_analyser lcdvp_fixtures lcdvp_spice lcdvp_support lcdvp_systemc)
target_compile_definitions(lcdvp_benchmark_harness PRIVATE
    LCDVP_PROGRAMS_DIR="$<TARGET_FILE_DIR:empty_systemc>")
lcdvp_warnings(lcdvp_benchmark_harness)

# Each source adds its own rows to the table. It is a unit of its own, so that how one row is
# inlined does not depend on the others.
add_executable(benchmarks
    battery.cpp bus.cpp kernel.cpp memory.cpp pictures.cpp rails.cpp recorders.cpp
    renode.cpp replay.cpp script.cpp soc.cpp sweep.cpp sweep_points.cpp)
set_target_properties(benchmarks PROPERTIES UNITY_BUILD OFF)
# simavr is under the GPL, so nothing else may link it.
target_link_libraries(benchmarks PRIVATE
    lcdvp_benchmark_harness lcdvp_c lcdvp_gif lcdvp_window simavrparts found::simavr)
target_compile_definitions(benchmarks PRIVATE
    LCDVP_FIRMWARE_DIR="${PROJECT_BINARY_DIR}/platforms/soc/firmware"
    LCDVP_ARM_GCC="$<TARGET_FILE:found::arm-none-eabi-gcc>"
    LCDVP_C_LIBRARY="$<TARGET_FILE:lcdvp_c>")
lcdvp_warnings(benchmarks)
add_dependencies(benchmarks empty_systemc lcdvp_command lcdvp_soc)

# Renode takes too long to start, so its row is left out here.
add_test(NAME benchmarks.each_runs_and_checks_its_result COMMAND benchmarks --quick)
set_tests_properties(benchmarks.each_runs_and_checks_its_result PROPERTIES
    LABELS benchmark TIMEOUT 300 ENVIRONMENT LCDVP_RENODE=)
