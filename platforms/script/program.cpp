#include "script/program.hpp"

#include "script/parser.hpp"

namespace lcdvp::script {

program::program(const std::vector<std::string>& paths) {
    for (const std::string& path : paths) {
        parser source{path, defaults_};
        tape& statements = files_.emplace_back(file{source.name()}).statements;
        while (const statement* next = source.next()) {
            statements.append(*next);
            if (next->does == action::init || next->does == action::configure) {
                sends_drive_settings_ = true;
            }
        }
    }
}

} // namespace lcdvp::script
