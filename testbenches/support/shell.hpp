#pragma once

#include <string>
#include <string_view>

namespace lcdvp::test {

struct shell_result {
    int status; ///< the exit status, or 128 plus the signal
    std::string out;
    std::string err;
};

/// Runs a command line with bash, in `folder` if one is given. The programs of this build, such as
/// `lcdvp`, come first on its PATH.
shell_result shell(const std::string& command, const std::string& folder = ".");

/// `text` as one word of a command line.
std::string shell_word(std::string_view text);

} // namespace lcdvp::test
