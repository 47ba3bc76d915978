#include "stimulus/script/workload.hpp"

#include "core/error_context.hpp"
#include "core/text.hpp"
#include "display/modules.hpp"
#include "stimulus/script/fingerprint.hpp"
#include "stimulus/script/known_glass.hpp"
#include "stimulus/script/player.hpp"
#include "stimulus/script/run_files.hpp"
#include "stimulus/script/test_picture.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>

namespace lcdvp {
namespace {

void check_sources(const workload::request& wanted) {
    if (wanted.image && wanted.text) {
        throw error{"--image and --text each fill the glass; give one of them"};
    }
    if ((wanted.image || wanted.text) && (!wanted.scripts.empty() || wanted.capture)) {
        throw error{cat(wanted.image ? "--image" : "--text", " is for a run with no script or ",
                        "capture; in a script, use the ", wanted.image ? "image" : "text",
                        " statement")};
    }
    if (std::count(wanted.scripts.begin(), wanted.scripts.end(), "-") > 1) {
        throw error{"standard input can be read only once"};
    }
}

std::string hint_for(std::string_view name, const workload::choice& values) {
    std::vector<std::string_view> known = values.parameters.names();
    for (const settings::value& each : values.settings.all()) {
        known.push_back(each.row->name);
    }
    return did_you_mean(name, known);
}

} // namespace

/// What all plays share.
struct workload::shared {
    explicit shared(const std::vector<std::string>& outputs) : files{outputs} {}

    run_files files;
    std::optional<script::program> parsed;
    script::image_cache images;
    test_pictures demonstration;
};

workload::workload(const chips::variant& chip, request wanted)
    : chip_{&chip}, request_{std::move(wanted)}, chosen_{chip.default_settings(), {}},
      shared_{std::make_unique<shared>(request_.outputs)} {
    check_sources(request_);
    for (const std::string& script : request_.scripts) {
        shared_->files.will_read(script);
    }
    if (request_.image) {
        shared_->files.will_read(*request_.image);
    }
    // Only the scripts can tell a parameter from a setting, and the device needs its settings
    // first.
    if (request_.repeatable || !request_.assignments.empty()) {
        chosen_.parameters = shared_->parsed.emplace(request_.scripts).defaults();
    }
    for (const assignment& change : request_.assignments) {
        assign(chosen_, change);
    }
    if (chosen_.settings.given(key::glass_like)) {
        with_error_context("glass_like", [&] {
            script::state_glass_like(chip, request_.bus.value_or(chip.buses[0]), chosen_.settings);
        });
    }
}

workload::workload(workload&&) noexcept = default;
workload::~workload() = default;

void workload::assign(choice& values, const assignment& change) const {
    try {
        if (values.parameters.set(change.name, change.value)) {
            return;
        }
        const settings::value* const known = values.settings.find(change.name);
        if (known == nullptr) {
            throw error{cat("unknown setting ", quote(change.name), hint_for(change.name, values))};
        }
        const setting& row = *known->row;
        if (request_.repeatable && row.name == key::glass_looks.name) {
            throw error{"glass_looks describes one run; in a sweep, use glass_like or glass_vop"};
        }
        if (&values != &chosen_ && row.name == key::glass_like.name) {
            throw error{"glass_like cannot vary; give it with --set, or vary glass_vop"};
        }
        values.settings.take(
            shared_->files.will_read(values.settings.parse(change.name, change.value)));
        if (row.name == key::module.name) {
            values.settings = with_module(*chip_, values.settings);
        }
        const bool sent = (request_.scripts.empty() && !request_.capture) ||
                          shared_->parsed.value().sends_drive_settings();
        if (row.is == setting::role::drive && !sent) {
            throw error{cat(row.name, " is a drive setting, and nothing would send it; ",
                            "start the script with init, or with 'configure always' if it has "
                            "start-up bytes of its own")};
        }
    } catch (const error& cause) {
        change.fail(cause.what());
    }
}

std::uint64_t workload::play(host& bus, const choice& values, const console& to,
                             const listener& heard) const {
    std::uint64_t failures = 0;
    if (!request_.scripts.empty()) {
        failures = play_scripts(bus, values, to, heard, std::nullopt);
    } else if (!request_.capture) {
        start_and_show(bus, heard);
    }
    if (request_.capture) {
        request_.capture(bus);
    }
    bus.wait(request_.hold);
    bus.display_now();
    return failures;
}

std::uint64_t workload::play_head(host& bus, const choice& values, std::uint64_t statements) const {
    if (!request_.scripts.empty()) {
        return play_scripts(bus, values, {}, {}, statements);
    }
    statements == 1 ? bus.reference_driver().init() : start_and_show(bus, {});
    return 0;
}

std::uint64_t workload::play_scripts(host& bus, const choice& values, const console& to,
                                     const listener& heard,
                                     std::optional<std::uint64_t> statements) const {
    script::callbacks handlers{to.print, to.complain};
    handlers.opening = [this](const std::string& path) { shared_->files.will_read(path); };
    handlers.progress = to.progress;
    handlers.setting = heard.setting;
    handlers.played = heard.played;
    if (to.snapshot_folder) {
        handlers.snapshot = [&](std::string_view name, const device& display) {
            shared_->files.write_snapshot(*to.snapshot_folder, name, display);
        };
    }
    script::player player{bus, shared_->images, std::move(handlers)};
    if (statements) {
        player.stop_after(*statements);
    }
    if (shared_->parsed) {
        player.play(*shared_->parsed, values.parameters);
    } else {
        for (const std::string& script : request_.scripts) {
            player.stream(script);
        }
    }
    return player.failures();
}

void workload::start_and_show(host& bus, const listener& heard) const {
    const auto tell = [&heard](script::action done) {
        if (heard.played) {
            heard.played({done}, 0);
        }
    };
    driver& firmware = bus.reference_driver();
    firmware.share(shared_->images.renderings());
    firmware.init();
    tell(script::action::init);
    if (request_.text) {
        firmware.text(*request_.text);
    } else if (request_.image) {
        const glass::rect screen = firmware.screen();
        firmware.image_from(*request_.image,
                            *shared_->images.fitted(*request_.image, screen.width, screen.height));
    } else {
        shared_->demonstration.show(firmware, bus.display());
    }
    tell(script::action::image);
}

std::vector<std::string> workload::warnings() const {
    std::vector<std::string> all;
    for (const script::program::file& each : shared_->parsed.value().files()) {
        all.insert(all.end(), each.warnings.begin(), each.warnings.end());
    }
    if (const std::string& where = shared_->parsed->late_hold(); !where.empty()) {
        all.push_back(where + ": warning: nothing follows configure always; put it before the "
                              "bytes that it is to override");
    }
    // Assumed: the slowest rail needs about this long to follow.
    constexpr picoseconds time_to_act = 200ms;
    if (const std::string& where = shared_->parsed->late_configure();
        !where.empty() && request_.hold < time_to_act) {
        all.push_back(where + ": warning: the run ends before configure has had time to act; give "
                              "a longer --hold, or put 'configure always' first");
    }
    return all;
}

bool workload::changes_settings() const {
    return shared_->parsed.value().changes_settings();
}

bool workload::may_undo_drive_settings() const {
    return shared_->parsed.value().may_undo_drive_settings();
}

std::uint64_t workload::content_hash() const {
    fingerprint content;
    content.add_program(shared_->parsed.value(), shared_->images);
    content.add_picture(request_.image ? *shared_->images.original(*request_.image) : picture{});
    content.add_text(request_.text ? '=' + *request_.text : "");
    content.add_number(request_.hold.count());
    return content.value();
}

} // namespace lcdvp
