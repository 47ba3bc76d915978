#include "sweep/manifest.hpp"

#include "core/input_file.hpp"
#include "core/text.hpp"
#include "sweep/json.hpp"

#include <lcdvp/error.hpp>

#include <unistd.h>

namespace lcdvp::sweep {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(wording::list, name, values, parameter)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(wording, vary, corners, require, minimize)

namespace {

constexpr int format_version = 1;
constexpr std::size_t size_limit = std::size_t{64} << 20;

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
    nlohmann::json all = about.asked;
    all["format"] = format_version;
    all["inputs"] = about.inputs;
    all["shard"] = about.part.name();
    all["rows"] = about.rows;
    all["chip"] = about.chip;
    all["leader"] = about.leader;
    return dump(all) + '\n';
}

manifest read_manifest(const std::string& csv_path) {
    const std::string path = manifest_path(csv_path);
    if (::access(path.c_str(), F_OK) != 0) {
        throw error{cat(csv_path, ": its manifest, ", path,
                        ", is missing; a sweep with --shard writes one when it ends")};
    }
    input_file file{path};
    std::string text;
    std::array<char, 1 << 16> chunk;
    while (const std::size_t got = file.read(chunk.data(), chunk.size())) {
        if (text.append(chunk.data(), got).size() > size_limit) {
            file.fail("it is too large to be a shard's manifest");
        }
    }
    try {
        const auto all = nlohmann::json::parse(text);
        if (const int format = all.at("format"); format != format_version) {
            file.fail(cat("its format is ", format, ", and this lcdvp reads ", format_version));
        }
        return {all.at("inputs"),   shard::parse(all.at("shard").get<std::string>()),
                all.at("rows"),     all.at("chip"),
                all.get<wording>(), all.at("leader")};
    } catch (const nlohmann::json::exception&) {
        file.fail("it is damaged, or not a shard's manifest");
    }
}

} // namespace lcdvp::sweep
