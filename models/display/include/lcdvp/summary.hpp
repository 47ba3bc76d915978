#pragma once

#include <lcdvp/finding.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace lcdvp {

/// What a display shows, costs and broke. The names are those of the JSON text.
struct summary {
    struct named_value {
        std::string name;
        double value = 0;
    };

    struct setting {
        std::string name;
        std::string text;
        std::optional<double> number; ///< in the base unit
    };

    std::string chip;
    std::string bus;
    std::vector<setting> settings;
    double time_s = 0;

    struct {
        std::uint64_t commands = 0;
        std::uint64_t data_written = 0;
        std::uint64_t data_read = 0;
        double wire_time_s = 0;
        std::uint64_t untimed = 0; ///< transfers that were exempt from the rules about time
    } traffic;

    struct {
        bool on = false;
        int duty = 0;
        double bias = 0;
        double frame_hz = 0; ///< at the last moment at which the display was on
        std::int64_t frames = 0;
        int start_line = 0;
        bool mirror_x = false;
        bool mirror_y = false;
        bool inverse = false;
        bool all_on = false;
    } display;

    struct {
        double vlcd_V = 0;
        double booster_V = 0;
        std::vector<named_value> levels_V;
    } rails;

    /// The averages and the energy cover the measured span; the rest is as of now.
    struct {
        double current_uA = 0;
        double average_uA = 0;
        double average_uW = 0;
        double energy_uJ = 0;
        std::vector<named_value> by_cause_uA;
        std::vector<named_value> average_by_cause_uA;
        std::optional<double> battery_days;
        std::string basis;
        double peak_uA = 0; ///< in the measured span
    } power;

    /// At the last moment at which the display was on.
    struct {
        double on_rms_V = 0;
        double off_rms_V = 0;
        double v10_V = 0;
        double v90_V = 0;
        bool matched = false;
        double contrast = 0;
        std::string look;
        double flicker_dB = 0;
        double shade_step = 0;     ///< the least darkness between two neighbouring shades
        double readable_share = 0; ///< of the measured time with the display on
        std::optional<double> time_to_readable_s = {}; ///< from when it was last turned on

        /// Each is "stated", "derived" or "assumed". The drift may also be "extrapolated".
        struct {
            std::string thresholds;
            std::string steepness;
            std::string drift;
            std::string response;
        } basis = {};

        double lit_darkness = 0; ///< from 0 to 1; an unlit dot has `contrast` less
    } glass;

    std::optional<std::vector<std::string>> text; ///< HD66717: the visible lines, in UTF-8
    std::optional<int> mtp;                       ///< UC1617s: what the MTP cells hold

    std::vector<finding> findings; ///< each before those that it may explain

    /// With the setting `battery`: how the life of `power.battery_days` ends.
    struct battery_end {
        std::string ends_by; ///< "empty", "out-of-range", "brown-out" or "unreadable"
        double used_share = 0;
        double end_V = 0; ///< of the cell, with no load
        std::string basis;
    };
    std::optional<battery_end> battery;

    /// What `lcdvp replay` worked out about its file.
    struct capture_facts {
        struct wire {
            std::string role;
            std::string channel;
        };

        std::string file;
        std::string format;
        std::optional<double> sample_rate_hz; ///< as stated by the file or the user
        std::optional<double> resolution_s;   ///< how well edges are placed; 0 if exactly
        std::vector<wire> channels;
        std::optional<std::string> cs_active; ///< "low" or "high"
        std::optional<int> address_bits;
        std::uint64_t words = 0; ///< for the chip
        std::vector<std::string> remarks;
    };
    std::optional<capture_facts> capture;

    /// Which part the figures are for.
    struct {
        bool typical = true;
        std::string description;          ///< "typical", or "maximum current, clock -25%"
        std::vector<std::string> assumed; ///< what of it no datasheet gives
    } part;
};

std::string to_json(const summary& figures);

/// Throws lcdvp::error, and then leaves an older file as it was.
void write_json(const summary& figures, const std::string& path);

} // namespace lcdvp
