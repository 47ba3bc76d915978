#include "core/line_reader.hpp"
#include "io/text/assignments.hpp"
#include "support/errors.hpp"
#include "support/files.hpp"

#include <gmock/gmock.h>

#include <random>

namespace lcdvp {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using testing::IsEmpty;
using strings = std::vector<std::string>;

std::string as_utf16(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
        bytes += static_cast<char>(big_endian ? unit : unit >> 8);
    }
    return bytes;
}

struct input : testing::Test {
    strings lines_in(const std::string& content) const {
        line_reader reader{folder.write("in.txt", content)};
        strings lines;
        for (std::string_view line; reader.next(line);) {
            lines.emplace_back(line);
        }
        EXPECT_EQ(reader.line(), lines.size());
        return lines;
    }

    strings config_in(const std::string& content) const {
        strings found;
        for (const assignment& each : read_config(folder.write("a.cfg", content))) {
            found.push_back(each.where.substr(folder.path().size())
                                .append("|" + each.name)
                                .append("|" + each.value));
        }
        return found;
    }

    std::string refusal_of(const std::string& content) const {
        return test::error_of([&] { lines_in(content); });
    }

    test::scratch_folder folder;
};

TEST_F(input, takes_each_kind_of_line_end) {
    for (const char* text : {"a\n\nb\n", "a\r\n\r\nb\r\n", "a\r\rb\r", "a\n\rb", "a\r\n\nb"}) {
        EXPECT_THAT(lines_in(text), ElementsAre("a", "", "b"));
    }
    EXPECT_THAT(lines_in(""), IsEmpty());
    EXPECT_THAT(lines_in("\xEF\xBB\xBF"), IsEmpty());
}

TEST_F(input, gives_utf8_for_each_encoding) {
    const auto expected = ElementsAre("5 µs €", "\U0001F600");
    EXPECT_THAT(lines_in("\uFEFF5 µs €\n\U0001F600"), expected);
    for (const bool big_endian : {false, true}) {
        EXPECT_THAT(lines_in(as_utf16(u"\uFEFF5 µs €\r\n\U0001F600\r\n", big_endian)), expected);
        EXPECT_THAT(lines_in(as_utf16(u"5 µs €\n\U0001F600", big_endian)), expected);
    }
    EXPECT_THAT(lines_in("5 \xB5s \x80\n20\xB0\x43 caf\xE9\nµ"),
                ElementsAre("5 µs €", "20°C café", "µ"));
    EXPECT_THAT(lines_in("\xFF\xFE\x00\xD8\x61\0\x00\xDC"s), ElementsAre("\uFFFDa\uFFFD"));
}

TEST_F(input, reads_lines_and_characters_that_straddle_its_blocks) {
    std::mt19937 random{1};
    strings expected;
    std::string utf8;
    std::u16string utf16 = u"\uFEFF";
    for (int i = 0; i < 200'000; ++i) {
        const std::size_t size = i == 1000 ? 200'000 : random() % 3;
        expected.push_back(std::string(size, 'x') + "\U0001F600");
        const std::size_t end = random() % 3;
        utf8 += expected.back() + std::array{"\n", "\r", "\r\n"}[end];
        utf16 += std::u16string(size, 'x') + u"\U0001F600" + std::array{u"\n", u"\r", u"\r\n"}[end];
    }
    EXPECT_TRUE(lines_in(utf8) == expected);
    EXPECT_TRUE(lines_in(as_utf16(utf16, false)) == expected);
}

TEST_F(input, refuses_a_line_past_the_limit_even_if_it_never_ends) {
    const std::string longest(line_reader::line_limit, 'x');
    EXPECT_EQ(lines_in(longest + "\r\n").size(), 1U);
    EXPECT_THAT(refusal_of("a\nx" + longest + '\n'), HasSubstr("in.txt:2: the line is longer"));
    std::string_view line;
    EXPECT_THAT(test::error_of([&] { line_reader{"/dev/zero"}.next(line); }),
                HasSubstr("/dev/zero:1: the line is longer"));
}

TEST_F(input, says_what_a_file_is_that_it_cannot_read) {
    EXPECT_THAT(refusal_of("\x89PNG\r\n"), EndsWith("in.txt: this is a PNG image, not text"));
    EXPECT_THAT(refusal_of("\x1F\x8B\x08"), HasSubstr("an archive"));
    for (const char* xlsx_or_xls : {"PK\3\4", "\xD0\xCF\x11\xE0"}) {
        EXPECT_THAT(refusal_of(xlsx_or_xls), HasSubstr("an archive; save it as CSV"));
    }
    EXPECT_THAT(refusal_of("\xFF\xFE\0\0a\0\0\0"s), HasSubstr("UTF-32"));
    EXPECT_THAT(refusal_of("\xFF\xFE\x61\0\n\0b"s), HasSubstr(":2: the file ends in the middle"));
    EXPECT_EQ(test::error_of([] { line_reader{"absent"}; }),
              "absent: cannot read: No such file or directory");
}

TEST_F(input, reads_a_config_file_as_people_write_it) {
    EXPECT_THAT(config_in("# board\r\n\r\n\tVDD\u00A0= 3.3 V\u00A0 # nominal\r\n; old\n// C\n"
                          "rom_file = \"a #1.rom\"\nfile=a#b//c\nflip=“xy” // curly\nmode='mono'"),
                ElementsAre(EndsWith("a.cfg:3|vdd|3.3 V"), EndsWith("a.cfg:6|rom_file|a #1.rom"),
                            EndsWith("|file|a#b//c"), EndsWith("|flip|xy"),
                            EndsWith("|mode|mono")));
}

TEST_F(input, refuses_what_is_not_an_assignment) {
    EXPECT_THAT(test::error_of([&] { config_in("a=1\nvdd 3V"); }),
                EndsWith("a.cfg:2: 'vdd 3V' is not NAME=VALUE"));
    EXPECT_EQ(test::error_of([] { parse_assignment("=3"); }), "'=3' is not NAME=VALUE");
    EXPECT_EQ(test::error_of([] { parse_assignment("vdd= "); }),
              "'vdd' has no value after its '='");
}

} // namespace
} // namespace lcdvp
