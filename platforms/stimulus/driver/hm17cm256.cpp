#include "chips/hm17cm256/gradation.hpp"
#include "chips/hm17cm256/oscillator.hpp"
#include "chips/hm17cm256/variant.hpp"
#include "stimulus/driver/families.hpp"
#include "stimulus/driver/hm17cm256_shadow.hpp"

#include <algorithm>
#include <utility>

namespace lcdvp::drivers::hm17cm256 {

namespace key = chips::hm17cm256::key;

namespace {

using namespace chips::hm17cm256;
using wire::chip_select;

// The datasheet names no time. Its 1 uF capacitors charge within a few milliseconds.
constexpr picoseconds rail_rise_time = 20ms;

struct drive_defaults {
    int bias;
    int boost;
    int volume;
};

// By DS. From 3.0 V they all put 1.63 V midway between a lit and an unlit dot, and so suit one
// glass.
constexpr drive_defaults defaults[] = {{9, 5, 80}, {9, 5, 77}, {9, 5, 70}, {8, 4, 88},
                                       {7, 4, 58}, {5, 3, 58}, {7, 4, 66}, {6, 3, 93}};

struct change {
    field of;
    int value;
};

using changes = std::vector<change>;

// The commands that make the changes in order, leave all other bits as they are, and end in bank 0.
std::vector<std::uint8_t> commands_for(register_values r, const changes& wanted) {
    std::vector<std::uint8_t> codes;
    int last = -1;
    const auto choose_bank = [&](int bank) {
        if (r.nibbles[reg::re.at] != bank) {
            r.nibbles[reg::re.at] = static_cast<std::uint8_t>(bank);
            codes.push_back(static_cast<std::uint8_t>(0xF0 | bank));
        }
    };
    const auto write = [&](int index) {
        choose_bank(index >> 4);
        if (std::exchange(last, index) == index) {
            codes.pop_back(); // one command serves all the fields of a register
        }
        codes.push_back(
            static_cast<std::uint8_t>(index << 4 | r.nibbles[static_cast<std::size_t>(index)]));
    };
    for (const auto& [of, value] : wanted) {
        r.set(of, value);
        const int first = of.at == reg::dv.at ? of.at + 1 : of.at; // the volume acts on its lower
        write(first);
        if (of.split()) {
            write(first ^ 1);
        }
    }
    choose_bank(0);
    return codes;
}

// For each dot value, the bits of a RAM byte that come nearest to it through a palette.
std::array<std::uint8_t, 256> nearest_bits(const register_values& r, int palette) {
    const auto [shift, bits] = colour_fields[palette];
    std::array<std::uint8_t, 256> nearest{};
    std::array<int, 256> distance;
    distance.fill(256);
    for (int value = 0; value < 1 << bits; ++value) {
        const int shown = dot_of(r, palette, value);
        for (std::size_t dot = 0; dot < nearest.size(); ++dot) {
            if (const int off = std::abs(shown - static_cast<int>(dot)); off <= distance[dot]) {
                distance[dot] = off;
                nearest[dot] = static_cast<std::uint8_t>(value << shift);
            }
        }
    }
    // Of equal levels the highest was kept. Black is 0 wherever that will do.
    nearest[0] = dot_of(r, palette, 0) == 0 ? 0 : nearest[0];
    return nearest;
}

class hm17cm256_driver final : public driver {
public:
    using driver::driver;

    void init() override {
        reset_chip();
        send_drive_settings(true);
        start_supply();
        const std::vector<std::uint8_t> black(std::size_t{rows} * columns);
        write_ram(all(), byte_span{black}.first(dummy_columns), true);
        write_ram(all(), black);
        send(all(), {{reg::on, 1}});
    }

    void configure() override { send_drive_settings(false); }

    // The capacitors keep their charge, which makes waking cheap.
    void sleep() override {
        send(all(), {{reg::on, 0}});
        send(all(), {{reg::halt, 1}});
    }

    void wake() override {
        start_supply();
        send(all(), {{reg::on, 1}});
    }

    canvas surface() const override {
        canvas on{{0, 0, 3 * columns, picture_rows() * chip_count()}, {}};
        const auto filters = filters_of(settings());
        for (int palette = 0; palette < 3; ++palette) {
            std::vector<std::uint8_t> levels(std::size_t{1} << colour_fields[palette].bits);
            for (std::size_t value = 0; value < levels.size(); ++value) {
                levels[value] = dot_of(registers(0), palette, static_cast<int>(value));
            }
            std::sort(levels.begin(), levels.end());
            levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
            on.planes.push_back({filters[static_cast<std::size_t>(palette)], std::move(levels)});
        }
        return on;
    }

private:
    void follow_transfer(const observed_transfer& seen) override {
        if (seen.way == wire::direction::write && seen.on == wire::channel::command) {
            shadow_.write(seen.select, seen.bytes);
        }
    }

    void follow_pin(pin which, bool level, picoseconds /*at*/) override {
        if (which == pin::reset && !level) {
            shadow_.reset();
        }
    }

    // Section 32-3.
    void stop_chip() override {
        if (!in_reset()) {
            sleep();
        }
    }

    // Three time constants. The resistance is assumed, as in the model.
    void drain_rail() override {
        if (!in_reset()) {
            send(chip_select::master, {{reg::dis, 1}});
        }
        bus().wait(from_seconds(3 * 10e3 * rail_farad()));
    }

    picoseconds recovery_time() const override { return reset_time(board().variant.rated.vdd.min); }

