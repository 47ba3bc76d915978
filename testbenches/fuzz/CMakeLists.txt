# Every build compiles the targets, so that they cannot rot. scripts/fuzz runs them.
set(soc ${PROJECT_SOURCE_DIR}/platforms/soc)
lcdvp_part(fuzz_targets COLD
    SOURCES fuzz.cpp payloads.cpp readers.cpp traffic.cpp ${soc}/elf_file.cpp
    PRIVATE lcdvp_capture lcdvp_fit lcdvp_fixtures lcdvp_support lcdvp_sweep lcdvp_systemc ZLIB::ZLIB
        found::zip)
lcdvp_return_without(lcdvp_fuzz_targets)
target_include_directories(lcdvp_fuzz_targets PRIVATE ${soc})

if(LCDVP_SANITIZE MATCHES fuzzer)
    add_executable(lcdvp_fuzz $<TARGET_OBJECTS:lcdvp_fuzz_targets>)
    target_link_libraries(lcdvp_fuzz PRIVATE lcdvp_fuzz_targets -fsanitize=fuzzer)
endif()
