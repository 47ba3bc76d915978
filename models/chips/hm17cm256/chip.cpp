// Which die hears the bus, and how their outputs make one picture.

#include "chips/hm17cm256/chip.hpp"

#include "chips/common/rating.hpp"
#include "chips/hm17cm256/oscillator.hpp"
#include "core/text.hpp"
#include "core/unlikely.hpp"

namespace lcdvp::chips::hm17cm256 {
namespace {

bool sets_supply_or_oscillator(const register_values& r, std::uint8_t code) {
    const std::uint8_t index = r.locate(code >> 4);
    return index == reg::vu.at || index == reg::b.at || index == reg::rf.at ||
           reg::dv.lies_in(index) ||
           (index == reg::ampon.at && (code & (reg::ampon.mask() | reg::dcon.mask())) != 0) ||
           (index == reg::cks.at && (code & reg::cks.mask()) != 0);
}

} // namespace

chip::chip(const variant& kind, const settings& chosen, bus_kind bus)
    : variant_{&kind}, part_{kind.spread, chosen},
      coefficients_{part_.adjust(kind.typical, coefficient_table, chosen)}, bus_{bus},
      serial_{!wire::traits_of(bus).parallel()}, die_count_{kind.chip_count(chosen)}, parts_{
                                                                                          chosen} {}

void chip::power_on(const context& /*ctx*/) {
    dies_.clear();
    dies_.reserve(static_cast<std::size_t>(die_count()));
    for (int i = 0; i < die_count(); ++i) {
        dies_.emplace_back(i == 0, bus_, part_.clock());
    }
    checker_ = {};
    reset_released_.reset();
}

void chip::visit(state_visitor& v) {
    dies_.front().visit(v);
    if (die_count() == 2) {
        v.internal("slave", dies_.back());
    }
    v.internal("selected", selected_, 3, 1);
    v.internal("reset_low", reset_low_);
    v.internal("reset_released", reset_released_);
    v.internal("checker", checker_);
}

situation chip::situation_on(const conditions& board) const {
    return {master(), die_count() == 2 ? &dies_.back().registers() : nullptr, parts_, board,
            reset_low_};
}

// The slave has a chip select of its own, and through EXCS also shares the master's (section 1-7).
bool chip::slave_listens() const {
    return die_count() == 2 && (selected_ != chip_select::master || handed_over());
}

void chip::report_unheard(std::size_t words, const context& ctx) const {
    ctx.report({excs_without_slave, words}, [] {
        return advice{"EXCS is 0, so the chip ignores all but the command that sets it again"};
    });
}

void chip::check_recovery(const context& ctx) {
    check_reset_recovery(ctx.now - reset_released_.value_or(ctx.now), reset_time(ctx.board.vdd),
                         ctx);
    reset_released_.reset();
}

command_result chip::write_command(std::uint8_t word, const context& ctx) {
    if (unlikely(reset_released_.has_value())) {
        check_recovery(ctx);
    }
    command_result result = master_listens() && !slave_listens()
                                ? dies_.front().write_command(*variant_->commands, word, ctx)
                                : route_command(word, ctx);
    if (result.changes != effect::none || !checker_.is_current()) {
        checker_.follow(situation_on(ctx.board), ctx);
        result.changes = std::max(result.changes, effect::picture); // a timer may have started
    }
    return result;
}

// For a command that is not simply the master's.
command_result chip::route_command(std::uint8_t word, const context& ctx) {
    // The way to EXCS leads through RE, so the master must go on following that too.
    const std::uint8_t index = master().locate(word >> 4);
    const bool master_hears = master_listens() || (selected_ != wire::chip_select::slave &&
                                                   (index == reg::excs.at || index == reg::re.at));
    command_result result{"not selected"};
    if (slave_listens()) {
        if (!master_hears && sets_supply_or_oscillator(dies_.back().registers(), word)) {
            ctx.report(master_only, [&] {
                return advice{cat(hex(word), " reaches only the slave, and the supply and the "
                                             "oscillator are the master's")};
            });
        }
        result = dies_.back().write_command(*variant_->commands, word, ctx);
    } else if (!master_hears) {
        report_unheard(1, ctx);
    }
    if (master_hears) {
        const effect on_slave = result.changes;
        result = dies_.front().write_command(*variant_->commands, word, ctx);
        result.changes = std::max(result.changes, on_slave);
    }
    return result;
}

std::size_t chip::write_data(byte_span words, const context& ctx) {
    if (unlikely(reset_released_.has_value())) {
        check_recovery(ctx);
    }
    if (master_listens()) {
        dies_.front().write_data(words, ctx);
    } else if (!slave_listens()) {
        report_unheard(words.size(), ctx);
    }
    if (slave_listens()) {
        dies_.back().write_data(words, ctx);
    }
    return words.size();
}

std::size_t chip::data_room(const context& /*ctx*/) const {
    const std::size_t of_master = master_listens() ? dies_.front().data_room() : unlimited_room;
    const std::size_t of_slave = slave_listens() ? dies_.back().data_room() : unlimited_room;
    return !reset_released_ && (master_listens() || slave_listens()) ? std::min(of_master, of_slave)
                                                                     : 0;
}

// Assumed: where two chips drive the bus, low wins.
std::uint16_t chip::read(wire::channel on, const context& ctx) {
    if (master_listens() && slave_listens()) {
        ctx.report(both_chips_read,
                   [] { return advice{"master and slave both drive the bus in one read"}; });
    }
    std::uint16_t word = 0xFFFF;
    const auto drive = [&](die& source) {
        if (on == wire::channel::command) {
            word &= source.read_register(ctx);
        } else if (!reset_low_) {
            word &= source.read_data(ctx);
        }
    };
    if (master_listens()) {
        drive(dies_.front());
    }
    if (slave_listens()) {
        drive(dies_.back());
    }
    return word;
}

void chip::set_pin(pin /*which*/, bool level, const context& ctx) {
    reset_low_ = !level;
    if (reset_low_) {
        std::for_each(dies_.begin(), dies_.end(), [](die& each) { each.reset(); });
        checker_ = {};
    }
    reset_released_ = level && ctx.timed ? std::optional{ctx.now} : std::nullopt;
    checker_.follow(situation_on(ctx.board), ctx);
}

void chip::check_at_end(const context& ctx) const {
    for (const die& each : dies_) {
        each.check_at_end(ctx);
    }
    checker_.check_at_end(situation_on(ctx.board), ctx);
}

double chip::clock_hz(const conditions& board) const {
    if (reset_low_ || master().is_set(reg::halt)) {
        return 0;
    }
    return clock_share(board) *
           (master().is_set(reg::cks) ? parts_.external_hz(board) : internal_clock_hz(master()));
}

double chip::clock_share(const conditions& board) const {
    return master().is_set(reg::cks) && board.external_clock_hz ? 1 : part_.clock();
}

std::vector<std::uint8_t> chip::shades() const {
    if (mode_of(master()) == display_mode::mono) {
        return chips::chip::shades();
    }
    constexpr int green = 1;
    std::vector<std::uint8_t> dots(std::size_t{1} << colour_fields[green].bits);
    for (std::size_t value = 0; value < dots.size(); ++value) {
        dots[value] = dot_of(master(), green, static_cast<int>(value));
    }
    return dots;
}

// The timing signals stop while the master's display is off (Multi Chip Interface).
scan_timing chip::scan(const conditions& board) const {
    const register_values& r = master();
    scan_timing timing;
    timing.running = timing.on = r.shows() && clock_hz(board) > 0;
    timing.line_hz = clock_share(board) * line_hz(r, parts_.external_hz(board));
    timing.duty = r.duty();
    timing.inversion_lines = r.is_set(reg::nlin) ? r[reg::n] + 1 : 0;
    timing.shades = shading::pulse_width;
    return timing;
}

int chip::line_of_row(int y) const {
    return die_at(y / rows).line_of_row(y % rows, master().duty());
}

void chip::draw_row(int y, const frame_time& at, std::uint8_t* out) const {
    if (master().shows()) {
        die_at(y / rows).draw_row(y % rows, master().duty(), at.frame, out);
    } else {
        std::fill_n(out, dot_columns, 0);
    }
}

double chip::count_transitions(const scan_timing& timing) const {
    int sum = 0;
    for (const die& each : dies_) {
        sum += each.count_transitions(timing.duty);
    }
    return sum;
}

void chip::invert_unwritten_ram() {
    std::for_each(dies_.begin(), dies_.end(), [](die& each) { each.invert_unwritten_ram(); });
}

// Dummy outputs 0 and 1 lie before SEG0, and 2 and 3 after SEG127 (Pad Coordinates).
glass::pixel_layout chip::pixel_layout() const {
    constexpr int pitch = glass::dot_pitch;
    constexpr int edge = dummy_columns / 2;
    glass::pixel_layout patches;
    for (int y = 0; y < rows * die_count(); ++y) {
        for (int x = 0; x < dot_columns; ++x) {
            const int pixel = x / 3;
            const int place = pixel < columns          ? pixel + edge
                              : pixel < columns + edge ? pixel - columns
                                                       : pixel;
            patches.push_back({x,
                               y,
                               {place * pitch, y * pitch, pitch - 1, pitch - 1},
                               parts_.filters[static_cast<std::size_t>(x % 3)]});
        }
    }
    return patches;
}

} // namespace lcdvp::chips::hm17cm256
