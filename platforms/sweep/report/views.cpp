#include "sweep/report/views.hpp"

#include "core/text.hpp"
#include "io/html/page.hpp"
#include "stimulus/host/host.hpp"
#include "sweep/adaptation.hpp"
#include "sweep/answer/commands.hpp"
#include "sweep/pool.hpp"
#include "sweep/probe.hpp"
#include "sweep/report/default_settings.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>
#include <set>

namespace lcdvp::sweep {
namespace {

constexpr std::uint64_t most_corners = 12;

/// A workload may end asleep, and its look is that of when it was last awake.
const device& when_awake(host& bus) {
    const device& display = bus.display();
    if (!display.scan().timing().on && display.scan().frames_shown(display.now()) > 0 &&
        display.now() < time_limit - 1min) {
        bus.reference_driver().wake();
        bus.wait(1s);
    }
    return display;
}

/// Nothing if it cannot run.
std::optional<corner_view> view_of(const point_runner& on, std::uint64_t point,
                                   const row& figures) {
    if (!figures.ran()) {
        return std::nullopt;
    }
    corner_view view;
    view.name = on.points().describe(point, grid::which::corner);
    view.look = look_name(figures[figure::look]);
    if (const requirement* broken = on.asked().first_broken(point, figures)) {
        view.broken = broken->text;
    }
    view.findings = figures.findings();
    view.contrast = figures[figure::contrast];
    view.average_uA = figures[figure::average_uA];
    view.frame_hz = figures[figure::frame_hz];
    view.vlcd_V = figures[figure::vlcd_V];
    const power::by_cause currents = figures.by_cause_uA();
    view.by_cause_uA.assign(currents.begin(), currents.end());
    return view;
}

void add_corner_view(best_choice_report& to, const point_runner& on, std::uint64_t point) {
    const adapted_point picked = adapt(on, point);
    std::optional<corner_view> view = view_of(on, point, picked.figures);
    if (!view) {
        return;
    }
    on.play(picked.values, [&](host& bus) {
        const device& display = when_awake(bus);
        view->png = html::png_in_base64(display.picture());
        if (to.corners.empty()) {
            const glass::painter painter = display.painter();
            const dots shades = display.dots();
            to.kit.shades_png = html::png_in_base64(painter.paint(shades));
            to.kit.turned_png =
                html::png_in_base64(painter.paint({shades.width(), shades.height(), 255}));
        }
    });
    to.corners.push_back(std::move(*view));
}

/// Of many corners, those that decided something, and an even spread of the others.
std::set<std::uint64_t> corners_to_show(const worst_case& leader, std::uint64_t corners) {
    std::set<std::uint64_t> shown{leader.objective.point, leader.contrast.point,
                                  leader.meets() ? leader.average_uA.point : leader.broken_at};
    const std::uint64_t spread = corners <= most_corners ? corners : most_corners - shown.size();
    for (std::uint64_t i = 0; i < spread; ++i) {
        shown.insert(leader.point + (i == 0 ? 0 : (corners - 1) * i / (spread - 1)));
    }
    return shown;
}

void add_commands(best_choice_report& to, const point_runner& on, const choice_details& details,
                  unsigned jobs) {
    const std::vector<worst_case> marks = marks_to_draw(details.counts(), to);
    const auto commands_of = [&](std::uint64_t index) -> std::vector<std::uint8_t> {
        const choice_detail* detail = details.find(marks[index]);
        if (detail == nullptr) {
            return {};
        }
        const choice_detail::condition& at = detail->telling;
        try {
            return commands_for(
                on, on.asked().with_picked(on.points().values(at.point), at.trimmed, at.adapted));
        } catch (const error&) { // the choice runs at other corners only
            return {};
        }
    };
    pool<std::vector<std::uint8_t>> lists{{0, marks.size()}, jobs, commands_of};
    auto mark = marks.begin();
    for (std::vector<std::uint8_t>& bytes : lists.all()) {
        to.kit.commands.emplace((mark++)->point, std::move(bytes));
    }
}

} // namespace

std::vector<worst_case> marks_to_draw(const tally& counts, const best_choice_report& about) {
    std::vector<worst_case> marks = counts.marks();
    if (about.recommended) {
        const worst_case& choice = about.recommended->choice;
        const auto place = std::lower_bound(marks.begin(), marks.end(), choice);
        if (place == marks.end() || place->point != choice.point) {
            marks.insert(place, choice);
        }
    }
    return marks;
}

void add_views(best_choice_report& to, const point_runner& on, const choice_details& details,
               const worst_case& defaults, unsigned jobs) {
    const std::optional<worst_case>& leader = details.counts().leader();
    if (!leader) {
        return;
    }
    to.causes.assign(power::cause_names.begin(), power::cause_names.end());
    for (const std::uint64_t point : corners_to_show(*leader, on.points().corners())) {
        add_corner_view(to, on, point);
    }
    const std::uint64_t dearest = defaults.average_uA.point;
    const adapted_point usual =
        adapt(on, dearest, on.points().values(dearest, grid::which::corner));
    if (std::optional<corner_view> view = view_of(on, dearest, usual.figures)) {
        to.defaults.push_back(std::move(*view));
        on.play(usual.values,
                [&](host& bus) { to.kit.default_settings = default_settings(on, bus.display()); });
    }
    to.kit.run = run_line(on, std::vector<assignment>{});
    add_commands(to, on, details, jobs);
}

} // namespace lcdvp::sweep
