// The manual says what is so: its commands run and print what it shows, its code is compiled, and
// its tables are current.

#include "chips/common/common_settings.hpp"
#include "cli/manual/formats.hpp"
#include "core/text.hpp"
#include "display/catalogue.hpp"
#include "support/cli_fixture.hpp"
#include "support/manual_page.hpp"

#include <lcdvp/display.hpp>

#include <algorithm>
#include <filesystem>
#include <regex>
#include <tuple>

namespace lcdvp::test {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

std::vector<std::string> files_below(std::string_view folder, std::string_view ending) {
    std::vector<std::string> paths;
    for (const auto& entry : fs::recursive_directory_iterator{source_path(folder)}) {
        if (entry.path().extension() == ending) {
            paths.push_back(fs::relative(entry.path(), source_path("")));
        }
    }
    std::sort(paths.begin(), paths.end());
    return paths;
}

std::vector<std::string> pages() {
    std::vector<std::string> all = files_below("docs", ".md");
    all.insert(all.end(), {"README.md", "CONTRIBUTING.md"});
    return all;
}

std::string name_of_page(const testing::TestParamInfo<std::string>& each) {
    return std::regex_replace(fs::path{each.param}.stem().string(), std::regex{"-"}, "_");
}

/// The blocks of a page in one language, as one source file; "" if there are none.
///
/// The blocks' #include lines come first, and then `context`. A block that defines a function, a
/// type or a test stands at file scope. Each other block is a scope inside the one before it, so it
/// may use an earlier block's names, or declare them anew.
std::string source_of(const std::string& name, const std::string& page, std::string_view language,
                      const std::string& context) {
    const std::regex definition{
        R"(^(TEST\w*\(|(struct|class|enum|namespace|template)\b|[\w:<>*& ]+ [*&]?\w+\(.*\) \{))"};
    std::string includes;
    std::string definitions;
    std::string statements;
    std::string ends;
    for (const page_block& each : blocks_of(page)) {
        if (each.language != language) {
            continue;
        }
        std::string code = cat("#line ", each.line, " \"", name, "\"\n");
        bool defines = false;
        for (const std::string_view line : split(each.text, '\n')) {
            const bool is_include = line.substr(0, 8) == "#include";
            (is_include ? includes : code) += line;
            includes += is_include ? "\n" : "";
            code += '\n';
            defines = defines || (line.substr(0, 1) != " " &&
                                  std::regex_search(line.begin(), line.end(), definition));
        }
        if (defines) {
            definitions += code;
        } else {
            statements += "{\n" + code;
            ends += '}';
        }
    }
    if (definitions.empty() && statements.empty()) {
        return "";
    }
    return cat(includes, context, definitions, "void blocks(void) {\n", statements, ends, "}\n");
}

class code_fixture : public cli_fixture {
protected:
    /// What the compiler has against a page's `cpp` and `c` blocks. context/PAGE.hpp, or PAGE.h for
    /// C, declares what the page takes for granted.
    std::string complaints_about(const std::string& name, const std::string& page) const {
        std::string complaints;
        for (const auto& [language, ending, flags] :
             {std::tuple{"cpp", ".hpp", "-x c++ -std=c++17"},
              std::tuple{"c", ".h", "-x c -std=c99 -pedantic-errors"}}) {
            const std::string context = source_path(
                cat("testbenches/system/docs/context/", fs::path{name}.stem().string(), ending));
            const std::string source =
                source_of(name, page, language,
                          fs::exists(context) ? cat("#include \"", context, "\"\n") : "");
            if (source.empty()) {
                continue;
            }
            folder.write("blocks", source);
            const shell_result result =
                run(cat(shell_word(LCDVP_CXX), " -fsyntax-only @", shell_word(LCDVP_CXX_FLAGS_FILE),
                        ' ', flags, " blocks"));
            if (result.status != 0) {
                complaints += cat("status ", result.status, ":\n", result.err);
            }
        }
        return complaints;
    }
};

class page : public code_fixture, public testing::WithParamInterface<std::string> {
protected:
    const std::string text = read_file(source_path(GetParam()));
};

TEST_P(page, has_code_that_compiles) {
    EXPECT_EQ(complaints_about(GetParam(), text), "");
}

TEST_P(page, has_links_that_lead_somewhere) {
    const fs::path here = fs::path{source_path(GetParam())}.parent_path();
    for (const std::string& path : files_linked_by(text)) {
        EXPECT_TRUE(fs::exists(here / path)) << path;
    }
}

INSTANTIATE_TEST_SUITE_P(manual, page, testing::ValuesIn(pages()), name_of_page);

/// The tutorial's commands need an installation, so the tests of the package run them.
std::vector<std::string> pages_but_the_tutorial() {
    std::vector<std::string> all = pages();
    all.erase(std::remove(all.begin(), all.end(), "docs/tutorial.md"), all.end());
    return all;
}

using commands = page;

// A command that is meant to fail says so in a comment.
TEST_P(commands, run_and_print_what_the_page_shows) {
    fs::create_directory(folder.path("platforms"));
    fs::copy(source_path("platforms/examples"), folder.path("platforms/examples"),
             fs::copy_options::recursive);
    fs::copy(source_path("docs/images/sweep.png"), folder.path("photo.png"));
    for (const page_block& each : blocks_of(text)) {
        if (!each.file.empty()) {
            folder.write(each.file, each.text);
        } else if (each.language == "sh" &&
                   std::regex_search(each.text, std::regex{"^(lcdvp|scripts/run|for) "})) {
            const auto result =
                run("set -e; exec 2>&1\nscripts/run() { lcdvp \"$@\"; }\n" + each.text);
            SCOPED_TRACE(cat(GetParam(), ':', each.line, ":\n", each.text, result.out));
            EXPECT_EQ(result.status, each.text.find("# exits with 1") == std::string::npos ? 0 : 1);
            EXPECT_EQ(first_line_not_printed(each.shown_output, result.out), "");
        } else {
            EXPECT_EQ(each.shown_output, "") << "line " << each.line << " is not run";
        }
    }
}

INSTANTIATE_TEST_SUITE_P(manual, commands, testing::ValuesIn(pages_but_the_tutorial()),
                         name_of_page);

TEST(shown_output, is_a_plain_block_straight_after_the_commands) {
    const auto shown = [](const std::string& after) {
        return blocks_of("\n```sh\nlcdvp chips\n```\n\n" + after).at(0).shown_output;
    };
    EXPECT_EQ(shown("```\nhem-ic1\n```\n"), "hem-ic1\n");
    EXPECT_EQ(shown("Words.\n\n```\nhem-ic1\n```\n"), "");
    EXPECT_EQ(shown("```\n# next.lcd\ninit\n```\n"), "");
    EXPECT_EQ(shown("```sh\nlcdvp rules\n```\n"), "");
}

TEST(shown_output, may_be_shortened_but_not_changed) {
    const std::string printed = "Best  volume=29\nMargin 8 codes,\n   29 to 37\nCommands 81 21\n";
    EXPECT_EQ(first_line_not_printed("Best volume=29\n...\nCommands 81 21\n...\n", printed), "");
    EXPECT_EQ(first_line_not_printed("Margin ... codes, 29 to 37\n", printed), "");
    EXPECT_EQ(first_line_not_printed("Best volume=2\n", printed), "Best volume=2");
    EXPECT_EQ(first_line_not_printed("Margin ... 38\n", printed), "Margin ... 38");
    EXPECT_EQ(first_line_not_printed("Commands\nBest\n", printed), "Best");
}

TEST(links, to_files_are_found_without_their_anchors) {
    EXPECT_THAT(files_linked_by("[a](a.md), [b](../b.md#c), [d](#d), [e](https://e.invalid/e)"),
                testing::ElementsAre("a.md", "../b.md"));
}

using code_block = code_fixture;

TEST_F(code_block, that_is_wrong_is_named_by_its_page_and_line) {
    const std::string start = "# Page\n```cpp\n#include <lcdvp/dots.hpp>\nlcdvp::dots dots;\n```\n";
    EXPECT_EQ(complaints_about("a.md", start + "```cpp\ndots.width();\n```\n"), "");
    EXPECT_THAT(complaints_about("a.md", start + "```cpp\ndots.breadth();\n```\n"),
                HasSubstr("a.md:7:"));
}

TEST_F(code_block, may_be_a_whole_function_and_may_be_c) {
    EXPECT_EQ(complaints_about("a.md", "\n```c\nint twice(int new) {\n    return 2 * new;\n}\n```\n"
                                       "```c\nint four = twice(2);\n```\n"),
              "");
    EXPECT_THAT(complaints_about("a.md", "\n```c\nundeclared(2);\n```\n"), HasSubstr("a.md:3:"));
}

TEST(reference, pages_hold_the_tables_of_the_code) {
    for (const std::string& name : files_below("docs", ".md")) {
        const std::string text = read_file(source_path(name));
        EXPECT_TRUE(text == manual::with_fresh_tables(text))
            << name << " is out of date; run: cmake --build build --target lcdvp_docs";
    }
}

TEST(reference, every_chip_has_a_page_with_its_coefficients) {
    for (const std::string& chip : chip_names()) {
        EXPECT_THAT(read_file(source_path(cat("docs/chips/", chip, ".md"))),
                    HasSubstr(cat("<!-- coefficients ", chip, " -->")));
    }
}

TEST(reference, every_setting_is_explained_in_sentences) {
    const std::regex sentence{R"([A-Z0-9].*\.)"};
    for (const chips::variant* chip : catalogue()) {
        for (const auto table : {chip->own_settings, chips::common_settings()}) {
            for (const setting& row : table) {
                EXPECT_TRUE(std::regex_match(row.help.begin(), row.help.end(), sentence))
                    << chip->name << ": " << row.name;
            }
        }
    }
}

TEST(reference, names_every_public_header_and_every_c_function) {
    const std::string cpp = read_file(source_path("docs/cpp.md"));
    for (const char* folder : {"models", "platforms"}) {
        for (const std::string& path : files_below(folder, ".hpp")) {
            const fs::path header{path};
            if (header.parent_path().filename() == "lcdvp") {
                const std::string name = cat("<lcdvp/", header.filename().string(), '>');
                EXPECT_NE(cpp.find(name), std::string::npos) << name << " is not in docs/cpp.md";
            }
        }
    }
    const std::string c = read_file(source_path("docs/c.md"));
    const std::string header = read_file(source_path("models/c/include/lcdvp/lcdvp.h"));
    const std::regex function{R"(lcdvp_\w+\()"};
    for (std::sregex_iterator at{header.begin(), header.end(), function}, end; at != end; ++at) {
        EXPECT_NE(c.find('`' + at->str()), std::string::npos)
            << at->str() << " is not in docs/c.md";
    }
}

TEST(reference, the_readme_lists_every_page) {
    const std::string readme = read_file(source_path("README.md"));
    for (const std::string& path : files_below("docs", ".md")) {
        EXPECT_NE(readme.find(cat('(', path, ')')), std::string::npos) << path;
    }
}

using shipped = cli_fixture;

TEST_F(shipped, bash_completes_commands_options_and_values) {
    const auto offered = [this](const std::string& typed) {
        return output_of(cat("source ", shell_word(LCDVP_MANUAL_DIR "/lcdvp.bash"),
                             "; COMP_WORDS=(lcdvp ", typed,
                             "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))",
                             "; _lcdvp lcdvp \"${COMP_WORDS[-1]}\" \"${COMP_WORDS[-2]}\"",
                             "; echo \"${COMPREPLY[*]}\""));
    };
    EXPECT_EQ(offered("r"), "replay rules run\n");
    EXPECT_EQ(offered("sweep --co"), "--config --corner\n");
    EXPECT_EQ(offered("run --chip h"), "hd66717 hem-ic1 hm17cm256\n");
    EXPECT_EQ(offered("run --set temp"), "temperature=\n");
    EXPECT_EQ(offered("rules over-"), "over-voltage\n");
    EXPECT_EQ(offered("run --png a"), "\n") << "bash then offers files";
}

} // namespace
} // namespace lcdvp::test
