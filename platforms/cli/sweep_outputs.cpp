#include "cli/sweep_outputs.hpp"

#include "cli/console.hpp"
#include "core/text.hpp"
#include "io/text/columns.hpp"

#include <sstream>

namespace lcdvp::cli {

sweep::output_paths sweep_outputs(const arguments& args) {
    return {args.value("csv"), args.value("html"), args.value("json")};
}

void print_answer(const std::vector<sweep::fact>& facts, const sweep::output_paths& outputs) {
    constexpr std::size_t label_width = 11;
    const console out{takes_stdout(outputs.all())};
    for (const sweep::fact& each : facts) {
        std::string label = each.label;
        label.resize(label_width, ' ');
        std::istringstream code{each.code};
        for (std::string line; std::getline(code, line);) { // to be copied, so it is not wrapped
            out.write(cat(label, "  ", line, '\n'));
            label.assign(label_width, ' ');
        }
        if (!each.detail.empty()) {
            out.write(tabulate({{label, cat(each.figure, ' ', each.detail)}}, 0));
        }
    }
}

} // namespace lcdvp::cli
