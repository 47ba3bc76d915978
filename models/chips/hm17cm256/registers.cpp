#include "chips/hm17cm256/registers.hpp"

#include "core/text.hpp"

#include <utility>

namespace lcdvp::chips::hm17cm256 {
namespace {

constexpr effect none = effect::none;
constexpr effect drive = effect::drive;

// Section 33, without the palettes.
// clang-format off
constexpr instruction_row instruction_rows[] = {
    {0x00, 0b1111, "X address, lower",      none},
    {0x01, 0b0111, "X address, upper",      none},
    {0x02, 0b1111, "Y address, lower",      none},
    {0x03, 0b0111, "Y address, upper",      none},
    {0x04, 0b1111, "start line, lower"},     {0x05, 0b0111, "start line, upper"},
    {0x06, 0b1111, "n-line count, lower",   drive},
    {0x07, 0b0111, "n-line count, upper",   drive},
    {0x08, 0b1111, "display control 1",     drive},
    {0x09, 0b1111, "display control 2",     drive},
    {0x0A, 0b1111, "increment control",     none},
    {0x0B, 0b1111, "power control",         drive},
    {0x0C, 0b0111, "duty",                  drive},
    {0x0D, 0b0111, "boost",                 drive},
    {0x0E, 0b0111, "bias",                  drive},
    {0x0F, 0b1111, "register bank",         none},

    {0x46, 0b0111, "scan start"},
    {0x47, 0b0001, "serial extension CS"},
    {0x48, 0b1100, "gradation mode",        drive},
    {0x49, 0b0011, "data length and clock", drive},
    {0x4A, 0b1111, "volume, lower",         drive},
    {0x4B, 0b0111, "volume, upper"},
    {0x4C, 0b1111, "register read address", none},
    {0x4D, 0b1111, "oscillator control",    drive},
    {0x4E, 0b0001, "discharge",             drive},

    {0x50, 0b1111, "window end X, lower",   none},
    {0x51, 0b0111, "window end X, upper",   none},
    {0x52, 0b1111, "window end Y, lower",   none},
    {0x53, 0b0111, "window end Y, upper",   none},
    {0x54, 0b1111, "band start, lower"},     {0x55, 0b0111, "band start, upper"},
    {0x56, 0b1111, "band end, lower"},       {0x57, 0b0111, "band end, upper"},
    {0x58, 0b0011, "band control"},
    {0x59, 0b0001, "dummy segment access"},
    {0x5A, 0b1111, "PWM type"},
};
// clang-format on

constexpr std::string_view palette_names[3][2] = {{"palette A, lower", "palette A, upper"},
                                                  {"palette B, lower", "palette B, upper"},
                                                  {"palette C, lower", "palette C, upper"}};

constexpr instruction_table all_instructions() {
    instruction_table all{};
    for (const instruction_row& row : instruction_rows) {
        all[row.at] = row;
    }
    for (int entry = 0; entry < 24; ++entry) {
        const std::uint8_t lower = reg::palette(entry / 8, entry % 8).at;
        const auto upper = static_cast<std::uint8_t>(lower + 1);
        all[lower] = {lower, 0b1111, palette_names[entry / 8][0]};
        all[upper] = {upper, 0b0001, palette_names[entry / 8][1]};
    }
    return all;
}

constexpr register_values after_reset = [] {
    constexpr int palette_levels[] = {0, 5, 10, 14, 17, 21, 26, 31};
    register_values values;
    for (int entry = 0; entry < 24; ++entry) {
        values.set(reg::palette(entry / 8, entry % 8), palette_levels[entry % 8]);
    }
    values.set(reg::excs, 1);
    values.set(reg::ra, 0xB);
    return values;
}();

struct value_range {
    field of;
    std::string_view symbol;
    std::string_view meaning;
    int lowest;
    int highest;

