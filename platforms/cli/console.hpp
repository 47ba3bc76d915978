#pragma once

#include <cstdio>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdvp::cli {

/// Where text for a person goes: standard output, unless an output file has taken that.
class console {
public:
    explicit console(bool stdout_taken = false) : stream_{stdout_taken ? stderr : stdout} {}

    /// Throw lcdvp::error if the text cannot be written. `write` lets no control character through
    /// but line ends and tabs.
    void write(std::string_view text) const;
    void write_with_escapes(std::string_view text) const;
    void flush() const;

    /// The width of the terminal, if this is one.
    std::optional<int> columns() const;

    /// A terminal, and the user has not asked for plain text with NO_COLOR.
    bool colours() const;

private:
    std::FILE* stream_;
};

/// With a ? for each control character that is not in `kept`. A file's name can hold anything.
std::string printable(std::string_view text, std::string_view kept = {});

/// Keeps a standard stream that the caller has closed from being given to the next file that is
/// opened, which would then get the text. Using such a stream still fails.
void hold_standard_streams();

/// Whether one of these outputs is standard output.
bool takes_stdout(const std::vector<std::string>& paths);

/// One line on standard error, after the command's name.
void complain(std::string_view message);

} // namespace lcdvp::cli
