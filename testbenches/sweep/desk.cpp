#include "desk.hpp"

#include "core/text.hpp"

#include <filesystem>
#include <set>
#include <sstream>

namespace lcdvp::test {
namespace {

namespace fs = std::filesystem;

std::set<fs::path> files_in(const scratch_folder& folder) {
    return {fs::directory_iterator{folder.path()}, fs::directory_iterator{}};
}

} // namespace

desk::desk() {
    for (const char* name : {"watch.lcd", "contrast.lcd", "partial.lcd"}) {
        fs::copy(source_path(cat("platforms/examples/", name)), folder.path(name));
    }
}

shell_result desk::attempt(const std::string& command) const {
    return shell(cat("PATH=", shell_word(LCDVP_COMMAND_DIR), ":$PATH\n", command), folder.path());
}

std::string desk::run(const std::string& command) const {
    const shell_result result = attempt("set -e\n" + command);
    EXPECT_EQ(result.status, 0) << command << '\n' << result.err;
    return result.out;
}

std::string desk::refusal(const std::string& command) const {
    const auto before = files_in(folder);
    const shell_result result = attempt(command);
    EXPECT_EQ(result.status, 2) << command;
    EXPECT_EQ(result.out, "") << command;
    EXPECT_THAT(result.err, testing::MatchesRegex("lcdvp: [^\n]+\n")) << command;
    EXPECT_EQ(files_in(folder), before) << command;
    return result.err;
}

std::vector<record> desk::records(const std::string& name) const {
    std::istringstream lines{read(name)};
    std::string header;
    std::getline(lines, header);
    const std::vector<std::string_view> names = split(header, ',');
    std::vector<record> rows;
    for (std::string line; std::getline(lines, line);) {
        std::istringstream cells{line};
        record& row = rows.emplace_back();
        for (const std::string_view column : names) {
            std::getline(cells, row[std::string{column}], column == names.back() ? '\n' : ',');
        }
    }
    return rows;
}

std::string fact_in(const std::string& answer, const std::string& label) {
    std::istringstream lines{answer};
    std::string text;
    for (std::string line; std::getline(lines, line);) {
        if (text.empty() && line.rfind(label + "  ", 0) == 0) {
            text = trim(line.substr(label.size()));
        } else if (!text.empty() && line[0] == ' ') {
            text += cat(' ', trim(line));
        } else if (!text.empty()) {
            break;
        }
    }
    return text;
}

} // namespace lcdvp::test
