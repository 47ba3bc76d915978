#pragma once

// A look inside a chip, through the `visit` of its state.

#include "chips/common/chip.hpp"
#include "display/checkpoint_file.hpp"
#include "display/observer.hpp"

#include <functional>

namespace lcdvp {

using register_callback = std::function<void(const state_visitor::field&, std::int64_t value)>;
using memory_callback = std::function<void(const state_visitor::field&, byte_span cells)>;
/// Shows each public field to one of two functions, always in the same order.
void read_public_fields(const chips::chip& chip, const register_callback& on_register,
                        const memory_callback& on_memory = {});

/// What users may peek at.
struct register_names {
    std::vector<std::string> registers;
    std::vector<std::pair<std::string, std::size_t>> memories; ///< with their sizes in bytes
};

register_names registers_of(const chips::chip& chip);

/// A register, or with an address a byte of a memory. Throws lcdvp::error.
int peek(const chips::chip& chip, std::string_view name, std::optional<std::size_t> address);

/// The registers that move or hide the picture, whatever a chip calls them.
struct picture_modes {
    int start_line = 0;
    bool mirror_x = false;
    bool mirror_y = false;
    bool inverse = false;
    bool all_on = false;
};

picture_modes modes_of(const chips::chip& chip);

void poke(chips::chip& chip, const held_registers& values);

// All of a chip's state, as a checkpoint has it (checkpoint.cpp).

checkpoint::fields fields_of(const chips::chip& chip);
void set_fields(chips::chip& chip, checkpoint::fields values);

} // namespace lcdvp
