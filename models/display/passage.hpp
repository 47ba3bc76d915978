#pragma once

#include "display/checkpoint_file.hpp"
#include "display/device.hpp"

namespace lcdvp {

/// A stretch of a run in which the host only draws, kept as its effect: when the panel's load was
/// counted and what it was, and how the chip and the bus stood at the end. Another display can then
/// pass through it without the bytes, whatever its supply, its glass and its volume.
///
/// Whoever records it must see that the drive and the board stay as they are, that the chip has no
/// timer running, and that it breaks no new rule. Repeated violations of a rule are not counted.
class passage {
public:
    /// It begins where the display stands.
    explicit passage(const device& display);

    /// The display has just counted its load.
    void add_load(const device& display, double transitions);

    /// It lasts at least until where the display stands.
    void extend(const device& display);

    /// Ends it where it was last extended to. False if it never was.
    bool finish();

    picoseconds begins() const { return start_.now; }

    /// The memory that it takes, roughly.
    std::size_t bytes() const;

    /// False, with nothing done, unless the display's logic stands as it did at the beginning.
    bool play(device& display) const;

private:
    /// What must agree, besides the bytes that were sent before.
    struct logic_state {
        explicit logic_state(const device& display);
        bool operator==(const logic_state& other) const;

        picoseconds now;
        scan_timing scan;
        picoseconds next_frame;
        picoseconds load_due;
        picoseconds chip_timer;
        double transitions;
        std::uint64_t bytes;
        std::uint64_t refusals;
        std::uint64_t updates;
    };

    struct load {
        picoseconds at;
        double transitions;
        traffic_counts traffic;
    };

    struct ending {
        logic_state reached;
        bus_front_end bus;
        untimed_counts untimed;
        std::size_t loads;
        std::unique_ptr<chips::chip> chip; ///< until `finish`
    };

    void change(chips::chip& chip) const;

    logic_state start_;
    std::unique_ptr<chips::chip> chip_at_start_; ///< until `finish`
    std::vector<load> loads_;
    std::optional<ending> end_;

    // The chip's fields that it changed, as they were and as they are.
    checkpoint::fields before_;
    checkpoint::fields after_;
};

} // namespace lcdvp
