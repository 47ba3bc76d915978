#include "support/shell.hpp"

#include "support/files.hpp"

#include <sys/wait.h>

#include <cstdlib>

namespace lcdvp::test {

shell_result shell(const std::string& command, const std::string& folder) {
    const scratch_folder own;
    const std::string line = "cd " + shell_word(folder) + " && PATH=" + shell_word(LCDVP_BIN_DIR) +
                             ":\"$PATH\" bash -o pipefail -c " + shell_word(command) +
                             " </dev/null >" + shell_word(own.path("out")) + " 2>" +
                             shell_word(own.path("err"));
    const int status = std::system(line.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
            read_file(own.path("out")), read_file(own.path("err"))};
}

std::string shell_word(std::string_view text) {
    std::string word = "'";
    for (const char c : text) {
        word += c == '\'' ? "'\\''" : std::string{c};
    }
    return word + "'";
}

} // namespace lcdvp::test
