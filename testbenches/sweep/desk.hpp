#pragma once

#include "support/files.hpp"
#include "support/shell.hpp"

#include <gmock/gmock.h>

#include <map>

namespace lcdvp::test {

/// A row of a CSV, by the names of its columns.
using record = std::map<std::string, std::string>;

/// An architect's desk: a folder with the example scripts in it, and `lcdvp` on the PATH.
class desk : public testing::Test {
protected:
    desk();

    shell_result attempt(const std::string& command) const;

    /// The standard output of a command that must succeed.
    std::string run(const std::string& command) const;

    /// The one line of a command that must end with status 2, print nothing else, and leave the
    /// folder's list of files as it was.
    std::string refusal(const std::string& command) const;

    std::string read(const std::string& name) const { return read_file(folder.path(name)); }

    /// For a CSV with commas in its last column only.
    std::vector<record> records(const std::string& name) const;

    scratch_folder folder;
};

/// The text after a label of the answer, on one line. Empty if there is no such label.
std::string fact_in(const std::string& answer, const std::string& label);

} // namespace lcdvp::test
