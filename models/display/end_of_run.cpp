// The rules that are checked as a run ends.

#include "display/device.hpp"

#include "core/text.hpp"
#include "display/mirroring.hpp"
#include "display/registers.hpp"
#include "display/suggest_fix.hpp"

namespace lcdvp {

void device::check_traffic(const chips::context& ctx) const {
    // A few early calls are normal where several initiators run ahead of the kernel.
    const traffic_counts& traffic = bus_.traffic;
    if (untimed_.transfers >= 10 && untimed_.bytes >= traffic.bytes() / 10) {
        ctx.report(rules::timing_unchecked, [&] {
            return advice{cat("timing was not checked for ", untimed_.transfers,
                              " transfers, which came sooner than a bus_clock of ",
                              hertz(wiring().clock_hz), " allows")};
        });
    }
    if (traffic.offered > 0 && traffic.wire_time == 0s) {
        ctx.report(rules::never_selected, [&] {
            return advice{cat("the chip was offered ", traffic.offered,
                              traffic.offered == 1 ? " byte" : " bytes",
                              " and was never selected")};
        });
    }
}

std::vector<finding> device::findings() const {
    findings_log all = log_;
    monitor_.check_at_end(*this, all);
    checker_.check_at_end(*this, all);
    const chips::context ctx{now(), true, board_, all, {}};
    if (board_.powered()) {
        chip().check_at_end(ctx);
    }
    check_mirroring(*this, ctx);
    check_unwritten_ram(ctx);
    check_traffic(ctx);
    if (!scan_.timing().on) {
        ctx.report(rules::display_off, [this] {
            if (!board_.powered()) {
                return advice{"the chip has no supply at the end of the run",
                              "nothing, if that is meant; otherwise restore vdd and initialise it"};
            }
            return advice{panel_.last_shown() ? "the display is off at the end of the run"
                                              : "the display was never turned on"};
        });
    } else if (!all.is_allowed(rules::all_pixels_on) && modes_of(chip()).all_on) {
        ctx.report(rules::all_pixels_on, [this] {
            return advice{
                "all pixels are forced on at the end of the run, so RAM is not shown",
                suggest_mode_fix(*this, &picture_modes::all_on, ", which shows RAM again")};
        });
    }
    std::vector<finding> found = all.findings();
    checker_.apply_end_state(*this, found);
    return found;
}

} // namespace lcdvp
