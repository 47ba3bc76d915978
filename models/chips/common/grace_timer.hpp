#pragma once

// Firmware passes through odd states on its way to a sound one, so some rules count as broken only
// once their condition has lasted for a grace period.

#include "chips/common/context.hpp"
#include "core/state_visitor.hpp"

#include <algorithm>
#include <array>

namespace lcdvp::chips {

/// Times one condition, and expires once for each time that it arises.
class grace_timer {
public:
    /// Starts if the condition has just arisen, and stops if it has ended.
    void follow(bool holds, const origin& now, picoseconds grace_period) {
        if (!holds) {
            *this = {};
        } else if (!since_) {
            start(now, now.time + grace_period);
        }
    }

    void start(const origin& now, picoseconds due) {
        since_ = now;
        due_ = due;
    }

    void postpone(picoseconds until) { due_ = std::max(due_, until); }

    /// True the first time that it is asked at or after `due()`.
    bool expires(picoseconds now) {
        const bool expired = due_ <= now;
        due_ = expired ? never : due_;
        return expired;
    }

    picoseconds due() const { return due_; }
    bool running() const { return due_ != never; }
    bool has_expired() const { return since_ && !running(); }
    const std::optional<origin>& since() const { return since_; }
    /// The same, or time zero and no place if the condition does not hold.
    origin began() const { return since_.value_or(origin{}); }

    void visit(state_visitor& v) {
        v.internal("since", since_);
        v.internal("due", due_);
    }

private:
    std::optional<origin> since_;
    picoseconds due_ = never;
};

/// A rule that is broken when a condition on `Subject` has lasted.
template <class Subject>
struct lasting_rule {
    violation what;
    picoseconds grace_period;
    bool (*holds)(const Subject&);
    advice (*explain)(const Subject&);
};

/// A timer for each row of a table of such rules. A finding has the place where its condition
/// arose.
template <std::size_t Count>
class lasting_checks {
public:
    template <class Subject>
    using table = lasting_rule<Subject>[Count];

    /// Call this whenever a condition may have changed, and at `due()`.
    template <class Subject>
    void update(const table<Subject>& rows, const Subject& now, const context& ctx) {
        for (std::size_t i = 0; i < Count; ++i) {
            timers_[i].follow(rows[i].holds(now), ctx.here(), rows[i].grace_period);
            if (timers_[i].expires(ctx.now)) {
                report(rows[i], timers_[i], now, ctx);
            }
        }
    }

    picoseconds due() const {
        picoseconds first = never;
        for (const grace_timer& each : timers_) {
            first = std::min(first, each.due());
        }
        return first;
    }

    /// Reports what holds and has no grace period.
    template <class Subject>
    void check_at_once(const table<Subject>& rows, const Subject& now, const context& ctx) const {
        report_unexpired(rows, false, now, ctx);
    }

    /// What still holds when a run ends was no passing state, however short.
    template <class Subject>
    void check_at_end(const table<Subject>& rows, const Subject& now, const context& ctx) const {
        report_unexpired(rows, true, now, ctx);
    }

    void visit(state_visitor& v) {
        for (std::size_t i = 0; i < Count; ++i) {
            v.internal(std::to_string(i), timers_[i]);
        }
    }

private:
    template <class Subject>
    void report_unexpired(const table<Subject>& rows, bool with_grace, const Subject& now,
                          const context& ctx) const {
        for (std::size_t i = 0; i < Count; ++i) {
            if ((rows[i].grace_period > 0s) == with_grace && !timers_[i].has_expired() &&
                rows[i].holds(now)) {
                report(rows[i], timers_[i], now, ctx);
            }
        }
    }

    template <class Subject>
    static void report(const lasting_rule<Subject>& row, const grace_timer& timer,
                       const Subject& now, const context& ctx) {
        ctx.log.report(row.what, timer.since().value_or(ctx.here()),
                       [&] { return row.explain(now); });
    }

    std::array<grace_timer, Count> timers_;
};

} // namespace lcdvp::chips
