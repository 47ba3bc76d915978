#include "core/findings.hpp"

#include "core/state_visitor.hpp"
#include "core/text.hpp"

#include <algorithm>

namespace lcdvp {
namespace {

constexpr std::size_t subjects_named = 16;

} // namespace

std::uint32_t findings_log::add_source(std::string name, picoseconds zero) {
    sources_.push_back({std::move(name), zero});
    return static_cast<std::uint32_t>(sources_.size());
}

bool findings_log::needs_words(const violation& what) {
    for (entry& known : entries_) {
        if (known.broken != what.broken) {
            continue;
        }
        known.count += what.count;
        auto& subjects = known.subjects;
        if (!what.subject.empty() && subjects.size() <= subjects_named &&
            std::find(subjects.begin(), subjects.end(), what.subject) == subjects.end()) {
            subjects.emplace_back(what.subject);
        }
        return !hooks.listeners.empty() && !is_allowed(*what.broken);
    }
    if (is_allowed(*what.broken)) {
        return false;
    }
    if (names_only_) {
        entries_.push_back({what.broken, what.count, {}, {}, {}, {}});
        ++size_;
    }
    return !names_only_;
}

bool findings_log::is_allowed(const rule& broken) const {
    return std::find(allowed_.begin(), allowed_.end(), &broken) != allowed_.end();
}

bool findings_log::holds(const rule& broken) const {
    return std::any_of(entries_.begin(), entries_.end(),
                       [&](const entry& each) { return each.broken == &broken; });
}

void findings_log::add(const violation& what, const origin& at, advice words) {
    if (words.fix.empty()) {
        words.fix = what.broken->fix;
    }
    const std::string named_place = hooks.where ? hooks.where() : "";
    auto known = std::find_if(entries_.begin(), entries_.end(),
                              [&](const entry& each) { return each.broken == what.broken; });
    if (known == entries_.end()) {
        known = entries_.insert(
            known, {what.broken, what.count, at, words, {std::string{what.subject}}, named_place});
        ++size_;
    }
    if (hooks.listeners.empty()) {
        return;
    }
    finding told{std::string{what.broken->name},
                 what.broken->severity,
                 known->count - what.count,
                 to_seconds(at.time),
                 named_place.empty() ? describe(at) : named_place,
                 std::move(words.message),
                 std::move(words.fix)};
    for (std::uint64_t i = 0; i < what.count; ++i) {
        ++told.count;
        for (const auto& listener : hooks.listeners) {
            listener(told);
        }
    }
}

std::vector<finding> findings_log::findings() const {
    std::vector<finding> all;
    for (const entry& e : entries_) {
        std::string message = e.words.message;
        if (e.subjects.size() > 1) {
            std::vector<std::string_view> others{e.subjects.begin() + 1, e.subjects.end()};
            if (e.subjects.size() > subjects_named) {
                others.back() = "more";
            }
            message += cat(" (other violations: ", list_of(others, "and"), ')');
        }
        all.push_back(
            {std::string{e.broken->name}, e.broken->severity, e.count, to_seconds(e.first.time),
             e.named_place.empty() ? describe(e.first) : e.named_place, message, e.words.fix});
    }
    return all;
}

std::string findings_log::describe(const origin& at) const {
    if (at.where.source == 0 || at.where.source > sources_.size()) {
        return {};
    }
    const source& from = sources_[at.where.source - 1];
    return at.where.line != 0
               ? cat(from.name, ':', at.where.line)
               : cat(from.name, " at ", with_unit(to_seconds(at.time - from.zero), "s", 9));
}

void findings_log::visit(state_visitor& v,
                         const std::function<const rule&(std::string_view)>& rule_named) {
    const auto visit_rule = [&](const rule*& which) {
        std::string name{which != nullptr ? which->name : ""};
        v.internal("rule", name);
        which = &rule_named(name);
    };
    v.list("sources", sources_, [&](source& each) {
        v.internal("name", each.name);
        v.internal("zero", each.zero, -time_limit, time_limit);
    });
    v.list("allowed", allowed_, visit_rule);
    v.list("entries", entries_, [&](entry& each) {
        visit_rule(each.broken);
        v.counter("count", each.count);
        v.internal("first", each.first);
        v.internal("message", each.words.message);
        v.internal("fix", each.words.fix);
        v.internal("place", each.named_place);
        v.list("subjects", each.subjects, [&](std::string& text) { v.internal("text", text); });
    });
    size_ = entries_.size();
}

} // namespace lcdvp
