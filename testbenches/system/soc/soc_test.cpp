// The example SoC, run as a user runs it.

#include "support/cli_fixture.hpp"
#include "support/display_fixture.hpp"
#include "support/example_pictures.hpp"

#include <nlohmann/json.hpp>

#include <filesystem>

namespace lcdvp::test {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;

class example_soc : public cli_fixture {
protected:
    shell_result soc(const std::string& arguments) const { return run("lcdvp-soc " + arguments); }

    json summary_of(const std::string& stem) const {
        return json::parse(content_of(stem + ".json"));
    }

    /// Builds own.elf as the documentation says.
    void build(const std::string& main_body, const std::string& functions = "") const {
        folder.write("own.c", "#include \"board.h\"\n" + functions + "\nint main(void) {\n" +
                                  main_body + "\n}\n");
        output_of("F=" + shell_word(source_path("platforms/soc/firmware")) + R"(
            arm-none-eabi-gcc -mcpu=cortex-m3 -O2 -ffreestanding -nostdlib -I "$F" -T "$F/soc.ld" \
                "$F/start.c" "$F/board.c" own.c -o own.elf)");
    }

    /// Expects a stop with the cause, and with the address of the label `here`.
    void expect_stop(const std::string& assembly, const std::string& cause) const {
        build("__asm__ volatile(\"" + assembly + "\");");
        const std::string here =
            output_of("arm-none-eabi-nm own.elf | grep here | head -c 8 | tr a-f A-F");
        const shell_result result = soc("own.elf");
        EXPECT_EQ(result.status, 1);
        EXPECT_EQ(result.err, "lcdvp-soc: own.elf: pc 0x" + here + ": " + cause + "\n");
    }

