#pragma once

#include "recorders/drive_probe.hpp"
#include "recorders/vcd_writer.hpp"

#include <optional>

namespace lcdvp {

struct trace_options {
    std::vector<scan::output> outputs = {{scan::output::kind::com, 0},
                                         {scan::output::kind::seg, 0}};
    wire::line_set lines = 0; ///< the bus wires that `show_wires` will be given
    std::uint64_t byte_limit = std::uint64_t{256} << 20;
};

/// The wires of a display's bus.
wire::line_set wires_of(const device& display);

/// A waveform of one display: its wires, scan signals, rails, current and driver outputs. It
/// follows the device for as long as it lives.
class trace final : observer {
public:
    /// Throws lcdvp::error for an output that the chip lacks.
    trace(device& display, output_file& file, const trace_options& options = {});
    trace(const trace&) = delete;
    trace& operator=(const trace&) = delete;
    ~trace() override;

    void show_wires(const wire::sample& seen);

    /// Ends the file at the device's time; the caller commits it. If the trace stopped at its size
    /// limit, the file is valid but short, and this returns the message that says so.
    std::optional<std::string> finish();

private:
    using variable = vcd_writer::variable;

    picoseconds due() const override;
    void tick(const device& display) override;
    void changed(const device& display, change what) override;

    void show(variable wire, bool is_high);
    void show_supply();
    void show_outputs(picoseconds at, span<const double> volts);

    device& display_;
    std::string path_;
    trace_options options_;
    vcd_writer vcd_;

    std::array<variable, wire::line_count> wires_{};
    variable line_clock_;
    variable frame_pulse_;
    variable polarity_;
    variable vlcd_;
    variable booster_;
    variable current_;
    std::vector<variable> levels_;
    std::vector<variable> outputs_;

    std::optional<wire::levels> shown_wires_;
    picoseconds scan_due_;
    picoseconds supply_due_;
    picoseconds supply_changed_;
    scan::drive_probe probe_;
};

} // namespace lcdvp
