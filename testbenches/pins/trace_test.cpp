// The waveform, as other people's tools read it.

#include "core/text.hpp"
#include "cpu/simulation.hpp"
#include "driver/driver.hpp"
#include "support/every_chip.hpp"
#include "support/files.hpp"
#include "trace/trace.hpp"

#include <gmock/gmock.h>

#include <cstdlib>

namespace lcdvp {
namespace {

using testing::HasSubstr;
using wire::channel;

class waveform : public testing::Test {
protected:
    void SetUp() override {
        if (std::system("command -v sigrok-cli >/dev/null && command -v vcd2fst >/dev/null") != 0) {
            GTEST_SKIP() << "needs sigrok-cli and gtkwave, which scripts/test installs";
        }
    }

    /// Writes trace.vcd, and returns what `trace::finish` says.
    std::optional<std::string> record(std::string_view chip, bus_kind bus,
                                      const std::function<void(host&)>& program,
                                      trace_options options = {}) {
        settings chosen = find_chip(chip).default_settings();
        chosen.set("pins", "on");
        simulation platform{device{find_chip(chip), bus, chosen}};
        output_file file{folder.path("trace.vcd")};
        options.lines = wires_of(platform.display());
        trace traced{platform.display(), file, options};
        platform.watch_wires([&](const wire::sample& seen) { traced.show_wires(seen); });
        platform.run([&](host& cpu) {
            program(cpu);
            cpu.wait(20us);
        });
        auto message = traced.finish();
        file.commit();
        return message;
    }

    /// What a command prints, run in the folder of the trace.
    std::string shell(std::string_view command) const {
        EXPECT_EQ(std::system(cat("cd '", folder.path(), "' && (", command, ") >out").c_str()), 0);
        return test::read_file(folder.path("out"));
    }

    /// The last word of each line that sigrok's decoder prints.
    std::string sigrok(std::string_view decoder, std::string_view rows) const {
        return shell(cat("sigrok-cli -I vcd -i trace.vcd -P ", decoder, " -A ", rows,
                         " 2>errors | awk '{printf \"%s \", $NF}'"));
    }

    std::string through_gtkwave() const {
        EXPECT_EQ(shell("vcd2fst trace.vcd trace.fst 2>&1"), "");
        return shell("fst2vcd trace.fst");
    }

    static void few_bytes(host& cpu) {
        cpu.write(channel::command, std::vector<std::uint8_t>{0xA2, 0x81, 0x2A});
        cpu.write(channel::data, std::vector<std::uint8_t>{0x00, 0x7E, 0xFF});
    }

    test::scratch_folder folder;
};

std::vector<std::string_view> time_stamps(std::string_view vcd) {
    std::vector<std::string_view> stamps = split(vcd, '\n');
    stamps.erase(std::remove_if(stamps.begin(), stamps.end(),
                                [](std::string_view line) { return line.substr(0, 1) != "#"; }),
                 stamps.end());
    return stamps;
}

TEST_F(waveform, sigrok_reads_spi_with_four_wires) {
    record("hem-ic1", bus_kind::spi4, few_bytes);
    EXPECT_EQ(sigrok("spi:clk=sck:mosi=mosi:cs=cs", "spi=mosi-data"), "A2 81 2A 00 7E FF ");
    EXPECT_EQ(sigrok("spi:clk=sck:mosi=dc:cs=cs", "spi=mosi-data"), "00 00 00 FF FF FF ");
}

TEST_F(waveform, sigrok_reads_spi_with_three_wires) {
    record("uc1617s", bus_kind::spi3, few_bytes);
    EXPECT_EQ(sigrok("spi:clk=sck:mosi=mosi:cs=cs:wordsize=9", "spi=mosi-data"),
              "A2 81 2A 100 17E 1FF ");
}

TEST_F(waveform, sigrok_reads_the_serial_mode_with_its_start_bytes) {
    record("hd66717", bus_kind::serial, few_bytes);
    EXPECT_EQ(sigrok("spi:clk=sck:mosi=mosi:cs=cs", "spi=mosi-data"), "70 A2 81 2A 72 00 7E FF ");
}

TEST_F(waveform, sigrok_reads_i2c_with_the_chips_answers) {
    std::vector<std::uint8_t> status(1);
    record("uc1617s", bus_kind::i2c, [&](host& cpu) {
        few_bytes(cpu);
        cpu.write_i2c(0x50, status);
        cpu.read(channel::command, status);
    });
    EXPECT_EQ(sigrok("i2c:scl=scl:sda=sda", "i2c=addr-data"),
              cat("Start Write 38 ACK A2 ACK 81 ACK 2A ACK Stop ",
                  "Start Write 39 ACK 00 ACK 7E ACK FF ACK Stop Start Write 50 NACK Stop ",
                  "Start Read 38 ACK ", hex(status), " NACK Stop "));
}

TEST_F(waveform, gtkwave_reads_all_of_it) {
    const auto message = record("hem-ic1", bus_kind::i8080, [](host& cpu) {
        make_driver(cpu)->init();
        cpu.wait(100ms);
    });
    EXPECT_EQ(message, std::nullopt);
    const std::string ours = test::read_file(folder.path("trace.vcd"));
    const std::string theirs = through_gtkwave();
    EXPECT_EQ(time_stamps(theirs), time_stamps(ours));
    for (const char* name : {" d7 ", " wr ", " reset ", " line_clock ", " frame_pulse ", " vlcd_V ",
                             " V0_V ", " current_uA ", " com0_V ", " seg0_V "}) {
        EXPECT_THAT(theirs, HasSubstr(name));
    }
}

TEST_F(waveform, at_its_size_limit_it_stops_and_is_still_valid) {
    trace_options options;
    options.byte_limit = 1 << 20;
    const auto message = record(
        "hem-ic1", bus_kind::spi4,
        [](host& cpu) {
            make_driver(cpu)->init();
            cpu.wait(24h * 50);
        },
        options);
    EXPECT_THAT(message.value_or(""), HasSubstr("reached its limit of 1 MiB"));
    const std::string ours = test::read_file(folder.path("trace.vcd"));
    EXPECT_LE(ours.size(), options.byte_limit);
    EXPECT_GT(ours.size(), options.byte_limit - 1000);
    EXPECT_EQ(time_stamps(through_gtkwave()), time_stamps(ours));
}

} // namespace
} // namespace lcdvp
