#include "display/modules.hpp"

#include "chips/common/common_settings.hpp"
#include "core/text.hpp"

#include <lcdvp/error.hpp>

namespace lcdvp {
namespace {

// The area and the flip are those that show the source's picture upright. The drive settings are
// what it sends. It is assumed that they suit the glass, so `glass_vop` is the voltage they give.
// clang-format off
constexpr known_module module_table[] = {
    {"dogm128", "EA DOGM128-6, 128 x 64", "st7565r", bus_kind::spi4,
     "glass_area=128x64+4+0 glass_flip=x glass_vop=10.36V bias=9 ratio=6.5 volume=24",
     "u8g2, st7565_ea_dogm128"},
    {"dogm132", "EA DOGM132-5, 132 x 32", "st7565r", bus_kind::spi4,
     "duty=33 glass_area=132x32+0+0 glass_flip=x glass_vop=7.58V bias=6 ratio=4.5 volume=31",
     "u8g2, st7565_ea_dogm132"},
    {"dogs102", "EA DOGS102-6, 102 x 64", "uc1701", bus_kind::spi4,
     "glass_area=102x64+30+0 glass_flip=x glass_vop=9.54V bias=9 ratio=8.143 volume=14",
     "u8g2, uc1701_ea_dogs102"},
    {"mini12864", "the Mini12864 of 3D printers, 128 x 64", "uc1701", bus_kind::spi4,
     "glass_area=128x64+0+0 glass_flip=y glass_vop=8.08V bias=9 ratio=5.643 volume=39",
     "u8g2, uc1701_mini12864"},
    {"fysetc-mini12864", "FYSETC's and BigTreeTech's Mini12864", "uc1701", bus_kind::spi4,
     "glass_area=128x64+0+0 glass_flip=y glass_vop=9.48V bias=9 ratio=5.643 volume=63",
     "as mini12864, with the contrast of Marlin's pull request 21384"},
    {"i2c-128x64", "the common I2C module, ENH-DG128064I", "st7567s", bus_kind::i2c,
     "glass_area=128x64+0+0 glass_flip=x glass_vop=8.69V bias=9 ratio=4.5 volume=50",
     "u8g2, st7567_i2c_enh_dg128064i"},
    {"nhd-c12832", "Newhaven NHD-C12832, 128 x 32", "st7565r", bus_kind::spi4,
     "duty=33 glass_area=128x32+0+0 glass_flip=x glass_vop=6.36V bias=6 ratio=4.5 volume=10",
     "u8g2, st7565_nhd_c12832"},
    {"nhd-c12864", "Newhaven NHD-C12864, 128 x 64", "st7565r", bus_kind::spi4,
     "glass_area=128x64+0+0 glass_flip=x glass_vop=10.05V bias=9 ratio=5.5 volume=42",
     "u8g2, st7565_nhd_c12864"},
    {"jlx12864", "JLX12864G-1509, 128 x 64", "hem-ic1", bus_kind::spi4,
     "glass_area=128x64+0+0 glass_flip=x glass_vop=6.36V bias=7 ratio=4.5 volume=10",
     "u8g2, st7567_jlx12864"},
    {"os12864", "OPEN-SMART 128 x 64", "hem-ic1", bus_kind::spi4,
     "glass_area=128x64+0+0 glass_flip=x glass_vop=8.63V bias=7 ratio=6.0 volume=12",
     "u8g2, st7567_os12864"},
    {"gfx-hat", "Pimoroni GFX HAT, 128 x 64", "hem-ic1", bus_kind::spi4,
     "glass_area=128x64+0+0 glass_flip=y glass_vop=9.16V bias=7 ratio=4.5 volume=58",
     "Pimoroni's gfx-hat library"},
};
// clang-format on

constexpr std::string_view module_supply = "3.3V"; // assumed: what they are usually run on

} // namespace

span<const known_module> known_modules() {
    return module_table;
}

const known_module& find_module(std::string_view name) {
    std::vector<std::string_view> names;
    for (const known_module& each : module_table) {
        if (equal_ignoring_case(name, each.name)) {
            return each;
        }
        names.push_back(each.name);
    }
    throw error{cat("unknown module ", quote(name), "; choose ", list_of(names),
                    did_you_mean(name, names))};
}

bus_kind default_bus(const chips::variant& chip, const known_module* named) {
    return named != nullptr && named->chip == chip.name ? named->bus : chip.buses[0];
}

settings usual_settings(const chips::variant& chip, const known_module& named) {
    settings usual = chip.default_settings();
    usual.set_default(key::vdd, module_supply);
    for (const std::string_view each : split(named.settings, ' ')) {
        const std::size_t equals = each.find('=');
        usual.set_default(each.substr(0, equals), each.substr(equals + 1));
    }
    usual.set_default(key::glass_bias, usual.find("bias")->text);
    return usual;
}

settings with_module(const chips::variant& chip, settings chosen) {
    if (!chosen.given(key::module)) {
        return chosen;
    }
    const known_module& named = find_module(chosen[key::module]);
    if (named.chip != chip.name) {
        throw error{
            cat("the module ", named.name, " has the chip ", named.chip, ", not ", chip.name)};
    }
    settings merged = usual_settings(chip, named);
    for (const settings::value& each : chosen.all()) {
        if (each.given) {
            merged.take(each);
        }
    }
    // What the user knows of the glass at hand is better than what is assumed of its kind.
    if (!merged.given(key::glass_vop) &&
        (merged.given(key::glass_v10) || merged.given(key::glass_v90) ||
         merged.given(key::glass_vop_table) || merged.given(key::glass_looks))) {
        merged.take(*chip.default_settings().find(key::glass_vop));
    }
    return merged;
}

} // namespace lcdvp
