#pragma once

// Between SystemC signals and `wire::levels`.

#include "wire/levels.hpp"

#include <lcdvp/pins.hpp>

#include <array>

namespace lcdvp {

/// The member of a `bus_lines` that has a role.
template <class Lines>
auto& line_in(Lines& lines, wire::line which) {
    const std::array named{&lines.sck, &lines.mosi, &lines.scl, &lines.sda, &lines.wr, &lines.rd,
                           &lines.e,   &lines.rw,   &lines.dc,  &lines.cs,  &lines.cs2};
    const auto index = static_cast<std::size_t>(which);
    return index < lines.d.size() ? lines.d[index] : *named.at(index - lines.d.size());
}

template <class Ports>
void bind_lines(Ports& ports, bus_wires& wires, wire::line_set lines) {
    for (const wire::line which : wire::each_of(lines)) {
        line_in(ports, which).bind(line_in(wires, which));
    }
}

inline wire::level level_of(bool bit) {
    return bit ? wire::level::high : wire::level::low;
}

inline wire::level level_of(const sc_dt::sc_logic& bit) {
    constexpr wire::level by_value[] = {wire::level::low, wire::level::high, wire::level::z,
                                        wire::level::x};
    return by_value[bit.value()];
}

inline void put(sc_core::sc_signal_inout_if<bool>& signal, wire::level to) {
    signal.write(to != wire::level::low);
}

inline void put(sc_core::sc_signal_inout_if<sc_dt::sc_logic>& signal, wire::level to) {
    constexpr sc_dt::sc_logic_value_t by_level[] = {sc_dt::Log_0, sc_dt::Log_1, sc_dt::Log_X,
                                                    sc_dt::Log_Z};
    signal.write(sc_dt::sc_logic{by_level[static_cast<int>(to)]});
}

/// The signals behind those of some ports that are bound.
template <class Interface>
class signal_bank {
public:
    signal_bank() = default;

    template <class Ports>
    signal_bank(Ports& ports, wire::line_set wanted) {
        for (const wire::line which : wire::each_of(wanted)) {
            if (auto& port = line_in(ports, which); port.size() > 0) {
                signals_[static_cast<std::size_t>(which)] = port[0];
                bound_ |= set_of(which);
            }
        }
    }

    wire::line_set bound() const { return bound_; }
    Interface& operator[](wire::line which) const {
        return *signals_[static_cast<std::size_t>(which)];
    }

    /// Lines that are not bound are Z.
    wire::levels read() const {
        wire::levels seen{~bound_, ~bound_};
        for (const wire::line which : wire::each_of(bound_)) {
            const auto code = static_cast<wire::line_set>(level_of((*this)[which].read()));
            seen.high |= (code & 1) << static_cast<int>(which);
            seen.undefined |= (code >> 1) << static_cast<int>(which);
        }
        return seen;
    }

    /// Writes the lines that have changed; the first time, all.
    void write(wire::levels next) {
        for (const wire::line which :
             wire::each_of(bound_ & (unwritten_ | differences(written_, next)))) {
            put((*this)[which], next[which]);
        }
        written_ = next;
        unwritten_ = 0;
    }

private:
    std::array<Interface*, wire::line_count> signals_{};
    wire::line_set bound_ = 0;
    wire::line_set unwritten_ = wire::all_lines;
    wire::levels written_;
};

} // namespace lcdvp
