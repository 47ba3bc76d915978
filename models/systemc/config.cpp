// From a public config to a display and an address map.

#include "systemc/state.hpp"

#include "core/text.hpp"
#include "recorders/record.hpp"

namespace lcdvp {
namespace {

// What a platform may name beside a display's settings.
constexpr setting_key<std::optional<int>> rs_bit{"rs_bit"};
constexpr setting_key<std::string> byte_lanes{"byte_lanes"};
constexpr std::string_view map_names[] = {rs_bit, byte_lanes};
constexpr setting map_table[] = {
    {rs_bit, setting::role::board, integer(0, 63), "", ""},
    {byte_lanes, setting::role::board, one_of("off,on,false,true,0,1"), "", ""},
};

} // namespace

detail::named_settings& detail::named_settings::add(const char* name, const std::string& text) {
    if (!text.empty()) {
        texts_[name] = text;
    }
    return *this;
}

detail::named_settings& detail::named_settings::add(const char* name,
                                                    std::optional<double> number) {
    return add(name, number ? decimal(*number, 15) : "");
}

settings_map settings_of(const controller_config& config, const detail::named_settings& own) {
    detail::named_settings fields = own;
    fields.add("bus", std::string{wire::traits_of(config.bus).name})
        .add("bus_clock", config.bus_clock)
        .add("vdd", config.vdd)
        .add("vdd_booster", config.vdd_booster)
        .add("temperature", config.temperature)
        .add("panel_capacitance", config.panel_capacitance)
        .add("glass_v10", config.glass_v10)
        .add("glass_v90", config.glass_v90)
        .add("glass_vop", config.glass_vop);

    settings_map all;
    for (const auto& [name, text] : config.settings) {
        all[lower_case(name)] = text;
    }
    // A field that is left at its default does not come between the battery and the chip.
    const bool on_battery = all.count("battery") != 0 && config.vdd == controller_config{}.vdd;
    for (const auto& [name, text] : fields.all()) {
        if (name != "vdd" || !on_battery) {
            all.emplace(name, text);
        }
    }
    for (const std::string& rule : config.allow) {
        std::string& list = all["allow"];
        list += (list.empty() ? "" : ",") + rule;
    }
    return all;
}

std::unique_ptr<controller::state> make_state(const char* module, std::string_view chip,
                                              settings_map named, address_map map) {
    settings wired{{map_table}};
    for (auto each = named.begin(); each != named.end();) {
        if (wired.find(each->first) != nullptr) {
            wired.set(each->first, each->second);
            each = named.erase(each);
        } else {
            ++each;
        }
    }
    if (const std::optional<int> bit = wired[rs_bit]) {
        map.rs_bit = static_cast<unsigned>(*bit);
    }
    if (const std::string& lanes = wired[byte_lanes]; !lanes.empty()) {
        map.byte_lanes = lanes == "on" || lanes == "true" || lanes == "1";
    }
    return std::make_unique<controller::state>(
        std::make_shared<shared_display>(make_recorded_display(chip, named, map_names), module),
        map, chip_select::master);
}

} // namespace lcdvp
