#include "sweep/report/volume_map.hpp"

#include "core/text.hpp"
#include "sweep/window.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lcdvp::sweep {
namespace {

constexpr std::uint64_t most_bands = 24;
constexpr std::uint64_t most_block_cells = 1 << 19;

} // namespace

corner_bands::corner_bands(const grid& points) : points_{points} {
    if (points.corners() <= most_bands) {
        for (std::uint64_t corner = 0; corner < points.corners(); ++corner) {
            names_.push_back(points.describe(corner, grid::which::corner));
        }
        return;
    }
    const std::size_t place =
        points.is_corner("temperature") ? points.place_of("temperature") : points.choice_axes();
    axis_ = place;
    const axis& along = points.axes()[place];
    const auto values = static_cast<std::uint64_t>(along.size());
    values_in_band_ = (values + most_bands - 1) / most_bands;
    for (std::uint64_t first = 0; first < values; first += values_in_band_) {
        const std::uint64_t last = std::min(first + values_in_band_, values) - 1;
        names_.push_back(cat(along.name(), '=', along.shown(first),
                             last == first ? "" : " to " + along.shown(last), " at worst"));
    }
}

std::size_t corner_bands::band_of(std::uint64_t point) const {
    return axis_ ? points_.index(*axis_, point) / values_in_band_ : point % points_.corners();
}

volume_map::volume_map(const question& asked, std::string_view volume_name)
    : asked_{asked}, volume_name_{volume_name}, bands_{asked.points()} {
    const grid& points = asked.points();
    const std::size_t place = points.place_of(volume_name);
    if (place >= points.choice_axes() || asked.words().vary[place].parameter) {
        return;
    }
    const axis& volume = points.axes()[place];
    const auto count = static_cast<std::uint64_t>(volume.size());
    const std::uint64_t cells =
        points.stride(place) / points.points_per_choice() * count * bands_.names().size();
    if (cells > most_block_cells) {
        return;
    }
    stride_ = points.stride(place);
    block_points_ = stride_ * count;
    block_.resize(cells);
    indexes_.resize(count);
    std::iota(indexes_.begin(), indexes_.end(), 0);
    std::stable_sort(indexes_.begin(), indexes_.end(), [&](std::uint64_t a, std::uint64_t b) {
        return volume.number(a) < volume.number(b);
    });
    for (const std::uint64_t index : indexes_) {
        codes_.push_back(static_cast<int>(volume.number(index)));
    }
}

std::size_t volume_map::first_cell_of(std::uint64_t point) const {
    return point % block_points_ / asked_.points().points_per_choice() * bands_.names().size();
}

void volume_map::add(std::uint64_t point, const row& figures) {
    if (block_.empty()) {
        return;
    }
    if (point % block_points_ == 0) {
        std::fill(block_.begin(), block_.end(), volume_line::cell{});
        block_is_whole_ = true;
    }
    volume_line::cell& worst = block_[first_cell_of(point) + bands_.band_of(point)];
    if (!figures.ran()) {
        worst = {0, 0, -1, false};
        return;
    }
    worst.contrast = std::min(worst.contrast, static_cast<float>(figures[figure::contrast]));
    worst.vlcd_sum += static_cast<float>(figures[figure::vlcd_V]);
    worst.look = std::min(worst.look, static_cast<std::int8_t>(figures[figure::look]));
    worst.will_do =
        worst.will_do && figures[figure::meets] == 1 && asked_.is_readable(figures[figure::look]);
}

void volume_map::end_choice(std::uint64_t point, const std::function<void(volume_line)>& take) {
    if (!block_is_whole_ || (point + 1) % block_points_ != 0) {
        return;
    }
    const std::uint64_t start = point + 1 - block_points_;
    for (std::uint64_t first = start; first < start + stride_;
         first += asked_.points().points_per_choice()) {
        volume_line line{first, bands_.names().size(), {}};
        for (std::size_t column = 0; column < indexes_.size(); ++column) {
            const volume_line::cell* cells = &block_[first_cell_of(point_in(line, column))];
            line.cells.insert(line.cells.end(), cells, cells + line.bands);
        }
        take(std::move(line));
    }
}

std::uint64_t volume_map::first_of_line(std::uint64_t point) const {
    return point - point % block_points_ + point % stride_;
}

std::size_t volume_map::column_of(std::uint64_t point) const {
    const auto found = std::find(indexes_.begin(), indexes_.end(), point % block_points_ / stride_);
    return static_cast<std::size_t>(found - indexes_.begin());
}

std::uint64_t volume_map::point_in(const volume_line& line, std::size_t column) const {
    return line.first + indexes_[column] * stride_;
}

std::optional<swept_room> volume_map::room_in(const volume_line& line, std::size_t column) const {
    using cell = volume_line::cell;
    const auto will_do = [&](std::size_t at) {
        return std::all_of(line.column(at), line.column(at) + line.bands,
                           [](const cell& each) { return each.will_do; });
    };
    // Codes that change nothing at some corner are no margin.
    const auto changes_drive = [&](std::size_t at) {
        return std::equal(line.column(at), line.column(at) + line.bands, line.column(at - 1),
                          [](const cell& a, const cell& b) {
                              return drives_differ(a.vlcd_sum - b.vlcd_sum,
                                                   a.contrast - b.contrast);
                          });
    };
    if (!will_do(column)) {
        return std::nullopt;
    }
    std::size_t high = column;
    while (high + 1 < line.columns() && will_do(high + 1) && changes_drive(high + 1)) {
        ++high;
    }
    std::size_t unsaturated = column;
    while (unsaturated > 0 && will_do(unsaturated - 1) && !changes_drive(unsaturated)) {
        --unsaturated;
    }
    std::size_t low = unsaturated;
    while (low > 0 && will_do(low - 1) && changes_drive(low)) {
        --low;
    }
    return swept_room{codes_[unsaturated] - codes_[low], codes_[high] - codes_[column], codes_[low],
                      codes_[high]};
}

} // namespace lcdvp::sweep
