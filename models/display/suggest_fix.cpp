#include "display/suggest_fix.hpp"

#include "core/text.hpp"
#include "display/device.hpp"
#include "display/registers.hpp"

#include <cmath>

namespace lcdvp {
namespace {

// A step of the volume is at most 1%.
constexpr double close_share = 0.01;

// Assumed. An estimate from a look is no better than this, and most libraries have only the volume.
constexpr double rough_share = 0.03;

/// What some command bytes do to a copy of the chip.
struct trial {
    chips::command_bytes bytes;
    bool powered = false;
    bool starved = false; ///< the booster, and no register, sets the voltage
    double vlcd = 0;      ///< 0 if it is past an absolute maximum, or bends the bias
    glass::appearance seen{0, 0};
    double bias = 0;
    bool close = false; ///< good, and as near to the best voltage as the glass asks for
    bool sound = false; ///< that, and the rails get no warning
    bool ideal = false; ///< that, with the volume alone or at the bias that the glass is made for

    bool good() const { return seen.look() == glass::look::good; }
    auto rank() const { return std::make_tuple(powered, good(), close, sound, ideal); }
};

void send(span<std::uint8_t> bytes, chips::chip& to, bus_kind bus, const chips::context& ctx) {
    wire::word_packer packer{bus};
    const byte_span words = packer.pack(wire::channel::command, bytes);
    for (std::size_t i = 0; i < words.size(); i += wire::traits_of(bus).word_bytes()) {
        to.write_command(words[i], ctx);
    }
}

// The worst that the ratings and the chip's own rules say of a settled rail.
severity worst_severity(const power::operating_point& point, const device& display,
                        const chips::chip& copy) {
    const chips::ratings& rated = display.variant().rated;
    const double vlcd = point.final_vlcd();
    const double booster_v = point.parts().pump.open_circuit_v();
    if (vlcd > rated.vlcd.absolute || booster_v > rated.booster_output.absolute) {
        return severity::error;
    }
    const bool strained =
        point.overloaded() || vlcd > rated.vlcd.max || booster_v > rated.booster_output.max;
    severity worst = strained ? severity::warning : severity::note;
    findings_log complaints;
    complaints.keep_names_only();
    copy.check_rails(point, vlcd, {display.now(), false, display.board(), complaints, {}});
    for (const finding& each : complaints.findings()) {
        worst = std::max(worst, each.severity);
    }
    return worst;
}

/// Where the supply settles once `copy` has had the bytes.
power::operating_point point_after(span<std::uint8_t> bytes, chips::chip& copy,
                                   const device& display) {
    const chips::conditions& board = display.board();
    findings_log ignored;
    send(bytes, copy, display.wiring().bus, {display.now(), false, board, ignored, {}});
    const power::circuit parts = copy.supply(board);
    return {parts, power::load_of(parts, copy.scan(board), display.panel().transitions()),
            board.celsius};
}

/// Whether the rail is on, passes no absolute maximum, and does not bend the bias.
bool is_usable(const power::operating_point& point, severity worst) {
    const power::divider& divider = point.parts().divider;
    const bool bent = divider.bias_at(point.final_vlcd()) > divider.bias;
    return point.powered() && worst != severity::error && !bent;
}

std::unique_ptr<chips::chip> copy_of_master(const device& display) {
    auto copy = display.chip().clone();
    copy->select(wire::chip_select::master);
    return copy;
}

trial attempt(const device& display, const wanted_glass& wanted, chips::chip& copy,
              chips::command_bytes bytes, double tolerance) {
    const chips::conditions& board = display.board();
    const power::operating_point point = point_after(bytes, copy, display);
    const power::circuit& parts = point.parts();
    const scan_timing timing = copy.scan(board);
    trial result{std::move(bytes), point.powered(), point.overloaded() || !parts.regulator};
    const severity worst = worst_severity(point, display, copy);
    if (is_usable(point, worst)) {
        result.vlcd = point.final_vlcd();
        result.seen = glass::appearance_of(
            wanted.crystal, {result.vlcd, parts.divider.bias, timing.duty}, board.celsius);
        result.bias = parts.divider.bias;
        const double best_v = wanted.crystal.best_vlcd(result.bias, timing.duty, board.celsius);
        result.close =
            result.good() && (!wanted.estimated || std::abs(result.vlcd / best_v - 1) <= tolerance);
        result.sound = result.close && worst == severity::note;
    }
    return result;
}

struct outcome {
    trial best;
    trial highest;
};

// A later group changes more registers, so it wins only with a higher rank, and not by contrast.
outcome search(const device& display, const wanted_glass& wanted, bool trial::*enough) {
    constexpr int volume_groups = 2;
    outcome found;
    int groups_tried = 0;
    for (const auto& group : display.chip().contrast_commands(display.board())) {
        const auto copy = copy_of_master(display);
        const bool volume_alone = ++groups_tried <= volume_groups;
        trial best;
        for (int i = 0; i < group.count; ++i) {
            trial next = attempt(display, wanted, *copy, group.choice(i),
                                 wanted.rough && volume_alone ? rough_share : close_share);
            next.ideal =
                next.sound && (volume_alone || next.bias == wanted.bias.value_or(next.bias));
            if (std::tie(next.vlcd, next.starved) >
                std::tie(found.highest.vlcd, found.highest.starved)) {
                found.highest = next;
            }
            if (std::pair{next.rank(), next.seen.contrast()} >
                std::pair{best.rank(), best.seen.contrast()}) {
                best = std::move(next);
            }
        }
        if (best.rank() > found.best.rank()) {
            found.best = std::move(best);
        }
        if (found.best.*enough) {
            break;
        }
    }
    return found;
}

std::string why_no_fix(const device& display, const glass::crystal& crystal, const trial& highest) {
    const chips::conditions& board = display.board();
    const power::divider& divider = display.supply().point().parts().divider;
    const int duty = display.scan().timing().duty;
    const glass::drive ideal{crystal.best_vlcd(divider.bias, duty, board.celsius), divider.bias,
                             duty};
    if (glass::appearance_of(crystal, ideal, board.celsius).look() != glass::look::good) {
        return cat("no voltage can make it good: the glass turns too gradually for duty 1/", duty,
                   " at bias 1/", ideal.bias, "; scan fewer rows, or choose steeper glass");
    }
    const std::string needs = cat("no register values can make it good: at bias 1/", ideal.bias,
                                  " the glass needs ", volts(ideal.vlcd));
    const chips::ratings& rated = display.variant().rated;
    if (ideal.vlcd > std::min(rated.vlcd.absolute, rated.booster_output.absolute)) {
        return cat(needs, ", which is past the chip's absolute maximum; choose other glass");
    }
    if (board.vlcd_external) {
        return cat("set vlcd_external to ", volts(ideal.vlcd / divider.share));
    }
    return cat(needs,
               highest.starved && ideal.vlcd > highest.vlcd
                   ? cat(", and the booster holds only ", volts(highest.vlcd), " from ",
                         volts(board.vdd_booster), "; raise vdd_booster, or")
                   : ", which the chip cannot be set to;",
               " supply it from outside (vlcd_external)");
}

} // namespace

std::string suggest_glass_fix(const device& display, const wanted_glass& wanted) {
    const auto [best, highest] = search(display, wanted, &trial::ideal);
    if (!best.good() || best.bytes.empty()) {
        return why_no_fix(display, wanted.crystal, highest);
    }
    const glass::drive before = display.drive();
    const glass::drive after{best.vlcd, best.bias, before.duty};
    return cat("send ", hex(best.bytes), ", which ",
               after.bias != display.supply().point().parts().divider.bias
                   ? cat("selects bias 1/", after.bias, ", ")
                   : "",
               after.rms(1) > before.rms(1) ? "raises" : "lowers", " the drive and gives ",
               volts(best.vlcd));
}

std::string suggest_booster_fix(const device& display) {
    const power::operating_point& before = display.supply().point();
    for (const auto& group : display.chip().contrast_commands(display.board())) {
        const auto copy = copy_of_master(display);
        for (int i = 0; i < group.count; ++i) {
            chips::command_bytes bytes = group.choice(i);
            const power::operating_point after = point_after(bytes, *copy, display);
            if (after.parts().pump.factor <= before.parts().pump.factor ||
                after.parts().divider.bias != before.parts().divider.bias) {
                break; // nor does any other of this group raise the boost alone
            }
            const double vlcd = after.final_vlcd();
            if (!after.overloaded() && vlcd >= before.programmed_v() * (1 - 1e-3) &&
                vlcd <= before.programmed_v() * (1 + close_share) &&
                is_usable(after, worst_severity(after, display, *copy))) {
                return cat("send ", hex(bytes), ", which raises the boost and gives ", volts(vlcd));
            }
        }
    }
    return {};
}

std::string suggest_mode_fix(const device& display, bool picture_modes::*mode,
                             std::string_view ending) {
    const bool before = modes_of(display.chip()).*mode;
    const std::vector<std::string> names = registers_of(display.chip()).registers;
    findings_log ignored;
    for (unsigned code = 0; code <= 0xFF; ++code) {
        const auto copy = display.chip().clone();
        std::uint8_t byte[] = {static_cast<std::uint8_t>(code)};
        send(byte, *copy, display.wiring().bus,
             {display.now(), false, display.board(), ignored, {}});
        const auto differs = [&](const std::string& name) {
            return peek(*copy, name, {}) != peek(display.chip(), name, {});
        };
        if (modes_of(*copy).*mode != before &&
            std::count_if(names.begin(), names.end(), differs) == 1) {
            return cat("send ", hex(code), ending);
        }
    }
    return {};
}

std::string suggest_power_fix(const device& display) {
    const trial first = search(display, {display.panel().crystal()}, &trial::powered).best;
    return first.powered ? cat("send ", hex(first.bytes)) : "";
}

} // namespace lcdvp
