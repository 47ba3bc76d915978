// The five buses, reads, the resets, and the rules about commands and their times.

#include "chip_fixture.hpp"

#include "support/errors.hpp"

namespace lcdvp::test {
namespace {

bytes status_of(display_fixture& r, std::size_t count = 1) {
    const bus_kind bus = r.display.wiring().bus;
    return r.cmd(bus == bus_kind::spi4 || bus == bus_kind::spi3 ? "FE" : "").read_status(count);
}

TEST(commands, are_those_of_the_summary_and_no_others) {
    const std::pair<unsigned, unsigned> defined[] = {
        {0x00, 0x1F}, {0x24, 0x2C}, {0x2F, 0x32}, {0x40, 0x7F}, {0x81, 0x81},
        {0x84, 0x85}, {0x87, 0x90}, {0xA0, 0xA7}, {0xAC, 0xAF}, {0xB8, 0xB9},
        {0xC0, 0xC8}, {0xD0, 0xD7}, {0xE2, 0xEB}, {0xF1, 0xF9}, {0xFE, 0xFE}};
    const bytes two_bytes =
        parse_hex("30 31 32 33 81 90 B8 B9 C8 E4 E5 E6 E7 F1 F2 F3 F4 F5 F6 F7");
    for (unsigned code = 0; code < 256; ++code) {
        const bool known = std::any_of(std::begin(defined), std::end(defined), [&](auto range) {
            return code >= range.first && code <= range.second;
        });
        chip_fixture b{"", "spi4"};
        EXPECT_EQ(b.cmd(hex(code)).found("argument-missing").count,
                  std::count(two_bytes.begin(), two_bytes.end(), code))
            << hex(code);
        EXPECT_EQ(b.cmd("00").found("undefined-command").count, known ? 0U : 1U) << hex(code);
    }
}

TEST(commands, nop_changes_nothing) {
    lit_fixture b;
    b.data("FF").cmd("E3").data("FF");
    EXPECT_EQ(b.dot(7, 0), 255);
    EXPECT_EQ(b.broken(severity::note), names{});
}

TEST(commands, only_the_power_up_tables_apc_value_passes) {
    EXPECT_EQ(lit_fixture{}.cmd("31 00").broken(severity::note), names{});
    for (const char* other : {"30 00", "31 01", "32 00"}) {
        EXPECT_EQ(lit_fixture{}.cmd(other).broken(severity::note), names{"apc-reserved"}) << other;
    }
}

TEST(commands, for_the_makers_tests_are_reported_and_swallow_their_argument) {
    for (const char* test : {"E4 AE", "E7 AE", "B8 1C", "B8 30"}) {
        lit_fixture b;
        EXPECT_EQ(b.cmd(test).broken(severity::note), names{"test-mode"}) << test;
    }
}

TEST(commands, wait_for_their_argument_across_a_stop_and_across_data) {
    lit_fixture b{"", "i2c"};
    EXPECT_NEAR(b.cmd("81").cmd("00").wait(1s).figures().rails.vlcd_V, 11.07, 0.005);
    EXPECT_EQ(b.broken(), names{});
    EXPECT_NEAR(b.cmd("81").data("FF").cmd("4E").wait(1s).figures().rails.vlcd_V, 13.99, 0.005);
    EXPECT_EQ(b.broken(), names{"argument-missing"});
    EXPECT_EQ(b.dot(0, 0), 255);
}

TEST(status, is_three_bytes_in_turn_on_every_bus) {
    for (const char* bus : every_bus) {
        chip_fixture b{"mtp=0xE5", bus};
        EXPECT_EQ(status_of(b, 5), parse_hex("16 25 70 16 25")) << bus;
        EXPECT_EQ(status_of(b.set_pin(pin::id, true), 3), parse_hex("16 25 74")) << bus;
        EXPECT_EQ(b.broken(), names{}) << bus;
    }
}

TEST(status, shows_mx_my_wa_and_de) {
    chip_fixture b;
    EXPECT_EQ(b.cmd("C2").read_status(), bytes{0x56});
    EXPECT_EQ(b.cmd("C4").read_status(), bytes{0x36});
    EXPECT_EQ(b.cmd("C0 88").read_status(), bytes{0x06});
    EXPECT_EQ(b.cmd("AF").read_status(), bytes{0x0E});
}

TEST(status, starts_again_after_any_other_access_while_the_chip_stays_selected) {
    chip_fixture b;
    const auto next = [&](wire::channel on) { return b.display.read(on, b.bus.now()); };
    EXPECT_EQ(next(wire::channel::command), 0x16);
    EXPECT_EQ(next(wire::channel::command), 0x00);
    b.display.write(wire::channel::data, 0, b.bus.now());
    EXPECT_EQ(next(wire::channel::command), 0x16);
    next(wire::channel::data);
    EXPECT_EQ(next(wire::channel::command), 0x16);
}

TEST(status, on_spi_needs_fe_and_the_ram_cannot_be_read) {
    for (const char* bus : {"spi4", "spi3"}) {
        chip_fixture b{"", bus};
        b.read_status();
        b.cmd("FE E3");
        b.cmd("FE").read_data(1);
        b.cmd("E3").read_status();
        EXPECT_EQ(b.count("read-not-possible"), 3U) << bus;
        EXPECT_EQ(b.count("write-while-busy"), 1U) << bus;
    }
    EXPECT_EQ(chip_fixture{}.cmd("FE").broken(), names{"undefined-command"});
}

TEST(status, fe_turns_the_line_round_until_the_chip_is_deselected) {
    chip_fixture b{"", "spi3"};
    b.display.write(wire::channel::command, 0xFE, b.bus.now());
    EXPECT_TRUE(b.display.drives_data_line());
    b.display.close(b.bus.now());
    EXPECT_FALSE(b.display.drives_data_line());
}

TEST(reads, lag_by_a_dummy_and_move_the_address_as_writes_do) {
    for (const char* bus : {"8080", "6800", "i2c"}) {
        chip_fixture b{"", bus};
        b.go_to(31, 5).data("11 22 33");
        const bytes got = b.go_to(31, 5).read_data(4);
        EXPECT_EQ(bytes(got.begin() + 1, got.end()), parse_hex("11 22 33")) << bus;
        b.go_to(31, 5).read_data(1);
        EXPECT_EQ(b.go_to(1, 6).read_data(2), parse_hex("11 33")) << "the dummy is the old latch";
        EXPECT_EQ(b.broken(), names{});
    }
}

TEST(reset, by_command_or_pin_restores_every_register_and_keeps_the_ram) {
    for (const bool by_pin : {false, true}) {
        lit_fixture fresh;
        lit_fixture used;
        used.cmd("E8 81 10 26 28 2C 45 90 11 F1 50 F2 10 F3 30 87 C7 C8 0B D0 D4 A3 A5 A7 AD");
        used.cmd("8E F4 02 F5 02 F6 03 F7 03 F9 05 65 B8 00");
        if (by_pin) {
            used.set_pin(pin::reset, false).wait(3us).set_pin(pin::reset, true);
        } else {
            used.cmd("E2");
        }
        EXPECT_EQ(used.wait(150ms).read_status(), bytes{0x16});
        for (display_fixture* each : {&fresh, &used}) {
            each->cmd("87 F9").data("E4*40 1B*200").cmd("AF").wait(1s).set_pin(pin::id, false);
            each->display.set("temperature", "0", each->bus.now());
        }
        EXPECT_EQ(used.display.dots(), fresh.display.dots());
        EXPECT_TRUE(used.display.scan().timing() == fresh.display.scan().timing());
        EXPECT_TRUE(used.display.supply().point().parts() ==
                    fresh.display.supply().point().parts());
    }
}

TEST(reset, pulse_needs_3_us_and_ends_a_waiting_command) {
    chip_fixture b;
    b.cmd("81").set_pin(pin::reset, false).wait(3us).set_pin(pin::reset, true);
    EXPECT_EQ(b.broken(), names{});
    b.set_pin(pin::reset, false).wait(2999ns).set_pin(pin::reset, true);
    EXPECT_EQ(b.broken(), names{"reset-too-short"});
}

// On this bus a byte is taken 1 us after it is begun.
TEST(pauses, are_notes_up_to_their_last_microsecond) {
    const std::tuple<const char*, const char*, picoseconds> cases[] = {
        {"enable-pause", "AF", 5ms},
        {"mode-change-pause", "E2", 10us},
        {"mode-change-pause", "AF AE", 10us},
    };
    for (const auto& [rule, commands, length] : cases) {
        EXPECT_EQ(chip_fixture{}.cmd(commands).wait(length - 1us).data("00").found(rule).count, 0U);
        const finding early =
            chip_fixture{}.cmd(commands).wait(length - 2us).data("00 00").found(rule);
        EXPECT_EQ(early.count, 1U) << commands;
        EXPECT_EQ(early.severity, severity::note);
    }
    EXPECT_EQ(lit_fixture{}.cmd("AF AD E3").broken(severity::note), names{}) << "it was on already";
}

TEST(pauses, of_150_ms_follow_power_on_and_a_reset_pulse) {
    display_fixture early{"uc1617s", "8080"};
    EXPECT_TRUE(early.wait(149ms).cmd("AF").figures().display.on);
    EXPECT_EQ(early.found("start-up-pause").count, 1U);
    EXPECT_EQ(early.broken(), names{});

    chip_fixture b;
    EXPECT_EQ(b.cmd("E2").wait(1ms).cmd("E3").found("start-up-pause").count, 0U);
    b.set_pin(pin::reset, false).wait(1s).set_pin(pin::reset, true).wait(149ms).cmd("E3");
    EXPECT_EQ(b.count("start-up-pause"), 1U);
}

TEST(pauses, allow_polling_the_status) {
    for (const char* bus : every_bus) {
        display_fixture r{"uc1617s", bus};
        EXPECT_EQ(status_of(r), bytes{0x13}) << bus;
        EXPECT_EQ(r.found("start-up-pause").count, 0U) << bus;
        EXPECT_EQ(r.cmd("E3").found("start-up-pause").count, 1U) << bus;
    }
}

TEST(i2c, needs_a_stop_after_a_system_reset) {
    EXPECT_EQ(chip_fixture("", "i2c").cmd("E3 E2").cmd("AF").broken(), names{});
    EXPECT_EQ(chip_fixture("", "spi4").cmd("E2 AF").broken(), names{});
    chip_fixture b{"", "i2c"};
    EXPECT_EQ(b.cmd("E2 AF").broken(), names{"stop-missing"});
    EXPECT_TRUE(b.figures().display.on);
}

TEST(i2c, answers_at_its_two_addresses_only) {
    for (const unsigned own : {0x38U, 0x3AU, 0x3CU, 0x3EU}) {
        lit_fixture b{cat("i2c_address=", own), "i2c"};
        for (std::uint8_t address = 0; address < 128; ++address) {
            b.bus.write_i2c(address, bytes{0x03}); // column 3, or one lit dot
        }
        dots expected{128, 128};
        expected.row(0)[12] = 255;
        EXPECT_EQ(b.display.dots(), expected);
        EXPECT_EQ(b.count("no-acknowledge"), 126U);
    }
}

TEST(i2c, names_the_8_bit_form_of_its_address) {
    chip_fixture b{"i2c_address=0x3C", "i2c"};
    b.bus.write_i2c(0x78, bytes{0xAF});
    EXPECT_FALSE(b.figures().display.on);
    EXPECT_TRUE(has(b.found("no-acknowledge").message, "8-bit form"));

    const auto refusal = [](const char* address) {
        return error_of([&] { make_device("uc1617s", "i2c", cat("i2c_address=", address)); });
    };
    EXPECT_TRUE(has(refusal("0x78"), "8-bit form")) << refusal("0x78");
    EXPECT_TRUE(has(refusal("120"), "'120' (0x78) is the 8-bit form")) << refusal("120");
    EXPECT_TRUE(has(refusal("0x7B"), "0x3C")) << refusal("0x7B");
    EXPECT_TRUE(has(refusal("0x39"), "for data")) << refusal("0x39");
    for (const char* other : {"0x36", "0x40", "0x80", "-1"}) {
        EXPECT_TRUE(has(refusal(other), "from 0x38 to 0x3E")) << refusal(other);
    }
}

TEST(buses, take_their_clocks_for_each_byte) {
    // On I2C: START, the address and ten bytes with their acknowledges, and STOP.
    const std::pair<const char*, double> clocks[] = {
        {"spi4", 80}, {"spi3", 90}, {"i2c", 1 + 11 * 9 + 1}, {"8080", 10}, {"6800", 10}};
    for (const auto& [bus, count] : clocks) {
        EXPECT_NEAR(chip_fixture("bus_clock=1MHz", bus).data("00*10").figures().traffic.wire_time_s,
                    count * 1e-6, 1e-12);
    }
}

TEST(buses, have_a_shortest_cycle_for_each_direction_and_supply) {
    const std::tuple<const char*, double, int, int> limits_ns[] = {
        {"8080", 2.5, 130, 170}, {"8080", 2.4, 270, 320}, {"6800", 2.5, 130, 170},
        {"6800", 2.4, 270, 320}, {"spi4", 2.5, 35, 110},  {"spi4", 2.4, 60, 185},
        {"spi3", 2.5, 35, 110},  {"spi3", 2.4, 60, 185},  {"i2c", 2.5, 275, 580},
        {"i2c", 2.4, 330, 750}};
    for (const auto& [bus, vdd, write_ns, read_ns] : limits_ns) {
        const auto violations = [&, bus = bus, vdd = vdd](double cycle_ns, bool read) {
            chip_fixture b{cat("vdd=", vdd, " bus_clock=", 1e9 / cycle_ns), bus};
            read ? void(status_of(b)) : void(b.cmd("E3"));
            return b.count("bus-too-fast");
        };
        EXPECT_EQ(violations(write_ns + 0.1, false) + violations(read_ns + 0.1, true), 0U) << bus;
        EXPECT_EQ(violations(write_ns - 0.1, false) + violations(read_ns - 0.1, true), 2U) << bus;
    }
}

TEST(sequences, power_up_then_display_off_then_power_down) {
    for (const char* bus : every_bus) {
        display_fixture r{"uc1617s", bus};
        r.set_pin(pin::reset, false).wait(3us).set_pin(pin::reset, true).wait(150ms);
        r.cmd("31 00 24 C0 A1 D6 EB 81 4E").data("55*4096").cmd("AF").wait(1s);
        EXPECT_EQ(r.display.dots(), dots(128, 128, 85));
        EXPECT_NEAR(r.figures().rails.vlcd_V, 13.99, 0.005);

        EXPECT_EQ(r.cmd("AE").wait(10us).data("FF").display.dots(), dots(128, 128, 0));
        r.cmd("AF").wait(1s);
        EXPECT_EQ(r.dot(0, 0), 255);
        EXPECT_EQ(r.dot(4, 0), 85);
        EXPECT_NEAR(r.figures().display.frame_hz, 17300 / 128., 1e-9);
        EXPECT_EQ(r.broken(severity::note), names{}) << bus;

        EXPECT_LT(r.cmd("E2").wait(1ms).figures().rails.vlcd_V, 1);
        EXPECT_EQ(r.broken(severity::note), names{"display-off"}) << bus;
    }
}

TEST(driver, breaks_no_rule_on_any_bus) {
    for (const char* bus : every_bus) {
        for (const char* settings : {"", "rows=10 bias=6 shades=2 loading=0 bus_clock=1.3MHz",
                                     "vlcd_external=14V", "panel_capacitance=16nF mtp=0x23"}) {
            display_fixture r{"uc1617s", bus, settings};
            r.firmware->configure();
            r.init().firmware->sleep();
            r.firmware->wake();
            r.firmware->configure();
            EXPECT_EQ(r.wait(1s).broken(severity::note), names{}) << bus << ' ' << settings;
        }
    }
}

TEST(driver, configures_only_what_was_given) {
    lit_fixture b{"shades=2 volume=0 rows=64"};
    b.cmd("A3 EA").firmware->configure();
    EXPECT_NEAR(b.settle().rails.vlcd_V, 10.08, 0.005);
    EXPECT_DOUBLE_EQ(b.figures().display.frame_hz, 10400 / 2. / 64);
    b.cmd("AE").wait(1ms).firmware->configure();
    EXPECT_FALSE(b.figures().display.on);
}

} // namespace
} // namespace lcdvp::test
