#include "sweep/probe.hpp"

#include "chips/common/command_table.hpp"
#include "core/text.hpp"
#include "display/registers.hpp"
#include "stimulus/host/held_settings.hpp"
#include "stimulus/host/host.hpp"
#include "sweep/adaptation.hpp"
#include "sweep/pool.hpp"

#include <algorithm>

namespace lcdvp::sweep {
namespace {

/// Notes command bytes as they are meant, before any bus has framed them.
class recording_host final : public host {
public:
    explicit recording_host(lcdvp::display& lcd) : bus_{lcd} {}

    picoseconds now() const override { return bus_.now(); }
    device& display() override { return bus_.display(); }

    std::vector<std::uint8_t> commands;

private:
    void send(const message& what) override {
        bus_.select(what.select);
        if (what.way == wire::direction::read) {
            bus_.read(what.on, what.bytes);
            return;
        }
        bus_.write(what.on, what.bytes);
        if (what.on == wire::channel::command) {
            commands.insert(commands.end(), what.bytes.begin(), what.bytes.end());
        }
    }
    void pass(picoseconds span) override { bus_.wait(span); }

    direct_host bus_;
};

class meaning_notes final : observer {
public:
    explicit meaning_notes(device& display) : display_{display} { display_.attach(*this); }
    meaning_notes(const meaning_notes&) = delete;
    meaning_notes& operator=(const meaning_notes&) = delete;
    ~meaning_notes() override { display_.detach(*this); }

    std::vector<explained_command> notes;

private:
    void on_traffic(const traffic_record& record) override {
        if (record.on != wire::channel::command || record.way != wire::direction::write) {
            return;
        }
        if (record.meaning == chips::argument_meaning && !notes.empty()) {
            notes.back().bytes += ' ' + hex(record.words);
        } else {
            notes.push_back({hex(record.words), std::string{record.meaning}});
        }
    }

    device& display_;
};

} // namespace

worst_case evaluate(const point_runner& on, const std::vector<assignment>& choice,
                    std::uint64_t point, unsigned jobs) {
    const auto measure = [&](std::uint64_t at) {
        std::vector<assignment> values = on.points().values(at, grid::which::corner);
        values.insert(values.end(), choice.begin(), choice.end());
        return adapt(on, at, values).figures;
    };
    worst_case found;
    found.point = point;
    pool<row> rows{{point, point + on.points().corners()}, jobs, measure};
    for (auto batch = rows.next(); !batch.empty(); batch = rows.next()) {
        for (const row& figures : batch) {
            found.add(on.asked(), point++, figures);
        }
    }
    return found;
}

worst_case evaluate_at_volume(const point_runner& on, std::uint64_t point, int volume,
                              unsigned jobs) {
    const std::vector<assignment> choice = on.points().values(point, grid::which::choice);
    return evaluate(on, with(choice, {on.volume_name(), cat(volume)}), point, jobs);
}

std::vector<assignment> values_at(const point_runner& on, std::uint64_t point) {
    return on.asked().adapts() || on.asked().trims() ? adapt(on, point).values
                                                     : on.points().values(point);
}

std::optional<volume_window> window_of(const point_runner& on, std::uint64_t point, unsigned jobs) {
    const auto find = [&](std::uint64_t at) { return window_at(on, at, values_at(on, at)); };
    std::optional<volume_window> common;
    pool<std::optional<volume_window>> corners{{point, point + on.points().corners()}, jobs, find};
    for (auto batch = corners.next(); !batch.empty(); batch = corners.next()) {
        for (const std::optional<volume_window>& each : batch) {
            if (!each) {
                return std::nullopt;
            }
            if (common) {
                common->narrow(*each);
            } else {
                common = each;
            }
        }
    }
    return common;
}

std::vector<std::uint8_t> commands_for(const point_runner& on,
                                       const std::vector<assignment>& values) {
    display lcd = make_display(*on.common().chip, on.common().bus, on.settings_of(values));
    recording_host bus{lcd};
    driver& firmware = bus.reference_driver();
    firmware.init();
    bus.commands.clear();
    firmware.configure();
    return bus.commands;
}

std::size_t shades_with(const point_runner& on, const std::vector<assignment>& values) {
    display lcd = make_display(*on.common().chip, on.common().bus, on.settings_of(values));
    direct_host bus{lcd};
    bus.reference_driver().configure();
    std::size_t most = 0;
    for (const driver::canvas::plane& each : bus.reference_driver().surface().planes) {
        most = std::max(most, each.levels.size());
    }
    return most;
}

std::vector<explained_command> commands_explained(const point_runner& on,
                                                  const std::vector<assignment>& values) {
    // On the first bus a word is a whole byte.
    display lcd =
        make_display(*on.common().chip, on.common().chip->buses[0], on.settings_of(values));
    direct_host bus{lcd};
    bus.reference_driver().init();
    meaning_notes heard{bus.display_now()};
    bus.reference_driver().configure();
    return heard.notes;
}

std::vector<std::string> undone_by_workload(const point_runner& on,
                                            const std::vector<assignment>& values) {
    std::vector<std::string> undone;
    if (!on.may_undo_drive_settings()) {
        return undone;
    }
    point_runner::trial run = on.play(values);
    const device& played = device_of(run.display);
    if (!played.scan().timing().on) {
        return undone;
    }
    const settings chosen = on.settings_of(values);
    for (const settings::value& each : chosen.all()) {
        const std::string name{each.row->name};
        if (each.row->is != setting::role::drive || each.row->registers.empty() ||
            on.has_parameter(name) || !on.asked().moves(name)) {
            continue;
        }
        const held_registers wanted = registers_for(played, chosen, name);
        if (std::any_of(wanted.begin(), wanted.end(), [&](const auto& held) {
                return peek(played.chip(), held.first, std::nullopt) != held.second;
            })) {
            undone.push_back(name);
        }
    }
    return undone;
}

} // namespace lcdvp::sweep
