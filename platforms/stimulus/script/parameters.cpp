#include "stimulus/script/parameters.hpp"

#include "core/text.hpp"
#include "core/units.hpp"
#include "stimulus/script/limits.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>

namespace lcdvp::script {
namespace {

struct range {
    std::string_view what;
    std::int64_t highest;
};

range range_of(use as) {
    switch (as) {
    case use::byte:
        return {"a byte", 0xFF};
    case use::address:
        return {"a 7-bit address", 0x7F};
    case use::level:
        return {"a level", 1};
    case use::length:
        return {"a number of bytes", limit::statement_bytes};
    default:
        return {"a count", limit::count};
    }
}

bool is_quantity(std::string_view text, unit in) {
    try {
        parse_quantity(text, in);
        return true;
    } catch (const error&) {
        return false;
    }
}

/// Holds for a parameter that nothing uses, too. It may be a whole number, a time, or a value for
/// `set`.
void check_is_number(std::string_view text) {
    // Trying the other units on a whole number would cost each point of a sweep three exceptions.
    const bool is_hex = equal_ignoring_case(text.substr(0, 2), "0x");
    if (is_hex || !(is_quantity(text, unit::second) || is_quantity(text, unit::volt) ||
                    is_quantity(text, unit::celsius))) {
        parse_integer(text);
    }
}

} // namespace

std::int64_t value_for(use as, std::string_view text) {
    if (as == use::time) {
        const bool is_hex = equal_ignoring_case(text.substr(0, 2), "0x");
        return (is_hex ? parse_time(cat(parse_integer(text))) : parse_time(text)).count();
    }
    const std::int64_t value = parse_integer(text);
    const auto [what, highest] = range_of(as);
    if (value < 0 || value > highest) {
        throw error{cat(quote(text), " is outside the limits of ", what, ", 0 to ", highest)};
    }
    return value;
}

void parameters::slot::assign(std::string_view value) {
    text = value;
    try {
        if (std::all_of(uses.begin(), uses.end(), [](use as) { return as == use::setting; })) {
            check_is_number(text);
        }
        for (const use as : uses) {
            convert(as);
        }
    } catch (const error& cause) {
        throw error{cat("parameter ", name, ": ", cause.what())};
    }
}

void parameters::slot::convert(use as) {
    if (as != use::setting) {
        (as == use::time ? time_ps : whole) = value_for(as, text);
    }
}

void parameters::declare(std::string_view name, std::string_view preset) {
    if (const slot* known = latest(name); known != nullptr && known->text == preset) {
        return;
    }
    if (slots_.size() == limit::parameters) {
        throw error{cat("more than the limit of ", limit::parameters, " parameters")};
    }
    slot added{lower_case(name)};
    added.assign(preset);
    slots_.push_back(std::move(added));
}

operand parameters::refer(std::string_view name, use as) {
    slot* known = latest(name);
    if (known == nullptr) {
        const std::string_view near = nearest(name, names());
        throw error{cat("unknown parameter ", quote(cat('$', name)), "; ",
                        near.empty() ? "declare it first, with param"
                                     : cat("did you mean '$", near, "'?"))};
    }
    if (std::find(known->uses.begin(), known->uses.end(), as) == known->uses.end()) {
        known->uses.push_back(as);
        known->assign(std::string{known->text});
    }
    return ~(known - slots_.data());
}

bool parameters::set(std::string_view name, std::string_view text) {
    for (slot& each : slots_) {
        if (equal_ignoring_case(each.name, name)) {
            each.assign(trim(text));
        }
    }
    return has(name);
}

bool parameters::has(std::string_view name) const {
    return std::any_of(slots_.begin(), slots_.end(),
                       [name](const slot& each) { return equal_ignoring_case(each.name, name); });
}

std::vector<std::string_view> parameters::names() const {
    std::vector<std::string_view> found;
    for (const slot& each : slots_) {
        if (!is_one_of(each.name, found)) {
            found.emplace_back(each.name);
        }
    }
    return found;
}

std::vector<std::string> parameters::assignments() const {
    std::vector<std::string> all(slots_.size());
    std::transform(slots_.begin(), slots_.end(), all.begin(),
                   [](const slot& each) { return cat(each.name, '=', each.text); });
    return all;
}

parameters::slot* parameters::latest(std::string_view name) {
    const auto found = std::find_if(slots_.rbegin(), slots_.rend(), [name](const slot& each) {
        return equal_ignoring_case(each.name, name);
    });
    return found == slots_.rend() ? nullptr : &*found;
}

} // namespace lcdvp::script
