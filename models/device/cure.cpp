#include "device/cure.hpp"

#include "core/text.hpp"
#include "device/device.hpp"

namespace lcdvp {
namespace {

struct trial {
    std::vector<std::uint8_t> bytes;
    glass::drive drive;
    glass::appearance seen{0, 0};
    bool powered = false;
    bool sound = false; ///< the rail is held, and within its ratings

    bool good() const { return seen.look() == glass::look::good; }
    auto merit() const { return std::make_tuple(good(), sound, seen.contrast()); }
};

trial attempt(const device& display, double transitions, chips::chip& copy,
              std::vector<std::uint8_t> bytes) {
    const chips::conditions& board = display.board();
    findings_log complaints;
    const chips::context ctx{display.now(), false, board, complaints, {}};
    wire::word_packer packer{display.wiring().bus};
    const byte_span words = packer.pack(wire::channel::command, bytes);
    const std::size_t word_bytes = wire::traits_of(display.wiring().bus).word_bytes();
    for (std::size_t i = 0; i < words.size(); i += word_bytes) {
        copy.write_command(words[i], ctx);
    }

    const scan_timing timing = copy.scan(board);
    const power::circuit parts = copy.supply(board);
    const power::operating_point point{parts, power::load_of(parts, timing, transitions),
                                       board.celsius};
    const chips::ratings& rated = display.model().rated;

    trial result{std::move(bytes), {point.final_vlcd(), parts.divider.bias, timing.duty}};
    result.powered = point.fed() && parts.divider.followers_on;
    const bool safe = point.final_vlcd() <= rated.vlcd.absolute &&
                      parts.pump.open_circuit_v() <= rated.booster_output.absolute;
    result.drive.vlcd = result.powered && safe ? result.drive.vlcd : 0;
    result.seen = glass::appearance_of(display.glass().crystal(), result.drive, board.celsius);
    result.sound = !point.overloaded() && point.final_vlcd() <= rated.vlcd.max;
    return result;
}

// The best of the first group whose best is `enough`, or else the best of all.
template <class Enough>
trial search(const device& display, double transitions, const Enough& enough) {
    trial best;
    for (auto& group : display.chip().contrast_commands()) {
        const auto copy = display.chip().clone();
        copy->select(wire::chip_select::master);
        for (auto& bytes : group) {
            trial next = attempt(display, transitions, *copy, std::move(bytes));
            if (next.powered && (!best.powered || next.merit() > best.merit())) {
                best = std::move(next);
            }
        }
        if (enough(best)) {
            break;
        }
    }
    return best;
}

} // namespace

std::string glass_cure(const device& display, double transitions) {
    const trial best =
        search(display, transitions, [](const trial& t) { return t.good() && t.sound; });
    if (best.good()) {
        return cat("send ", hex(best.bytes), ", which gives ", volts(best.drive.vlcd));
    }
    const glass::crystal crystal = display.glass().crystal();
    const double celsius = display.board().celsius;
    glass::drive ideal{0, display.supply().point().parts().divider.bias,
                       display.scan().timing().duty};
    ideal.vlcd = crystal.best_vlcd(ideal.bias, ideal.duty, celsius);
    if (glass::appearance_of(crystal, ideal, celsius).look() != glass::look::good) {
        return cat("no voltage can make it good: the glass turns too gradually for duty 1/",
                   ideal.duty, " at bias 1/", ideal.bias,
                   "; scan fewer rows, or choose steeper glass");
    }
    if (display.board().vlcd_external) {
        return cat("set vlcd_external to ",
                   volts(ideal.vlcd / display.supply().point().parts().divider.share));
    }
    const power::operating_point& point = display.supply().point();
    const bool starved = ideal.vlcd > point.holdable_v();
    return cat("no register values can make it good: at bias 1/", ideal.bias, " the glass needs ",
               volts(ideal.vlcd),
               starved ? cat(", and the booster holds only ", volts(point.holdable_v()), " from ",
                             volts(display.board().vdd_booster), "; raise vdd_booster, or")
                       : ", which the chip cannot be set to;",
               " supply it from outside (vlcd_external)");
}

std::string power_cure(const device& display, double transitions) {
    const trial first = search(display, transitions, [](const trial& t) { return t.powered; });
    return first.powered ? cat("send ", hex(first.bytes)) : "";
}

} // namespace lcdvp
