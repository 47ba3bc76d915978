#include "chips/hem_ic1/variant.hpp"
#include "stimulus/driver/families.hpp"

#include <algorithm>

namespace lcdvp::drivers::hem_ic1 {

namespace key = chips::hem_ic1::key;

namespace {

using namespace chips::hem_ic1;

// The datasheet names no time. The pump takes 1 uF to 9 V in about 60 ms.
constexpr picoseconds rail_rise_time = 100ms;

/// It serves the whole family: a relative's own commands are sent if it has the setting for them.
class hem_ic1_driver final : public driver {
public:
    using driver::driver;

    void init() override {
        reset_chip();
        if (board().segments_reversed) {
            command({0xA1});
        }
        if (board().commons_reversed) {
            command({0xC8});
        }
        send_drive_settings(true);
        command({power_control_for(board().conditions, settings()[key::external_levels] == 1)});
        bus().wait(rail_rise_time);
        show(dots{columns, ram_lines + 1});
        command({0xAF});
    }

    void configure() override { send_drive_settings(false); }
    void sleep() override { command({0xAE, 0xA5}); }
    void wake() override { command({0xA4, 0xAF}); }

    canvas surface() const override { return {{0, 0, columns, duty() - 1}}; }

private:
    void stop_chip() override {
        if (!in_reset()) {
            kind().stopped_by_reset_command ? command({0xE2}) : sleep();
        }
    }

    void drain_rail() override {
        const double farad = std::max(rail_farad(), 3 * settings()[key::lcd_capacitor]);
        bus().wait(from_seconds(kind().discharge_s_per_farad * farad));
    }

    picoseconds recovery_time() const override {
        return kind().reset_recovery(board().conditions.vdd);
    }

    const variant& kind() const { return static_cast<const variant&>(board().variant); }
    int duty() const { return settings()[key::scan_duty].value_or(settings()[key::duty]); }

    /// Whether the chip has the setting, and it is to be sent.
    bool wanted(std::string_view name, bool all) const {
        const auto* const found = settings().find(name);
        return found != nullptr &&
               (all || (found->given && found->row->is == setting::role::drive));
    }

    // The defaults are inside the application note's ranges for the duty.
    void send_drive_settings(bool all) {
        if (wanted(key::boost, all)) {
            command({0xF8, booster_level_for(settings()[key::boost].value_or(0))});
        }
        if (kind().programmable_bias) {
            send_extensions();
        } else if (wanted(key::bias, all)) {
            command({settings()[key::bias] == bias_of(duty(), true) ? 0xA3 : 0xA2});
        }
        if (wanted(key::ratio, all)) {
            const std::optional<double> ratio = settings()[key::ratio];
            const int usual_code = duty() > 33 ? 4 : duty() == 33 ? 1 : 0;
            command({0x20 | (ratio ? code_of(kind().ratios, *ratio) : usual_code)});
        }
        if (wanted(key::volume, all)) {
            command({0x81, settings()[key::volume]});
        }
        if (wanted(key::compensation, all)) {
            command({0xFA, settings()[key::compensation] == 1 ? 0x90 : 0x10});
        }
    }

    // The ST7567A's. After a reset the defaults hold, so only what the user gave needs sending. The
    // display-setting mode needs all three of its values.
    void send_extensions() {
        if (wanted(key::scan_duty, false) || wanted(key::bias, false) ||
            wanted(key::frame_rate, false)) {
            const int usual_bias = duty() >= 33 ? bias_of(duty(), false) : duty() == 17 ? 5 : 4;
            command({0xFF, 0x72, 0xFE, 0xD0 | code_of(programmed_duties, duty()),
                     0x90 | code_of(programmed_biases, settings()[key::bias].value_or(usual_bias)),
                     0x98 | settings()[key::frame_rate].value_or(0)});
        }
        if (wanted(key::high_power, false)) {
            command({0xFF, settings()[key::high_power] == 1 ? 0x6B : 0x64, 0xFE});
        }
        if (wanted(key::inversion, false)) {
            const int lines = settings()[key::inversion].value_or(0);
            lines == 0 ? command({0x84}) : command({0x85, lines - 1});
        }
    }

    void show(const dots& levels) override {
        for (int page = 0; page <= icon_page; ++page) {
            std::array<std::uint8_t, columns> bytes{};
            for (int y = 8 * page; y < std::min(8 * page + 8, levels.height()); ++y) {
                const auto bit = static_cast<std::uint8_t>(1 << y % 8);
                std::transform(
                    bytes.begin(), bytes.end(), levels.row(y), bytes.begin(),
                    [bit](std::uint8_t byte, std::uint8_t dot) { return byte | (dot & bit); });
            }
            command({0xB0 | page, 0x10, 0x00});
            bus().write(wire::channel::data, bytes);
        }
    }
};

} // namespace

} // namespace lcdvp::drivers::hem_ic1

const lcdvp::drivers::family lcdvp::drivers::hem_ic1_family{chips::hem_ic1::variants,
                                                            make<hem_ic1::hem_ic1_driver>};
