#pragma once

#include "stimulus/host/host.hpp"

#include <ostream>

namespace lcdvp::test {

using bytes = std::vector<std::uint8_t>;
using names = std::vector<std::string>;

/// "A2 00*3" is A2 00 00 00.
bytes parse_hex(std::string_view text);

/// A display with a host and its reference driver, and no kernel.
class display_fixture {
public:
    /// `settings` is such as "vdd=3.3V duty=33". An empty bus is the chip's default.
    explicit display_fixture(std::string_view chip, std::string_view bus = "",
                             std::string_view settings = "");

    display_fixture& cmd(std::string_view hex_bytes);
    display_fixture& data(std::string_view hex_bytes);
    display_fixture& wait(picoseconds span);
    display_fixture& set_pin(pin which, bool level);
    display_fixture& init();

    bytes read_data(std::size_t count);
    bytes read_status(std::size_t count = 1);

    int dot(int x, int y) const { return display.dots().at(x, y); }
    summary figures() const { return display.summary(); }

    /// The names of the rules that were broken, at or above a severity.
    names broken(severity at_least = severity::warning) const;

    /// A finding with a count of 0 if the rule was not broken.
    finding found(std::string_view rule) const;

    device display;
    direct_host bus{display};
    driver* firmware = &bus.reference_driver();
};

device make_device(std::string_view chip, std::string_view bus = "",
                   std::string_view settings = "");

display as_display(const device& made);

/// The command bytes that a finding's fix says to send, as text for `cmd`. Empty if none.
std::string fix_bytes_in(const finding& what);

} // namespace lcdvp::test

namespace lcdvp {

void PrintTo(const dots& values, std::ostream* out);
void PrintTo(const finding& what, std::ostream* out);

} // namespace lcdvp
