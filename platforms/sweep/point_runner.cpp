#include "sweep/point_runner.hpp"

#include "core/text.hpp"
#include "display/stated_glass.hpp"
#include "stimulus/host/host.hpp"
#include "sweep/csv.hpp"

#include <lcdvp/error.hpp>

namespace lcdvp::sweep {
namespace {

workload::request repeatable(workload::request work) {
    work.repeatable = true;
    return work;
}

} // namespace

point_runner::point_runner(setup common, question_text asked)
    : common_{std::move(common)}, work_{*common_.chip, repeatable(common_.work)},
      asked_{with_parameters_marked(std::move(asked)), work_.chosen().settings},
      base_{work_.chosen()}, tapes_{*common_.chip} {
    for (const grid* lists : asked_.grids()) {
        for (const axis& varied : lists->axes()) {
            check_values(varied);
        }
    }
    check_columns();
    if (!states_glass(settings_at(0))) {
        assume_glass();
    }
    check_that_something_runs();
}

question_text point_runner::with_parameters_marked(question_text asked) const {
    for (auto* lists : {&asked.vary, &asked.corners, &asked.adapt, &asked.trim}) {
        for (question_text::list& each : *lists) {
            each.parameter = work_.has_parameter(each.name);
            if (!each.parameter && work_.chosen().settings.find(each.name) == nullptr) {
                workload::choice scratch = work_.chosen();
                work_.assign(scratch, {each.name, each.values}); // names the nearest known one
            }
        }
    }
    return asked;
}

void point_runner::check_values(const axis& varied) const {
    workload::choice scratch = base_;
    for (const std::string& text : varied.witnesses()) {
        work_.assign(scratch, {varied.name(), text});
    }
}

void point_runner::check_columns() const {
    if (asked_.names_margin()) {
        if (!can_choose_volume()) {
            throw error{cat("margin counts codes of ", volume_name(),
                            ", which here is a corner or a script's parameter")};
        }
        const double code = base_.settings.find(volume_name())->row->values.min;
        workload::choice scratch = base_;
        work_.assign(scratch, {volume_name(), cat(code)}); // something has to send it
    }
    if (asked_.names(figure::battery_days) && !settings_at(0).given(key::battery_capacity) &&
        !settings_at(0).given(key::battery)) {
        throw error{"battery_days needs a battery, such as --set battery=cr2032 or --set "
                    "battery_capacity=220mAh"};
    }
}

// The glass that `lcdvp run` matches to `init`, on this board but with no drive setting given.
void point_runner::assume_glass() {
    settings board = common_.chip->default_settings();
    for (const settings::value& each : base_.settings.all()) {
        if (each.given && each.row->is == setting::role::board) {
            board.set(each.row->name, each.text);
        }
    }
    board.set("temperature", "25C");
    display lcd = make_display(*common_.chip, common_.bus, board);
    direct_host bus{lcd};
    bus.reference_driver().init();
    bus.wait(1s);
    const glass::crystal matched = device_of(lcd).panel().crystal();
    assumed_glass_ = {{"glass_v10", decimal(matched.v10)}};
    if (!settings_at(0).given(key::glass_steepness)) {
        assumed_glass_.push_back({"glass_v90", decimal(matched.v90)});
    }
    for (const assignment& each : assumed_glass_) {
        base_.settings.set(each.name, each.value);
    }
}

// A fault of the workload, such as a missing image, would otherwise fill the CSV with one refusal.
// It is told from a forbidden combination by being the same whatever is chosen.
void point_runner::check_that_something_runs() const {
    const row usual = measure(0, {});
    if (usual.ran()) {
        return;
    }
    const std::uint64_t last = points().points() - 1;
    const std::uint64_t steps = std::min<std::uint64_t>(last, 1000);
    for (std::uint64_t step = 0; step <= steps; ++step) {
        const std::uint64_t point = step == 0 ? 0 : last * step / steps;
        const row tried =
            measure(point, with_all(points().values(point),
                                    asked_.adapted().values(step % asked_.adapted().points())));
        if (tried.ran() || tried.findings() != usual.findings()) {
            return;
        }
    }
    throw error{usual.findings()};
}

bool point_runner::can_choose_volume() const {
    return !has_parameter(volume_name()) && !points().is_corner(volume_name());
}

workload::choice point_runner::choice_of(const std::vector<assignment>& values) const {
    workload::choice chosen = base_;
    for (const assignment& change : values) {
        work_.assign(chosen, change);
    }
    return chosen;
}

settings point_runner::settings_of(const std::vector<assignment>& values) const {
    return choice_of(values).settings;
}

point_runner::trial point_runner::new_trial(const settings& chosen) const {
    if (before_run_) {
        before_run_();
    }
    trial made{make_display(*common_.chip, common_.bus, chosen)};
    device_of(made.display).skip_fix_search();
    // They are costly to check, and no row counts notes.
    device_of(made.display).log().allow(rules::all_pixels_on);
    device_of(made.display).log().allow(rules::picture_mirrored);
    device_of(made.display).log().allow(rules::unwritten_ram_shown);
    for (const std::string& name : common_.allowed) {
        made.display.allow(name);
    }
    return made;
}

point_runner::trial point_runner::play(const std::vector<assignment>& values,
                                       const std::function<void(host&)>& then) const {
    const workload::choice chosen = choice_of(values);
    trial made = new_trial(chosen.settings);
    direct_host bus{made.display};
    made.failed_expects = work_.play(bus, chosen);
    if (then) {
        then(bus);
    }
    return made;
}

std::map<std::string, std::string>
point_runner::overridden(const std::vector<assignment>& values) const {
    std::map<std::string, std::string> found;
    if (!work_.changes_settings()) {
        return found;
    }
    workload::listener heard;
    heard.setting = [&](std::string_view name, const std::string& where) {
        const std::string swept = lower_case(name);
        if (!has_parameter(swept) && asked_.moves(swept)) {
            found.emplace(swept, where);
        }
    };
    const workload::choice chosen = choice_of(values);
    trial made = new_trial(chosen.settings);
    direct_host bus{made.display};
    work_.play(bus, chosen, {}, heard);
    return found;
}

point_runner::trial point_runner::play_briefly(const std::vector<assignment>& values) const {
    const workload::choice chosen = choice_of(values);
    trial first = new_trial(chosen.settings);
    const std::shared_ptr<shelf> shared =
        tapes_.shelf_for(device_of(first.display), chosen.parameters);
    const auto share_with = [&shared](device& display) {
        display.log().keep_names_only();
        display.count_load_with(
            [shared](const device& counted) { return shared->load_of(counted); });
    };
    share_with(device_of(first.display));

    std::shared_ptr<const shelf::tape_list> known = shared->tapes();
    if (known->empty()) {
        if (shared->add(*known, [&] { return record(first, chosen); })) {
            return first;
        }
        known = shared->tapes(); // another thread was quicker
    }

    direct_host bus{first.display};
    const std::uint64_t head = known->front()->head();
    first.failed_expects = work_.play_head(bus, chosen, head);
    const auto fitting = std::find_if(known->begin(), known->end(), [&](const auto& each) {
        return each->head() == head && each->fits(bus.display());
    });
    if (fitting != known->end() && (*fitting)->play(bus.display())) {
        first.failed_expects += (*fitting)->failed_expects();
        first.played_from = *fitting;
        return first;
    }

    trial second = new_trial(chosen.settings);
    share_with(device_of(second.display));
    if (fitting != known->end() || !shared->has_room(*known) ||
        !shared->add(*known, [&] { return record(second, chosen); })) {
        direct_host whole{second.display};
        second.failed_expects = work_.play(whole, chosen);
    }
    return second;
}

tape point_runner::record(trial& run, const workload::choice& chosen) const {
    direct_host bus{run.display};
    tape_recorder recorder{bus};
    workload::listener heard;
    heard.played = [&recorder](const script::statement& last, std::uint64_t failures) {
        recorder.played(last, failures);
    };
    run.failed_expects = work_.play(bus, chosen, {}, heard);
    return recorder.finish();
}

row point_runner::row_of(std::uint64_t point, const trial& run, const summary& of_display) const {
    row figures{of_display, run.failed_expects};
    if (figures[figure::look] == look_number("good")) {
        if (const auto lapse = device_of(run.display).seen().worst_lapse()) {
            figures[figure::look] = look_number(name_of(lapse->look()));
            figures[figure::contrast] = as_printed(lapse->contrast());
            figures[figure::lit_darkness] = as_printed(lapse->lit);
        }
    }
    return checked(point, std::move(figures));
}

row point_runner::checked(std::uint64_t point, row figures) const {
    figures[figure::meets] = asked_.first_broken(point, figures) == nullptr ? 1 : 0;
    return figures;
}

row point_runner::measure(std::uint64_t point, const std::vector<assignment>& values) const {
    try {
        const trial run = play_briefly(values);
        return row_of(point, run, device_of(run.display).figures());
    } catch (const error& cause) {
        return checked(point, row::refused(cause.what()));
    }
}

fingerprint point_runner::inputs() const {
    fingerprint sum;
    sum.add_text(csv_header(asked_));
    sum.add_text(common_.chip->name);
    sum.add_text(wire::traits_of(common_.bus).name);
    sum.add_text(cat(work_.content_hash()));
    for (const assignment& each : common_.work.assignments) {
        sum.add_text(each.name);
        sum.add_text(each.value);
    }
    for (const std::string& name : common_.allowed) {
        sum.add_text(name);
    }
    asked_.add_to(sum);
    add_named_files(sum);
    return sum;
}

void point_runner::add_named_files(fingerprint& sum) const {
    for (const settings::value& each : base_.settings.all()) {
        const std::string name{each.row->name};
        if (each.row->values.is != domain::form::file) {
            continue;
        }
        if (const axis* varied = asked_.find_axis(name)) {
            for (const std::string& value : varied->witnesses()) {
                sum.add_setting(settings_of({{name, value}}), name);
            }
        } else if (each.given && name == key::glass_like.name) {
            // A script counts by the glass that it led to, which covers the files that it includes.
            for (const std::string_view led_to :
                 {key::glass_vop.name, key::glass_bias.name, key::glass_duty.name}) {
                sum.add_setting(base_.settings, led_to);
            }
        } else if (each.given) {
            sum.add_setting(base_.settings, name);
        }
    }
}

} // namespace lcdvp::sweep
