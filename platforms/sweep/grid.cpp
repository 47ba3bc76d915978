#include "sweep/grid.hpp"

#include "core/digits.hpp"
#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>

namespace lcdvp::sweep {
namespace {

constexpr std::uint32_t shard_limit = 1'000'000;

} // namespace

std::vector<assignment> with(std::vector<assignment> values, const assignment& change) {
    const auto same = [&](const assignment& each) { return each.name == change.name; };
    values.erase(std::remove_if(values.begin(), values.end(), same), values.end());
    values.push_back(change);
    return values;
}

std::vector<assignment> with_all(std::vector<assignment> values,
                                 const std::vector<assignment>& changes) {
    for (const assignment& change : changes) {
        values = with(std::move(values), change);
    }
    return values;
}

shard shard::parse(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, '/');
    if (parts.size() == 2) {
        const auto index = parse_digits<std::uint32_t>(parts[0]);
        const auto count = parse_digits<std::uint32_t>(parts[1]);
        if (index && count && *index < *count && *count <= shard_limit) {
            return {*index, *count};
        }
    }
    throw error{cat("the shard ", quote(text), " is not I/N, with I from 0 to N-1 and N at most ",
                    shard_limit)};
}

std::string shard::name() const {
    return cat(index, '/', count);
}

grid::grid(std::vector<axis> axes, std::size_t choice_axes, std::uint64_t drawn_parts)
    : axes_{std::move(axes)}, choice_axes_{choice_axes}, parts_{drawn_parts + 1},
      strides_(axes_.size()) {
    auto count = static_cast<double>(parts_);
    for (const axis& each : axes_) {
        if (find(each.name()) != &each) {
            throw error{cat(each.name(), " is varied twice; give all its values in one list")};
        }
        count *= each.size();
    }
    if (count > point_limit) {
        throw error{
            cat("this sweep has ", decimal(count, 16), " points, and the limit is ", point_limit)};
    }
    const auto number = [this](std::size_t first, std::size_t end) {
        for (std::size_t i = end; i-- > first;) {
            strides_[i] = points_;
            points_ *= static_cast<std::uint64_t>(axes_[i].size());
        }
    };
    number(choice_axes_, axes_.size());
    corners_ = points_;
    points_ *= parts_;
    number(0, choice_axes_);
}

std::size_t grid::place_of(std::string_view name) const {
    const auto found = std::find_if(axes_.begin(), axes_.end(),
                                    [name](const axis& each) { return each.name() == name; });
    return static_cast<std::size_t>(found - axes_.begin());
}

const axis* grid::find(std::string_view name) const {
    const std::size_t place = place_of(name);
    return place < axes_.size() ? &axes_[place] : nullptr;
}

point_range grid::points_of(const shard& part) const {
    const auto start = [&](std::uint64_t index) {
        return points_ / corners_ * index / part.count * corners_;
    };
    return {start(part.index), start(part.index + 1)};
}

std::vector<assignment> grid::spell(std::uint64_t point, which part, spelling how) const {
    const std::size_t first = part == which::corner ? choice_axes_ : 0;
    const std::size_t last = part == which::choice ? choice_axes_ : axes_.size();
    std::vector<assignment> list;
    list.reserve(last - first);
    for (std::size_t i = first; i < last; ++i) {
        list.push_back({axes_[i].name(), (axes_[i].*how)(index(i, point))});
    }
    return list;
}

std::vector<assignment> grid::values(std::uint64_t point, which part) const {
    return spell(point, part, &axis::value);
}

std::vector<assignment> grid::shown(std::uint64_t point, which part) const {
    return spell(point, part, &axis::shown);
}

std::string grid::describe(std::uint64_t point, which part) const {
    std::string text;
    for (const assignment& each : shown(point, part)) {
        text += cat(text.empty() ? "" : " ", each.name, '=', each.value);
    }
    return text;
}

} // namespace lcdvp::sweep
