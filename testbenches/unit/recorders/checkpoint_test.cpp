#include "display/checkpoint_file.hpp"
#include "support/errors.hpp"
#include "support/files.hpp"
#include "support/traffic.hpp"

#include <gmock/gmock.h>

#include <sstream>

namespace lcdvp::test {
namespace {

std::string saved(const display& lcd) {
    std::ostringstream out;
    lcd.save(out);
    return out.str();
}

display loaded(const std::string& bytes) {
    std::istringstream in{bytes};
    return display::load(in);
}

std::string why_refused(const std::string& bytes) {
    return error_of([&] { loaded(bytes); });
}

/// With a right checksum. An empty value removes the field.
std::string with_field(const display& lcd, const std::string& name, const std::string& value) {
    std::istringstream in{saved(lcd)};
    checkpoint::fields all = checkpoint::read(in);
    all[name] = value;
    if (value.empty()) {
        all.erase(name);
    }
    std::ostringstream out;
    checkpoint::write(all, out);
    return out.str();
}

class restored : public testing::TestWithParam<chip_on_bus> {};

TEST_P(restored, goes_on_as_the_unbroken_run_does) {
    display unbroken = GetParam().started();
    for (unsigned seed = 0; seed < 5; ++seed) {
        SCOPED_TRACE(seed);
        if (seed >= 3) {
            unbroken.set("vdd", seed == 3 ? "0V" : "3V");
        }
        display again = loaded(saved(unbroken));
        ASSERT_EQ(to_json(again.summary()), to_json(unbroken.summary()));
        EXPECT_EQ(babble(again, seed, 80), babble(unbroken, seed, 80));
        EXPECT_TRUE(again.dots() == unbroken.dots());
        ASSERT_EQ(to_json(again.summary()), to_json(unbroken.summary()));
        ASSERT_TRUE(saved(again) == saved(unbroken));
    }
}

INSTANTIATE_TEST_SUITE_P(chips, restored, testing::ValuesIn(every_chip_on_every_bus()),
                         [](const auto& pair) { return pair.param.name(); });

// The checksum is what zlib's crc32 gives for the 27 bytes before it.
TEST(checkpoints, have_the_same_bytes_on_every_machine) {
    using namespace std::string_literals;
    std::ostringstream out;
    checkpoint::write({{"a", "bc"}}, out);
    EXPECT_EQ(out.str(), "LCDVPCK\n\1\0\0\0\13\0\0\0\1\0\0\0a\2\0\0\0bc\x32\x99\xFA\xA5"s);
}

TEST(checkpoints, are_refused_with_the_cause) {
    using testing::HasSubstr;
    const display lcd{"hd66717"};
    const std::string good = saved(lcd);
    for (std::size_t size = 0; size < good.size(); size += size < 20 ? 1 : 499) {
        EXPECT_THAT(why_refused(good.substr(0, size)), HasSubstr("cut short"));
    }
    EXPECT_THAT(why_refused(good.substr(0, good.size() - 1)), HasSubstr("cut short"));
    const auto changed = [&](std::size_t at) {
        std::string bytes = good;
        bytes[at] = static_cast<char>(bytes[at] ^ 0x40);
        return bytes;
    };
    EXPECT_THAT(why_refused(changed(0)), HasSubstr("not a checkpoint"));
    EXPECT_THAT(why_refused(std::string{good}.insert(7, "\r")), HasSubstr("copied as text"));
    EXPECT_THAT(why_refused(changed(8)), HasSubstr("later format 65"));
    EXPECT_THAT(why_refused(changed(15)), HasSubstr("past the limit"));
    EXPECT_THAT(why_refused(changed(500)), HasSubstr("checksum"));
    EXPECT_THAT(why_refused(with_field(lcd, "bus.selected", checkpoint::to_bytes(2, 8))),
                HasSubstr("bus.selected is out of range"));
    EXPECT_THAT(why_refused(with_field(lcd, "supply.from", checkpoint::to_bytes(~0ULL, 8))),
                HasSubstr("supply.from is out of range"));
    EXPECT_THAT(why_refused(with_field(lcd, "warp", "9")), HasSubstr("its field 'warp'"));
}

TEST(checkpoints, are_refused_if_their_fields_do_not_go_together) {
    const auto expect_refused = [](const display& lcd, const std::string& name, unsigned value) {
        EXPECT_THAT(why_refused(with_field(lcd, name, checkpoint::to_bytes(value, 8))),
                    testing::HasSubstr(name + " is out of range"));
    };
    // No command has been sent, so none can wait for an argument.
    expect_refused(display{"hem-ic1"}, "chip.instruction.missing", 1);
    expect_refused(display{"uc1617s"}, "chip.instruction.missing", 1);

    display slow{"hd66717", {{"bus", "6800"}}};
    expect_refused(slow, "chip.busy.job", 0x00); // no instruction
    slow.wait(10ms);
    slow.command({0xA0}); // CGRAM has the addresses 00 to 1F
    expect_refused(slow, "chip.ac", 0x20);
    slow.wait(1ms);
    slow.command({0x88}); // SEGRAM has 08 to 0F
    expect_refused(slow, "chip.ac", 0x07);
    expect_refused(slow, "chip.ac", 0x10);
}

TEST(checkpoints, open_without_a_field_that_came_later) {
    display lcd{"hem-ic1"};
    lcd.command({0x81, 0x11});
    EXPECT_EQ(loaded(with_field(lcd, "untimed.bytes", "")).peek("ev"), 0x11);
}

TEST(checkpoints, follow_each_other_in_a_stream) {
    std::istringstream in{saved(display{"hem-ic1"}) + saved(display{"uc1617s"})};
    EXPECT_EQ(display::load(in).chip(), "hem-ic1");
    EXPECT_EQ(display::load(in).chip(), "uc1617s");
}

TEST(checkpoints, hold_the_files_that_settings_name) {
    std::optional<scratch_folder> folder{std::in_place};
    display lcd{"hd66717", {{"rom_file", folder->write("rom.bin", std::string(4096, '\x15'))}}};
    direct_host{lcd}.reference_driver().init();
    const std::string bytes = saved(lcd);
    folder.reset();
    EXPECT_TRUE(loaded(bytes).dots() == lcd.dots());
}

} // namespace
} // namespace lcdvp::test
