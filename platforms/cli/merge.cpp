#include "sweep/shards/merge.hpp"

#include "cli/subcommands.hpp"
#include "cli/sweep_outputs.hpp"
#include "sweep/shards/manifest.hpp"

namespace lcdvp::cli {
namespace {

int merge(const arguments& args) {
    const sweep::output_paths outputs = sweep_outputs(args);
    for (const std::string& shard : args.operands()) {
        refuse_as_output(sweep::manifest_path(shard), outputs.all());
    }
    print_answer(sweep::merge(args.operands(), outputs), outputs);
    return 0;
}

} // namespace

subcommand merge_subcommand() {
    return {"merge",
            "CSV... [options]",
            "join the shards of a sweep into the files that the whole sweep gives",
            {sweep_output_options},
            merge};
}

} // namespace lcdvp::cli
