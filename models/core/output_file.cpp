#include "core/output_file.hpp"

#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <fcntl.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <optional>
#include <system_error>

namespace lcdvp {
namespace {

using file_status = struct stat;

constexpr std::size_t buffer_size = std::size_t{64} << 10;
constexpr mode_t new_file_mode = 0666; // less the umask

std::optional<file_status> status_of(const std::string& path) {
    file_status status{};
    return ::stat(path.c_str(), &status) == 0 ? std::optional{status} : std::nullopt;
}

bool same_node(const std::optional<file_status>& a, const std::optional<file_status>& b) {
    return a && b && a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/// With its final slash.
std::string folder_of(const std::string& path) {
    const std::size_t slash = path.rfind('/');
    return slash == std::string::npos ? "./" : path.substr(0, slash + 1);
}

std::string name_in_folder(const std::string& path) {
    return path.substr(path.rfind('/') + 1);
}

bool names_a_descriptor(const std::string& path) {
    return same_node(status_of(folder_of(path)), status_of("/dev/fd"));
}

/// Where a chain of links ends, even if nothing is there yet. It stops at /dev/fd/N, because the
/// file behind that is open in the caller, who would not see a replacement.
std::string follow_links(std::string path) {
    constexpr int most_links = 40;
    std::array<char, PATH_MAX> text;
    for (int links = 0; links < most_links; ++links) {
        const ssize_t size = ::readlink(path.c_str(), text.data(), text.size());
        if (size <= 0 || names_a_descriptor(path)) {
            break;
        }
        path = cat(text[0] == '/' ? "" : folder_of(path),
                   std::string_view{text.data(), static_cast<std::size_t>(size)});
    }
    return path;
}

/// Tries names beside `target` until `create` makes one. Empty, with `errno` set, on failure.
template <class Create>
std::string create_beside(const std::string& target, const Create& create) {
    for (unsigned attempt = 0;; ++attempt) {
        std::string name = cat(folder_of(target), ".lcdvp-", ::getpid(), '-', attempt, ".tmp");
        if (create(name.c_str())) {
            return name;
        }
        if (errno != EEXIST) {
            return {};
        }
    }
}

descriptor open_nameless([[maybe_unused]] const std::string& folder) {
#ifdef O_TMPFILE
    // Giving it a name later goes through /proc.
    if (::access("/proc/self/fd", X_OK) == 0) {
        return descriptor{::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, new_file_mode)};
    }
#endif
    return {};
}

descriptor share(int number) {
    const int flags = ::fcntl(number, F_GETFL);
    if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) {
        errno = EBADF;
        return {};
    }
    return descriptor{::fcntl(number, F_DUPFD_CLOEXEC, 0)};
}

} // namespace

output_file::output_file(std::string path) : path_{std::move(path)} {
    if (path_.empty()) {
        throw error{"the name of an output file is empty"};
    }
    const auto older = status_of(path_);
    if (!older && errno != ENOENT) {
        fail();
    }
    const std::string end = follow_links(path_);
    if (path_ == "-") {
        file_ = share(STDOUT_FILENO);
    } else if (older && !S_ISDIR(older->st_mode) && names_a_descriptor(end)) {
        file_ = share(std::stoi(name_in_folder(end)));
    } else if (older && ::access(path_.c_str(), W_OK) != 0) {
        fail();
    } else if (older && S_ISFIFO(older->st_mode)) {
        // Opening waits for the reader, who may be busy with another of our outputs.
        awaits_reader_ = true;
    } else if (older && !S_ISREG(older->st_mode)) {
        file_ = descriptor{::open(path_.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY)};
    } else {
        target_ = end;
        open_temporary();
        if (older && file_) {
            ::fchmod(file_.get(), older->st_mode & 0777); // some file systems have no modes
        }
    }
    if (!file_ && !awaits_reader_) {
        fail();
    }
}

output_file::output_file(output_file&& other) noexcept
    : path_{std::move(other.path_)}, target_{std::move(other.target_)}, temporary_{std::exchange(
                                                                            other.temporary_, {})},
      awaits_reader_{other.awaits_reader_}, file_{std::move(other.file_)}, buffer_{std::move(
                                                                               other.buffer_)} {}

output_file::~output_file() {
    if (!temporary_.empty()) {
        ::unlink(temporary_.c_str());
    }
}

void output_file::open_temporary() {
    file_ = open_nameless(folder_of(target_));
    if (!file_) {
        temporary_ = create_beside(target_, [this](const char* name) {
            file_ =
                descriptor{::open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, new_file_mode)};
            return static_cast<bool>(file_);
        });
    }
}

void output_file::write(std::string_view text) {
    if (buffer_.size() + text.size() < buffer_size) {
        buffer_ += text;
    } else {
        flush();
        send(text);
    }
}

void output_file::write_bytes(byte_span bytes) {
    write({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
}

void output_file::flush() {
    if (std::exchange(awaits_reader_, false)) {
        file_ = descriptor{::open(path_.c_str(), O_WRONLY | O_CLOEXEC)};
        if (!file_) {
            fail();
        }
    }
    if (target_.empty()) {
        std::fflush(stdout); // it may be the same file, and what was printed comes first
    }
    send(buffer_);
    buffer_.clear();
}

void output_file::send(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t sent = ::write(file_.get(), bytes.data(), bytes.size());
        if (sent >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(sent));
        } else if (errno != EINTR) {
            fail();
        }
    }
}

void output_file::commit() {
    flush();
    if (!target_.empty() && temporary_.empty()) {
        const std::string nameless = cat("/proc/self/fd/", file_.get());
        temporary_ = create_beside(target_, [&nameless](const char* name) {
            return ::linkat(AT_FDCWD, nameless.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
        });
        if (temporary_.empty()) {
            fail();
        }
    }
    if (!file_.close() ||
        (!target_.empty() && ::rename(temporary_.c_str(), target_.c_str()) != 0)) {
        fail();
    }
    temporary_.clear();
}

void output_file::fail() const {
    const std::string cause = std::generic_category().message(errno);
    throw error{cat(path_ == "-" ? "standard output" : path_, ": cannot write: ", cause)};
}

bool same_file(const std::string& a, const std::string& b) {
    if (a == "-" || b == "-") {
        return false;
    }
    if (const auto existing = status_of(a)) {
        return S_ISREG(existing->st_mode) && same_node(existing, status_of(b));
    }
    const std::string end_a = follow_links(a);
    const std::string end_b = follow_links(b);
    return name_in_folder(end_a) == name_in_folder(end_b) &&
           same_node(status_of(folder_of(end_a)), status_of(folder_of(end_b)));
}

void refuse_as_output(const std::string& input, span<const std::string> outputs) {
    for (const std::string& output : outputs) {
        if (same_file(input == "-" ? "/dev/stdin" : input, output)) {
            throw error{cat(output, " is both an input and an output; write to another file")};
        }
    }
}

} // namespace lcdvp
