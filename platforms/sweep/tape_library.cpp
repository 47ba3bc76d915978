#include "sweep/tape_library.hpp"

#include "core/text.hpp"

#include <algorithm>

namespace lcdvp::sweep {
namespace {

constexpr std::size_t most_shelves = 256;
constexpr std::size_t most_library_bytes = std::size_t{64} << 20;
constexpr std::size_t most_tapes = 8;       // on one shelf
constexpr std::size_t most_loads = 1 << 16; // on one shelf
constexpr std::size_t bytes_of_a_load = 64;

// These change neither the bytes after a workload's head, nor what the chip makes of them. Any
// other setting is taken to, so one that is missing here costs time and no result. The drivers wait
// for the capacitors on the rail, and turn on other circuits for an external supply.
constexpr std::string_view analog_settings[] = {
    "vdd",     "vdd_booster",    "temperature", "panel_capacitance",   "volume",
    "ratio",   "bias",           "boost",       "compensation",        "loading",
    "bleeder", "bleeder_series", "other_load",  "converter_efficiency"};
constexpr std::string_view analog_groups[] = {"battery_", "glass_", "part_"};
constexpr std::string_view drawn_by[] = {"glass_area", "glass_red"};

bool is_analog(std::string_view name) {
    const auto begins_it = [name](std::string_view group) { return starts_with(name, group); };
    return is_one_of(name, analog_settings) ||
           (std::any_of(std::begin(analog_groups), std::end(analog_groups), begins_it) &&
            !is_one_of(name, drawn_by));
}

} // namespace

double shelf::load_of(const device& display) {
    const auto count = [&] { return display.chip().count_transitions(display.scan().timing()); };
    const traffic_counts& traffic = display.bus().traffic;
    if (traffic.refusals != 0) { // which words a busy chip drops depends on its clock
        return count();
    }
    const std::pair place{traffic.bytes() - traffic.status_bytes, display.drive_activity().updates};
    std::unique_lock lock{loads_mutex_};
    if (const auto known = loads_.find(place); known != loads_.end()) {
        return known->second;
    }
    lock.unlock();
    const double transitions = count();
    lock.lock();
    if (loads_.size() < most_loads) {
        loads_.emplace(place, transitions);
        *bytes_ += bytes_of_a_load;
    }
    return transitions;
}

std::shared_ptr<const shelf::tape_list> shelf::tapes() {
    const std::lock_guard lock{tapes_mutex_};
    return tapes_;
}

bool shelf::has_room(const tape_list& known) const {
    return known.size() < most_tapes && *bytes_ <= most_library_bytes;
}

bool shelf::add(const tape_list& known, const std::function<tape()>& record) {
    const std::lock_guard lock{tapes_mutex_};
    if (tapes_->size() != known.size()) {
        return false;
    }
    tape_list more = known;
    *bytes_ += more.emplace_back(std::make_shared<tape>(record()))->bytes();
    tapes_ = std::make_shared<tape_list>(std::move(more));
    return true;
}

tape_library::tape_library(const chips::variant& chip) {
    const settings defaults = chip.default_settings();
    for (const settings::value& each : defaults.all()) {
        analog_.push_back(is_analog(each.row->name));
    }
}

std::shared_ptr<shelf> tape_library::shelf_for(const device& display,
                                               const script::parameters& parameters) {
    // The logic sees its supply only through these.
    std::string name = cat(display.board().powered() ? '+' : '-',
                           display.variant().shortest_reset(display.board().vdd).count(), ' ',
                           reinterpret_cast<std::uintptr_t>(display.ac_limits().data()));

    const settings& chosen = display.settings();
    name += chosen.given(key::battery) && !chosen.given(key::vdd) ? " follows the cell" : "";

    // `configure` sends just the drive settings that are given, whatever their values.
    for (std::size_t i = 0; i < analog_.size(); ++i) {
        const settings::value& each = chosen.all()[i];
        if (each.given && (!analog_[i] || each.row->is == setting::role::drive)) {
            name.append(each.row->name)
                .append("=")
                .append(analog_[i] ? std::string_view{} : each.text) += '\0';
        }
    }
    for (const std::string& each : parameters.assignments()) {
        name.append(each) += '\0';
    }

    const std::lock_guard lock{mutex_};
    const auto known = shelves_.find(name);
    const bool full = !bytes_ || *bytes_ > most_library_bytes;
    if (known != shelves_.end() && (!full || shelves_.size() == 1)) {
        return known->second;
    }
    if (full || shelves_.size() == most_shelves) {
        shelves_.clear();
        bytes_ = std::make_shared<std::atomic<std::size_t>>(0);
    }
    return shelves_.emplace(std::move(name), std::make_shared<shelf>(bytes_)).first->second;
}

} // namespace lcdvp::sweep
