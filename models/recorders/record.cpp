// display::record, and the members that can call it. Each recorder has a file of its own.

#include "recorders/record.hpp"

#include "core/error_context.hpp"
#include "core/extension.hpp"
#include "core/text.hpp"
#include "recorders/power_trace.hpp"
#include "recorders/script_recorder.hpp"
#include "recorders/trace.hpp"
#include "recorders/traffic_log.hpp"

#include <cstdio>
#include <utility>

namespace lcdvp {
namespace {

void report_lost_recording(const std::string& message) {
    std::fputs(cat("lcdvp: ", message, '\n').c_str(), stderr);
}

/// Returns a message if the file is valid but short, as only a trace can be.
template <class Recorder>
std::optional<std::string> finish_file(Recorder& recorder) {
    recorder.finish();
    return std::nullopt;
}

std::optional<std::string> finish_file(trace& recorder) {
    return recorder.finish();
}

template <class Recorder>
class file_recording final : public recording {
public:
    file_recording(device& display, const std::string& path)
        : file_{path}, recorder_{display, file_} {
        file_.on_failure(report_lost_recording);
    }

    const std::string& path() const override { return file_.path(); }

    bool finish() override {
        try {
            const std::optional<std::string> cut_short = finish_file(recorder_);
            if (file_.failed()) {
                return false;
            }
            file_.commit();
            if (cut_short) {
                report_lost_recording(*cut_short);
            }
            return !cut_short;
        } catch (const error& cause) {
            report_lost_recording(cause.what());
            return false;
        }
    }

private:
    output_file file_;
    Recorder recorder_;
};

/// Stands for a file that could not be opened.
class lost_recording final : public recording {
public:
    explicit lost_recording(std::string path) : path_{std::move(path)} {}

    const std::string& path() const override { return path_; }
    bool finish() override { return false; }

private:
    std::string path_;
};

template <class Recorder>
std::unique_ptr<recording> start_recording(device& display, const std::string& path) {
    try {
        return std::make_unique<file_recording<Recorder>>(display, path);
    } catch (const error& cause) {
        report_lost_recording(cause.what());
        return std::make_unique<lost_recording>(path);
    }
}

} // namespace

display make_recorded_display(std::string_view chip, settings_map named,
                              span<const std::string_view> also_known) {
    std::string paths;
    for (auto each = named.begin(); each != named.end();) {
        if (equal_ignoring_case(each->first, "record")) {
            paths = each->second;
            each = named.erase(each);
        } else {
            ++each;
        }
    }
    std::vector<std::string_view> known{"record"};
    known.insert(known.end(), also_known.begin(), also_known.end());

    display made = make_display(chip, named, known);
    try {
        for (const std::string_view path : split(paths, ',')) {
            with_error_context("record", [&] { made.record(std::string{path}); });
        }
    } catch (const error&) {
        device_of(made).abandon_recording();
        throw;
    }
    return made;
}

display::display(std::string_view chip, const settings_map& settings)
    : display{make_recorded_display(chip, settings, {})} {}

// The device stays, because a window or a controller may refer to it.
// NOLINTNEXTLINE(performance-noexcept-move-constructor,bugprone-exception-escape): as a copy may
display& display::operator=(display&& other) {
    *this = std::as_const(other);
    if (this != &other && other.now() == picoseconds{}) {
        for (const std::string& path : other.device_->abandon_recording()) {
            record(path);
        }
    }
    return *this;
}

void display::record(const std::string& path) {
    using starter = std::unique_ptr<recording> (*)(device&, const std::string&);
    constexpr std::pair<std::string_view, starter> kinds[] = {
        {".lcd", start_recording<script_recorder>},
        {".log", start_recording<traffic_log>},
        {".vcd", start_recording<trace>},
        {".csv", start_recording<power_trace>}};

    const auto& running = device_->recordings();
    if (std::any_of(running.begin(), running.end(),
                    [&](const auto& each) { return same_file(each->path(), path); })) {
        throw error{cat(path, ": it is being recorded already")};
    }
    for (const auto& kind : kinds) {
        if (extension_of(path) == kind.first) {
            device_->start_recording([&] { return kind.second(*device_, path); });
            return;
        }
    }
    throw error{cat(path, ": the extension must be .lcd, .log, .vcd or .csv")};
}

} // namespace lcdvp
