#include "stimulus/script/program.hpp"

#include "core/text.hpp"
#include "stimulus/script/parser.hpp"

namespace lcdvp::script {

program::program(const std::vector<std::string>& paths) {
    bool has_statements = false;
    for (const std::string& path : paths) {
        parser source{path, defaults_};
        const std::uint64_t begin = buffer_.size();
        while (const statement* next = source.next()) {
            buffer_.append(*next);
            if (next->does == action::init || next->does == action::configure) {
                sends_drive_settings_ = true;
            }
            changes_settings_ |= next->does == action::set;
            const bool holds = next->does == action::configure && next->number != 0;
            holds_ |= holds;
            has_commands_ |= next->does == action::command || next->does == action::i2c ||
                             next->does == action::raw_command;
            late_hold_ = holds && has_statements ? cat(source.name(), ':', next->line) : "";
            late_configure_ = next->does == action::configure && !holds
                                  ? cat(source.name(), ':', next->line)
                                  : "";
            has_statements = true;
        }
        files_.push_back({source.name(), begin, buffer_.size(), source.take_warnings()});
    }
}

} // namespace lcdvp::script
