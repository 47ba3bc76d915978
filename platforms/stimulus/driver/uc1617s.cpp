#include "chips/uc1617s/variant.hpp"
#include "stimulus/driver/families.hpp"
#include "stimulus/driver/uc1617s_shadow.hpp"

#include <algorithm>
#include <utility>

namespace lcdvp::drivers::uc1617s {

namespace key = chips::uc1617s::key;

namespace {

using namespace chips::uc1617s;

class uc1617s_driver final : public driver {
public:
    using driver::driver;

    // The datasheet's power-up table.
    void init() override {
        started_for_ = powered_at();
        reset_chip();
        command({0x31, 0x00}); // the low-voltage detector
        send_drive_settings(true);
        write_ram({});
        enable(true);
    }

    void configure() override {
        await_chip();
        send_drive_settings(false);
        if (settings().given(key::shades)) {
            enable(shadow_.display_on()); // one command sets both
        }
    }

    void sleep() override { enable(false); }
    void wake() override { enable(true); }

    canvas surface() const override {
        canvas on{{0, 0, columns, settings()[key::rows]}};
        if (four_shades()) {
            on.planes[0].levels = {0, 85, 170, 255};
        }
        return on;
    }

private:
    using ram_image = std::array<std::uint8_t, std::size_t{rows} * row_bytes>;

    void follow_transfer(const observed_transfer& seen) override {
        if (seen.way == wire::direction::write && seen.on == wire::channel::command) {
            shadow_.write(seen.bytes);
        }
    }

    void follow_pin(pin which, bool level, picoseconds /*at*/) override {
        if (which == pin::reset && !level) {
            shadow_.reset();
        }
    }

    // Power-Down Sequence.
    void stop_chip() override {
        if (!in_reset()) {
            await_chip();
            command({0xE2});
        }
    }

    // Three time constants with the draining resistor. A bias capacitor holds at most a sixth of
    // VLCD.
    void drain_rail() override {
        const double farad = settings()[key::lcd_capacitor] + settings()[key::bias_capacitor] / 18;
        bus().wait(from_seconds(3 * 1e3 * farad));
    }

    picoseconds recovery_time() const override { return start_up_time; }

    bool four_shades() const { return settings()[key::shades] == 4; }

    // Without `init`, the chip may still be starting, or have just been enabled by other firmware.
    void await_chip() {
        if (std::exchange(started_for_, powered_at()) != powered_at()) {
            bus().wait(std::max(powered_at() + start_up_time - bus().now(), longest_in_rush));
        }
    }

    void enable(bool on) {
        await_chip();
        command({0xAC | (four_shades() ? 2 : 0) | (on ? 1 : 0)});
        bus().wait(on ? longest_in_rush : mode_change_time);
    }

    void send_drive_settings(bool all) {
        const auto wanted = [&](auto which) { return all || settings().given(which); };
        if (all && board().conditions.vlcd_external) {
            command({0x2C});
        }
        if (wanted(key::compensation)) {
            command({0x24 | settings()[key::compensation]});
        }
        if (wanted(key::loading)) {
            const bool large = settings()[key::panel_capacitance] > largest_panel_f[2];
            command({0x28 | settings()[key::loading].value_or(large ? 3 : 2)});
        }
        if (wanted(key::line_rate)) {
            command({0xA0 | settings()[key::line_rate]});
        }
        if (settings().given(key::rows)) {
            const int scanned = settings()[key::rows];
            command({0xF2, 0, 0xF3, scanned - 1, scanned < rows ? 0x87 : 0x84});
        }
        if (wanted(key::bias)) {
            command({0xE8 | code_of(bias_ratios, settings()[key::bias])});
        }
        if (wanted(key::volume)) {
            command({0x81, settings()[key::volume]});
        }
    }

    void write_ram(const ram_image& bytes) {
        command({0xF8, 0x89, 0x00, 0x60, 0x70}); // no window, row after row, from the first byte
        bus().write(wire::channel::data, bytes);
    }

    // The top two bits of each of the canvas's levels are its code.
    void show(const dots& levels) override {
        await_chip();
        ram_image bytes;
        const std::uint8_t* dot = levels.row(0);
        for (std::uint8_t& byte : bytes) {
            byte = static_cast<std::uint8_t>(dot[0] >> 6 | (dot[1] >> 4 & 0x0C) |
                                             (dot[2] >> 2 & 0x30) | (dot[3] & 0xC0));
            dot += dots_per_byte;
        }
        write_ram(bytes);
    }

    shadow shadow_{board().wiring.bus};
    picoseconds started_for_ = never; ///< the power-on that has been waited for
};

} // namespace

} // namespace lcdvp::drivers::uc1617s

const lcdvp::drivers::family lcdvp::drivers::uc1617s_family{chips::uc1617s::variants,
                                                            make<uc1617s::uc1617s_driver>};
