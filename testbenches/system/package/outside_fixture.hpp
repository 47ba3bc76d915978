#pragma once

#include "core/text.hpp"
#include "support/files.hpp"
#include "support/shell.hpp"

#include <lcdvp/dots.hpp>

#include <gmock/gmock.h>

#include <map>

namespace lcdvp::test {

using testing::HasSubstr;
using testing::Not;

/// A user's folder outside the checkout, with this folder's projects in `user`.
class outside : public testing::Test {
protected:
    outside() { run(R"(cp -r "$SOURCE/testbenches/system/package" user)"); }

    /// Runs commands in the scratch folder, expects all to succeed, and returns what they print.
    std::string run(const std::string& commands) const {
        const std::map<std::string, std::string> variables{{"SOURCE", source_path("")},
                                                           {"BUILD", LCDVP_BINARY_DIR},
                                                           {"CXX", LCDVP_CXX},
                                                           {"STANDARD", LCDVP_PLATFORM_STANDARD},
                                                           {"SC_LIBRARY", LCDVP_SYSTEMC_LIBRARY},
                                                           {"SC_INCLUDE", LCDVP_SYSTEMC_INCLUDE}};
        std::string script = "set -eo pipefail\nexport CCACHE_BASEDIR=$PWD\n";
        for (const auto& [name, value] : variables) {
            script += "export " + name + "=" + shell_word(value) + "\n";
        }
        const shell_result result = shell(script + commands, folder.path());
        EXPECT_EQ(result.status, 0) << commands << '\n' << result.out << result.err;
        return result.out;
    }

    /// Into "new place", by way of another folder.
    void install_and_move() const {
        run(R"(cmake --install "$BUILD" --prefix first --strip; mv first "new place")");
    }

    void build_with_cmake(const std::string& project, const std::string& options) const {
        run("cmake -G Ninja -B out -S user/" + project + " " + options +
            "; cmake --build out --parallel $(nproc)");
    }

    /// What CMake says, as one line, when it fails on that project and those options.
    std::string refusal_to_configure(const std::string& arguments) const {
        return run("rm -rf refused; if cmake -G Ninja -B refused -S " + arguments +
                   " >log 2>&1; then cat log; exit 1; fi; tr -s ' \\n' ' ' <log");
    }

    void expect_the_diagonal() const {
        EXPECT_THAT(run("out/my_platform"), HasSubstr(R"("chip": "hem-ic1")"));
        dots expected{132, 65};
        for (int i = 0; i < 65; ++i) {
            expected.row(i)[i] = 255;
        }
        EXPECT_EQ(read_pgm(folder.path("out.pgm")), expected);
    }

    void expect_the_command_to_work(const std::string& prefix) const {
        const std::string json = run(shell_word(prefix + "/bin/lcdvp") +
                                     " run --chip hd66717 --text Hello --png glass.png --json -");
        EXPECT_THAT(json, HasSubstr("\"Hello       \""));
        EXPECT_THAT(read_file(folder.path("glass.png")), testing::StartsWith("\x89PNG"));
    }

    scratch_folder folder;
};

} // namespace lcdvp::test
