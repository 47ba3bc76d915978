// An installation holds all that its manual speaks of.

#include "outside_fixture.hpp"
#include "support/manual_page.hpp"

#include <filesystem>

namespace lcdvp::test {
namespace {

TEST_F(outside, the_installed_manual_has_no_dead_link) {
    namespace fs = std::filesystem;
    install_and_move();
    int links = 0;
    for (const auto& entry : fs::recursive_directory_iterator{folder.path("new place")}) {
        const std::string text = entry.path().extension() == ".md" ? read_file(entry.path()) : "";
        for (const std::string& path : files_linked_by(text)) {
            ++links;
            EXPECT_TRUE(fs::exists(entry.path().parent_path() / path))
                << entry.path().filename() << " links to " << path
                << "; install that in cmake/package.cmake";
        }
    }
    EXPECT_GT(links, 50);
}

// The installation stands for the first step, which is a plain block.
TEST_F(outside, the_tutorial_prints_what_it_shows) {
    install_and_move();
    const std::string session = R"(export PATH="$PWD/new place/bin:$PATH"
        export CMAKE_PREFIX_PATH="$PWD/new place"
        unset DISPLAY WAYLAND_DISPLAY SDL_VIDEODRIVER
        exec 2>&1
        )";
    for (const page_block& each : blocks_of(read_file(source_path("docs/tutorial.md")))) {
        if (!each.file.empty()) {
            folder.write(each.file, each.text);
        } else if (each.language == "sh") {
            const std::string printed = run(session + each.text);
            EXPECT_EQ(first_line_not_printed(each.shown_output, printed), "")
                << "docs/tutorial.md:" << each.line << ":\n"
                << printed;
        }
    }
    for (const char* made : {"hello.png", "glass.ppm", "run.html", "report.html", "rates.csv"}) {
        EXPECT_TRUE(std::filesystem::exists(folder.path(made))) << made;
    }
}

TEST_F(outside, an_installed_testbench_and_an_installed_script_work_when_copied) {
    install_and_move();
    EXPECT_THAT(
        run(R"(cp -r "new place"/share/doc/lcdvp/{testbenches/standalone,platforms/examples} .
        "new place/bin/lcdvp" run examples/watch.lcd --chip uc1617s
        cmake -G Ninja -B out -S standalone "-DCMAKE_PREFIX_PATH=$PWD/new place"
        cmake --build out --target hem_ic1_testbench; out/hem_ic1_testbench)"),
        HasSubstr("PASS"));
}

TEST_F(outside, the_installed_window_and_gif_recorder_serve_a_program_that_links_no_sdl) {
    install_and_move();
    build_with_cmake("window", R"("-DCMAKE_PREFIX_PATH=$PWD/new place")");
    EXPECT_THAT(run("SDL_VIDEODRIVER=dummy out/viewer; ldd out/viewer"), Not(HasSubstr("SDL")));
    EXPECT_THAT(read_file(folder.path("glass.gif")), testing::StartsWith("GIF89a"));
}

} // namespace
} // namespace lcdvp::test
