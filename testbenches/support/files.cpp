#include "support/files.hpp"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace lcdvp::test {

std::string source_path(std::string_view relative) {
    return std::string{LCDVP_SOURCE_DIR "/"}.append(relative);
}

std::string sample_path(std::string_view relative) {
    const std::filesystem::path root{LCDVP_SAMPLES_DIR};
    return root.empty() ? "" : (root / relative).string();
}

std::string read_file(const std::string& path) {
    std::ifstream file{path, std::ios::binary};
    if (!file) {
        throw std::runtime_error{"cannot read " + path};
    }
    std::ostringstream content;
    content << file.rdbuf();
    return content.str();
}

scratch_folder::scratch_folder() : root_{std::filesystem::temp_directory_path() / "lcdvp-XXXXXX"} {
    if (mkdtemp(root_.data()) == nullptr) {
        throw std::runtime_error{"cannot make " + root_};
    }
}

scratch_folder::~scratch_folder() {
    std::error_code ignored;
    std::filesystem::remove_all(root_, ignored);
}

std::string scratch_folder::path(std::string_view name) const {
    return (root_ + "/").append(name);
}

std::string scratch_folder::write(std::string_view name, std::string_view content) const {
    std::ofstream{path(name), std::ios::binary} << content;
    return path(name);
}

} // namespace lcdvp::test
