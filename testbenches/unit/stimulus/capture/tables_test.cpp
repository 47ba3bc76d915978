// The same transfers as Saleae's analysers decode them.

#include "capture_fixture.hpp"

#include <bitset>

namespace lcdvp::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::IsEmpty;

using radix = std::string (*)(unsigned);

std::string in_hex(unsigned value) {
    return "0x" + hex(value);
}

std::string in_decimal(unsigned value) {
    return cat(value);
}

std::string in_binary(unsigned value) {
    return cat("0b  ", std::bitset<4>{value >> 4}.to_string(), "  ",
               std::bitset<4>{value}.to_string());
}

std::string in_ascii(unsigned value) {
    const std::map<unsigned, std::string> named{
        {',', "COMMA"}, {' ', "' '"}, {'\n', "\\n"}, {'\r', "\\r"}, {'\t', "\\t"}};
    return named.count(value) != 0      ? named.at(value)
           : value > ' ' && value < 127 ? cat(static_cast<char>(value))
                                        : cat('\'', value, '\'');
}

std::string in_both(unsigned value) {
    return cat(in_ascii(value), " (", in_hex(value), ')');
}

constexpr radix every_radix[] = {in_hex, in_decimal, in_binary, in_ascii, in_both};

struct word {
    std::string time;
    bool is_data;
    unsigned value;
    bool first;
    bool last;
};

/// The rows for some commands and then, 20 ms later, the pixels. A byte takes 90 us.
std::string rows_for(const bytes& commands, const std::function<std::string(const word&)>& row) {
    std::string text;
    for (const bool is_data : {false, true}) {
        const bytes& values = is_data ? pixels : commands;
        for (std::size_t i = 0; i < values.size(); ++i) {
            const double time = (is_data ? 0.02 : -0.0001) + 9e-5 * static_cast<double>(i);
            text +=
                row({printed("%.15f", time), is_data, values[i], i == 0, i + 1 == values.size()});
        }
    }
    return text;
}

std::string spi_export(radix form, bool packets = true) {
    return "Time [s],Packet ID,MOSI,MISO\n" + rows_for(hem_ic1_start, [&](const word& w) {
               return cat(w.time, ',', packets ? cat(int{w.is_data}) : "", ',', form(w.value), ',',
                          form(w.is_data ? 0xFF : 0), '\n');
           });
}

std::string i2c_export(radix form, int shift) {
    return "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n" +
           cat("-0.001,,", form(0x3CU << shift), ",,Write,NAK\n") +
           rows_for(uc1617s_start, [&](const word& w) {
               return cat(w.time, ',', int{w.is_data}, ',',
                          form((w.is_data ? 0x39U : 0x38U) << shift), ',', form(w.value), ",Write,",
                          w.last ? "Missing ACK/NAK\n" : "ACK\n");
           });
}

// With the rows of two other analysers mixed in, and the columns in an order of its own.
std::string data_table() {
    return R"(name,type,start_time,duration,"miso","data","mosi","ack","address","read")"
           "\n" +
           rows_for(hem_ic1_start, [](const word& w) {
               const auto row = [&](std::string_view type) {
                   return cat("\"LCD\",\"", type, "\",", w.time, ",4.16666667e-08,");
               };
               return cat(w.first ? row("enable") + ",,,,,\n" : "", row("result"),
                          w.is_data ? "0xFF" : "0x00", ",,", in_hex(w.value), ",,,\n",
                          w.last ? row("disable") + ",,,,,\n" : "", R"("Serial","data",)", w.time,
                          ",1e-05,,0x55,,,,\n", R"("I2C","address",)", w.time,
                          ",1e-05,,,,true,0x50,false\n");
           });
}

class tables : public capture_test {
protected:
    void expect_shown(const std::string& text, const dots& expected) const {
        SCOPED_TRACE(text.substr(0, 200));
        const replayed result = replay(text);
        EXPECT_EQ(result.display.dots(), expected);
        EXPECT_THAT(result.broken(), IsEmpty());
    }
};

TEST_F(tables, spi_in_every_radix_with_dc_on_miso) {
    map("dc=MISO");
    for (const radix form : every_radix) {
        expect_shown(spi_export(form), spi_dots());
    }
    expect_shown(spi_export(in_hex, false), spi_dots());
}

