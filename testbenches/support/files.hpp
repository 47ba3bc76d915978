#pragma once

#include <string>
#include <string_view>

namespace lcdvp::test {

/// A path in the checkout.
std::string source_path(std::string_view relative);

/// A path below LCDVP_SAMPLES_DIR, or "" if the build has no samples: the test then skips itself.
std::string sample_path(std::string_view relative);

std::string read_file(const std::string& path);

/// An empty folder that lasts as long as the object.
class scratch_folder {
public:
    scratch_folder();
    scratch_folder(const scratch_folder&) = delete;
    scratch_folder& operator=(const scratch_folder&) = delete;
    ~scratch_folder();

    std::string path(std::string_view name = "") const;

    /// Returns the file's path.
    std::string write(std::string_view name, std::string_view content) const;

private:
    std::string root_;
};

} // namespace lcdvp::test
