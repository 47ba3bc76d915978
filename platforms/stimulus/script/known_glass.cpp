#include "stimulus/script/known_glass.hpp"

#include "core/text.hpp"
#include "stimulus/script/player.hpp"

#include <lcdvp/error.hpp>

namespace lcdvp::script {
namespace {

/// A module's defaults are kept, but not its name, which would bring its glass back.
settings board_without_glass(const chips::variant& chip, const settings& chosen) {
    settings board = chip.default_settings();
    for (const settings::value& each : chosen.all()) {
        if ((!each.given || each.row->is == setting::role::board) &&
            !starts_with(each.row->name, "glass_") && each.row->name != key::module.name) {
            board.take(each);
        }
    }
    return board;
}

void require_delivery(const device& reference, const std::string& path) {
    if (reference.bus().traffic.command_words == 0) {
        throw error{cat(path, " sends the chip no command")};
    }
    for (const finding& each : reference.log().findings()) {
        if (each.rule == rules::write_in_reset.name || each.rule == rules::write_while_busy.name) {
            throw error{cat(each.where, ": the chip drops bytes of this script: ", each.message)};
        }
    }
}

} // namespace

void state_glass_like(const chips::variant& chip, bus_kind bus, settings& chosen) {
    if (chosen.given(key::glass_vop) || chosen.given(key::glass_bias) ||
        chosen.given(key::glass_duty) || chosen.given(key::glass_v10) ||
        chosen.given(key::glass_v90)) {
        throw error{"state the glass either with it or by its voltages"};
    }
    const std::string path = chosen[key::glass_like];
    device reference{chip, bus, board_without_glass(chip, chosen)};
    reference.skip_fix_search();
    direct_host wires{reference};
    image_cache images;
    player{wires, images}.stream(path);
    wires.wait(1s);
    require_delivery(reference, path);

    const glass::drive& works = reference.panel().matched_drive();
    if (works.vlcd < 1) {
        throw error{cat(path, " gives only ", volts(works.vlcd), ", at which no glass shows")};
    }
    // A bias that is bent by the supply is stated as the one that was selected.
    const double bias = reference.supply().point().parts().divider.bias;
    chosen.set(key::glass_vop,
               decimal(glass::matched_to(works, 0).best_vlcd(bias, works.duty, 25)));
    chosen.set(key::glass_bias, decimal(bias, 17));
    chosen.set(key::glass_duty, cat(works.duty));
}

} // namespace lcdvp::script
