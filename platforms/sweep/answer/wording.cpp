#include "sweep/answer/wording.hpp"

#include "core/text.hpp"

#include <algorithm>
#include <cmath>

namespace lcdvp::sweep {

std::string at_corner(const grid& points, std::uint64_t point, std::string_view lead) {
    const std::string corner = points.describe(point, grid::which::corner);
    return corner.empty() ? "" : cat(lead, corner);
}

std::string percent(double share) {
    const double tenths = 1000 * share;
    return std::abs(tenths) < 1 ? decimal(std::round(100 * tenths) / 1000, 2) + '%'
                                : cat(std::round(tenths) / 10, '%');
}

std::string two_places(double contrast) {
    return cat(std::round(100 * contrast) / 100);
}

std::string price_of(const question& asked, const worst_case& choice, const worst_case& best) {
    const column& objective = asked.objective();
    const double change = choice.objective.value - best.objective.value;
    const std::string name = objective.holds == figure::average_uW   ? "power"
                             : objective.holds == figure::average_uA ? "current"
                                                                     : objective.name;
    if (!(std::abs(change) > 0)) {
        return "no change of " + name;
    }
    return cat(best.objective.value == 0 ? decimal(std::abs(change))
                                         : percent(std::abs(change / best.objective.value)),
               change < 0 ? " less " : " more ", name);
}

std::string choice_text(const question& asked, const worst_case& choice) {
    const std::string values = asked.points().describe(choice.point, grid::which::choice);
    return values.empty() ? "the settings as given" : values;
}

} // namespace lcdvp::sweep
