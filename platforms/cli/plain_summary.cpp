#include "cli/plain_summary.hpp"

#include "cli/console.hpp"
#include "core/digits.hpp"
#include "core/rules.hpp"
#include "core/text.hpp"
#include "io/text/columns.hpp"

#include <algorithm>
#include <cmath>

namespace lcdvp::cli {
namespace {

double setting_of(const summary& s, std::string_view name) {
    const auto found =
        std::find_if(s.settings.begin(), s.settings.end(),
                     [name](const summary::setting& each) { return each.name == name; });
    return found == s.settings.end() ? 0 : found->number.value_or(0);
}

/// Whether the picture was too light or too dark for a time, and is so no longer.
bool had_bad_picture(const summary& s) {
    return std::any_of(s.findings.begin(), s.findings.end(), [](const finding& each) {
        return each.severity == severity::note && (each.rule == rules::glass_too_light.name ||
                                                   each.rule == rules::glass_too_dark.name);
    });
}

// Two digits are all that a battery's life can defend.
std::string battery_line(const summary& s) {
    const std::string days =
        cat(decimal(to_digits(s.power.battery_days.value_or(0), 2), 12), " days");
    const double other_a = setting_of(s, "other_load");
    const std::string load =
        other_a > 0 ? cat(" with ", with_unit(other_a, "A"), " of other load") : "";
    if (!s.battery) {
        return cat("about ", days, " from ", with_unit(setting_of(s, "battery_capacity"), "Ah"),
                   load);
    }
    const summary::battery_end& end = *s.battery;
    const char* event = end.ends_by == "empty"          ? "the charge is gone"
                        : end.ends_by == "out-of-range" ? "the chip's supply is out of its range"
                        : end.ends_by == "brown-out"    ? "the peak current browns the chip out"
                        : had_bad_picture(s)            ? "the picture cannot be read at times"
                                                        : "the picture cannot be read";
    if (end.used_share == 0) {
        return cat("0 days", load, ": even on a fresh cell, ", event);
    }
    return cat("about ", days, load, ", until ", event, ", at ", volts(end.end_V), " with ",
               std::lround(100 * end.used_share), "% used");
}

std::string current_line(const summary& s) {
    const auto& power = s.power;
    // The peak can defend one digit, but must not seem to be below the average.
    const double peak_uA = std::max(to_digits(power.peak_uA, 1), power.average_uA);
    return cat(with_unit(power.current_uA / 1e6, "A"), " at the end; on average ",
               with_unit(power.average_uA / 1e6, "A"), ", ", with_unit(power.average_uW / 1e6, "W"),
               "; peak about ", with_unit(peak_uA / 1e6, "A"), " (", power.basis, ')');
}

std::string part_line(const summary& s) {
    const std::vector<std::string>& assumed = s.part.assumed;
    return s.part.description + (assumed.empty() ? "" : "; assumed: " + list_of(assumed, "and"));
}

std::string causes_line(const summary& s) {
    std::string text;
    for (const auto& [name, value] : s.power.average_by_cause_uA) {
        if (value >= 0.005 * s.power.average_uA && value > 0) {
            text += cat(text.empty() ? "" : ", ", name, ' ',
                        std::lround(100 * value / s.power.average_uA), '%');
        }
    }
    return text;
}

std::string modes_in_words(const summary& s) {
    const auto& display = s.display;
    return cat(display.start_line != 0 ? cat(", start line ", display.start_line) : "",
               display.mirror_x ? ", columns mirrored" : "",
               display.mirror_y ? ", rows mirrored" : "", display.inverse ? ", inverse" : "",
               display.all_on ? ", all pixels on" : "");
}

std::string glass_line(const summary& s) {
    const auto& glass = s.glass;
    if (glass.look == "unjudged") {
        return "unjudged: it was matched to the drive; set glass_looks, glass_like or glass_vop "
               "to have it judged";
    }
    return cat(glass.look, had_bad_picture(s) ? " only at the end" : "", ", contrast ",
               std::round(glass.contrast * 100) / 100, ": lit ", volts(glass.on_rms_V),
               " and unlit ", volts(glass.off_rms_V), " RMS on ", glass.matched ? "matched " : "",
               "glass that turns from ", volts(glass.v10_V), " to ", volts(glass.v90_V), " (",
               glass.basis.thresholds,
               glass.basis.drift == "extrapolated" ? ", and beyond its table of Vop" : "", ')');
}

std::string seen_line(const summary& s) {
    const auto& glass = s.glass;
    const bool has_greys = glass.shade_step < glass.contrast - 0.001;
    const bool still_turning = s.display.on && (glass.look == "good" || glass.look == "unjudged");
    // Rounding must not make all of nearly all.
    return cat("readable for ", std::floor(glass.readable_share * 1000 + 1e-6) / 10,
               "% of its time on",
               glass.time_to_readable_s
                   ? cat(", ", decimal(*glass.time_to_readable_s, 2), " s after waking")
               : still_turning ? ", and not yet when the run ends"
                               : "",
               "; flicker ", std::lround(glass.flicker_dB), " dB",
               has_greys ? cat("; shades ", std::lround(100 * glass.shade_step), "% apart") : "",
               " (response ", glass.basis.response, ')');
}

std::string describe(const finding& each) {
    // A script's place ends in its line. A capture's ends in a time, and one time is enough.
    const bool placed_in_time = !each.where.empty() && each.where.back() == 's';
    const std::string when =
        placed_in_time ? ""
                       : cat(each.count > 1 ? ", first" : ",", " at ", from_seconds(each.time_s));
    return cat('\n', printable(each.where), each.where.empty() ? "" : ": ",
               to_string(each.severity), ": ", each.rule,
               each.count > 1 ? cat(", ", each.count, " times") : "", when, '\n',
               tabulate({{each.message}, {"fix: " + each.fix}}));
}

} // namespace

std::string plain_summary(const summary& figures) {
    const auto& display = figures.display;
    const auto& traffic = figures.traffic;
    text_rows rows{
        {"traffic", cat(traffic.commands, " command bytes, ", traffic.data_written, " data bytes",
                        traffic.data_read > 0 ? cat(", ", traffic.data_read, " read") : "", ", ",
                        from_seconds(traffic.wire_time_s), " on the wire")},
        {"display", cat(display.on ? "on" : "off", ", duty 1/", display.duty, ", bias 1/",
                        display.bias, ", ", with_unit(display.frame_hz, "Hz", 4), ", ",
                        display.frames, " frames", modes_in_words(figures))},
        {"rails",
         cat("LCD ", volts(figures.rails.vlcd_V), ", booster ", volts(figures.rails.booster_V))},
        {"part", part_line(figures)},
        {"current", current_line(figures)},
        {"", causes_line(figures)},
        {"glass", glass_line(figures)}};
    if (display.frames > 0) {
        rows.push_back({"seen", seen_line(figures)});
    }
    if (figures.power.battery_days) {
        rows.push_back({"battery", battery_line(figures)});
    }
    if (figures.battery) {
        rows.push_back({"", figures.battery->basis});
    }
    std::string text = cat(figures.chip, " on ", figures.bus, ", ", from_seconds(figures.time_s),
                           '\n', tabulate(rows));
    for (const std::string& line : figures.text.value_or(std::vector<std::string>{})) {
        text += cat("  text     |", line, "|\n");
    }

    for (const finding& each : figures.findings) {
        text += describe(each);
    }
    return figures.findings.empty() ? text + "no findings\n" : text;
}

} // namespace lcdvp::cli
