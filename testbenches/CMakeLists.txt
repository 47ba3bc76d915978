include(CheckLinkerFlag)
include(GoogleTest)

# There are many programs, and gold links them in less than half the time.
if(NOT CMAKE_EXE_LINKER_FLAGS)
    check_linker_flag(CXX -fuse-ld=gold LCDVP_HAVE_GOLD)
endif()

# lcdvp_test(NAME SOURCES ... USES ... [NEEDS ...] [SYSTEMC] [COMMAND] [LABEL label]): a GoogleTest
# executable, NAME_test. It is left out unless all the targets that it USES (links) and NEEDS (runs)
# exist. COMMAND says that it runs `lcdvp`.
# A build with sanitizers leaves out what has a label: `package` builds other programs, and `plain`
# caps memory, counts allocations or runs generated code.
#
# SystemC allows one elaboration in a process, so CTest starts each test in a process of its own.
# Under sanitizers a start costs more than most tests, so there the other unit tests share one.
function(lcdvp_test name)
    cmake_parse_arguments(PARSE_ARGV 1 test "SYSTEMC;COMMAND" "LABEL" "SOURCES;USES;NEEDS")
    set(main GTest::gmock_main)
    set(headers lcdvp_test_headers)
    if(test_SYSTEMC)
        set(main lcdvp_systemc_main)
        set(headers lcdvp_systemc_test_headers)
    endif()
    if(test_COMMAND)
        list(APPEND test_NEEDS lcdvp_command)
    endif()
    lcdvp_return_without(${main} ${test_USES} ${test_NEEDS})

    set(target ${name}_test)
    add_executable(${target})
    lcdvp_more_tests(${name} SOURCES ${test_SOURCES} USES ${test_USES} lcdvp_support ${main}
        NEEDS ${test_NEEDS})
    lcdvp_reuse_headers(${target} ${headers})
    if(LCDVP_HAVE_GOLD)
        target_link_options(${target} PRIVATE -fuse-ld=gold)
    endif()
    if(test_LABEL AND LCDVP_SANITIZE)
        set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL ON)
        return()
    elseif(LCDVP_SANITIZE AND NOT test_SYSTEMC AND NOT test_COMMAND)
        add_test(NAME ${name}.all COMMAND ${target} --gtest_brief=1)
        set_tests_properties(${name}.all PROPERTIES TIMEOUT 600)
        return()
    elseif(test_LABEL)
        set(label LABELS ${test_LABEL})
    endif()
    gtest_discover_tests(${target} TEST_PREFIX ${name}. DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
        PROPERTIES TIMEOUT 300 ${label})
endfunction()

# lcdvp_more_tests(NAME SOURCES ... [USES ...] [NEEDS ...]): adds sources to NAME_test that need
# more than its others do, if that is there.
function(lcdvp_more_tests name)
    cmake_parse_arguments(PARSE_ARGV 1 more "" "" "SOURCES;USES;NEEDS")
    lcdvp_return_without(${name}_test ${more_USES} ${more_NEEDS})
    target_sources(${name}_test PRIVATE ${more_SOURCES})
    target_link_libraries(${name}_test PRIVATE ${more_USES})
    if(more_NEEDS)
        add_dependencies(${name}_test ${more_NEEDS})
    endif()
endfunction()

lcdvp_add_layers(. support support/analyser support/spice unit)
lcdvp_add_layers(system cli sweep pages soc package docs compatibility renode)
lcdvp_add_layers(. standalone fuzz benchmarks)
