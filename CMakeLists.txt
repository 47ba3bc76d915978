cmake_minimum_required(VERSION 3.21)
project(lcdvp
    VERSION 0.2.0
    DESCRIPTION "SystemC TLM-2.0 models of LCD controllers"
    LANGUAGES CXX)

# Inside another project only the model library is built, and the parent's flags are left alone.
option(LCDVP_BUILD_COMMAND "Build the lcdvp command" ${PROJECT_IS_TOP_LEVEL})
option(LCDVP_BUILD_IMAGE "Build lcdvp::image, as the command does anyway" OFF)
option(LCDVP_BUILD_WINDOW "Build lcdvp::window, as the command does where SDL2 is found" OFF)
option(LCDVP_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(LCDVP_BUILD_SOC "Build the example SoC, as the tests do anyway" OFF)
option(LCDVP_REQUIRE_ALL "Fail instead of leaving out what lacks a dependency" OFF)
option(LCDVP_REQUIRE_COMMAND "Fail instead of leaving out the lcdvp command" OFF)
option(LCDVP_WERROR "Treat warnings as errors" OFF)
set(LCDVP_SANITIZE "" CACHE STRING "Sanitizers, as -fsanitize takes them")
set(LCDVP_SAMPLES_DIR "" CACHE PATH "Folder with recordings/ and captures/ for acceptance tests")

if(PROJECT_IS_TOP_LEVEL)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
    endif()
    set(CMAKE_CXX_STANDARD 17 CACHE STRING "C++ standard; SystemC must be built with the same")
    set(CMAKE_CXX_EXTENSIONS OFF)
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
    set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
    find_program(ccache ccache NO_CACHE)
    if(ccache AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
        set(CMAKE_CXX_COMPILER_LAUNCHER ${ccache})
    endif()
endif()

# With CMAKE_UNITY_BUILD, each target is one unit.
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

if(LCDVP_SANITIZE)
    add_compile_options(-fsanitize=${LCDVP_SANITIZE} -fno-sanitize-recover=all)
    add_link_options(-fsanitize=${LCDVP_SANITIZE})
endif()

include(cmake/parts.cmake)
include(cmake/dependencies.cmake)

# The layers, in their order: each may use only those before it.
lcdvp_add_layers(models core power glass wire
    chips/common chips/hem_ic1 chips/uc1617s chips/hd66717 chips/hm17cm256
    display recorders systemc)
add_subdirectory(models)
lcdvp_add_layers(models c)
if(lcdvp_build_platforms OR LCDVP_BUILD_IMAGE)
    lcdvp_add_layers(platforms io/image io/gif)
endif()
if(lcdvp_build_platforms OR LCDVP_BUILD_WINDOW)
    lcdvp_add_layers(platforms io/window)
endif()
if(lcdvp_build_platforms)
    lcdvp_add_layers(platforms io/html io/text io/import stimulus/driver stimulus/host stimulus/script
        stimulus/capture cpu_stub sweep fit cli cli/manual soc)
endif()
if(LCDVP_REQUIRE_COMMAND AND NOT TARGET lcdvp_command)
    message(FATAL_ERROR "The lcdvp command cannot be built: see above for what is missing.")
endif()
if(LCDVP_BUILD_WINDOW AND NOT TARGET found::SDL2)
    message(FATAL_ERROR "lcdvp::window cannot be built: see above for what is missing.")
endif()
if(LCDVP_BUILD_SOC AND NOT TARGET lcdvp_soc)
    message(FATAL_ERROR "The example SoC cannot be built: see above for what is missing.")
endif()
if(LCDVP_BUILD_TESTS AND TARGET GTest::gmock)
    enable_testing()
    add_subdirectory(testbenches)
endif()
if(PROJECT_IS_TOP_LEVEL)
    lcdvp_add_layers(platforms renode)
    include(cmake/package.cmake)
endif()
