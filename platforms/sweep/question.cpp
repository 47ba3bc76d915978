#include "sweep/question.hpp"

#include "core/error_context.hpp"
#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>

namespace lcdvp::sweep {
namespace {

void add_axes(std::vector<axis>& axes, const std::vector<question_text::list>& lists,
              const settings& table) {
    for (const question_text::list& each : lists) {
        const settings::value* known = each.parameter ? nullptr : table.find(each.name);
        axes.emplace_back(each.name, each.values, known != nullptr ? &known->row->values : nullptr);
    }
}

grid grid_of(const question_text& asked, const settings& table) {
    std::vector<axis> axes;
    add_axes(axes, asked.vary, table);
    add_axes(axes, asked.corners, table);
    if (axes.empty() && asked.parts == 0) {
        throw error{"there is nothing to sweep; give --vary NAME=LIST or --corner NAME=LIST"};
    }
    return {std::move(axes), asked.vary.size(), asked.parts};
}

/// Lists whose values are all tried within a point.
grid inner_grid_of(std::string_view option, const std::vector<question_text::list>& lists,
                   const settings& table, const grid& points) {
    std::vector<axis> axes;
    add_axes(axes, lists, table);
    if (!axes.empty() && points.corners() > table_limit) {
        throw error{cat(option, ": this sweep has ", points.corners(),
                        " corners, and the limit is ", table_limit)};
    }
    return {std::move(axes), lists.size()};
}

/// The unit that ends a column's name may follow the number: "frame_hz>=70Hz".
double parse_limit(std::string_view text, const column& on) {
    if (on.holds == figure::look) {
        if (std::isnan(look_number(text))) {
            throw error{cat(quote(text), " is not one of good, faint, dark, blank or black")};
        }
        return look_number(text);
    }
    if (on.holds == figure::yield) {
        const double share = parse_share(text);
        if (share < 0 || share > 1) {
            throw error{"a yield lies between 0 and 1, such as 0.99 or 99%"};
        }
        return share;
    }
    const std::string_view suffix = std::string_view{on.name}.substr(on.name.rfind('_') + 1);
    if (on.holds && text.size() > suffix.size() &&
        equal_ignoring_case(text.substr(text.size() - suffix.size()), suffix)) {
        text.remove_suffix(suffix.size());
    }
    try {
        return parse_quantity(text, unit::none);
    } catch (const error&) {
        throw error{cat("the limit must be a plain number, in the unit of ", on.name)};
    }
}

} // namespace

std::vector<std::string> specification_rules() {
    return {"outside-operating-range",
            "brown-out",
            "write-while-unpowered",
            "capacitor-too-small",
            "bias-capacitors-missing",
            "bus-too-fast",
            "bus-too-slow",
            "supplies-clash",
            "vg-out-of-range",
            "pm-out-of-range",
            "rows-out-of-range",
            "panel-too-large",
            "tracks-too-slow",
            "direct-voltage",
            "follower-headroom",
            "glass-flickers"};
}

question::question(question_text asked, const settings& table)
    : words_{std::move(asked)}, grid_{grid_of(words_, table)},
      adapted_{inner_grid_of("--adapt", words_.adapt, table, grid_)}, trimmed_{inner_grid_of(
                                                                          "--trim", words_.trim,
                                                                          table, grid_)} {
    for (const question_text::list& each : words_.spread) {
        spreads_.emplace_back(each.name, each.values, table);
    }
    for (const std::string& text : words_.require) {
        requirements_.push_back(with_error_context("--require " + quote(text),
                                                   [&] { return parse_requirement(text); }));
    }
    if (!words_.forbidden.empty()) {
        requirement& specification = requirements_.emplace_back();
        specification.text = "the chip's specification";
        specification.on_rules = true;
    }
    requirements_.push_back(parse_requirement("errors=0"));
    with_error_context(words_.maximize ? "--maximize" : "--minimize", [this] {
        objective_ = find_column(trim(words_.objective));
        if (objective_.holds == figure::look) {
            throw error{"look is not a number"};
        }
    });
    check_parts();
}

void question::check_parts() const {
    // Each adapted and trimmed value is run at each point, so all lists must make a grid too.
    std::vector<axis> all;
    for (const grid* lists : grids()) {
        all.insert(all.end(), lists->axes().begin(), lists->axes().end());
    }
    const grid runs{std::move(all), 0, words_.parts};

    if (draws_parts() && spreads_.empty()) {
        throw error{"--parts needs to know how they differ; give --spread NAME=SHARE or "
                    "--spread datasheet"};
    }
    if (!draws_parts() && (!spreads_.empty() || trims() || names(figure::yield))) {
        throw error{cat(!spreads_.empty() ? "--spread"
                        : trims()         ? "--trim"
                                          : "yield",
                        " is about drawn parts; say how many with --parts N")};
    }
    for (const spread& each : spreads_) {
        const auto same = [&](const spread& other) { return other.name() == each.name(); };
        if (std::count_if(spreads_.begin(), spreads_.end(), same) > 1) {
            throw error{cat(each.name(), " is spread twice")};
        }
        if (adapted_.find(each.name()) != nullptr || trimmed_.find(each.name()) != nullptr) {
            throw error{cat(each.name(), " cannot be both drawn with --spread and chosen with ",
                            adapted_.find(each.name()) != nullptr ? "--adapt" : "--trim")};
        }
    }
}

const axis* question::find_axis(std::string_view name) const {
    for (const grid* lists : grids()) {
        if (const axis* found = lists->find(name)) {
            return found;
        }
    }
    return nullptr;
}

std::vector<assignment> question::with_picked(std::vector<assignment> values, std::uint64_t trimmed,
                                              std::uint64_t adapted) const {
    return with_all(with_all(std::move(values), trimmed_.values(trimmed)),
                    adapted_.values(adapted));
}

bool question::moves(std::string_view name) const {
    return find_axis(name) != nullptr ||
           std::any_of(spreads_.begin(), spreads_.end(),
                       [name](const spread& each) { return each.name() == name; });
}

std::string question::column_name(const axis& varied) const {
    std::string name = varied.name();
    const auto is_name = [&name](std::string_view other) {
        return equal_ignoring_case(other, name);
    };
    const auto is_drawn = [&](const spread& each) { return is_name("drawn_" + each.name()); };
    if (is_name("findings") || std::any_of(figure_names.begin(), figure_names.end(), is_name) ||
        (draws_parts() && is_name("part")) || (trims() && is_name("meets_untrimmed")) ||
        std::any_of(spreads_.begin(), spreads_.end(), is_drawn)) {
        do {
            name.insert(0, "set_");
        } while (moves(name));
    }
    return name;
}

void question::add_to(fingerprint& sum) const {
    for (const auto* lists :
         {&words_.vary, &words_.corners, &words_.adapt, &words_.spread, &words_.trim}) {
        sum.add_text(cat(lists->size()));
        for (const question_text::list& each : *lists) {
            sum.add_text(each.values);
        }
    }
    for (const requirement& rule : requirements_) {
        sum.add_text(rule.text);
    }
    for (const std::string& rule : words_.forbidden) {
        sum.add_text(rule);
    }
    sum.add_text(cat(words_.maximize ? "most " : "least ", objective_.name));
    sum.add_text(cat(words_.parts, " parts from ", words_.seed));
}

column question::find_column(std::string_view name) const {
    std::vector<column> known;
    for (std::size_t i = 0; i < figure_names.size(); ++i) {
        if (static_cast<figure>(i) != figure::meets) {
            known.push_back({std::string{figure_names[i]}, static_cast<figure>(i)});
        }
    }
    for (std::size_t i = 0; i < grid_.axes().size(); ++i) {
        known.push_back({column_name(grid_.axes()[i]), std::nullopt, i});
    }
    // These come last, as a script's parameter may have such a name.
    known.push_back({"margin", figure::margin});
    known.push_back({"yield", figure::yield});
    std::vector<std::string_view> others;
    for (const column& each : known) {
        if (!equal_ignoring_case(each.name, name)) {
            others.emplace_back(each.name);
        } else if (each.holds || grid_.axes()[each.axis].is_numeric()) {
            return each;
        } else {
            throw error{cat(each.name, " is not a number")};
        }
    }
    const std::string hint = did_you_mean(name, others);
    throw error{cat("unknown column ", quote(name),
                    hint.empty() ? "; the columns are " + list_of(others, "and") : hint)};
}

requirement question::parse_requirement(std::string_view text) const {
    constexpr std::string_view signs = "<>=!";
    const std::size_t start = std::min(text.find_first_of(signs), text.size());
    const std::size_t end = std::min(text.find_first_not_of(signs, start), text.size());
    const std::string_view relation = text.substr(start, end - start);
    const std::string_view limit = trim(text.substr(end));

    requirement rule;
    rule.below = relation == "<" || relation == "<=" || relation == "!=";
    rule.above = relation == ">" || relation == ">=" || relation == "!=";
    rule.at = relation == "=" || relation == "==" || relation == "<=" || relation == ">=";
    if (!(rule.below || rule.at || rule.above) || limit.empty()) {
        throw error{"expected a column, one of = != < <= > >=, and a value; a shell needs quotes "
                    "around < and >"};
    }
    rule.on = find_column(trim(text.substr(0, start)));
    if (rule.on.holds == figure::look && rule.below != rule.above) {
        throw error{"looks have no order; use = or !="};
    }
    rule.limit = parse_limit(limit, rule.on);
    rule.text = cat(rule.on.name, relation, limit);
    return rule;
}

bool question::names(figure which) const {
    return objective_.holds == which ||
           std::any_of(requirements_.begin(), requirements_.end(),
                       [which](const requirement& rule) { return rule.on.holds == which; });
}

bool question::is_readable(double look) const {
    return look == look_number("good") ||
           std::any_of(requirements_.begin(), requirements_.end(), [](const requirement& rule) {
               return rule.on.holds == figure::look || rule.on.holds == figure::contrast;
           });
}

std::string_view question::forbidden_in(const row& figures) const {
    if (figures.ran()) {
        const std::vector<std::string>& rules = words_.forbidden;
        for (const std::string_view name : split(figures.findings(), ' ')) {
            if (const auto found = std::find(rules.begin(), rules.end(), name);
                found != rules.end()) {
                return *found;
            }
        }
    }
    return {};
}

double question::value(const column& of, std::uint64_t point, const row& figures) const {
    return of.holds ? figures[*of.holds]
                    : grid_.axes()[of.axis].number(grid_.index(of.axis, point));
}

std::optional<double> question::shortfall(const requirement& rule, std::uint64_t point,
                                          const row& figures) const {
    if (rule.on_rules) {
        return forbidden_in(figures).empty() ? std::nullopt : std::optional{1.0};
    }
    const double seen = value(rule.on, point, figures);
    if (std::isnan(seen)) {
        // A margin is looked for only where all else is met, and no single point has a yield.
        return rule.on.holds == figure::margin || rule.on.holds == figure::yield
                   ? std::nullopt
                   : std::optional{1.0};
    }
    if (seen < rule.limit ? rule.below : seen > rule.limit ? rule.above : rule.at) {
        return std::nullopt;
    }
    if (rule.on.holds == figure::look) {
        return 1 - figures[figure::contrast];
    }
    const double off = std::abs(seen - rule.limit);
    return off == 0 ? 0 : off / (std::abs(seen) + std::abs(rule.limit));
}

const requirement* question::first_broken(std::uint64_t point, const row& figures) const {
    if (!figures.ran()) {
        return &requirements_.back();
    }
    for (const requirement& rule : requirements_) {
        if (shortfall(rule, point, figures)) {
            return &rule;
        }
    }
    return nullptr;
}

} // namespace lcdvp::sweep
