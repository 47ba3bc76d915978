#include "cli/subcommands.hpp"

#include <sysc/kernel/sc_externs.h>

#include <csignal>
#include <cstdlib>

int sc_main(int argc, char* argv[]) {
    return lcdvp::cli::execute({argv + 1, argv + argc});
}

int main(int argc, char* argv[]) {
    // A closed pipe and a file past its quota are then failed writes, which get a message.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
    return sc_core::sc_elab_and_sim(argc, argv);
}
