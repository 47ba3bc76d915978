#pragma once

// What the names of output files must be like, so that a slip on the command line loses no file.

#include "cli/arguments.hpp"

#include <map>

namespace lcdvp::cli {

/// The files that the options ask for, by the option's name.
std::map<std::string, std::string> output_files(const arguments& args);
std::vector<std::string> output_paths(const arguments& args);

/// Throws lcdvp::error for an output that is an operand or another output, and for one whose
/// extension is that of another kind of file, as in `--json driver.lcd` or `--png a.jpg`. An
/// extension that says nothing, such as .txt, is accepted.
void check_output_names(const arguments& args);

} // namespace lcdvp::cli
