#include "display/panel.hpp"

#include "core/text.hpp"
#include "display/stated_glass.hpp"
#include "glass/coefficients.hpp"
#include "glass/flicker.hpp"
#include "glass/response.hpp"

#include <lcdvp/error.hpp>

namespace lcdvp {
namespace {

std::optional<glass::look> look_named(std::string_view name) {
    using glass::look;
    for (const look each : {look::blank, look::faint, look::dark, look::black}) {
        if (name == name_of(each)) {
            return each;
        }
    }
    return std::nullopt;
}

glass::mounting mounting_of(const settings& chosen, const chips::geometry& size) {
    const std::string& flip = chosen[key::glass_flip];
    glass::mounting mounted{{0, 0, size.width, size.height},
                            flip == "x" || flip == "xy",
                            flip == "y" || flip == "xy",
                            chosen[key::glass_turn]};
    if (!chosen[key::glass_area].empty()) {
        const glass::rect area = glass::parse_area(chosen[key::glass_area]);
        if (area.x + area.width > size.width || area.y + area.height > size.height) {
            throw error{cat("glass_area: ", quote(chosen[key::glass_area]),
                            " reaches past the chip's ", size.width, 'x', size.height, " dots")};
        }
        mounted.area = area;
    }
    return mounted;
}

} // namespace

panel::panel(const settings& chosen, const chips::geometry& size, const glass::drive& after_reset)
    : vop_table_{vop_table_of(chosen)}, stated_{stated_glass(chosen, vop_table_.get(),
                                                             after_reset)},
      reported_look_{look_named(chosen[key::glass_looks])}, made_for_bias_{chosen[key::glass_bias]},
      known_from_{!stated_ ? (reported_look_ ? evidence::look : evidence::none)
                  : chosen.given(key::glass_like) ? evidence::working_bytes
                                                  : evidence::voltages},
      matched_to_{after_reset}, tempco_per_c_{chosen[key::glass_tempco]},
      steepness_{chosen[key::glass_steepness]},
      response_at_25c_s_{chosen[key::glass_response]}, mounting_{mounting_of(chosen, size)} {
    if (known_from_ == evidence::look && steepness_) {
        throw error{"glass_steepness: glass_looks alone says too little for it; add glass_vop"};
    }
}

glass::crystal panel::crystal() const {
    if (stated_) {
        return *stated_;
    }
    if (reported_look_) {
        glass::drive best = matched_to_;
        best.vlcd = std::max(best.vlcd, 0.1);
        best.vlcd = glass::estimate_best_vlcd(best, *reported_look_).likely;
        return glass::matched_to(best, 0);
    }
    const glass::crystal matched = glass::real_match(matched_to_, tempco_per_c_);
    return steepness_ ? glass::with_steepness(matched, *steepness_) : matched;
}

double panel::response_s(double celsius) const {
    return glass::response_time_s(response_at_25c_s_, celsius);
}

double panel::flicker_db(const shown_drive& shown) const {
    return glass::flicker_db(crystal(),
                             {shown.drive, shown.frame_hz, shown.grey_frames, shown.celsius,
                              glass::time_constant_s(response_s(shown.celsius))});
}

bool panel::flickers(const shown_drive& shown) const {
    // No harmonic is more than twice its mean, so for most drives the weight alone decides.
    constexpr double twice_db = 6.03;
    const double slowest_hz = shown.frame_hz / std::max(shown.grey_frames, 1.0);
    return glass::jeita_weight_db(slowest_hz) + twice_db > glass::typical.visible_flicker_db &&
           flicker_db(shown) > glass::typical.visible_flicker_db;
}

void panel::follow_supply(const power::supply& supply, const scan_timing& scan, picoseconds now) {
    const power::operating_point& point = supply.point();
    if (!scan.on) {
        driven_from_ = never;
    } else if (driven_from_ > now) {
        driven_from_ = point.parts().outputs.wait_for_rail ? supply.settles() : now;
    }
    if (matched() && (scan.on || !last_shown_)) {
        // A look was seen at the run's own temperature.
        const power::operating_point warm =
            reported_look_ ? point
                           : power::operating_point{point.parts().nominal(), point.load(), 25};
        const double vlcd = std::min(warm.programmed_v(), warm.holdable_v());
        matched_to_ = {vlcd, point.parts().divider.bias_at(vlcd), scan.duty};
    }
}

glass::drive panel::drive(const power::supply& supply, const scan_timing& scan,
                          picoseconds now) const {
    const power::divider& divider = supply.point().parts().divider;
    const bool driven = now >= driven_from_ && divider.followers_on;
    const double vlcd = driven ? supply.vlcd(now) : 0;
    return {vlcd, divider.bias_at(vlcd), scan.duty};
}

} // namespace lcdvp