    bool allows(int value) const { return value >= lowest && value <= highest; }
};

// Section 34. The range of X depends on the access, so it is checked there.
// clang-format off
constexpr value_range ranges[] = {
    {reg::ay,  "AY",   "the Y address",              0, 0x51},
    {reg::la,  "LA",   "the display start line",     0, 0x4F},
    {reg::n,   "N",    "the n-line inversion count", 1, 0x4F},
    {reg::vu,  "VU",   "the boost",                  0, 6},
    {reg::b,   "B",    "the bias",                   0, 5},
    {reg::tst, "TST0", "the maker's test bit",       0, 0},
    {reg::re,  "RE",   "the register bank",          0, 5},
    {reg::sc,  "SC",   "the scan start",             0, 5},
    {reg::rf,  "RF",   "the oscillator's Rf ratio",  0, 4},
    {reg::ey,  "EY",   "the window's end Y address", 0, 0x51},
    {reg::ls,  "LS",   "the inverted band's start",  0, 0x4F},
    {reg::le,  "LE",   "the inverted band's end",    0, 0x4F},
};
// clang-format on

/// For each register, the rows of `ranges` that lie in it. They follow each other.
constexpr auto ranges_in = [] {
    std::array<span<const value_range>, 0x80> all{};
    for (std::size_t index = 0; index < all.size(); ++index) {
        for (const value_range& range : ranges) {
            if (range.of.lies_in(static_cast<int>(index))) {
                all[index] = {all[index].empty() ? &range : all[index].data(),
                              all[index].size() + 1};
            }
        }
    }
    return all;
}();

struct named_field {
    std::string_view name;
    field of;
    std::string_view meaning;
};

// AX and AY are visited as the counters that they load.
constexpr named_field named_fields[] = {
    {"la", reg::la, "The RAM line that is scanned first"},
    {"n", reg::n, "Lines between inversions, less one"},
    {"shift", reg::shift, "Scan from COM79 down"},
    {"mon", reg::mon, "Black and white"},
    {"allon", reg::allon, "All pixels on"},
    {"on", reg::on, "The display is on"},
    {"rev", reg::rev, "Negative picture"},
    {"nlin", reg::nlin, "N-line inversion is on"},
    {"swap", reg::swap, "Reverse the order of the data bits"},
    {"ref", reg::ref, "Mirror the X address"},
    {"win", reg::win, "The window is in use"},
    {"aim", reg::aim, "Read-modify-write: only writes increment"},
    {"ayi", reg::ayi, "Increment Y"},
    {"axi", reg::axi, "Increment X"},
    {"ampon", reg::ampon, "The reference, regulator and followers are on"},
    {"halt", reg::halt, "Power save: the oscillator stops"},
    {"dcon", reg::dcon, "The booster is on"},
    {"ds", reg::ds, "The code of the duty"},
    {"vu", reg::vu, "The boost, less one"},
    {"b", reg::b, "The code of the bias"},
    {"re", reg::re, "The register bank"},
    {"sc", reg::sc, "The COM that is scanned first, in steps of 15"},
    {"excs", reg::excs, "0 hands a serial bus over to the slave"},
    {"pwm", reg::pwm, "Fixed gradation"},
    {"glsb", reg::glsb, "The third bit of the output that has two"},
    {"cks", reg::cks, "An external clock or resistor is in use"},
    {"wls", reg::wls, "16-bit access"},
    {"dv", reg::dv, "The electric volume"},
    {"ra", reg::ra, "The address that a register read gives"},
    {"ffl", reg::ffl, "The fast oscillator"},
    {"rf", reg::rf, "The code of the oscillator's resistor"},
    {"dis", reg::dis, "Discharge the capacitors"},
    {"ex", reg::ex, "The window's last X"},
    {"ey", reg::ey, "The window's last Y"},
    {"ls", reg::ls, "The inverted band's first line"},
    {"le", reg::le, "The inverted band's last line"},
    {"bt", reg::bt, "The band blinks"},
    {"lrev", reg::lrev, "The band is inverted"},
    {"dmy", reg::dmy, "Data goes to the dummy segment registers"},
};

[[gnu::noinline]] void report_forbidden(const value_range& range, int value, const origin& at,
                                        const context& ctx) {
    ctx.log.report(violation{rules::undefined_command}.about(range.symbol), at, [&] {
        const auto say = [&](int number) {
            return range.of.split() ? hex(static_cast<unsigned>(number)) + 'h' : cat(number);
        };
        const std::string allowed = range.lowest == range.highest
                                        ? say(range.lowest)
                                        : cat(say(range.lowest), " to ", say(range.highest));
        return advice{cat(range.symbol, " (", range.meaning, ") is set to ", say(value),
                          ", which is forbidden; it allows ", allowed),
                      cat("keep ", range.symbol, " at ", allowed)};
    });
}

[[gnu::noinline]] command_result no_such_register(std::uint8_t code, int bank, const context& ctx) {
    const std::string subject = cat(hex(code), " in bank ", bank);
    ctx.report(violation{rules::undefined_command}.about(subject), [&] {
        return advice{cat(hex(code), " is no command in register bank ", bank, ", and was ignored"),
                      "select the command's bank first, with F0 to F5"};
    });
    return {"undefined"};
}

} // namespace

constexpr instruction_table commands = all_instructions();

register_file::register_file() : written_{after_reset}, acting_{after_reset} {}

command_result register_file::write(const instruction_table& table, std::uint8_t code,
                                    const context& ctx) {
    const std::uint8_t index = acting_.locate(code >> 4);
    const bool completes = half_written_ == (index ^ 1);
    if (!completes) {
        check_half_written(ctx);
    }
    forget_half_written();

    const instruction_row& row = table[index];
    if (row.used_bits == 0) {
        return no_such_register(code, acting_[reg::re], ctx);
    }
    written_.nibbles[index] = code & row.used_bits;
    take_effect(index, ctx);
    if (completes) {
        check_half_written(ctx);
        forget_half_written();
    }
    return {row.name, row.changes};
}

void register_file::visit(state_visitor& v) {
    v.internal("written", written_.nibbles, 0x0F);
    v.internal("acting", acting_.nibbles, 0x0F);
    v.internal("half_written", half_written_, 0x7F);
    v.internal("half_written_at", half_written_at_);

    const auto visit_field = [&](std::string_view name, const field& of, std::string_view meaning) {
        // A forbidden code of a field within one register never acts. The bank is the exception.
        int highest = of.mask() >> of.shift;
        for (const value_range& range : ranges) {
            if (range.of.at == of.at && range.of.shift == of.shift && !of.split() &&
                of.at != reg::re.at) {
                highest = range.highest;
            }
        }
        int value = acting_[of];
        v.reg(name, meaning, value, highest);
        acting_.set(of, value);
    };
    for (const auto& [name, of, meaning] : named_fields) {
        visit_field(name, of, meaning);
    }
    for (int entry = 0; entry < 24; ++entry) {
        const char name[] = {'p', static_cast<char>('a' + entry / 8),
                             static_cast<char>('0' + entry % 8)};
        visit_field({name, sizeof name}, reg::palette(entry / 8, entry % 8),
                    "The levels 0 to 7 of the palettes A, B and C");
    }
}

void register_file::take_effect(std::uint8_t index, const context& ctx) {
    // The volume's upper bits wait for the lower, so that VLCD makes one step (section 34-20).
    if (reg::dv.lies_in(index)) {
        acting_.set(reg::dv, (index == reg::dv.at ? written_ : acting_)[reg::dv]);
        return;
    }
    const std::uint8_t before = std::exchange(acting_.nibbles[index], written_.nibbles[index]);
    for (const value_range& range : ranges_in[index]) {
        if (range.of.split()) {
            half_written_ = index;
            half_written_at_ = ctx.here();
        } else if (!range.allows(written_[range.of])) {
            report_forbidden(range, written_[range.of], ctx.here(), ctx);
            // Assumed: a forbidden code selects nothing new. A bank that is not there is empty.
            if (index != reg::re.at) {
                acting_.set(range.of, before >> range.of.shift);
            }
        }
    }
}

void register_file::check_half_written(const context& ctx) const {
    if (!half_written_) {
        return;
    }
    for (const value_range& range : ranges_in[*half_written_]) {
        if (!range.allows(written_[range.of])) {
            report_forbidden(range, written_[range.of], half_written_at_, ctx);
        }
    }
}

} // namespace lcdvp::chips::hm17cm256
