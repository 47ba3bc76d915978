#pragma once

#include "display/device.hpp"
#include "glass/film.hpp"
#include "io/image/gif_writer.hpp"
#include "recorders/frame_latch.hpp"

#include <exception>
#include <optional>
#include <string>

namespace lcdvp {

/// Films the glass as it is scanned, with the crystal's delay. It rests while nothing can change,
/// so idle time is free.
class gif_observer final : public observer {
public:
    /// Attaches itself. The caller commits `file` after `finish`.
    gif_observer(output_file& file, device& display);
    gif_observer(const gif_observer&) = delete;
    gif_observer& operator=(const gif_observer&) = delete;
    ~gif_observer() override;

    picoseconds due() const override { return due_; }
    void tick(const device& display) override;
    void changed(const device& display, change what) override;

    /// Returns a message if the film stopped at its limit. Throws what went wrong during the run.
    std::optional<std::string> finish();

private:
    void take_frame();

    device& display_;
    std::string path_;
    gif_writer gif_;
    glass::painter painter_;
    scan::frame_latch scanned_;
    glass::film film_;
    dots shown_;             ///< the darkness of the frame that is not yet written
    picoseconds shown_from_; ///< when that began
    picoseconds last_tick_;
    picoseconds last_change_;
    picoseconds due_;
    std::exception_ptr failure_;
    bool stopped_ = false; ///< by the limit, or by a failure
};

} // namespace lcdvp
