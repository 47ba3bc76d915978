#pragma once

#include "sweep/grid.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <functional>
#include <iterator>
#include <map>
#include <mutex>
#include <thread>

namespace lcdvp::sweep {

/// Makes a result for each point on several threads, and hands them out in the points' order.
/// Threads that get too far ahead wait, so the memory that it takes is bounded.
template <class Result>
class pool {
public:
    using batch = std::vector<Result>;

    pool(point_range todo, unsigned jobs, std::function<Result(std::uint64_t)> make)
        : make_{std::move(make)}, jobs_{std::min<std::uint64_t>(jobs, todo.size())},
          claimed_{todo.first}, handed_out_{todo.first}, last_{todo.last} {
        try {
            while (threads_.size() < jobs_) {
                threads_.emplace_back([this] { work(); });
            }
        } catch (const std::system_error&) {
            if (threads_.empty()) { // fewer threads than asked for give the same results
                throw;
            }
        }
    }

    pool(const pool&) = delete;
    pool& operator=(const pool&) = delete;

    ~pool() {
        abandon(nullptr);
        for (std::thread& each : threads_) {
            each.join();
        }
    }

    /// The next results, or none at the end. Throws what `make` threw.
    batch next() {
        std::unique_lock lock{mutex_};
        if (handed_out_ == last_) {
            return {};
        }
        ready_.wait(lock, [this] { return failure_ || done_.count(handed_out_) != 0; });
        if (failure_) {
            std::rethrow_exception(failure_);
        }
        batch results = std::move(done_.extract(handed_out_).mapped());
        handed_out_ += results.size();
        room_.notify_one();
        return results;
    }

    /// All that are left, for work whose results are few enough to hold.
    batch all() {
        batch results;
        for (batch more = next(); !more.empty(); more = next()) {
            std::move(more.begin(), more.end(), std::back_inserter(results));
        }
        return results;
    }

private:
    // A batch grows until it takes about this long: locking then costs nothing, and little is lost
    // in a kill.
    static constexpr std::chrono::milliseconds batch_time{10};
    static constexpr std::uint64_t largest_batch = 256;
    static constexpr std::uint64_t batches_ahead = 4; ///< for each job

    void work() {
        try {
            std::uint64_t size = 1;
            for (point_range mine = claim(size); mine.size() > 0; mine = claim(size)) {
                const auto start = std::chrono::steady_clock::now();
                batch results;
                results.reserve(mine.size());
                for (std::uint64_t point = mine.first; point < mine.last; ++point) {
                    results.push_back(make_(point));
                }
                const bool quick = std::chrono::steady_clock::now() - start < batch_time;
                size = std::clamp<std::uint64_t>(quick ? size * 2 : size / 2, 1, largest_batch);

                const std::lock_guard lock{mutex_};
                done_.emplace(mine.first, std::move(results));
                ready_.notify_one();
            }
        } catch (...) {
            abandon(std::current_exception());
        }
    }

    /// Batches shrink towards the end, so that all threads finish together.
    point_range claim(std::uint64_t size) {
        std::unique_lock lock{mutex_};
        room_.wait(lock, [this] { return abandoned_ || done_.size() < batches_ahead * jobs_; });
        const std::uint64_t left = abandoned_ ? 0 : last_ - claimed_;
        const std::uint64_t first = claimed_;
        claimed_ += std::min({size, left, left / (2 * jobs_) + 1});
        return {first, claimed_};
    }

    void abandon(const std::exception_ptr& failure) {
        const std::lock_guard lock{mutex_};
        abandoned_ = true;
        failure_ = failure_ ? failure_ : failure;
        room_.notify_all();
        ready_.notify_all();
    }

    std::function<Result(std::uint64_t)> make_;
    std::uint64_t jobs_;
    std::mutex mutex_;
    std::condition_variable ready_;
    std::condition_variable room_;
    std::uint64_t claimed_;
    std::uint64_t handed_out_;
    std::uint64_t last_;
    std::map<std::uint64_t, batch> done_; ///< by their first points
    bool abandoned_ = false;
    std::exception_ptr failure_;
    std::vector<std::thread> threads_;
};

} // namespace lcdvp::sweep
