// The summary as JSON. It is written out here because the model library needs only the standard
// one.

#include <lcdvp/summary.hpp>

#include "core/output_file.hpp"
#include "core/text.hpp"
#include "core/utf8.hpp"

namespace lcdvp {
namespace {

constexpr int format_version = 1;

std::string json(std::string_view text) {
    std::string out = "\"";
    while (!text.empty()) {
        const std::size_t length = character_length(text);
        const auto first = static_cast<unsigned char>(text[0]);
        if (length == 0) {
            out += "\\uFFFD"; // a file name in another encoding
        } else if (first < 0x20) {
            out += "\\u00" + hex(first);
        } else {
            out += cat(first == '"' || first == '\\' ? "\\" : "", text.substr(0, length));
        }
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return out + '"';
}

template <class Number, class = std::enable_if_t<std::is_arithmetic_v<Number>>>
std::string json(Number value) {
    if constexpr (std::is_same_v<Number, bool>) {
        return value ? "true" : "false";
    } else if constexpr (std::is_integral_v<Number>) {
        return cat(value);
    } else {
        return std::isfinite(value) ? decimal(value, 12) : "null";
    }
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
    std::string text;
    for (const std::string& part : parts) {
        text += cat(text.empty() ? "" : separator, part);
    }
    return text;
}

class object {
public:
    object& raw(std::string_view name, std::string_view text) {
        members_.push_back(cat(json(name), ": ", text));
        return *this;
    }
    template <class Value>
    object& add(std::string_view name, const Value& value) {
        return raw(name, json(value));
    }
    template <class Value>
    object& add(std::string_view name, const std::optional<Value>& value) {
        return value ? add(name, *value) : *this;
    }
    object& add(std::string_view name, const std::vector<summary::named_value>& values) {
        object inner;
        for (const auto& each : values) {
            inner.add(each.name, each.value);
        }
        return raw(name, inner.on_one_line());
    }

    std::string on_one_line() const { return cat('{', join(members_, ", "), '}'); }
    std::string on_lines() const { return cat("{\n  ", join(members_, ",\n  "), "\n}\n"); }

private:
    std::vector<std::string> members_;
};

template <class Item, class Write>
std::string array(const std::vector<Item>& items, const Write& write) {
    std::vector<std::string> parts;
    parts.reserve(items.size());
    for (const Item& item : items) {
        parts.push_back(write(item));
    }
    return parts.empty() ? "[]" : cat("[\n    ", join(parts, ",\n    "), "\n  ]");
}

// clang-format off
std::string finding_json(const finding& f) {
    return object{}
        .add("rule", f.rule).add("severity", to_string(f.severity)).add("count", f.count)
        .add("time_s", f.time_s).add("where", f.where).add("message", f.message).add("fix", f.fix)
        .on_one_line();
}

std::string capture_json(const summary::capture_facts& facts) {
    object channels;
    for (const auto& each : facts.channels) {
        channels.add(each.role, each.channel);
    }
    return object{}
        .add("file", facts.file).add("format", facts.format)
        .add("sample_rate_hz", facts.sample_rate_hz).add("resolution_s", facts.resolution_s)
        .raw("channels", channels.on_one_line()).add("cs_active", facts.cs_active)
        .add("address_bits", facts.address_bits).add("words", facts.words)
        .raw("remarks", array(facts.remarks, [](const std::string& line) { return json(line); }))
        .on_one_line();
}

} // namespace

std::string to_json(const summary& figures) {
    object settings;
    for (const summary::setting& each : figures.settings) {
        settings.raw(each.name, each.number ? json(*each.number) : json(each.text));
    }
    const auto& traffic = figures.traffic;
    const auto& display = figures.display;
    const auto& rails = figures.rails;
    const auto& power = figures.power;
    const auto& glass = figures.glass;

    object all;
    all.add("format", format_version).add("chip", figures.chip).add("bus", figures.bus)
        .raw("settings", settings.on_one_line()).add("time_s", figures.time_s);
    all.raw("part", object{}
        .add("typical", figures.part.typical).add("description", figures.part.description)
        .raw("assumed", array(figures.part.assumed, [](const std::string& s) { return json(s); }))
        .on_one_line());
    all.raw("traffic", object{}
        .add("commands", traffic.commands).add("data_written", traffic.data_written)
        .add("data_read", traffic.data_read).add("wire_time_s", traffic.wire_time_s)
        .add("untimed", traffic.untimed).on_one_line());
    all.raw("display", object{}
        .add("on", display.on).add("duty", display.duty).add("bias", display.bias)
        .add("frame_hz", display.frame_hz).add("frames", display.frames)
        .add("start_line", display.start_line).add("mirror_x", display.mirror_x)
        .add("mirror_y", display.mirror_y).add("inverse", display.inverse)
        .add("all_on", display.all_on).on_one_line());
    all.raw("rails", object{}
        .add("vlcd_V", rails.vlcd_V).add("booster_V", rails.booster_V)
        .add("levels_V", rails.levels_V).on_one_line());
    all.raw("power", object{}
        .add("current_uA", power.current_uA).add("average_uA", power.average_uA)
        .add("average_uW", power.average_uW).add("energy_uJ", power.energy_uJ)
        .add("peak_uA", power.peak_uA)
        .add("by_cause_uA", power.by_cause_uA).add("average_by_cause_uA", power.average_by_cause_uA)
        .add("battery_days", power.battery_days).add("basis", power.basis).on_one_line());
    all.raw("glass", object{}
        .add("on_rms_V", glass.on_rms_V).add("off_rms_V", glass.off_rms_V)
        .add("v10_V", glass.v10_V).add("v90_V", glass.v90_V).add("matched", glass.matched)
        .add("contrast", glass.contrast).add("look", glass.look)
        .add("lit_darkness", glass.lit_darkness)
        .add("flicker_dB", glass.flicker_dB).add("shade_step", glass.shade_step)
        .add("readable_share", glass.readable_share)
        .add("time_to_readable_s", glass.time_to_readable_s)
        .raw("basis", object{}
            .add("thresholds", glass.basis.thresholds).add("steepness", glass.basis.steepness)
            .add("drift", glass.basis.drift).add("response", glass.basis.response).on_one_line())
        .on_one_line());
    if (const auto& battery = figures.battery) {
        all.raw("battery", object{}
            .add("ends_by", battery->ends_by).add("used_share", battery->used_share)
            .add("end_V", battery->end_V).add("basis", battery->basis).on_one_line());
    }
    // clang-format on
    if (figures.capture) {
        all.raw("capture", capture_json(*figures.capture));
    }
    if (figures.text) {
        all.raw("text", array(*figures.text, [](const std::string& line) { return json(line); }));
    }
    return all.add("mtp", figures.mtp)
        .raw("findings", array(figures.findings, finding_json))
        .on_lines();
}

void write_json(const summary& figures, const std::string& path) {
    output_file file{path};
    file.write(to_json(figures));
    file.commit();
}

} // namespace lcdvp
