#include "chips/common/command_table.hpp"

#include "core/text.hpp"

namespace lcdvp::chips {

namespace {

struct foreign_command {
    std::uint8_t first;
    std::uint8_t last;
    std::string_view owner;
    std::string_view name;
};

// Commands of chips whose drivers are often tried on these modules, from their datasheets.
constexpr foreign_command foreign_commands[] = {
    {0x88, 0x8B, "UC1617s", "RAM address control"}, {0x8D, 0x8D, "SSD1306", "charge pump"},
    {0xA8, 0xA8, "SSD1306", "multiplex ratio"},     {0xD3, 0xD3, "SSD1306", "display offset"},
    {0xD5, 0xD5, "SSD1306", "clock divider"},       {0xD9, 0xDB, "SSD1306", "panel settings"},
    {0xE8, 0xEB, "UC1617s", "bias ratio"},          {0xF1, 0xF7, "UC1617s", "rows and window"},
};

} // namespace

advice explain_undefined(std::uint8_t code) {
    advice words{cat(hex(code), " is no command of this chip, and was ignored")};
    for (const foreign_command& row : foreign_commands) {
        if (code >= row.first && code <= row.last) {
            words.message += cat("; the ", row.owner, " has it (", row.name, ')');
            words.fix = cat("check which chip the module has: the driver may be for the ",
                            row.owner, ". On this one, leave out ", hex(code),
                            " and any argument, which acts as a command");
        }
    }
    return words;
}

command_result undefined_code(std::uint8_t code, const context& ctx) {
    const std::string digits = hex(code);
    ctx.report(violation{rules::undefined_command}.about(digits),
               [&] { return explain_undefined(code); });
    return {"undefined"};
}

void instruction_register::begin(std::uint8_t code, int arguments, const context& ctx) {
    missing_ = arguments;
    code_ = code;
    argument_ = {};
    reported_ = false;
    sent_ = ctx.here();
}

void instruction_register::complain(std::string_view name, std::string_view when,
                                    const context& ctx) const {
    if (reported_) {
        return;
    }
    ctx.log.report(rules::argument_missing, sent_, [&] {
        return advice{cat(hex(code_), " (", name, ") still waits for its argument when ", when,
                          "; the next command byte will be taken for it"),
                      cat("send the argument straight after ", hex(code_), ", as a command byte")};
    });
}

} // namespace lcdvp::chips