    void expect_refusal(const std::string& arguments, const std::string& cause) const {
        EXPECT_THAT(refusal_of("lcdvp-soc --out refused " + arguments), HasSubstr(cause));
        EXPECT_FALSE(std::filesystem::exists(folder.path("refused")));
    }
};

class clock_firmware : public example_soc, public testing::WithParamInterface<const char*> {};

TEST_P(clock_firmware, it_shows_the_time_on_all_four_chips_with_no_finding) {
    const shell_result result = soc(std::string{"--out . --quantum "} + GetParam());
    ASSERT_EQ(result.status, 0) << result.err;

    EXPECT_EQ(read_pgm(folder.path("hem_ic1.pgm")), soc_watch::on_hem_ic1());
    EXPECT_EQ(read_pgm(folder.path("uc1617s.pgm")), soc_watch::on_uc1617s());
    EXPECT_EQ(read_pgm(folder.path("hm17cm256.pgm")), soc_watch::on_hm17cm256());
    EXPECT_EQ(summary_of("hd66717")["text"], json(soc_watch::on_hd66717()));

    for (const char* chip : {"hem_ic1", "uc1617s", "hd66717", "hm17cm256"}) {
        SCOPED_TRACE(chip);
        const json figures = summary_of(chip);
        EXPECT_EQ(figures["findings"], json::array());
        // It is on for 5 seconds of the 15, and takes far less for the rest.
        const double share = figures["power"]["average_uA"].get<double>() /
                             figures["power"]["current_uA"].get<double>();
        EXPECT_THAT(share, AllOf(testing::Gt(0.3), testing::Lt(0.6)));
    }
}

INSTANTIATE_TEST_SUITE_P(quantum, clock_firmware, testing::Values("0s", "1us", "10ms"),
                         [](const auto& each) { return std::string{each.param}; });

TEST_F(example_soc, the_quantum_changes_how_often_the_cpu_yields_and_no_figure) {
    const shell_result fine = soc("--out fine --quantum 1us");
    const shell_result coarse = soc("--out coarse --quantum 10ms");
    EXPECT_THAT(fine.out, ContainsRegex(" [0-9]{5,} synchronisations"));
    EXPECT_THAT(coarse.out, ContainsRegex(" [0-9]{2} synchronisations"));
    EXPECT_EQ(output_of("diff -r fine coarse"), "");
}

TEST_F(example_soc, a_reset_pulse_within_one_quantum_reaches_each_chip) {
    build("REGISTER(GPIO, OUT) = 0; REGISTER(GPIO, OUT) = 15; return 0;");
    const shell_result result = soc("own.elf --quantum 10ms");
    EXPECT_THAT(result.out, HasSubstr(" 1 synchronisations"));
    for (const std::string chip : {"hem-ic1", "uc1617s", "hd66717", "hm17cm256"}) {
        EXPECT_THAT(result.out, HasSubstr(chip + ": warning: reset-too-short"));
    }
}

TEST_F(example_soc, firmware_can_read_a_display_and_has_its_initialised_data) {
    build(R"(static volatile uint8_t expected = 0x16; // the UC1617s's first byte of status
             sleep_ms(200);
             REGISTER(SPI, SELECT) = UC1617S_BIT;
             REGISTER(SPI, DATA) = 0xFE;
             REGISTER(SPI, DATA) = 0;
             return REGISTER(SPI, DATA) != expected || now_us() != 200005;)");
    EXPECT_EQ(soc("own.elf").err, "");
}

TEST_F(example_soc, a_bare_memory_in_the_displays_place_runs_the_same_instructions) {
    const std::string redraw = shell_word(LCDVP_FIRMWARE_DIR "/redraw.elf") + " --for 50ms";
    const shell_result real = soc(redraw + " --out real");
    const shell_result bare = soc(redraw + " --out bare --bare");
    EXPECT_EQ(real.status, 0);
    EXPECT_EQ(real.out.substr(0, real.out.find('\n')), bare.out.substr(0, bare.out.find('\n')));
    EXPECT_GT(summary_of("real/hm17cm256")["traffic"]["data_written"], 128 * 82);
    EXPECT_EQ(summary_of("bare/hm17cm256")["traffic"]["data_written"], 0);
}

TEST_F(example_soc, a_fault_stops_it_with_the_cause_and_the_program_counter) {
    expect_stop("nop; here: udf 0", "an undefined instruction");
    expect_stop("nop; here: bkpt", "a breakpoint");
    expect_stop("nop; here: svc 0", "an SVC, and this CPU takes no exceptions");
    expect_stop("movs r0, 0; here: str r0, [r0]; nop", "a write to ROM, at 0x00000000");
    expect_stop("mov r0, 0x30000000; here: ldr r0, [r0]; nop",
                "nothing answers a read of 0x30000000");
    expect_stop("mov r0, 0x50000000; here: str r0, [r0]; nop",
                "nothing takes a write to 0x50000000");
    expect_stop("mov r0, 0x30000000; adds r0, 1; here: bx r0",
                "a jump to 0x30000000, where there is no code");
}

TEST_F(example_soc, firmware_that_never_ends_is_stopped_unless_it_is_given_an_end) {
    expect_stop("nop; here: wfi", "it never ends: it sleeps with no alarm set");
    expect_stop("nop; here: b here", "it never ends: an instruction branches to itself");
    EXPECT_THAT(soc("own.elf --for 1h").out, testing::StartsWith("3600 s"));

    build("for (;;) { now_us(); }");
    const shell_result busy = soc("own.elf --instructions 10000");
    EXPECT_EQ(busy.status, 1);
    EXPECT_THAT(busy.err, ContainsRegex("pc 0x[0-9A-F]{8}: it has not ended after 10000 instr"));

    build("for (;;) { sleep_ms(2000000); }");
    EXPECT_THAT(soc("own.elf").err, HasSubstr("it has not ended when the simulated time is up"));
}

TEST_F(example_soc, a_failing_status_or_a_lost_byte_fails_the_run_and_the_outputs_are_written) {
    build("return 7;");
    const shell_result failed = soc("own.elf --out .");
    EXPECT_EQ(failed.status, 1);
    EXPECT_THAT(failed.err, HasSubstr("it ended with status 7"));
    EXPECT_EQ(summary_of("hem_ic1")["chip"], "hem-ic1");

    build("REGISTER(I2C, START) = 0x70; REGISTER(I2C, DATA) = 0x14; return 0;");
    const shell_result hasty = soc("own.elf");
    EXPECT_EQ(hasty.status, 1);
    EXPECT_THAT(hasty.out, HasSubstr("hd66717: error: write-while-busy"));
}

TEST_F(example_soc, its_recordings_give_the_same_dots_findings_and_energy) {
    ASSERT_EQ(soc("--out o --record").status, 0);
    const auto rules_of = [](const json& figures) {
        std::vector<json> all;
        for (const json& each : figures["findings"]) {
            all.push_back({each["rule"], each["count"]});
        }
        return all;
    };
    for (const std::string name : {"hem_ic1", "uc1617s", "hd66717", "hm17cm256"}) {
        SCOPED_TRACE(name);
        output_of("S=o/" + name + R"(.lcd
            lcdvp run $S $(sed -n '1s/.*with: //p' $S) --dots a.pgm --json a.json)");
        EXPECT_TRUE(content_of("a.pgm") == content_of("o/" + name + ".pgm"));
        const json was = summary_of("o/" + name);
        const json is = summary_of("a");
        EXPECT_EQ(rules_of(is), rules_of(was));
        EXPECT_NEAR(is["power"]["energy_uJ"].get<double>() /
                        was["power"]["energy_uJ"].get<double>(),
                    1, 1e-6);

        // The firmware holds on the slowest and hungriest part too.
        output_of("S=o/" + name + R"(.lcd
            lcdvp run $S $(sed -n '1s/.*with: //p' $S) --set part_clock=min --set part_current=max \
                --dots a.pgm --json a.json)");
        EXPECT_TRUE(content_of("a.pgm") == content_of("o/" + name + ".pgm"));
        EXPECT_EQ(rules_of(summary_of("a")), rules_of(was));
    }
}

TEST_F(example_soc, a_bad_command_is_reported_with_its_function) {
    build("pulse_reset(HEM_IC1_BIT, 20); set_up_glass(); return 0;", R"(
        __attribute__((noinline)) void set_up_glass(void) {
            spi_write(HEM_IC1_BIT, COMMAND, BYTES(0xA2, 0xFF, 0xAF));
        })");
    EXPECT_THAT(soc("own.elf").out,
                ContainsRegex("test-mode: pc 0x[0-9A-F]+ in spi_write, called from set_up_glass"));
}

TEST_F(example_soc, a_bad_file_or_option_is_refused_in_one_line) {
    const std::string good = read_file(LCDVP_FIRMWARE_DIR "/clock.elf");
    folder.write("empty.elf", "");
    folder.write("short.elf", good.substr(0, 200));
    folder.write("far.elf", std::string{good}.replace(28, 4, "\xF0\xFF\xFF\xFF")); // e_phoff
    expect_refusal("absent.elf", "absent.elf: cannot read");
    expect_refusal("empty.elf", "empty.elf: not an ELF file");
    expect_refusal("short.elf", "short.elf: it is cut short");
    expect_refusal("far.elf", "far.elf: it is damaged");
    expect_refusal("/bin/sh", "not for 32-bit little-endian Arm");
    expect_refusal("--quantum soon", "--quantum: ");
    expect_refusal("--instructions 0", "--instructions: ");
    expect_refusal("--quantom 1ms", "--quantum");

    build("return 0;");
    for (const auto& [base, cause] : {std::pair{"0x08000000", "at 0x08000000 are not all in ROM"},
                                      {"0x1000", "moved.elf: it has no vector table"}}) {
        output_of(std::string{"arm-none-eabi-objcopy own.elf moved.elf --change-addresses "} +
                  base);
        expect_refusal("moved.elf", cause);
    }
}

} // namespace
} // namespace lcdvp::test
