#include "cli/interruption.hpp"

#include "core/text.hpp"
#include "io/text/status_line.hpp"

#include <poll.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <utility>

namespace lcdvp::cli {
namespace {

constexpr std::array stop_signals{SIGINT, SIGTERM};

std::atomic<const interruption*> armed_interruption{nullptr};

} // namespace

interruption::interruption(std::vector<std::string> unfinished)
    : unfinished_{std::move(unfinished)}, message_{cat(
                                              status_line::on_terminal() ? status_line::clear_line
                                                                         : "",
                                              "lcdvp: stopped; no output file was written\n")} {
    armed_interruption = this;
    for (std::size_t i = 0; i < stop_signals.size(); ++i) {
        // A caller such as nohup, or a shell's &, may want the signal to be ignored.
        handlers_before_[i] = std::signal(stop_signals[i], SIG_IGN);
        if (handlers_before_[i] != SIG_IGN) {
            std::signal(stop_signals[i], stop);
        }
    }
}

interruption::~interruption() {
    for (std::size_t i = 0; i < stop_signals.size(); ++i) {
        std::signal(stop_signals[i], handlers_before_[i]);
    }
    armed_interruption = nullptr;
}

void interruption::stop(int signal) {
    if (const interruption* self = armed_interruption) {
        for (const std::string& path : self->unfinished_) {
            ::unlink(path.c_str());
        }
        // A full pipe must not keep the run from ending.
        if (pollfd out{STDERR_FILENO, POLLOUT, 0}; ::poll(&out, 1, 0) == 1) {
            [[maybe_unused]] const auto written =
                ::write(STDERR_FILENO, self->message_.data(), self->message_.size());
        }
    }
    std::signal(signal, SIG_DFL);
    std::raise(signal); // so that a shell's loop ends too
}

} // namespace lcdvp::cli
