// The whole installation, with SystemC and the command, as a platform outside the checkout uses it.

#include "outside_fixture.hpp"

namespace lcdvp::test {
namespace {

TEST_F(outside, it_is_found_after_it_was_installed_and_moved) {
    install_and_move();
    build_with_cmake("installed", R"("-DCMAKE_PREFIX_PATH=$PWD/new place")");
    expect_the_diagonal();
}

TEST_F(outside, nothing_installed_knows_where_the_checkout_or_the_first_prefix_was) {
    install_and_move();
    // Debugging information in the library may name its sources.
    EXPECT_EQ(run(R"(grep -rlF -e"${SOURCE%/}"/{cmake,models,platforms} -e "$BUILD" \
                         -e "$PWD/first" --exclude '*.a' "new place" || true)"),
              "");
    expect_the_command_to_work("new place");
    EXPECT_THAT(run(R"(ls "new place/bin"; ldd "new place/bin/lcdvp")"),
                testing::AllOf(Not(HasSubstr("unicorn")), Not(HasSubstr("lcdvp-soc"))));
}

TEST_F(outside, each_installed_header_stands_alone_under_strict_warnings) {
    install_and_move();
    // SystemC is slow to parse, so the headers that begin with controller.hpp get it precompiled.
    run(R"sh(cd "new place/include"
           compile() {
               CPLUS_INCLUDE_PATH=$SC_INCLUDE "$CXX" -std=c++17 -I . "$@" -Werror \
                   -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wold-style-cast
           }
           echo '#include <lcdvp/controller.hpp>' >start.hpp
           compile -x c++-header start.hpp -o start.hpp.gch
           for header in lcdvp/*.hpp; do
               start=()
               if [[ $header == */controller.hpp || $(grep -m 1 '^#include' $header) == $(<start.hpp) ]]
               then start=(-include start.hpp); fi
               compile -fsyntax-only "${start[@]}" -include $header -x c++ /dev/null
           done)sh");
}

TEST_F(outside, a_plain_link_line_needs_only_lcdvp_and_systemc) {
    install_and_move();
    run(R"sh(mkdir out; libraries=$(dirname "$(find "$PWD/new place" -name liblcdvp.a)")
           CPLUS_INCLUDE_PATH=$SC_INCLUDE "$CXX" -std=c++17 user/example.cpp -I "new place/include" \
               -L "$libraries" -llcdvp "$SC_LIBRARY" -Wl,-rpath,"$(dirname "$SC_LIBRARY")" \
               -o out/my_platform)sh");
    expect_the_diagonal();
}

TEST_F(outside, the_core_of_a_whole_installation_looks_for_no_systemc) {
    install_and_move();
    run(R"(cmake -G Ninja -B out -S user/core "-DCMAKE_PREFIX_PATH=$PWD/new place")");
    EXPECT_EQ(run("grep -ciE 'systemc|PKG_CONFIG_EXE' out/CMakeCache.txt || :"), "0\n");
}

TEST_F(outside, what_scripts_run_builds_is_all_that_an_installation_needs) {
    run(R"sh(cmake -G Ninja -B out -S "$SOURCE" -DLCDVP_BUILD_TESTS=OFF
           target=$(sed -nE 's/^build ([^ ]+).*/\1/p' "$SOURCE/scripts/run")
           diff <(ninja -C out -t commands all | sort) <(ninja -C out -t commands "$target" | sort)
           )sh");
}

/// With a CMake package `other` of a SystemC that was built as C++14. Of that, only the symbol that
/// names the standard matters.
class another_standard : public outside {
protected:
    another_standard() {
        run(R"sh(mkdir -p other/include/sysc/kernel
            symbol=sc_api_version_2_3_4_cxx
            echo "int ${symbol}201402L;" | "$CXX" -x c++ -shared -fPIC - -o other/libsystemc.so
            cat >other/include/sysc/kernel/sc_ver.h <<END
#define JOIN(a, b) a##b
#define SYMBOL(standard) JOIN($symbol, standard)
extern int SYMBOL(__cplusplus);
int main() { return SYMBOL(__cplusplus); }
END
            echo 'set(PACKAGE_VERSION_EXACT TRUE)' >other/SystemCLanguageConfigVersion.cmake
            cat >other/SystemCLanguageConfig.cmake <<END
add_library(SystemC::systemc SHARED IMPORTED)
set_target_properties(SystemC::systemc PROPERTIES
    IMPORTED_LOCATION $PWD/other/libsystemc.so INTERFACE_INCLUDE_DIRECTORIES $PWD/other/include)
END)sh");
    }
};

TEST_F(another_standard, is_named_when_lcdvp_is_configured) {
    EXPECT_THAT(refusal_to_configure(R"("$SOURCE" -DSystemCLanguage_DIR=$PWD/other)"),
                HasSubstr("SystemC was built as C++14 and this project is C++17"));
}

TEST_F(another_standard, is_named_when_a_platform_looks_for_lcdvp) {
    install_and_move();
    EXPECT_THAT(refusal_to_configure(R"(user/installed "-DCMAKE_PREFIX_PATH=$PWD/new place" \
                                        -DSystemCLanguage_DIR=$PWD/other)"),
                HasSubstr("the one that was found was built as C++14"));
}

} // namespace
} // namespace lcdvp::test
