#pragma once

// The HEM-IC1, which is the Sitronix ST7567 under another name: 132 x 65 dots, black and white.
//
// A relative derives from it, and overrides what its datasheet changes.
//
// Not modelled: what the test mode does, and the limits on the time in which the analog supply
// falls.

#include "chips/common/part.hpp"
#include "chips/hem_ic1/state.hpp"

namespace lcdvp::chips::hem_ic1 {

class chip : public chips::chip {
public:
    chip(const variant& kind, const settings& chosen, bus_kind bus);

    std::unique_ptr<chips::chip> clone() const override { return std::make_unique<chip>(*this); }

    void power_on(const context& ctx) override;
    void visit(state_visitor& v) override;

    command_result write_command(std::uint8_t word, const context& ctx) override;
    std::size_t write_data(byte_span words, const context& ctx) override;
    std::size_t data_room(const context& ctx) const override;
    std::uint16_t read(wire::channel on, const context& ctx) override;
    void set_pin(pin which, bool level, const context& ctx) override;

    scan_timing scan(const conditions& board) const override;
    int line_of_row(int y) const override;
    void draw_row(int y, const frame_time& at, std::uint8_t* out) const override;
    double count_transitions(const scan_timing& timing) const override;
    glass::pixel_layout pixel_layout() const override;
    void invert_unwritten_ram() override { state_.ram.invert_unwritten(); }
    std::string how_to_start_at(int first, int width) const override;

    power::circuit supply(const conditions& board) const override;
    void check_rails(const power::operating_point& point, double vlcd,
                     const context& ctx) const override;
    std::vector<command_choices> contrast_commands(const conditions& board) const override;

    void check_at_end(const context& ctx) const override;

    // The commands, for the rows of a variant's table.
    void set_display(const instruction& in) { state_.mode.on = in.bit(0); }
    void set_start_line(const instruction& in) { state_.access.start_line = in.field; }
    void set_page(const instruction& in);
    void set_column_high(const instruction& in);
    void set_column_low(const instruction& in);
    void set_mx(const instruction& in) { state_.mode.mx = in.bit(0); }
    void set_my(const instruction& in) { state_.access.my = in.bit(0); }
    void set_inverse(const instruction& in) { state_.mode.inverse = in.bit(0); }
    void set_all_on(const instruction& in) { state_.mode.all_on = in.bit(0); }
    void set_bias(const instruction& in) { state_.mode.bs = in.bit(0); }
    void set_power(const instruction& in);
    void set_ratio(const instruction& in);
    void set_volume(const instruction& in);
    void set_booster(const instruction& in);
    void begin_modify(const instruction& in);
    void end_modify(const instruction& in);
    void reset(const instruction& in);
    void no_operation(const instruction& /*in*/) { state_.access.test_from.reset(); }
    void enter_test(const instruction& in);
    void ignore(const instruction& /*in*/) {}
    void undefined(const instruction& in);

protected:
    // What the registers and the straps select.

    virtual int duty() const { return strapped_duty_; }
    virtual int bias() const { return bias_of(strapped_duty_, state_.mode.bs); }
    virtual int boost() const { return 4 + state_.mode.bl; }
    virtual double ratio() const {
        return variant_->ratios[static_cast<std::size_t>(state_.access.rr)];
    }
    virtual double typical_frame_hz() const;
    virtual bool awake() const { return !power_save() && !state_.reset_low; }

    /// What the column address does after 131.
    enum class overflow { stop, wrap, wrap_to_next_page };
    virtual overflow column_overflow() const { return overflow_; }

    int power_control() const;
    bool power_save() const { return !state_.mode.on && state_.mode.all_on; }

    // The bus.

    static constexpr std::uint8_t status_busy = 0x80;
    static constexpr std::uint8_t status_display = 0x20;
    static constexpr std::uint8_t status_reset = 0x10;

    virtual std::uint8_t status(const context& ctx) const;
    std::uint8_t status_with_busy(const context& ctx) const;
    std::uint8_t read_data(const context& ctx);

    command_result decode(const command_table<chip>& table, std::uint8_t word, const context& ctx) {
        if (unlikely(state_.reset_released.has_value())) {
            check_recovery(ctx);
        }
        return state_.instruction.feed(*this, table, word, ctx);
    }

    /// Reports a value that the chip does not define, once for each `subject`.
    static void report_undefined(const std::string& subject, const advice& words,
                                 const context& ctx);

    // The supply.

    /// The logic, the booster and the regulator, without the levels that the outputs get.
    power::circuit circuit_up_to_rail(const conditions& board) const;

    virtual double pump_ohm() const;
    virtual double booster_efficiency() const;

    struct vg_limits {
        double lowest_v;
        double advised_v;
        double highest_v;
        std::string_view highest_is; ///< in the words of a finding
        std::string_view other_fix;  ///< than a change of V0
    };
    virtual vg_limits vg_range(double vdd2) const;

    virtual void check_parts(const context& ctx) const;
    virtual void check_levels(const power::operating_point& point, double vlcd,
                              const context& ctx) const;

    // The commands that a fix may use.

    virtual int wanted_power_control(const conditions& /*board*/) const { return 0x2F; }
    virtual std::vector<command_bytes> other_biases() const;
    virtual command_bytes more_boost() const;

    const variant* variant_;
    part part_;
    coefficients coefficients_; ///< this part's
    int strapped_duty_;
    capacitances capacitances_;

    state state_;

private:
    [[gnu::cold]] void check_recovery(const context& ctx);
    [[gnu::cold]] void report_outside(std::size_t first, std::size_t count,
                                      const context& ctx) const;
    void check_ratio_sent(const context& ctx) const;
    void wrap_column();
    void store(byte_span run);
    std::size_t ram_address() const;

    bool inside_ram() const {
        return state_.access.page <= icon_page && state_.access.column < columns;
    }
    int scanned_rows() const { return duty() - 1; }

    overflow overflow_ = overflow::wrap;
};

extern const command_table<chip> commands;

/// A relative's own command, for a row of its table. GCC takes no such cast for a constant, so
/// those tables are made at their first use.
template <class Relative>
auto own(void (Relative::*run)(const instruction&)) {
    return static_cast<void (chip::*)(const instruction&)>(run);
}

} // namespace lcdvp::chips::hem_ic1
