#pragma once

#include "stimulus/script/parameters.hpp"
#include "stimulus/script/statement_buffer.hpp"

#include <string>
#include <vector>

namespace lcdvp::script {

/// Scripts that were parsed ahead. Any number of threads may play one, each with its own values.
class program {
public:
    /// Throws lcdvp::error, "FILE:LINE: cause".
    explicit program(const std::vector<std::string>& paths);

    struct file {
        std::string name;
        std::uint64_t begin; ///< in the buffer
        std::uint64_t end;
        std::vector<std::string> warnings;
    };

    const std::vector<file>& files() const { return files_; }
    statement_buffer::reader statements_of(const file& script) const {
        return {buffer_, script.begin, script.end};
    }
    const parameters& defaults() const { return defaults_; }

    /// Whether it has an `init` or a `configure`.
    bool sends_drive_settings() const { return sends_drive_settings_; }

    /// Whether it has a `set`.
    bool changes_settings() const { return changes_settings_; }

    /// Whether it has commands of its own, and no `configure always`.
    bool may_undo_drive_settings() const { return has_commands_ && !holds_; }

    /// "FILE:LINE" of a `configure always` that comes last of all, and so holds nothing, or empty.
    const std::string& late_hold() const { return late_hold_; }

    /// The same for a plain `configure` that comes last of all.
    const std::string& late_configure() const { return late_configure_; }

private:
    statement_buffer buffer_;
    std::vector<file> files_;
    parameters defaults_;
    std::string late_hold_;
    std::string late_configure_;
    bool sends_drive_settings_ = false;
    bool changes_settings_ = false;
    bool has_commands_ = false;
    bool holds_ = false;
};

} // namespace lcdvp::script