TEST_F(tables, spi_without_dc_says_what_is_missing) {
    EXPECT_THAT(refusal(spi_export(in_hex)),
                AllOf(HasSubstr("no D/C"), HasSubstr("--map dc=MISO"), HasSubstr("nine-bit"),
                      HasSubstr("'MOSI' and 'MISO'")));
    map("dc=MISO");
    EXPECT_THAT(refusal("Time [s],Packet ID,MOSI,MISO\n0.1,0,0xAF,\n"),
                HasSubstr("no value in the column for D/C"));
}

TEST_F(tables, spi_with_words_of_nine_bits) {
    use("uc1617s", "spi3");
    expect_shown("Time [s],Packet ID,MOSI,MISO\n" +
                     rows_for(uc1617s_start,
                              [](const word& w) {
                                  return cat(w.time, ",0,0x", int{w.is_data}, hex(w.value), ",\n");
                              }),
                 i2c_dots());
}

TEST_F(tables, i2c_in_every_radix_with_addresses_of_7_or_8_bits) {
    use("uc1617s", "i2c");
    for (const int shift : {0, 1}) {
        for (const radix form : every_radix) {
            expect_shown(i2c_export(form, shift), i2c_dots());
        }
        EXPECT_THAT(replay(i2c_export(in_hex, shift)).remarks,
                    AllOf(HasSubstr(cat("taken as ", 7 + shift, "-bit")),
                          HasSubstr("1 for 3C unacknowledged")));
    }
    options.address_bits = 7;
    EXPECT_THAT(replay(i2c_export(in_hex, 1)).remarks, HasSubstr("decoded 0 words"));
}

TEST_F(tables, i2c_without_packet_numbers_ends_a_transfer_at_a_pause) {
    use("uc1617s", "i2c");
    const std::string start = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
                              "0.00000,,0x38,0x24,Write,ACK\n0.00009,,0x38,0xE2,Write,ACK\n";
    EXPECT_EQ(replay(start + "0.02000,,0x38,0x24,Write,ACK\n").found("stop-missing").count, 0U);
    EXPECT_EQ(replay(start + "0.00018,,0x38,0x24,Write,ACK\n").found("stop-missing").count, 1U);
}

TEST_F(tables, i2c_stays_one_transfer_however_its_rows_spell_the_direction) {
    use("st7567s", "i2c");
    const replayed result =
        replay("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
               "0.02000,1,0x3F,0x40,WRITE,ACK\n0.02009,1,0x3F,0x55,Write,ACK\n");
    EXPECT_EQ(result.display.summary().traffic.data_written, 1U);
}

// Only the start of a transfer tells a control byte from what it announces.
TEST_F(tables, i2c_with_control_bytes_is_split_by_packet_numbers_or_by_pauses) {
    use("st7567s", "i2c");
    const bytes transfers[] = {parse_hex("00 A2 A0 C0 25 81"), parse_hex("00 1C 2F AF"),
                               parse_hex("80 B1 80 10 80 04 40 " + hex(pixels))};
    for (const auto& [address, numbered] : {std::pair{"0x3F", true}, {"0x7E", false}}) {
        std::string table = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n";
        int clocks = 0;
        int packet = 0;
        for (const bytes& each : transfers) {
            clocks += 11; // STOP, START and the address
            for (const std::uint8_t byte : each) {
                clocks += 9;
                table += cat(clocks * 1e-5, ',', numbered ? cat(packet) : "", ',', address, ",0x",
                             hex(byte), ",Write,ACK\n");
            }
            ++packet;
        }
        expect_shown(table, spi_dots());
    }
}

TEST_F(tables, data_table_of_spi_among_other_analysers) {
    map("dc=miso");
    expect_shown(data_table(), spi_dots());
    EXPECT_THAT(replay(data_table() + R"("LCD","error",0.5,1e-05,,,,,,)").remarks,
                HasSubstr("could not decode 1 frame"));

    const std::string two = data_table() + R"("Flash","result",0.5,1e-05,0x00,,0xAE,,,)";
    EXPECT_THAT(refusal(two), HasSubstr("choose one with --analyzer"));
    options.analyzer = "lcd";
    expect_shown(two, spi_dots());
}

