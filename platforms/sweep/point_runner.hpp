#pragma once

#include "core/file_archive.hpp"
#include "stimulus/script/fingerprint.hpp"
#include "stimulus/script/workload.hpp"
#include "sweep/question.hpp"
#include "sweep/tape_library.hpp"

#include <algorithm>
#include <map>

namespace lcdvp::sweep {

/// What all points have in common: the options that `lcdvp run` takes too.
struct setup {
    const chips::variant* chip = nullptr;
    bus_kind bus{};
    workload::request work;
    std::vector<std::string> allowed; ///< rules
    /// The workload's files, where a merge or a confirming command will need them.
    std::shared_ptr<file_archive> files = std::make_shared<file_archive>();

    bool reads_standard_input() const {
        return work.image == "-" || std::count(work.scripts.begin(), work.scripts.end(), "-") > 0;
    }
};

/// Runs points. It plays the same workload on the same display as `lcdvp run`, but with no kernel,
/// so any number of threads may use it at once.
class point_runner {
public:
    /// Everything that can be refused before a point runs is refused here, with lcdvp::error.
    point_runner(setup common, question_text asked);

    const setup& common() const { return common_; }
    const question& asked() const { return asked_; }
    const grid& points() const { return asked_.points(); }
    std::vector<std::string> script_warnings() const { return work_.warnings(); }

    /// The glass that stands in when the user states none.
    const std::vector<assignment>& assumed_glass() const { return assumed_glass_; }

    /// The settings that these values give, without running them.
    settings settings_of(const std::vector<assignment>& values) const;
    settings settings_at(std::uint64_t point) const { return settings_of(points().values(point)); }

    /// The name of the chip's contrast setting.
    std::string volume_name() const { return std::string{common_.chip->contrast_setting}; }

    /// Not if it is a corner, or a script's parameter has its name.
    bool can_choose_volume() const;

    bool has_parameter(std::string_view name) const { return work_.has_parameter(name); }
    const script::parameters& parameters() const { return base_.parameters; }

    struct trial {
        lcdvp::display display;
        std::uint64_t failed_expects = 0;
        std::shared_ptr<const tape> played_from = nullptr;
    };

    /// Throws lcdvp::error where `lcdvp run` would refuse these values. `then` goes on from the end
    /// of the workload, on its host, whose reference driver knows what has been sent.
    trial play(const std::vector<assignment>& values,
               const std::function<void(host&)>& then = {}) const;

    /// The same from a tape, where an earlier point has left one that serves. The figures are those
    /// of `play`. Of a finding only the rule and its severity hold.
    trial play_briefly(const std::vector<assignment>& values) const;

    /// The swept settings that a script sets anew, each with the first place that does.
    std::map<std::string, std::string> overridden(const std::vector<assignment>& values) const;

    bool may_undo_drive_settings() const { return work_.may_undo_drive_settings(); }

    row row_of(std::uint64_t point, const trial& run, const summary& of_display) const;

    /// The row of one run with these values, checked as that point. A refusal is a row too. See
    /// `adapt` for the whole of a point.
    row measure(std::uint64_t point, const std::vector<assignment>& values) const;

    /// From now on this is called before each run, on any thread, and may throw to end the work.
    void before_each_run(std::function<void()> check) { before_run_ = std::move(check); }

    /// Stands for everything that the rows depend on, but for the release of lcdvp.
    fingerprint inputs() const;

private:
    question_text with_parameters_marked(question_text asked) const;
    void check_values(const axis& varied) const;
    void check_columns() const;
    void assume_glass();
    void check_that_something_runs() const;
    workload::choice choice_of(const std::vector<assignment>& values) const;
    trial new_trial(const settings& chosen) const;
    tape record(trial& run, const workload::choice& chosen) const;
    row checked(std::uint64_t point, row figures) const;
    void add_named_files(fingerprint& sum) const;

    setup common_;
    workload work_;
    question asked_;
    workload::choice base_;
    std::vector<assignment> assumed_glass_;
    std::function<void()> before_run_;
    mutable tape_library tapes_;
};

} // namespace lcdvp::sweep
