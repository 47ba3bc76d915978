#include "chips/common/rating.hpp"

#include "core/text.hpp"

#include <cmath>

namespace lcdvp::chips {

void check_rating(std::string_view name, double value, const rating& rated,
                  std::string (*say)(double), const context& ctx, std::string_view when) {
    // A limit may be met exactly, whatever the rounding.
    const double margin = std::abs(value) * 1e-9;
    const auto complain = [&](const rule& broken, std::string_view relation, double limit) {
        ctx.report(violation{broken}.about(name), [&] {
            const bool high = value > limit;
            return advice{cat(name, " is ", say(value), ", ", relation, ' ', say(limit), when),
                          cat("keep ", name, " at ",
                              say(high ? std::min(rated.max, rated.absolute) : rated.min),
                              high ? " or less" : " or more")};
        });
    };
    if (value - margin > rated.absolute) {
        complain(rules::over_voltage, "above its absolute maximum of", rated.absolute);
    } else if (value - margin > rated.max) {
        complain(rules::outside_operating_range, "above its operating limit of", rated.max);
    } else if (value + margin < rated.min) {
        complain(rules::outside_operating_range, "below its operating limit of", rated.min);
    }
}

void check_supply_gap(const rating& allowed, const context& ctx) {
    // To the millivolt, so that 3.1 V - 1.8 V is 1.3 V.
    const double gap = std::round((ctx.board.vdd_booster - ctx.board.vdd) * 1e3) / 1e3;
    if (!ctx.board.has_analog_supply() || (gap >= allowed.min && gap <= allowed.max)) {
        return;
    }
    const rule& broken =
        gap > allowed.absolute ? rules::over_voltage : rules::outside_operating_range;
    ctx.report(violation{broken}.about("vdd_booster - vdd"), [&] {
        return advice{cat("vdd_booster is ", volts(std::abs(gap)), gap < 0 ? " below" : " above",
                          " vdd; it may be up to ", volts(allowed.max),
                          " above, and the absolute maximum is ", volts(allowed.absolute)),
                      cat("keep vdd_booster between ", volts(ctx.board.vdd), " and ",
                          volts(ctx.board.vdd + allowed.max))};
    });
}

void check_capacitor(std::string_view name, double farad, double needed_f, const context& ctx) {
    if (farad < needed_f * (1 - 1e-9)) {
        ctx.report(violation{rules::capacitor_too_small}.about(name), [&] {
            return advice{cat(name, " is ", with_unit(farad, "F"), ", and the chip needs ",
                              with_unit(needed_f, "F")),
                          cat("fit a ", name, " of ", with_unit(needed_f, "F"), " or more")};
        });
    }
}

void check_capacitors(const capacitances& fitted, double needed_f, const context& ctx) {
    check_capacitor(key::lcd_capacitor, fitted.lcd_f, needed_f, ctx);
    check_capacitor(key::bias_capacitor, fitted.bias_f, needed_f, ctx);
}

void check_reset_recovery(picoseconds waited, picoseconds needed, const context& ctx) {
    if (ctx.timed && waited < needed) {
        ctx.report(rules::reset_recovery, [&] {
            return advice{
                cat("the first write comes ", waited, " after reset ends; tR is ", needed),
                cat("wait ", needed, " after taking the reset pin high")};
        });
    }
}

} // namespace lcdvp::chips
