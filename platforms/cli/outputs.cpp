#include "cli/outputs.hpp"

#include "cli/output_names.hpp"
#include "cli/plain_summary.hpp"
#include "cli/run_progress.hpp"
#include "core/extension.hpp"
#include "core/text.hpp"
#include "io/image/blocks.hpp"
#include "io/image/image_file.hpp"

#include <lcdvp/error.hpp>

#include <filesystem>

namespace lcdvp::cli {
namespace {

std::optional<severity> parse_level(const std::string& text) {
    for (const severity level : {severity::note, severity::warning, severity::error}) {
        if (equal_ignoring_case(text, to_string(level))) {
            return level;
        }
    }
    if (!equal_ignoring_case(text, "never")) {
        throw error{
            cat("--fail-on: ", quote(text), " is not one of note, warning, error or never")};
    }
    return std::nullopt;
}

// A name with no extension, as a pipe or a device has, gets a PGM.
void check_dots_name(const std::string& option_name, const arguments& args) {
    const std::string path = args.value(option_name).value_or("");
    const std::string extension = extension_of(path);
    if (!extension.empty() && extension != ".pgm" && extension != ".png") {
        throw error{cat("--", option_name, ": ", path, ": the extension must be .pgm or .png")};
    }
}

trace_options trace_options_of(const arguments& args, const device& display) {
    trace_options options;
    if (display.settings()[key::pins] == "on") {
        options.lines = wires_of(display);
    }
    if (const auto list = args.value("probe")) {
        options.outputs.clear();
        for (const std::string_view name : split(*list, ',')) {
            options.outputs.push_back(scan::parse_output(name));
        }
    }
    return options;
}

std::string title_of(const arguments& args, const summary& figures) {
    const std::vector<std::string>& files = args.operands();
    return cat(list_of(files, "and"), files.empty() ? "" : " on ", figures.chip, ", ", figures.bus);
}

} // namespace

outputs::outputs(const arguments& args, display& lcd)
    : args_{args}, lcd_{lcd}, device_{device_of(lcd)}, out_{takes_stdout(output_paths(args))},
      fail_on_{parse_level(args.value("fail-on").value_or("error"))} {
    check_dots_name("dots", args);
    check_dots_name("pixels", args);
    std::vector<std::string> unfinished;
    for (const auto& [name, path] : output_files(args)) {
        const output_file& to = files_.emplace(name, path).first->second;
        if (!to.temporary_path().empty()) {
            unfinished.push_back(to.temporary_path());
        }
    }
    interruption_.emplace(std::move(unfinished));
    if (status_line::on_terminal()) {
        progress_ = std::make_unique<run_progress>(device_, args.operands());
    }
    if (args.has("log")) {
        log_.emplace(device_, [this](const std::string& line) {
            wipe_progress();
            out_.write(line);
        });
    }
    if (output_file* csv = file("csv")) {
        power_.emplace(device_, *csv);
    }
    if (file("html") != nullptr) {
        page_.emplace(device_);
    }
    if (output_file* gif = file("gif")) {
        gif_.emplace(*gif, device_);
    }
    if (output_file* vcd = file("vcd")) {
        trace_.emplace(device_, *vcd, trace_options_of(args, device_));
    } else if (args.has("probe")) {
        throw error{"--probe chooses what --vcd shows, and there is no --vcd"};
    }
    if (args.has("window")) {
        window_.emplace(lcd, window_options{"", args.has("real-time")});
    } else if (args.has("real-time")) {
        throw error{"--real-time sets the pace of --window, and there is no --window"};
    }
}

outputs::~outputs() = default;

void outputs::wipe_progress() const {
    if (progress_) {
        progress_->wipe();
    }
}

output_file* outputs::file(const std::string& option_name) {
    const auto found = files_.find(option_name);
    return found == files_.end() ? nullptr : &found->second;
}

workload::console outputs::for_scripts() {
    const auto in_order = [this] {
        if (log_) {
            log_->flush();
        }
        wipe_progress();
    };
    workload::console to;
    to.print = [this, in_order](const std::string& line) {
        in_order();
        out_.write(line + '\n');
    };
    to.complain = [in_order](const std::string& line) {
        in_order();
        complain(line);
    };
    to.snapshot_folder = args_.value("snapshots").value_or(".");
    if (progress_) {
        to.progress = [this](double share) { progress_->set_played(share); };
    }
    return to;
}

void outputs::draw() const {
    const int columns = out_.columns().value_or(200);
    const bool in_colour = device_.chip().pixel_layout().front().colour != glass::filter::none;
    out_.write_with_escapes(in_colour && out_.colours()
                                ? draw_blocks(lcd_.picture(), std::min(columns, 132))
                                : draw_blocks(lcd_.pixels(), columns));
}

int outputs::finish(std::uint64_t failed_expects, const summary& figures) {
    progress_.reset();
    if (log_) {
        log_->flush();
    }
    if (power_) {
        power_->finish();
    }
    const std::optional<std::string> film_cut_short = gif_ ? gif_->finish() : std::nullopt;
    const std::optional<std::string> cut_short = trace_ ? trace_->finish() : std::nullopt;
    if (output_file* to = file("dots")) {
        write_dots(lcd_.dots(), *to);
    }
    if (output_file* to = file("pixels")) {
        write_dots(lcd_.pixels(), *to);
    }
    if (output_file* to = file("png")) {
        write_png(lcd_.picture(), *to);
    }
    if (page_) {
        file("html")->write(page_->finish(title_of(args_, figures), figures));
    }
    if (output_file* to = file("json")) {
        to->write(to_json(figures));
    }
    // All are on the disk before any replaces an older one.
    for (auto& [name, to] : files_) {
        to.flush();
    }
    interruption_.reset();
    for (auto& [name, to] : files_) {
        to.commit();
    }

    if (args_.has("draw") || (out_.columns() && !takes_stdout(output_paths(args_)))) {
        draw();
    }
    if (!takes_stdout(output_paths(args_))) {
        out_.write(plain_summary(figures));
        if (failed_expects > 0) {
            out_.write(cat("\nfailed: ", counted(failed_expects, "check"),
                           " of the script; standard error has the lines\n"));
        }
    }
    out_.flush();
    if (window_ && window_->is_open() && out_.columns()) {
        complain("the run has ended; close the window to leave");
        window_->wait_until_closed();
    }
    if (film_cut_short) {
        throw error{cat(*film_cut_short, cut_short ? "; " + *cut_short : "")};
    }
    if (cut_short) {
        throw error{*cut_short};
    }

    const bool found =
        fail_on_ && std::any_of(figures.findings.begin(), figures.findings.end(),
                                [this](const finding& f) { return f.severity >= *fail_on_; });
    return found || failed_expects > 0 ? 1 : 0;
}

} // namespace lcdvp::cli
