// A platform that is built without CMake.

#include "outside_fixture.hpp"

namespace lcdvp::test {
namespace {

TEST_F(outside, pkg_config_serves_a_program_and_a_shared_library) {
    run(R"sh(cmake --install "$BUILD" --prefix first; mv first moved; mkdir out
           export PKG_CONFIG_PATH=$(dirname "$(find "$PWD/moved" -name lcdvp.pc)"):$PKG_CONFIG_PATH
           "$CXX" -std=c++$STANDARD -fPIC -c user/example.cpp $(pkg-config --cflags lcdvp)
           libraries="$(pkg-config --libs lcdvp) -Wl,-rpath,$(dirname "$SC_LIBRARY")"
           "$CXX" example.o $libraries -o out/my_platform
           "$CXX" example.o -shared -Wl,--no-undefined $libraries -o out/plugin.so)sh");
    expect_the_diagonal();
}

} // namespace
} // namespace lcdvp::test
