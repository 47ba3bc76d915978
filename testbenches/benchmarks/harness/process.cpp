#include "harness/process.hpp"

#include "harness/bench.hpp"
#include "support/files.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <new>
#include <stdexcept>

namespace lcdvp::bench {
namespace {

/// A value that a child process can set for its parent.
template <class T>
class shared {
public:
    shared() {
        require(memory_ != MAP_FAILED, "memory can be shared");
        new (memory_) T{};
    }
    shared(const shared&) = delete;
    shared& operator=(const shared&) = delete;
    ~shared() { munmap(memory_, sizeof(T)); }

    T& operator*() const { return *static_cast<T*>(memory_); }

private:
    void* memory_ =
        mmap(nullptr, sizeof(T), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
};

struct ending {
    int status; ///< the exit status, or 128 plus the signal
    rusage used;
};

ending in_child(const std::function<int()>& body) {
    std::fflush(nullptr);
    const pid_t child = fork();
    require(child >= 0, "a process can be started");
    if (child == 0) {
        _exit(body());
    }
    int status = 0;
    rusage used{};
    require(wait4(child, &status, 0, &used) == child, "a process can be waited for");
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), used};
}

double seconds_of(const timeval& time) {
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

double cpu_seconds_of(const rusage& used) {
    return seconds_of(used.ru_utime) + seconds_of(used.ru_stime);
}

void redirect(int stream, const std::string& path, int flags) {
    dup2(open(path.c_str(), flags | O_CLOEXEC, 0600), stream);
}

} // namespace

double in_own_process(const std::function<double()>& measure) {
    struct answer {
        double cost;
        char failure[2000];
    };
    const shared<answer> given;
    const ending end = in_child([&] {
        try {
            (*given).cost = measure();
            return 0;
        } catch (const std::exception& thrown) {
            std::snprintf((*given).failure, sizeof(answer::failure), "%s", thrown.what());
            return 1;
        }
    });
    if (end.status != 0) {
        const std::string failure = (*given).failure;
        throw std::runtime_error{failure.empty() ? "ended with status " + std::to_string(end.status)
                                                 : failure};
    }
    return (*given).cost;
}

process_cost run(const std::vector<std::string>& command, int status) {
    using clock = std::chrono::steady_clock;
    std::vector<char*> words(command.size() + 1);
    for (std::size_t i = 0; i < command.size(); ++i) {
        words[i] = const_cast<char*>(command[i].c_str());
    }
    const std::string out = scratch_path("stdout");
    const std::string err = scratch_path("stderr");

    // What it costs to get as far as exec is no part of the program.
    struct outset {
        clock::time_point at;
        rusage used;
    };
    const shared<outset> start;
    const ending end = in_child([&] {
        redirect(STDIN_FILENO, "/dev/null", O_RDONLY);
        redirect(STDOUT_FILENO, out, O_WRONLY | O_CREAT | O_TRUNC);
        redirect(STDERR_FILENO, err, O_WRONLY | O_CREAT | O_TRUNC);
        getrusage(RUSAGE_SELF, &(*start).used);
        (*start).at = clock::now();
        execvp(words[0], words.data());
        std::perror(words[0]);
        return 127;
    });
    const std::chrono::duration<double> wall = clock::now() - (*start).at;
    require(end.status == status, command[0] + " ends with status " + std::to_string(status) +
                                      ", not " + std::to_string(end.status) + ": " +
                                      test::read_file(err));
    return {wall.count(), cpu_seconds_of(end.used) - cpu_seconds_of((*start).used),
            1024 * static_cast<double>(end.used.ru_maxrss), test::read_file(out)};
}

std::string built(const std::string& program) {
    return LCDVP_PROGRAMS_DIR "/" + program;
}

} // namespace lcdvp::bench
