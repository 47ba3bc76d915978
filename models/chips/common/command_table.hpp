#pragma once

// Command decoding that reads like a datasheet's table.

#include "chips/common/chip.hpp"
#include "core/unlikely.hpp"

#include <array>

namespace lcdvp::chips {

/// What a log says of a byte that belongs to the command before it.
inline constexpr std::string_view argument_meaning = "its argument";

/// A whole command, as its handler gets it.
struct instruction {
    std::uint8_t code;
    std::uint8_t field; ///< the bits under the pattern's letters, packed
    std::array<std::uint8_t, 2> argument;
    const context& ctx;

    bool bit(int n) const { return (field >> n & 1) != 0; }
};

/// In `pattern`, 0 and 1 must match, a letter is a bit of the field, and '-' is ignored.
template <class Chip>
struct command {
    std::string_view pattern;
    std::string_view name;
    void (Chip::*run)(const instruction&);
    effect changes;
    int arguments = 0;
};

inline constexpr int one_argument = 1;

/// A list of commands, expanded at compile time into a 256-way jump. The first match wins.
template <class Chip>
class command_table {
public:
    struct entry {
        const command<Chip>* row = nullptr;
        std::uint8_t field = 0;
    };

    /// The rows are referred to, not copied.
    constexpr explicit command_table(span<const command<Chip>> rows) { add(rows); }

    /// For a relative: its own rows, and where none matches, its family's.
    constexpr command_table(span<const command<Chip>> rows, const command_table& family) {
        add(rows);
        for (std::size_t code = 0; code < entries_.size(); ++code) {
            entries_[code] = entries_[code].row ? entries_[code] : family.entries_[code];
        }
    }

    constexpr const entry& operator[](std::uint8_t code) const { return entries_[code]; }

private:
    constexpr void add(span<const command<Chip>> rows) {
        for (std::size_t code = 0; code < entries_.size(); ++code) {
            for (const auto* row = rows.begin(); row != rows.end() && !entries_[code].row; ++row) {
                entries_[code] = match(*row, code);
            }
        }
    }

    static constexpr entry match(const command<Chip>& row, std::size_t code) {
        unsigned field = 0;
        for (std::size_t i = 0; i < 8; ++i) {
            const char sign = row.pattern.at(i);
            const unsigned bit = code >> (7 - i) & 1;
            if (sign == (bit != 0 ? '0' : '1')) {
                return {};
            }
            field = sign == '0' || sign == '1' || sign == '-' ? field : field << 1 | bit;
        }
        return {&row, static_cast<std::uint8_t>(field)};
    }

    std::array<entry, 256> entries_{};
};

/// The words for a byte that is no command. They name a chip of another family that has it.
advice explain_undefined(std::uint8_t code);

/// Reports a byte that is in no row of the table.
command_result undefined_code(std::uint8_t code, const context& ctx);

/// Collects a command with its arguments, and then runs it.
class instruction_register {
public:
    template <class Chip>
    command_result feed(Chip& target, const command_table<Chip>& table, std::uint8_t byte,
                        const context& ctx) {
        const auto& [row, field] = table[byte];
        if (unlikely(waiting() || row == nullptr || row->arguments > 0)) {
            return collect(target, table, byte, ctx);
        }
        (target.*row->run)({byte, field, {}, ctx});
        return {row->name, row->changes};
    }

    bool waiting() const { return missing_ > 0; }
    void clear() { missing_ = 0; }

    /// Call these when data arrives and when the run ends. The command goes on waiting, and is
    /// reported once, at its own place.
    template <class Chip>
    void data_arrives(const command_table<Chip>& table, const context& ctx) {
        if (unlikely(waiting())) {
            complain(table[code_].row->name, "data arrives", ctx);
            reported_ = true;
        }
    }
    template <class Chip>
    void run_ends(const command_table<Chip>& table, const context& ctx) const {
        if (waiting()) {
            complain(table[code_].row->name, "the run ends", ctx);
        }
    }

    template <class Chip>
    void visit(state_visitor& v, const command_table<Chip>& table) {
        v.in_group("instruction", [&] {
            v.internal("code", code_, 0xFF);
            const command<Chip>* row = table[code_].row;
            v.internal("missing", missing_, row != nullptr ? row->arguments : 0);
            v.internal("arguments", argument_);
            v.internal("reported", reported_);
            v.internal("sent", sent_);
        });
    }

private:
    template <class Chip>
    [[gnu::noinline]] command_result collect(Chip& target, const command_table<Chip>& table,
                                             std::uint8_t byte, const context& ctx) {
        const auto& [row, field] = table[waiting() ? code_ : byte];
        if (row == nullptr) {
            return undefined_code(byte, ctx);
        }
        if (!waiting()) {
            begin(byte, row->arguments, ctx);
            return {row->name};
        }
        argument_[static_cast<std::size_t>(row->arguments - missing_--)] = byte;
        if (waiting()) {
            return {argument_meaning};
        }
        (target.*row->run)({code_, field, argument_, ctx});
        return {argument_meaning, row->changes};
    }

    void begin(std::uint8_t code, int arguments, const context& ctx);
    void complain(std::string_view name, std::string_view when, const context& ctx) const;

    int missing_ = 0; ///< arguments
    std::uint8_t code_ = 0;
    std::array<std::uint8_t, 2> argument_{};
    bool reported_ = false;
    origin sent_;
};

} // namespace lcdvp::chips
