#pragma once

#include "core/output_file.hpp"
#include "display/device.hpp"

namespace lcdvp {

/// Prints each command with its time and meaning. Data in a row shares a line. It follows the
/// device for as long as it lives.
class traffic_log final : observer {
public:
    traffic_log(device& display, std::function<void(const std::string& line)> out);
    traffic_log(device& display, output_file& file)
        : traffic_log{display, [&file](const std::string& line) { file.write(line); }} {}
    traffic_log(const traffic_log&) = delete;
    traffic_log& operator=(const traffic_log&) = delete;
    ~traffic_log() override;

    /// Prints the data that is still being collected.
    void flush();
    /// The caller commits the file.
    void finish() { flush(); }

private:
    bool wants_data() const override { return true; }
    void on_traffic(const traffic_record& record) override;
    void changed(const device& display, change what) override;

    void print(picoseconds at, std::string_view kind, std::string_view bytes,
               std::string_view meaning);

    device& display_;
    std::function<void(const std::string&)> out_;
    traffic_record run_{};
    std::vector<std::uint8_t> first_bytes_;
    std::uint64_t count_ = 0;
};

} // namespace lcdvp
