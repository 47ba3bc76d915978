#include "core/table_file.hpp"
#include "support/errors.hpp"

#include <gmock/gmock.h>

namespace lcdvp {
namespace {

table_file bench_table(std::string_view bytes) {
    return {"bench.csv", bytes, {"temperature|temp", "current"}};
}

/// The temperature and the current in microamperes, of one row after another.
std::vector<double> bench_numbers(std::string_view bytes) {
    const table_file table = bench_table(bytes);
    std::vector<double> numbers;
    for (const table_file::row& each : table.rows()) {
        numbers.push_back(table.number(each, table.require("temperature|temp"), unit::celsius));
        numbers.push_back(table.number(each, table.require("current"), unit::ampere, "uA") * 1e6);
    }
    return numbers;
}

TEST(table_file, reads_the_same_however_it_was_saved) {
    std::string utf16 = "\xFF\xFE";
    for (const char c : std::string_view{"temp\tcurrent\r\n-20\t1.5\r\n25\t1234.5\r\n"}) {
        utf16 += {c, '\0'};
    }
    const std::string_view forms[] = {
        "temperature,current\n-20,1.5\n25,1234.5\n",
        "\xEF\xBB\xBFTemperature (°C),CURRENT [µA]\r\n-20,1.5\r\n25,1234.5",
        "temp_C;current_mA;;\r-20;0,0015;;\r;;;\r25;1,2345;;\r",
        "sep=;\nTemp / \xB0\x43;Current in \xB5\x41\n-20;1,5\n25;1.234,5\n",
        "\"temp\",\"current\n(uA)\"\n\"-20\",\"1,5\"\n\"25\",\"1\u00A0234,5\"\n",
        "Current against temperature\nCurrent,\n\ntemp,current\nC,[A]\n-20,1.5E-06\n25,1.2345e-3\n",
        "# 2, \"cold\ntemp | current\n\u221220 °C | 1500 nA # again\n// hot\n25C | 1.2345mA\n",
        ",current,note,temp\n,1.5,\"a, \"\"b\"\"\",-20\n,current,note,temp\n,\"1,234.5\",,25\n",
        "temp   current\n-20    1.5\n 25 1234.5\n",
        "# current, temp\n1.5,-20\n#\n1234.5,25\n",
        "#,part,temp,current\n#1,unit #7,-20,1.5\n# 2,unit #7,0,9\n#3,,25,1234.5\n",
        "-20,1.5\n25,1234.5\n",
        "-20;1,5\n25;1234,5\n",
        utf16};
    const auto near = [](double wanted) { return testing::DoubleNear(wanted, 1e-9); };
    for (const std::string_view form : forms) {
        SCOPED_TRACE(form);
        EXPECT_THAT(bench_numbers(form), testing::ElementsAre(-20, near(1.5), 25, near(1234.5)));
    }
}

TEST(table_file, gives_cells_as_settings_take_them) {
    const table_file table{"bench.csv",
                           "Script;VDD (mV);rf;Glass area\n\"2 \"\"a\"\".lcd\";3300,5;1,5k;8x8\n",
                           {"script"}};
    const auto value = [&](std::string_view name) {
        return table.value(table.rows()[0], table.require(name));
    };
    EXPECT_EQ(value("script"), "2 \"a\".lcd");
    EXPECT_EQ(value("vdd"), "3300.5mV");
    EXPECT_EQ(value("rf"), "1.5k");
    EXPECT_EQ(value("glass_area"), "8x8");
    EXPECT_FALSE(table.find("glass"));
}

TEST(table_file, refuses_a_bad_table_with_its_line_and_cause) {
    const std::string large(table_file::size_limit + 1, '\n');
    const std::pair<std::string_view, std::string_view> cases[] = {
        {"\n", "bench.csv:1: the table is empty"},
        {"a,b\n", "bench.csv:1: there is no header with a column temperature or current"},
        {"\ntemp,current\n", "bench.csv:2: the table has no rows"},
        {"temp,amps\n1,2\n", "bench.csv:1: there is no column current"},
        {"temp,current,current_mA\n1,2,3\n", ":1: 'current' and 'current_mA' are both"},
        {"temp,current\n25,1,5\n", ":2: '5' stands beyond the last column"},
        {"temp,current\n25,1\n\n30\n", ":4: in the column 'current', the cell is empty"},
        {"temp,current\n25,3V\n", ":2: in the column 'current', '3V' has the wrong unit"},
        {"temp (F),current\n77,3\n", ":2: in the column 'temp (F)', '77F' has the wrong unit"},
        {"temp,current\n#REF!,3\n", ":2: in the column 'temp', '#REF!' is not a finite number"},
        {"temp,current\n25,1.2.3\n", ":2: in the column 'current', '1.2.3uA' has"},
        {"temp,current\n25,\"1,234\"\n", ":2: '1,234' could have decimals or thousands"},
        {"temp;current\n25,5;1.234\n", ":2: '1.234' could have decimals or thousands"},
        {"temp,current\n25,\"1\n30,2\n", ":2: a quote is never closed"},
        {"PK\3\4", "bench.csv: this is a spreadsheet, a document or an archive; save it as CSV"},
        {large, "bench.csv: the table is larger than the limit of 1 MB"}};
    for (const auto& each : cases) {
        EXPECT_THAT(test::error_of([&] { bench_numbers(each.first); }),
                    testing::HasSubstr(std::string{each.second}));
    }
}

TEST(units, a_cells_resistance_may_be_in_milliohms) {
    EXPECT_DOUBLE_EQ(parse_quantity("150 mΩ", unit::small_ohm), 0.15);
    EXPECT_DOUBLE_EQ(parse_quantity("1.5Mohm", unit::ohm), 1.5e6);
}

} // namespace
} // namespace lcdvp
