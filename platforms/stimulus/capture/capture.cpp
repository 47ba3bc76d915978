#include "stimulus/capture/capture.hpp"

#include "core/text.hpp"
#include "stimulus/capture/formats.hpp"

#include <algorithm>
#include <filesystem>

namespace lcdvp::capture {

namespace {

std::unique_ptr<waveform> open_archive(std::unique_ptr<zip_archive> zip,
                                       std::optional<double> sample_rate_hz) {
    if (zip->find("version") != nullptr || zip->find("metadata") != nullptr) {
        return open_sigrok_session(std::move(zip), sample_rate_hz);
    }
    if (zip->find("header") != nullptr) {
        return open_dsview_session(std::move(zip), sample_rate_hz);
    }
    refuse_other_archive(*zip);
}

} // namespace

contents open(const std::string& path, std::optional<double> sample_rate_hz) {
    if (std::error_code ignored; std::filesystem::is_directory(path, ignored)) {
        return open_saleae_binary(path, sample_rate_hz);
    }
    input_file bytes{path};
    const std::string_view start = bytes.peek(8);
    if (start.empty()) {
        bytes.fail("the file is empty");
    }
    if (starts_with(start, "PK\3\4") || starts_with(start, "PK\5\6")) {
        return open_archive(std::make_unique<zip_archive>(path, bytes.name()), sample_rate_hz);
    }
    if (start == "<SALEAE>") {
        return open_saleae_binary(folder_of_saleae_binary(bytes), sample_rate_hz);
    }
    refuse_other_binary(bytes);

    text_file text{std::move(bytes)};
    if (auto vcd = open_vcd(text, sample_rate_hz)) {
        return vcd;
    }
    refuse_other_table(text);
    if (auto decoded = open_saleae_table(text)) {
        return decoded;
    }
    if (auto csv = open_level_csv(text, sample_rate_hz)) {
        return csv;
    }
    throw error{cat(text.name(),
                    ": unknown format, or no samples; a capture is a .sr or .dsl file, "
                    "a VCD, a CSV of levels, Saleae's binary export, or Saleae's "
                    "table of SPI or I2C")};
}

std::string description::full_name(std::size_t index) const {
    std::string path = channels[index].name;
    for (std::size_t at = channels[index].scope; at != 0; at = scopes[at].outer) {
        path.insert(0, scopes[at].name + '.');
    }
    return path;
}

std::string description::label(std::size_t index) const {
    const channel& its = channels[index];
    const bool shared = std::all_of(channels.begin(), channels.end(),
                                    [&](const channel& each) { return each.scope == its.scope; });
    return shared ? its.name : full_name(index);
}

std::string list_channels(const description& about) {
    constexpr std::size_t listed = 40;
    std::vector<std::string> names;
    while (names.size() < about.channels.size()) {
        if (names.size() == listed) {
            names.push_back(cat(about.channels.size() - listed, " more"));
            break;
        }
        names.push_back(quote(about.label(names.size())));
    }

    return names.empty() ? "it has no channels" : "its channels are " + list_of(names, "and");
}

} // namespace lcdvp::capture
