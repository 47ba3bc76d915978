#include "sweep/answer/yield_facts.hpp"

#include "core/text.hpp"
#include "sweep/answer/wording.hpp"
#include "sweep/phrases.hpp"

#include <cmath>

namespace lcdvp::sweep {
namespace {

/// With just the places that tell one part from none, so that 100% means every part.
std::string percent_of_parts(double share, std::uint64_t parts) {
    double steps = 100;
    while (steps < static_cast<double>(parts)) {
        steps *= 10;
    }
    return decimal(std::round(share * steps) / steps * 100, printed_digits) + '%';
}

void add_doubt(std::vector<fact>& facts, const question& asked, const part_yield& drawn) {
    const std::pair<double, double> range = drawn.interval();
    for (const requirement& rule : asked.requirements()) {
        if (rule.on.holds == figure::yield && range.first < rule.limit &&
            rule.limit < range.second) {
            facts.push_back({"Caution", "",
                             cat("So few parts leave it open whether ", rule.text,
                                 " holds; draw more with --parts.")});
        }
    }
}

} // namespace

std::string failure_text(const question& asked, const failure& what) {
    return cat(what.broken->text, what.how.empty() ? "" : cat(" (", what.how, ')'),
               at_corner(asked.points(), what.corner));
}

void add_yield(std::vector<fact>& facts, const question& asked, const part_yield& drawn) {
    if (drawn.parts == 0) {
        return;
    }
    const auto shown = [&](double share) { return percent_of_parts(share, drawn.parts); };
    const std::pair<double, double> range = drawn.interval();
    facts.push_back({"Yield", shown(drawn.share()),
                     cat("of ", grouped(drawn.parts, "part"), " meet",
                         asked.points().corners() > 1 ? " at every corner" : "", "; ",
                         shown(range.first), " to ", shown(range.second), " with 95% confidence")});
    add_doubt(facts, asked, drawn);
    if (asked.adapts()) {
        facts.push_back({"Caution", "",
                         "Each part adapts for itself, as if firmware knew its glass. With one "
                         "table for all parts, fewer may meet."});
    }
    if (const failure& what = drawn.commonest; what.parts > 0) {
        facts.push_back(
            {"Most miss", "",
             cat(failure_text(asked, what), ": ", grouped(what.parts, "part"),
                 what.marked_by == nullptr ? ""
                                           : cat(", whose ", what.marked_by->name(),
                                                 " tends to be ", what.high ? "high" : "low"))});
    }
    if (asked.trims()) {
        facts.push_back({"Untrimmed", shown(drawn.share_of(drawn.meeting_untrimmed)),
                         "would meet with the trimmed settings left as they are; one better value "
                         "for all parts may do more"});
    }
}

fact drawn_fact(const question& asked) {
    std::string widths;
    for (const question_text::list& each : asked.words().spread) {
        widths += cat(each.name, '=', each.values, ' ');
    }
    return {"Drawn", "",
            cat(widths, "with seed ", asked.words().seed,
                ". Each is assumed to be normal and independent, with that as three standard "
                "deviations.")};
}

} // namespace lcdvp::sweep
