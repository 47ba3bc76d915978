#include "cli/console.hpp"

#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>

namespace lcdvp::cli {
namespace {

[[noreturn]] void fail() {
    throw error{cat("standard output: ", std::strerror(errno))};
}

} // namespace

std::string printable(std::string_view text, std::string_view kept) {
    std::string shown;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto code = static_cast<unsigned char>(text[i]);
        // U+0080 to U+009F are controls too.
        const bool is_wide = code == 0xC2 && i + 1 < text.size() && (text[i + 1] & 0xE0) == 0x80;
        const bool is_control = is_wide || code < ' ' || code == 0x7F;
        shown += is_control && kept.find(text[i]) == std::string_view::npos ? '?' : text[i];
        i += is_wide ? 1 : 0;
    }
    return shown;
}

void console::write(std::string_view text) const {
    write_with_escapes(printable(text, "\n\t"));
}

void console::write_with_escapes(std::string_view text) const {
    if (std::fwrite(text.data(), 1, text.size(), stream_) != text.size()) {
        fail();
    }
}

void console::flush() const {
    if (std::fflush(stream_) != 0) {
        fail();
    }
}

std::optional<int> console::columns() const {
    winsize size{};
    if (isatty(fileno(stream_)) == 0) {
        return std::nullopt;
    }
    return ioctl(fileno(stream_), TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

bool console::colours() const {
    const char* refused = std::getenv("NO_COLOR");
    return columns() && (refused == nullptr || *refused == '\0');
}

void hold_standard_streams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (fcntl(stream, F_GETFD) < 0) {
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

bool takes_stdout(const std::vector<std::string>& paths) {
    return std::any_of(paths.begin(), paths.end(), [](const std::string& path) {
        return path == "-" || path == "/dev/stdout" || path == "/dev/fd/1" ||
               path == "/proc/self/fd/1";
    });
}

void complain(std::string_view message) {
    const std::string line = cat("lcdvp: ", printable(message));
    std::fflush(stdout);
    std::fprintf(stderr, "%s\n", line.c_str());
}

} // namespace lcdvp::cli