    // Three time constants of a x7 pump with 1 uF, which is clocked once in a full line.
    picoseconds rise_time() const {
        const register_values& r = registers(0);
        const auto rf = settings()[key::rf];
        const double clock_hz = board().conditions.external_clock_hz.value_or(
            rf ? resistor_clock_hz(*rf) : internal_clock_hz(r));
        const double pump_ohm = clock_hz > 0 ? 6 / (1e-6 * clock_hz / clocks_per_full_line(r)) : 0;
        return std::max(rail_rise_time, from_seconds(3 * pump_ohm * rail_farad()));
    }

    int chip_count() const { return board().variant.chip_count(settings()); }
    chip_select all() const { return chip_count() == 2 ? chip_select::both : chip_select::master; }

    const register_values& registers(int which) const { return shadow_.registers(which); }

    // Of each chip. Where the master's icon rows lie between two whole halves, the picture runs
    // through them. At a lower duty it skips what is not scanned.
    int picture_rows() const {
        const int duty = registers(0).duty();
        return chip_count() == 2 && duty == rows ? rows : duty - icon_rows;
    }

    void transfer(chip_select to, wire::channel on, byte_span bytes) {
        const chip_select before = bus().selected();
        bus().select(to);
        bus().write(on, bytes);
        bus().select(before);
    }

    // The slave comes first, as it must when the display goes off.
    void send(chip_select to, const changes& wanted) {
        if (shadow_.handed_over()) {
            constexpr std::uint8_t take_the_bus_back[] = {0xF4, 0x71};
            transfer(chip_select::master, wire::channel::command, take_the_bus_back);
        }
        const auto codes = commands_for(registers(to == chip_select::slave ? 1 : 0), wanted);
        if (to == chip_select::both && codes != commands_for(registers(1), wanted)) {
            send(chip_select::slave, wanted);
            to = chip_select::master;
        }
        transfer(to, wire::channel::command, codes);
    }

    void send_drive_settings(bool everything) {
        const auto add = [&](changes& list, auto which, const field& of, int value) {
            if (everything || settings().given(which)) {
                list.push_back({of, value});
            }
        };
        const int ds = code_of(duties, settings()[key::duty]);
        const std::string& mode = settings()[key::mode];

        changes timing;
        add(timing, key::duty, reg::ds, ds);
        add(timing, key::mode, reg::mon, mode == "mono" ? 1 : 0);
        add(timing, key::mode, reg::pwm, mode == "fixed" ? 1 : 0);
        send(all(), timing);

        changes supply;
        add(supply, key::bias, reg::b,
            code_of(biases, settings()[key::bias].value_or(defaults[ds].bias)));
        add(supply, key::boost, reg::vu, settings()[key::boost].value_or(defaults[ds].boost) - 1);
        add(supply, key::volume, reg::dv, settings()[key::volume].value_or(defaults[ds].volume));
        add(supply, key::fast, reg::ffl, settings()[key::fast]);
        add(supply, key::rf_ratio, reg::rf, code_of(rf_ratios, settings()[key::rf_ratio]));
        send(chip_select::master, supply);
    }

    // The board decides which circuits are needed (section 22).
    void start_supply() {
        const chips::conditions& outside = board().conditions;
        const bool clocked = settings().given(key::rf) || outside.external_clock_hz.has_value();
        const bool amplifiers = !outside.vlcd_external;
        const bool booster = amplifiers && !outside.vout_external;
        send(chip_select::master, {{reg::cks, clocked ? 1 : 0},
                                   {reg::dis, 0},
                                   {reg::ampon, amplifiers ? 1 : 0},
                                   {reg::dcon, booster ? 1 : 0},
                                   {reg::halt, 0}});
        if (chip_count() == 2) {
            send(chip_select::slave, {{reg::ampon, 0}, {reg::dcon, 0}, {reg::halt, 0}});
        }
        bus().wait(rise_time());
    }

    // SWAP follows REF, so that mirrored columns keep their colours.
    void write_ram(chip_select to, byte_span bytes, bool dummies = false) {
        send(to, {{reg::wls, board().bus_traits().word_bits == 16 ? 1 : 0},
                  {reg::dmy, dummies ? 1 : 0},
                  {reg::swap, registers(to == chip_select::slave ? 1 : 0)[reg::ref]},
                  {reg::win, 0},
                  {reg::aim, 0},
                  {reg::axi, 1},
                  {reg::ayi, 1},
                  {reg::ax, 0},
                  {reg::ay, 0}});
        transfer(to, wire::channel::data, bytes);
    }

    void show(const dots& levels) override {
        const int height = picture_rows();
        for (int which = 0; which < chip_count(); ++which) {
            const register_values& r = registers(which);
            const std::array bits{nearest_bits(r, 0), nearest_bits(r, 1), nearest_bits(r, 2)};
            std::vector<std::uint8_t> bytes(std::size_t{rows} * columns);
            std::uint8_t* out = bytes.data();
            for (int y = which * height; y < (which + 1) * height; ++y) {
                for (const std::uint8_t* dot = levels.row(y); dot < levels.row(y) + 3 * columns;
                     dot += 3) {
                    *out++ = bits[0][dot[0]] | bits[1][dot[1]] | bits[2][dot[2]];
                }
            }
            write_ram(which == 0 ? chip_select::master : chip_select::slave, bytes);
        }
    }

    shadow shadow_{board().wiring.bus};
};

} // namespace

} // namespace lcdvp::drivers::hm17cm256

const lcdvp::drivers::family lcdvp::drivers::hm17cm256_family{chips::hm17cm256::variants,
                                                              make<hm17cm256::hm17cm256_driver>};
