#pragma once

#include "chips/common/grace_timer.hpp"
#include "display/passing_states.hpp"
#include "power/supply.hpp"

namespace lcdvp {

class device;

/// The rules about supplies, rails and glass that hold for every chip, and when each is checked. A
/// drive is checked once, when it has lasted and its rail has settled.
class drive_checker {
public:
    void board_changed(const origin& at);

    /// The supply is about to go from `old` to `next`.
    void drive_changes(const power::operating_point& old, const power::circuit& next,
                       bool by_the_board, const origin& at);

    /// Call this after every change of the supply, also of its load alone.
    void follow_supply(const power::supply& supply, double highest_vlcd);

    /// A new picture has overloaded the booster, or has stopped doing so.
    void overload_changed(const power::supply& supply, picoseconds now);

    picoseconds due() const { return std::min({board_.due(), over_voltage_due_, drive_.due()}); }

    // Each checks what is due at the display's time.
    void expire_board(const device& display, findings_log& log);
    void expire_rails(const device& display, findings_log& log);

    /// Checks what is not due yet, as if the run ended now.
    void check_at_end(const device& display, findings_log& log) const;

    /// Makes notes of the findings that have passed, and gives the others the last drive's words.
    void apply_end_state(const device& display, std::vector<finding>& all) const;

    /// Spares the search for the bytes that fix a bad picture, where nobody reads the advice.
    void skip_fix_search() { search_fixes_ = false; }

    void visit(state_visitor& v) {
        v.internal("board", board_);
        v.internal("drive", drive_);
        v.internal("over_voltage_due", over_voltage_due_);
        v.internal("cut_short", cut_short_);
        v.internal("was_powered", was_powered_);
        v.internal("passing", passing_);
    }

private:
    /// A drive whose supply was turned off before it could be checked.
    struct cut_short {
        power::operating_point point;
        place where;

        void visit(state_visitor& v) {
            v.internal("point", point);
            v.internal("where", where);
        }
    };

    void check_board(const device& display, findings_log& log) const;
    void check_settled(const device& display, findings_log& log) const;
    void check_cut_short(const device& display, findings_log& log) const;
    void check_booster(const device& display, const power::operating_point& point,
                       const chips::context& ctx) const;
    place drive_place() const { return drive_.began().where; }

    chips::grace_timer board_;
    chips::grace_timer drive_;
    picoseconds over_voltage_due_ = never;
    std::optional<cut_short> cut_short_;
    passing_states passing_;
    bool was_powered_ = false;
    bool search_fixes_ = true;
};

} // namespace lcdvp
