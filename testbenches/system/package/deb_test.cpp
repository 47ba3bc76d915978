// What `cpack` gives.

#include "outside_fixture.hpp"

namespace lcdvp::test {
namespace {

TEST_F(outside, the_deb_and_the_tarball_hold_the_same_and_serve_a_platform) {
    run(R"(cpack --config "$BUILD/CPackConfig.cmake" -B packed
           dpkg-deb --extract packed/lcdvp_*.deb root
           mkdir tarball; tar -xf packed/lcdvp-*.tar.gz -C tarball --strip-components 1
           diff -r root/usr tarball)");
    const std::string depends = run("dpkg-deb --field packed/lcdvp_*.deb Depends");
    const bool needs_debians_systemc = depends.find("libsystemc-dev") != std::string::npos;
    EXPECT_NE(needs_debians_systemc, bool{LCDVP_SYSTEMC_IS_ACCELLERAS}) << depends;
    // The command loads libzip by a name that stands in it as text.
    EXPECT_THAT(depends, HasSubstr(run(R"(grep -aoE 'libzip\.so\.[0-9]+' root/usr/bin/lcdvp |
                                          sort -u | sed 's/\.so\.//' | tr -d '\n')")));
    build_with_cmake("installed",
                     R"("-DCMAKE_PREFIX_PATH=$PWD/root/usr" -DCMAKE_CXX_STANDARD=$STANDARD)");
    expect_the_diagonal();
    expect_the_command_to_work("root/usr");
}

} // namespace
} // namespace lcdvp::test
