#include "sweep/shards/manifest.hpp"

#include "core/digits.hpp"
#include "core/line_reader.hpp"
#include "core/text.hpp"
#include "display/catalogue.hpp"
#include "sweep/json.hpp"

#include <lcdvp/error.hpp>

#include <unistd.h>

#include <algorithm>

namespace lcdvp::sweep {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(question_text::list, name, values, parameter)

namespace {

constexpr std::uint64_t manifest_format = 2;
constexpr std::size_t size_limit = std::size_t{64} << 20;

std::string read_text(const std::string& path) {
    line_reader file{path};
    std::string text;
    for (std::string_view line; file.next(line); text += '\n') {
        if (text.append(line).size() > size_limit) {
            file.fail("it is too large to be a shard's manifest");
        }
    }
    return text;
}

/// Throws for a fraction, a negative number or one beyond 64 bits, all of which `get` would cast.
std::uint64_t whole_number(const nlohmann::json& value) {
    return value.get_ref<const nlohmann::json::number_unsigned_t&>();
}

question_text question_in(const nlohmann::json& all, std::uint64_t format) {
    question_text asked;
    all.at("vary").get_to(asked.vary);
    all.at("corners").get_to(asked.corners);
    all.at("require").get_to(asked.require);
    asked.maximize = all.contains("maximize");
    all.at(asked.maximize ? "maximize" : "minimize").get_to(asked.objective);
    asked.forbidden.clear();
    if (format > 1) {
        all.at("adapt").get_to(asked.adapt);
        all.at("forbidden").get_to(asked.forbidden);
        asked.parts = whole_number(all.at("parts"));
        asked.seed = whole_number(all.at("seed"));
        all.at("spread").get_to(asked.spread);
        all.at("trim").get_to(asked.trim);
    } else {
        asked.figure_columns = static_cast<std::size_t>(figure::battery_days) + 1;
    }
    if (asked.parts > point_limit) {
        throw error{"it has more parts than a sweep can have"};
    }
    return asked;
}

/// Any bytes as short lines of ASCII, which JSON holds however the file is saved again. What is
/// not printable becomes %XX.
nlohmann::json packed(std::string_view bytes) {
    constexpr std::size_t per_line = 1024;
    auto lines = nlohmann::json::array();
    for (std::size_t at = 0; at < bytes.size(); at += per_line) {
        std::string line;
        for (const char c : bytes.substr(at, per_line)) {
            if (c >= ' ' && c <= '~' && c != '%') {
                line += c;
            } else {
                line += '%' + hex(static_cast<unsigned char>(c));
            }
        }
        lines.push_back(std::move(line));
    }
    return lines;
}

std::string unpacked(const nlohmann::json& lines) {
    std::string bytes;
    for (const nlohmann::json& each : lines) {
        const auto& line = each.get_ref<const std::string&>();
        for (std::size_t at = 0; at < line.size(); ++at) {
            if (line[at] == '%') {
                const std::string digits = line.substr(at + 1, 2);
                const auto byte = parse_digits<std::uint8_t>(digits, 16);
                if (digits.size() < 2 || !byte) {
                    throw error{"its copy of the workload is damaged"};
                }
                bytes += static_cast<char>(*byte);
                at += 2;
            } else {
                bytes += line[at];
            }
        }
    }
    return bytes;
}

nlohmann::json workload_json(const setup& common, bool with_files) {
    const workload::request& work = common.work;
    const auto pair_of = [](std::string_view name, std::string_view value) {
        return nlohmann::json::array({packed(name), packed(value)});
    };
    nlohmann::json all;
    all["bus"] = wire::traits_of(common.bus).name;
    all["allow"] = common.allowed;
    all["hold_ps"] = static_cast<std::int64_t>(work.hold.count());
    all["scripts"] = all["set"] = all["files"] = nlohmann::json::array();
    for (const std::string& script : work.scripts) {
        all["scripts"].push_back(packed(script));
    }
    if (work.image) {
        all["image"] = packed(*work.image);
    }
    if (work.text) {
        all["text"] = packed(*work.text);
    }
    for (const assignment& each : work.assignments) {
        all["set"].push_back(pair_of(each.name, each.value));
    }
    for (const auto& [path, bytes] : with_files ? common.files->all() : file_archive::files{}) {
        all["files"].push_back(pair_of(path, bytes));
    }
    return all;
}

void read_workload(const nlohmann::json& all, setup& common) {
    workload::request& work = common.work;
    common.bus = wire::parse_bus(all.at("bus").get<std::string>(), common.chip->buses);
    work.bus = common.bus;
    all.at("allow").get_to(common.allowed);
    work.hold = picoseconds{std::min<std::uint64_t>(whole_number(all.at("hold_ps")), INT64_MAX)};
    for (const nlohmann::json& script : all.at("scripts")) {
        work.scripts.push_back(unpacked(script));
    }
    if (all.contains("image")) {
        work.image = unpacked(all.at("image"));
    }
    if (all.contains("text")) {
        work.text = unpacked(all.at("text"));
    }
    for (const nlohmann::json& each : all.at("set")) {
        work.assignments.push_back({unpacked(each.at(0)), unpacked(each.at(1))});
    }
    file_archive::files files;
    for (const nlohmann::json& each : all.at("files")) {
        files[unpacked(each.at(0))] = unpacked(each.at(1));
    }
    common.files = std::make_shared<file_archive>(std::move(files));
}

} // namespace

std::string digits_of(const fingerprint& sum) {
    std::string digits;
    for (int shift = 56; shift >= 0; shift -= 8) {
        digits += hex(static_cast<unsigned>(sum.value() >> shift & 0xFF));
    }
    return digits;
}

std::string manifest_path(const std::string& csv_path) {
    return csv_path + ".manifest";
}

std::string to_json(const manifest& about) {
    nlohmann::json all;
    all["vary"] = about.asked.vary;
    all["corners"] = about.asked.corners;
    all["adapt"] = about.asked.adapt;
    all["require"] = about.asked.require;
    all[about.asked.maximize ? "maximize" : "minimize"] = about.asked.objective;
    all["forbidden"] = about.asked.forbidden;
    all["parts"] = about.asked.parts;
    all["seed"] = about.asked.seed;
    all["spread"] = about.asked.spread;
    all["trim"] = about.asked.trim;
    all["format"] = manifest_format;
    all["release"] = about.release;
    all["inputs"] = about.inputs;
    all["shard"] = about.part.name();
    all["rows"] = about.rows;
    all["chip"] = about.common.chip->name;
    all["workload"] = workload_json(about.common, about.part.index == 0);
    return dump(all, 1) + '\n';
}

manifest read_manifest(const std::string& csv_path) {
    const std::string path = manifest_path(csv_path);
    if (::access(path.c_str(), F_OK) != 0) {
        throw error{cat(csv_path, ": its manifest, ", path,
                        ", is missing; a sweep with --shard writes one when it ends")};
    }
    const std::string text = read_text(path);
    try {
        const auto all = nlohmann::json::parse(text);
        const std::uint64_t format = whole_number(all.at("format"));
        if (format < 1 || format > manifest_format) {
            throw error{cat("its format is ", format, ", and this lcdvp reads 1 to ",
                            manifest_format, "; merge it with a later release")};
        }
        manifest about{all.at("release"),
                       all.at("inputs"),
                       shard::parse(all.at("shard").get<std::string>()),
                       all.at("rows"),
                       question_in(all, format),
                       {}};
        about.common.chip = &find_chip(all.at("chip").get<std::string>());
        if (format == 1) {
            whole_number(all.at("leader").at("point")); // checked before `get` casts it
            about.leader = all.at("leader").get<best_choice_report>();
        } else {
            read_workload(all.at("workload"), about.common);
        }
        return about;
    } catch (const nlohmann::json::exception&) {
        throw error{cat(path, ": it is damaged, or not a shard's manifest")};
    } catch (const error& cause) {
        throw error{cat(path, ": ", cause.what())};
    }
}

} // namespace lcdvp::sweep
