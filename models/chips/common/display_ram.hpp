#pragma once

#include "core/state_visitor.hpp"

#include <algorithm>
#include <array>
#include <cstring>

namespace lcdvp::chips {

/// The same noise on every run and every machine.
void fill_with_noise(span<std::uint8_t> bytes);

/// RAM that holds noise until it is written, and remembers which bytes were.
template <std::size_t Size>
class display_ram {
public:
    void power_on() {
        static const auto noise = [] {
            std::array<std::uint8_t, Size> made;
            fill_with_noise(made);
            return made;
        }();
        bytes_ = noise;
        written_ = {};
    }

    void visit(state_visitor& v, std::string_view name, std::string_view meaning) {
        v.ram(name, meaning, bytes_);
        v.in_group(name, [&] { v.internal("written", written_, 1); });
    }

    const std::uint8_t* data() const { return bytes_.data(); }
    std::uint8_t operator[](std::size_t address) const { return bytes_[address]; }

    void write(std::size_t address, std::uint8_t value) {
        bytes_[address] = value;
        written_[address] = 1;
    }

    void write(std::size_t address, byte_span run) {
        // A short row is not worth two library calls: two pieces, which may overlap, cover it.
        constexpr std::size_t piece = 16;
        if (run.size() < piece || run.size() > 2 * piece) {
            write_any(address, run);
            return;
        }
        for (const std::size_t at : {std::size_t{0}, run.size() - piece}) {
            std::memcpy(claim(address + at, piece), run.data() + at, piece);
        }
    }

    /// The first byte goes to `address`, and the others before it.
    [[gnu::noinline]] void write_backwards(std::size_t address, byte_span run) {
        std::reverse_copy(run.begin(), run.end(), claim(address + 1 - run.size(), run.size()));
    }

    /// For a run of bytes: marks them as written, and returns where to put them.
    std::uint8_t* claim(std::size_t address, std::size_t count) {
        std::fill_n(written_.data() + address, count, 1);
        return bytes_.data() + address;
    }

    void invert_unwritten() {
        for (std::size_t i = 0; i < Size; ++i) {
            bytes_[i] = static_cast<std::uint8_t>(written_[i] != 0 ? bytes_[i] : ~bytes_[i]);
        }
    }

private:
    [[gnu::noinline]] void write_any(std::size_t address, byte_span run) {
        std::copy(run.begin(), run.end(), claim(address, run.size()));
    }

    std::array<std::uint8_t, Size> bytes_{};
    std::array<std::uint8_t, Size> written_{};
};

} // namespace lcdvp::chips
