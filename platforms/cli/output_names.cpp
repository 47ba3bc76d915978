#include "cli/output_names.hpp"

#include "cli/console.hpp"
#include "core/extension.hpp"
#include "core/output_file.hpp"
#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>
#include <filesystem>

namespace lcdvp::cli {
namespace {

struct file_kind {
    std::string_view what;
    std::string_view extensions;
    std::string_view written_by = {}; ///< options
};

constexpr file_kind file_kinds[] = {
    {"a script", ".lcd", "save-script"},
    {"a config file", ".cfg .conf .ini", "save"},
    {"a PGM image", ".pgm", "dots pixels"},
    {"a PNG image", ".png", "png dots pixels"},
    {"a GIF image", ".gif", "gif"},
    {"a waveform", ".vcd", "vcd"},
    {"a table", ".csv", "csv"},
    {"JSON", ".json", "json"},
    {"a web page", ".html .htm", "html"},
    {"a capture", ".sr .sal .dsl .logicdata"},
    {"an image in another format", ".jpg .jpeg .bmp .pbm .ppm .xbm .webp .tif .tiff .svg"},
    {"a document", ".pdf .xls .xlsx .ods"},
    {"firmware or source code", ".elf .hex .c .h .cc .cpp .hpp .ino .rs .py"},
};

bool lists(std::string_view words, std::string_view word) {
    return is_one_of(word, split(words, ' '));
}

void check_extension(const std::string& option_name, const std::string& path) {
    const std::string extension = extension_of(path);
    const file_kind* named = nullptr;
    std::vector<std::string_view> wanted;
    for (const file_kind& kind : file_kinds) {
        if (lists(kind.written_by, option_name)) {
            wanted.push_back(split(kind.extensions, ' ').front());
        } else if (lists(kind.extensions, extension)) {
            named = &kind;
        }
    }
    if (named != nullptr) {
        throw error{cat("--", option_name, ": ", path, " is named as ", named->what,
                        ", and may be an input; the extension must be ", list_of(wanted))};
    }
}

void refuse_shared(const std::vector<std::string>& outputs) {
    for (auto a = outputs.begin(); a != outputs.end(); ++a) {
        for (auto b = outputs.begin(); b != a; ++b) {
            if (same_file(*a, *b) || (takes_stdout({*a}) && takes_stdout({*b}))) {
                throw error{cat(*a, ": two outputs cannot share a file")};
            }
        }
    }
}

} // namespace

std::map<std::string, std::string> output_files(const arguments& args) {
    std::map<std::string, std::string> by_option;
    for (const file_kind& kind : file_kinds) {
        for (const std::string_view name : split(kind.written_by, ' ')) {
            if (const std::optional<std::string> path = args.value(std::string{name})) {
                by_option.emplace(name, *path);
            }
        }
    }
    return by_option;
}

std::vector<std::string> output_paths(const arguments& args) {
    std::vector<std::string> paths;
    for (const auto& [name, path] : output_files(args)) {
        paths.push_back(path);
    }
    return paths;
}

void check_output_names(const arguments& args) {
    const std::vector<std::string> paths = output_paths(args);
    refuse_shared(paths);
    for (const std::string& input : args.operands()) {
        refuse_as_output(input, paths);
    }
    for (const auto& [name, path] : output_files(args)) {
        check_extension(name, path);
    }
}

} // namespace lcdvp::cli
