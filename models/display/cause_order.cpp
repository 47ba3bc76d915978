#include "display/cause_order.hpp"

#include <map>
#include <string_view>
#include <utility>

namespace lcdvp {
namespace {

enum class cause_stage {
    capture,  ///< what was played may not be what was sent
    delivery, ///< the chip did not get what was sent
    meaning,  ///< it got what was not meant for it
    source,   ///< the LCD voltage has none
    other,    ///< any warning or error that is not listed
    mode,     ///< a note that explains a bad picture
    picture,
    level, ///< follows from the LCD voltage
    remark ///< any note that is not listed, or that has passed
};

constexpr std::pair<std::string_view, cause_stage> cause_stages[] = {
    {"capture-too-slow", cause_stage::capture},
    {"capture-spike", cause_stage::capture},
    {"capture-starts-late", cause_stage::capture},
    {"wires-swapped", cause_stage::capture},
    {"dc-inverted", cause_stage::capture},
    {"write-while-unpowered", cause_stage::delivery},
    {"write-in-reset", cause_stage::delivery},
    {"write-while-busy", cause_stage::delivery},
    {"no-acknowledge", cause_stage::delivery},
    {"wrong-spi-mode", cause_stage::delivery},
    {"wire-undefined", cause_stage::delivery},
    {"word-cut-short", cause_stage::delivery},
    {"nibbles-out-of-step", cause_stage::delivery},
    {"brown-out", cause_stage::delivery},
    {"never-selected", cause_stage::delivery},
    {"undefined-command", cause_stage::meaning},
    {"argument-missing", cause_stage::meaning},
    {"power-circuits-off", cause_stage::source},
    {"display-off", cause_stage::mode},
    {"all-pixels-on", cause_stage::mode},
    {"ratio-never-sent", cause_stage::mode},
    {"look-unexplained", cause_stage::mode},
    {"vlcd-unusual", cause_stage::mode},
    {"glass-too-light", cause_stage::picture},
    {"glass-too-dark", cause_stage::picture},
    {"vg-out-of-range", cause_stage::level},
};

cause_stage stage_of(const finding& what) {
    const bool is_note = what.severity == severity::note;
    for (const auto& [name, stage] : cause_stages) {
        if (name == what.rule) {
            const bool passed =
                is_note && (stage == cause_stage::source || stage == cause_stage::picture);
            return passed ? cause_stage::remark : stage;
        }
    }
    return is_note ? cause_stage::remark : cause_stage::other;
}

} // namespace

void order_by_cause(std::vector<finding>& all) {
    if (all.size() < 2) {
        return;
    }
    // It keeps equals in their order, as std::stable_sort would with ten times the code.
    std::multimap<std::pair<cause_stage, int>, finding> ordered;
    for (finding& each : all) {
        const std::pair place{stage_of(each), -static_cast<int>(each.severity)};
        ordered.emplace(place, std::move(each));
    }
    all.clear();
    for (auto& [place, each] : ordered) {
        all.push_back(std::move(each));
    }
}

} // namespace lcdvp
