#pragma once

#include "io/text/assignments.hpp"
#include "stimulus/host/host.hpp"
#include "stimulus/script/parameters.hpp"
#include "stimulus/script/statement.hpp"

#include <functional>
#include <memory>
#include <optional>

namespace lcdvp {

/// What `run`, `replay` and `sweep` play: scripts, or else `init` and an image, a text or the test
/// picture; then a capture, if any; then the hold. Bad input throws lcdvp::error.
class workload {
public:
    struct request {
        std::vector<std::string> scripts;
        std::optional<std::string> image;
        std::optional<std::string> text;
        /// Plays after the scripts. With it and no script, the chip is not started.
        std::function<void(host&)> capture;
        picoseconds hold = 1s;
        std::optional<bus_kind> bus; ///< for the script of `glass_like`; the chip's default
        /// Settings and script parameters. A later one replaces an earlier one.
        std::vector<assignment> assignments;
        /// The files that the caller will write. None may be a script, an image or a snapshot.
        std::vector<std::string> outputs;
        /// For a sweep: parse the scripts ahead, so that `assign` and `play` can be called again
        /// and again, from many threads. Otherwise `play` is called once, and `assign` never.
        bool repeatable = false;
    };

    /// The values for one run. Make the device from `settings`.
    struct choice {
        lcdvp::settings settings;
        script::parameters parameters;
    };

    /// Where a script's own output goes. What is left empty is dropped.
    struct console {
        std::function<void(const std::string& line)> print;    ///< of `read`
        std::function<void(const std::string& line)> complain; ///< of a failed `expect` or `poll`
        std::optional<std::string> snapshot_folder;
        std::function<void(double share)> progress; ///< see script::callbacks
    };

    /// What a sweep has to hear of; see script::callbacks. Each may be empty.
    struct listener {
        std::function<void(std::string_view name, const std::string& where)> setting;
        std::function<void(const script::statement& last, std::uint64_t failures)> played;
    };

    workload(const chips::variant& chip, request wanted);
    workload(workload&&) noexcept;
    ~workload();

    /// The defaults, with the request's assignments.
    const choice& chosen() const { return chosen_; }

    /// Sets a parameter, or else a setting. Refuses an unknown name, a bad value, and a drive
    /// setting that nothing would send.
    void assign(choice& values, const assignment& change) const;

    /// Whether a script has a `param` of that name, which then shadows any setting.
    bool has_parameter(std::string_view name) const { return chosen_.parameters.has(name); }

    /// Returns the number of failed `expect`s and `poll`s. The display is then at the host's time.
    std::uint64_t play(host& bus, const choice& values, const console& to = {},
                       const listener& heard = {}) const;

    /// Plays only the first statements of what `play` has played whole before, and no hold.
    /// Without a script, `init` is one statement, and what it shows another.
    std::uint64_t play_head(host& bus, const choice& values, std::uint64_t statements) const;

    /// Of a repeatable workload: the places that C would read otherwise, as `play` reports them.
    std::vector<std::string> warnings() const;

    /// Of a repeatable workload: whether a script has a `set`.
    bool changes_settings() const;

    /// Of a repeatable workload: see script::program.
    bool may_undo_drive_settings() const;

    /// Of a repeatable workload: a hash of its statements, images, text and hold, but not of the
    /// assignments. It reads every image, so a missing one is refused here.
    std::uint64_t content_hash() const;

private:
    struct shared;

    std::uint64_t play_scripts(host& bus, const choice& values, const console& to,
                               const listener& heard,
                               std::optional<std::uint64_t> statements) const;
    void start_and_show(host& bus, const listener& heard) const;

    const chips::variant* chip_;
    request request_;
    choice chosen_;
    std::unique_ptr<shared> shared_;
};

} // namespace lcdvp
