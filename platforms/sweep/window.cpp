#include "sweep/window.hpp"

#include "core/text.hpp"

#include <cmath>
#include <map>

namespace lcdvp::sweep {
namespace {

/// The rows of one point at other volumes. Each is run once.
class volume_trials {
public:
    volume_trials(const point_runner& on, std::uint64_t point,
                  const std::vector<assignment>& values)
        : on_{on}, point_{point}, values_{values} {}

    const row& at(int code) {
        auto found = rows_.find(code);
        if (found == rows_.end()) {
            const assignment volume{on_.volume_name(), cat(code)};
            found = rows_.emplace(code, on_.measure(point_, with(values_, volume))).first;
        }
        return found->second;
    }

    /// Empty if the code will do.
    std::string_view missed_at(int code) {
        if (const requirement* broken = on_.asked().first_broken(point_, at(code))) {
            return broken->text;
        }
        return on_.asked().is_readable(at(code)[figure::look]) ? "" : "look=good";
    }

private:
    const point_runner& on_;
    std::uint64_t point_;
    const std::vector<assignment>& values_;
    std::map<int, row> rows_;
};

/// The last code on the way from `from` to `towards` of which something holds. The LCD voltage
/// moves one way with the volume, so such codes lie side by side.
template <class Test>
int last_that(int from, int towards, const Test& holds) {
    for (int bad = towards + (towards < from ? -1 : 1); std::abs(bad - from) > 1;) {
        const int middle = from + (bad - from) / 2;
        (holds(middle) ? from : bad) = middle;
    }
    return from;
}

/// The volume of a point, and the codes that the chip has.
struct volume_scale {
    int chosen;
    int lowest;
    int highest;
};

/// Nothing if the workload does not send the volume, or the volume is a corner.
std::optional<volume_scale> volume_of(const point_runner& on, std::uint64_t point,
                                      const std::vector<assignment>& values) {
    const settings chosen = on.settings_of(values);
    const settings::value& volume = *chosen.find(on.volume_name());
    if (!volume.number || !on.can_choose_volume()) {
        return std::nullopt;
    }
    const auto code = static_cast<int>(*volume.number);
    // A recording may have sent another volume than the default, unless one was given.
    if (!volume.given &&
        on.measure(point, with(values, {on.volume_name(), cat(code)}))[figure::average_uA] !=
            on.measure(point, values)[figure::average_uA]) {
        return std::nullopt;
    }
    const domain& codes = volume.row->values;
    return volume_scale{code, static_cast<int>(codes.min), static_cast<int>(codes.max)};
}

} // namespace

// A workload that ends asleep has no LCD voltage left, but its contrast is that of when it was on.
bool drives_differ(double by_vlcd_v, double by_contrast) {
    constexpr double least_v = 1e-4; // far below any chip's step
    constexpr double least_contrast = 1e-6;
    return std::abs(by_vlcd_v) > least_v || std::abs(by_contrast) > least_contrast;
}

bool drives_differ(const row& a, const row& b) {
    return drives_differ(a[figure::vlcd_V] - b[figure::vlcd_V],
                         a[figure::contrast] - b[figure::contrast]);
}

void volume_window::narrow(const volume_window& other) {
    down = other.down.spare < down.spare ? other.down : down;
    up = other.up.spare < up.spare ? other.up : up;
}

std::optional<volume_window> window_at(const point_runner& on, std::uint64_t point,
                                       const std::vector<assignment>& values) {
    const std::optional<volume_scale> volume = volume_of(on, point, values);
    volume_trials trials{on, point, values};
    const auto will_do = [&](int code) { return trials.missed_at(code).empty(); };
    if (!volume || !will_do(volume->chosen)) {
        return std::nullopt;
    }
    const auto side_towards = [&](int end, int step) {
        volume_window::side found;
        found.point = point;
        const int edge = last_that(volume->chosen, end, will_do);
        const auto is_as_edge = [&](int code) {
            return !drives_differ(trials.at(code), trials.at(edge));
        };
        const bool saturated = edge != volume->chosen && is_as_edge(edge - step);
        found.last = saturated ? last_that(edge, volume->chosen, is_as_edge) : edge;
        found.spare = std::abs(found.last - volume->chosen);
        if (saturated) {
            found.beyond = "changes nothing more";
        } else if (edge != end) {
            found.beyond = cat("misses ", trials.missed_at(edge + step));
        }
        return found;
    };
    volume_window found{volume->chosen, side_towards(volume->lowest, -1),
                        side_towards(volume->highest, 1)};
    // The chosen code may itself lie where the pump has long been saturated.
    const auto is_as_chosen = [&](int code) {
        return !drives_differ(trials.at(code), trials.at(volume->chosen));
    };
    if (found.down.spare > 0 && is_as_chosen(volume->chosen - 1)) {
        found.down.spare =
            last_that(volume->chosen, found.down.last, is_as_chosen) - found.down.last;
    }
    return found;
}

bool may_have_margin(const point_runner& on, std::uint64_t point,
                     const std::vector<assignment>& values, int codes) {
    const std::optional<volume_scale> volume = volume_of(on, point, values);
    if (!volume || volume->chosen - codes < volume->lowest ||
        volume->chosen + codes > volume->highest) {
        return false;
    }
    volume_trials trials{on, point, values};
    const int top = volume->chosen + codes;
    return trials.missed_at(volume->chosen - codes).empty() && trials.missed_at(top).empty() &&
           drives_differ(trials.at(top), trials.at(top - 1));
}

} // namespace lcdvp::sweep