TEST_F(tables, data_table_that_opens_with_a_long_run_of_another_analyser) {
    std::string chatter;
    for (int row = 0; row < 10'000; ++row) {
        chatter += "Serial,data,-1,1e-05,,0x55,,,,\n";
    }
    std::string table = data_table();
    table.insert(table.find('\n') + 1, chatter);
    map("dc=miso");
    expect_shown(table, spi_dots());
    EXPECT_THAT(replay(table).remarks, HasSubstr("the analyser 'LCD'"));
    options.analyzer = "Flash";
    EXPECT_THAT(refusal(table), HasSubstr("no SPI words from the analyser 'Flash'"));
}

TEST_F(tables, data_table_of_i2c_with_a_repeated_start) {
    use("uc1617s", "i2c");
    expect_shown(
        R"(name,type,start_time,duration,"ack","address","read","data")"
        "\n" +
            rows_for(uc1617s_start,
                     [](const word& w) {
                         const auto row = [&](std::string_view type, std::string_view rest) {
                             return cat("\"I2C\",\"", type, "\",", w.time, ",4e-05,", rest, '\n');
                         };
                         return cat(w.first ? row("start", ",,,") +
                                                  row("address", w.is_data ? "true,0x39,false,"
                                                                           : "true,0x38,false,")
                                            : "",
                                    row("data", cat(w.last ? "" : "true", ",,,", in_hex(w.value))),
                                    w.last && w.is_data ? row("stop", ",,,") : "");
                     }),
        i2c_dots());
}

TEST_F(tables, search_results) {
    const std::string heading = "Time [s], Analyzer Name, Decoded Protocol Result\n";
    for (const radix form : every_radix) {
        use("hem-ic1", "spi4");
        map("dc=MISO");
        expect_shown(heading + rows_for(hem_ic1_start,
                                        [&](const word& w) {
                                            return cat(w.time, ",SPI,MOSI: ", form(w.value),
                                                       ";  MISO: ", form(w.is_data ? 0xFF : 0),
                                                       '\n');
                                        }),
                     spi_dots());
        use("uc1617s", "i2c");
        expect_shown(heading + rows_for(uc1617s_start,
                                        [&](const word& w) {
                                            return cat(w.first
                                                           ? cat(w.time, ",I2C,Setup Write to [",
                                                                 form(w.is_data ? 0x72 : 0x70),
                                                                 "] + ACK\n")
                                                           : "",
                                                       w.time, ",I2C,", form(w.value), " + ACK\n");
                                        }),
                     i2c_dots());
    }
}

TEST_F(tables, as_a_spreadsheet_saves_them_again) {
    const auto resaved = [](const std::string& clean) {
        const std::string european = replace_all(replace_all(clean, ",", ";"), ".", ",");
        return "\xEF\xBB\xBF"
               "Board 7;;;\r\n" +
               replace_all(replace_all(european, "true", "WAHR"), "\n", "\r\n");
    };
    map("dc=MISO");
    expect_shown(resaved(spi_export(in_hex)), spi_dots());
    expect_shown(resaved(data_table()), spi_dots());
    use("uc1617s", "i2c");
    expect_shown(resaved(i2c_export(in_decimal, 1)), i2c_dots());
}

TEST_F(tables, decimal_commas_between_commas_are_refused) {
    map("dc=MISO");
    for (const std::string& clean : {spi_export(in_decimal), data_table()}) {
        EXPECT_THAT(refusal(replace_all(clean, ".", ",")),
                    HasSubstr("capture:2: commas both part the cells and mark the decimals"));
    }
}

TEST_F(tables, a_lone_digit_is_not_guessed_at) {
    map("dc=MISO");
    EXPECT_THAT(refusal("Time [s],Packet ID,MOSI,MISO\n0.1,0,9,0\n"),
                HasSubstr("capture:2: '9' may be a number or an ASCII character; export in hex"));
}

TEST_F(tables, the_wrong_bus_is_named) {
    EXPECT_THAT(refusal(i2c_export(in_hex, 0)), HasSubstr("give --bus i2c"));
    use("hem-ic1", "8080");
    EXPECT_THAT(refusal(spi_export(in_hex)), HasSubstr("cannot drive a parallel bus"));
}

} // namespace
} // namespace lcdvp::test
