#include "sweep/adaptation.hpp"

#include "sweep/parts/trim.hpp"
#include "sweep/window.hpp"
#include "sweep/worst_case.hpp"

#include <algorithm>

namespace lcdvp::sweep {
namespace {

worst_case case_of(const question& asked, std::uint64_t point, const row& figures) {
    worst_case alone;
    alone.add(asked, point, figures);
    return alone;
}

/// Of rows that differ in the volume alone, which rises.
row& middle_of(const question& asked, std::uint64_t point, std::vector<row>& rows) {
    std::vector<row*> window;
    for (row& each : rows) {
        if (each[figure::meets] != 0 && asked.is_readable(each[figure::look]) &&
            (window.empty() || drives_differ(*window.back(), each))) {
            window.push_back(&each);
        }
    }
    if (!window.empty()) {
        return *window[(window.size() - 1) / 2];
    }
    return *std::min_element(rows.begin(), rows.end(), [&](const row& a, const row& b) {
        return case_of(asked, point, a) < case_of(asked, point, b);
    });
}

} // namespace

adapted_point adapt_firmware(const point_runner& on, std::uint64_t point,
                             const std::vector<assignment>& values) {
    const question& asked = on.asked();
    const grid& options = asked.adapted();
    const auto values_with = [&](std::uint64_t option) {
        return with_all(values, options.values(option));
    };
    const auto run = [&](std::uint64_t option) {
        row figures = on.measure(point, values_with(option));
        figures.adapted = option;
        return figures;
    };
    const axis* volumes = on.can_choose_volume() ? options.find(on.volume_name()) : nullptr;
    const std::size_t place = options.place_of(on.volume_name());
    const auto at_middle_volume = [&](std::uint64_t first) {
        std::vector<row> rows;
        for (std::uint64_t i = 0; i < static_cast<std::uint64_t>(volumes->size()); ++i) {
            rows.push_back(run(first + i * options.stride(place)));
        }
        std::stable_sort(rows.begin(), rows.end(), [&](const row& a, const row& b) {
            return volumes->number(options.index(place, a.adapted)) <
                   volumes->number(options.index(place, b.adapted));
        });
        return row{std::move(middle_of(asked, point, rows))};
    };

    row picked;
    for (std::uint64_t option = 0; option < options.points(); ++option) {
        if (volumes != nullptr && options.index(place, option) != 0) {
            continue;
        }
        row next = volumes != nullptr ? at_middle_volume(option) : run(option);
        if (asked.names_margin() && next[figure::meets] != 0) {
            const auto window = window_at(on, point, values_with(next.adapted));
            next[figure::margin] = window ? window->margin() : 0;
            next[figure::meets] = asked.first_broken(point, next) == nullptr ? 1 : 0;
        }
        if (option == 0 || case_of(asked, point, next) < case_of(asked, point, picked)) {
            picked = std::move(next);
        }
    }
    return {values_with(picked.adapted), std::move(picked)};
}

adapted_point adapt(const point_runner& on, std::uint64_t point,
                    const std::vector<assignment>& values) {
    if (!on.asked().trims()) {
        return adapt_firmware(on, point, values);
    }
    const grid& points = on.points();
    const std::uint64_t first = point - point % points.corners();
    std::vector<std::vector<assignment>> at_corners;
    for (std::uint64_t at = first; at < first + points.corners(); ++at) {
        at_corners.push_back(with_all(values, points.values(at, grid::which::corner)));
    }
    row figures = trim_part(on, first, at_corners)[point - first];
    return {on.asked().with_picked(values, figures.trimmed, figures.adapted), std::move(figures)};
}

} // namespace lcdvp::sweep
