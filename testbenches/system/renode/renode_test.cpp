// Firmware in Renode. It takes long to start, so each test starts it once. All times are virtual.

#include "core/text.hpp"
#include "support/cli_fixture.hpp"
#include "support/example_pictures.hpp"

#include <lcdvp/dots.hpp>

#include <nlohmann/json.hpp>

#include <cstdlib>

namespace lcdvp::test {
namespace {

using nlohmann::json;
using testing::ContainsRegex;
using testing::HasSubstr;

class renode_script : public cli_fixture {
protected:
    /// Gives a line the script as `$SCRIPT`, this build, and a home folder of its own.
    static std::string here(const std::string& line) {
        return cat("set -e; export HOME=$PWD XDG_CONFIG_HOME=$PWD LCDVP_BUILD_DIR=",
                   shell_word(LCDVP_BINARY_DIR), " LCDVP_LIBRARY=", shell_word(LCDVP_C_LIBRARY),
                   "; SCRIPT=", shell_word(source_path("scripts/renode")), "\n", line);
    }
};

TEST_F(renode_script, refuses_bad_arguments_before_it_installs_anything) {
    folder.write("text.elf", "text");
    EXPECT_THAT(refusal_of(here(R"("$SCRIPT" text.elf)")), HasSubstr("not an ELF file"));
    EXPECT_THAT(refusal_of(here(R"("$SCRIPT" none.elf)")), HasSubstr("none.elf: cannot read"));
    EXPECT_THAT(refusal_of(here(R"("$SCRIPT" --dc PA16)")), HasSubstr("'PA16' is not a pin"));
    EXPECT_THAT(refusal_of(here(R"("$SCRIPT" --time=1min)")), HasSubstr("number of seconds"));
    EXPECT_THAT(refusal_of(here(R"("$SCRIPT" --chip uc1617s)")), HasSubstr("your own firmware"));
}

TEST_F(renode_script, says_what_to_install_without_renode_and_micromamba) {
    EXPECT_THAT(refusal_of(here(R"(mkdir bin; ln -s $(which bash dirname) bin
                                   PATH=$PWD/bin LCDVP_RENODE= LCDVP_BUILD_DIR=$PWD "$SCRIPT")")),
                ContainsRegex("Install Renode.*or install micromamba"));
}

class in_renode : public renode_script {
protected:
    // LCDVP_RENODE is a promise that it is there, so with that nothing is skipped.
    void SetUp() override {
        const char* const found = R"(command -v renode "$LCDVP_BUILD_DIR/renode-cli/start")";
        if (std::getenv("LCDVP_RENODE") == nullptr && run(here(found)).status != 0) {
            GTEST_SKIP() << "Renode is missing; scripts/renode --install fetches it";
        }
    }

    /// The example's firmware, after that edit by sed.
    void build(const std::string& edit, const std::string& elf) const {
        output_of(cat("F=", shell_word(source_path("platforms/renode/firmware")), "; sed ",
                      shell_word(edit), R"( "$F/main.c" >main.c
            arm-none-eabi-gcc -mcpu=cortex-m4 -O2 -ffreestanding -nostdlib -Wall -Wextra -Werror \
                -Wno-unused-function -I "$F" -T "$F/stm32f4.ld" "$F/board.c" main.c -o )",
                      elf));
    }

    dots dots_in(const std::string& name) const { return read_pgm(folder.path(name)); }
    json summary_in(const std::string& name) const { return json::parse(content_of(name)); }
};

TEST_F(in_renode, the_example_draws_on_four_chips_over_three_buses_with_no_finding) {
    const std::string shown = output_of(here(R"("$SCRIPT" --time 0.6 --out .)"));

    EXPECT_EQ(dots_in("hem_ic1.pgm"), renode_example::on_hem_ic1());
    EXPECT_EQ(dots_in("uc1617s.pgm"), renode_example::on_uc1617s());
    EXPECT_EQ(dots_in("hm17cm256.pgm"), renode_example::on_hm17cm256());
    EXPECT_EQ(summary_in("hd66717.json")["text"][0], "STM32F4     ");

    for (const auto& [name, bus] : {std::pair{"hem_ic1", "spi4"},
                                    {"uc1617s", "spi4"},
                                    {"hd66717", "i2c"},
                                    {"hm17cm256", "8080"}}) {
        const json summary = summary_in(cat(name, ".json"));
        EXPECT_EQ(summary["bus"], bus) << name;
        EXPECT_EQ(summary["findings"], json::array()) << name;
        EXPECT_NEAR(summary["time_s"].get<double>(),
                    0.6 + 0.01 + summary["traffic"]["wire_time_s"].get<double>(), 1e-4)
            << "the firmware's time, the power-on reset, and the time on the wire";
    }
    EXPECT_THAT(shown, HasSubstr("hd66717: no findings"));
    output_of("lcdvp run --chip hem-ic1 --image hem_ic1.png"); // it decodes the whole file
    EXPECT_THAT(content_of("hem_ic1.lcd"), HasSubstr("cmd AF"));
}

TEST_F(in_renode, a_missing_pause_after_a_clear_is_logged_with_the_program_counter) {
    build("/clearing takes/d; s/^    draw_[hu][emc].*();//", "'my own.elf'");
    const std::string shown = output_of(
        here(R"("$SCRIPT" 'my own.elf' --chip hd66717 --on 'i2c1 0x38' --reset PA2 --out . \
                    --time 0.2)"));
    EXPECT_THAT(shown, HasSubstr("hd66717: error: write-while-busy"));
    EXPECT_THAT(content_of("renode.log"),
                ContainsRegex(R"(\[ERROR\] [^ ]*lcd: error: write-while-busy, at pc 0x8000)"));
}

TEST_F(in_renode, an_installed_display_refuses_bad_platforms_and_survives_save_load_and_reset) {
    build("", "example.elf");
    const std::string said = output_of(here(R"sh(
        cmake --install "$LCDVP_BUILD_DIR" --prefix first >/dev/null
        mv first moved; mkdir hidden; mv moved/lib* hidden; unset LCDVP_LIBRARY
        cat <(echo include @moved/share/lcdvp/renode/Lcdvp.cs) \
            "${SCRIPT%/*}/../testbenches/system/renode/session.resc" |
            "$("$SCRIPT" --install)" --disable-gui --console --plain)sh"));
    SCOPED_TRACE(said);
    EXPECT_THAT(said, HasSubstr("there is no such file; set LCDVP_LIBRARY"));
    EXPECT_THAT(said, HasSubstr("'3A' has the wrong unit"));
    EXPECT_THAT(said, HasSubstr("hm17cm256 cannot be on I2C"));

    // It is saved after one display was drawn, and before another.
    EXPECT_EQ(dots_in("early.pgm"), renode_example::on_hem_ic1());
    EXPECT_EQ(summary_in("early.json")["text"], json::array());
    EXPECT_EQ(dots_in("resumed.pgm"), renode_example::on_hem_ic1());
    EXPECT_EQ(summary_in("resumed.json")["text"][0], "STM32F4     ");
    EXPECT_EQ(dots_in("reset.pgm"), dots(132, 65));
    EXPECT_EQ(dots_in("again.pgm"), renode_example::on_hem_ic1());
    EXPECT_THAT(summary_in("again.json")["settings"]["vdd"].dump(), HasSubstr("3.3"));
}

} // namespace
} // namespace lcdvp::test
