#include "display/registers.hpp"

#include "core/text.hpp"

#include <lcdvp/error.hpp>

namespace lcdvp {
namespace {

class public_reader final : public state_visitor {
public:
    public_reader(const register_callback& on_register, const memory_callback& on_memory)
        : on_register_{on_register}, on_memory_{on_memory} {}

private:
    void on_number(const field& about, std::int64_t& value) override {
        if (about.is_public) {
            on_register_(about, value);
        }
    }
    void on_bytes(const field& about, span<std::uint8_t> bytes) override {
        if (about.is_public && on_memory_) {
            on_memory_(about, bytes);
        }
    }

    const register_callback& on_register_;
    const memory_callback& on_memory_;
};

class register_writer final : public state_visitor {
public:
    explicit register_writer(const held_registers& values) : values_{values} {}

    bool writes() const override { return true; }

private:
    void on_number(const field& about, std::int64_t& value) override {
        if (about.is_public) {
            if (const auto found = values_.find(about.full_name()); found != values_.end()) {
                value = found->second;
            }
        }
    }

    void on_bytes(const field& /*about*/, span<std::uint8_t> /*bytes*/) override {}

    const held_registers& values_;
};

[[noreturn]] void refuse_unknown(const chips::chip& chip, std::string_view name) {
    const register_names all = registers_of(chip);
    std::vector<std::string_view> known{all.registers.begin(), all.registers.end()};
    for (const auto& memory : all.memories) {
        known.emplace_back(memory.first);
    }
    throw error{cat("unknown register ", quote(name), did_you_mean(name, known))};
}

} // namespace

void read_public_fields(const chips::chip& chip, const register_callback& on_register,
                        const memory_callback& on_memory) {
    public_reader reader{on_register, on_memory};
    const_cast<chips::chip&>(chip).visit(reader);
}

register_names registers_of(const chips::chip& chip) {
    register_names all;
    read_public_fields(
        chip,
        [&](const state_visitor::field& about, std::int64_t /*value*/) {
            all.registers.push_back(about.full_name());
        },
        [&](const state_visitor::field& about, byte_span cells) {
            all.memories.emplace_back(about.full_name(), cells.size());
        });
    return all;
}

picture_modes modes_of(const chips::chip& chip) {
    picture_modes modes;
    read_public_fields(chip, [&](const state_visitor::field& about, std::int64_t value) {
        const std::string_view name = about.group.empty() ? about.name : std::string_view{};
        if (name == "start_line" || name == "sl" || name == "la") {
            modes.start_line = static_cast<int>(value);
        } else if (name == "mx" || name == "ref") {
            modes.mirror_x = value != 0;
        } else if (name == "my" || name == "shift") {
            modes.mirror_y = value != 0;
        } else if (name == "inverse" || name == "rev") {
            modes.inverse = value != 0;
        } else if (name == "all_on" || name == "allon") {
            modes.all_on = value != 0;
        }
    });
    return modes;
}

void poke(chips::chip& chip, const held_registers& values) {
    register_writer writer{values};
    chip.visit(writer);
}

int peek(const chips::chip& chip, std::string_view name, std::optional<std::size_t> address) {
    std::optional<int> found;
    const auto on_register = [&](const state_visitor::field& about, std::int64_t value) {
        const std::string each = about.full_name();
        if (!equal_ignoring_case(each, name)) {
            return;
        }
        if (address) {
            throw error{cat(each, " is a register, and has no addresses")};
        }
        found = static_cast<int>(value);
    };
    const auto on_memory = [&](const state_visitor::field& about, byte_span cells) {
        const std::string each = about.full_name();
        if (!equal_ignoring_case(each, name)) {
            return;
        }
        if (!address) {
            throw error{
                cat(each, " is a memory, and needs an address from 0 to ", cells.size() - 1)};
        }
        if (*address >= cells.size()) {
            throw error{
                cat("address ", *address, " is past the last of ", each, ", ", cells.size() - 1)};
        }
        found = cells[*address];
    };
    read_public_fields(chip, on_register, on_memory);
    if (!found) {
        refuse_unknown(chip, name);
    }
    return *found;
}

} // namespace lcdvp
