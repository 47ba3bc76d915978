#include "cli/manual/formats.hpp"

#include "cli/subcommands.hpp"
#include "core/text.hpp"
#include "display/catalogue.hpp"

#include <lcdvp/version.hpp>

namespace lcdvp::manual {
namespace {

std::string roff(std::string_view text) {
    std::string escaped = "\\&";
    for (const char c : text) {
        escaped += c == '-' ? "\\-" : c == '\\' ? "\\e" : c == '\'' ? "\\(aq" : std::string{c};
    }
    return escaped;
}

std::string item(std::string_view bold, std::string_view italic, std::string_view text) {
    return cat(".TP\n\\fB", roff(bold), "\\fR \\fI", roff(italic), "\\fR\n", roff(text), '\n');
}

} // namespace

std::string man_page() {
    std::string page = cat(".TH LCDVP 1 \"\" \"lcdvp ", version, "\"\n") +
                       ".SH NAME\nlcdvp \\- run firmware's bytes on a model of an LCD controller\n"
                       ".SH SYNOPSIS\n.nf\n";
    for (const cli::subcommand& each : cli::subcommands()) {
        page += cat("\\fBlcdvp ", each.name, "\\fR ", roff(each.usage), '\n');
    }
    page += ".fi\n.SH DESCRIPTION\n"
            "From the bytes that firmware sends to an LCD controller, lcdvp tells what the glass\n"
            "shows, what the battery pays, and which rules of the datasheet were broken.\n"
            "The chips are:\n";
    for (const chips::variant* chip : catalogue()) {
        page += item(chip->name, "", chip->title);
    }
    page += ".SH COMMANDS\n";
    for (const cli::subcommand& each : cli::subcommands()) {
        page += cat(".SS ", each.name, '\n', roff(each.purpose), '\n');
        for (const auto table : each.options) {
            for (const cli::option& row : table) {
                page += item(cat("--", row.name), row.value, row.describe());
            }
        }
    }
    return page + ".SH EXIT STATUS\n" +
           item("0", "", "It ran and passed. A sweep passes even if nothing meets.") +
           item("1", "", "It ran, and an expect failed or a finding reached --fail-on.") +
           item("2", "", "It could not run. One line on standard error says why.") +
           ".SH SEE ALSO\nThe manual, in share/doc/lcdvp/docs below the installation's prefix.\n";
}

} // namespace lcdvp::manual
