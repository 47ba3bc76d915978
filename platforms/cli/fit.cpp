#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "cli/subcommands.hpp"
#include "core/output_file.hpp"
#include "core/text.hpp"
#include "fit/wording.hpp"
#include "io/text/columns.hpp"

#include <lcdvp/error.hpp>

namespace lcdvp::cli {
namespace {

constexpr option fit_options[] = {
    {"save", "FILE", "write the fitted part as a config file"},
};

std::string calibration_report(const fit::calibration& result) {
    std::string text = cat(tabulate(fit::comparison_table(result), 0), '\n',
                           tabulate(fit::coefficient_table(result), 0),
                           "\nThe uncertainties assume "
                           "measurements that are good to ",
                           100 * fit::measuring_error, "%.\n");
    for (const std::string& remark : result.remarks) {
        text += printable(remark) + '\n';
    }
    return cat(text, fit::verdict(result), '\n',
               result.poor() ? "Check the units and the scripts, and that no backlight, regulator "
                               "or pull-up was measured too.\n"
                             : "");
}

int fit_measurements(const arguments& args) {
    if (args.operands().size() != 1) {
        throw error{"fit takes one table of measurements; see lcdvp fit --help"};
    }
    const std::vector<std::string> outputs = args.values("save");
    const inputs in{args};
    const auto measured = fit::read_measurements(input_file{args.operands()[0]}, in.chip);
    std::optional<output_file> saved;
    if (!outputs.empty()) {
        saved.emplace(outputs[0]);
    }

    const fit::calibration result = fit::calibrate({in.chip, in.request, in.allowed}, measured);
    if (saved) {
        saved->write(fit::config_text(result));
        saved->commit();
    }
    console{takes_stdout(outputs)}.write(calibration_report(result));
    return result.poor() ? 1 : 0;
}

} // namespace

subcommand fit_subcommand() {
    return {"fit",
            "MEASUREMENTS.csv --chip NAME [options]",
            "fit the model to currents that you measured: columns script, any settings, and "
            "current_uA or average_uA",
            {display_options, fit_options},
            fit_measurements};
}

} // namespace lcdvp::cli
