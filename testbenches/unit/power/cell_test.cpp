#include "core/text.hpp"
#include "power/cell.hpp"
#include "support/errors.hpp"

#include <gmock/gmock.h>

namespace lcdvp::power {
namespace {

cell read_cell(const std::string& name, std::string_view bytes, std::optional<double> rated_ah) {
    return cell_file::read(name, bytes).rated_at(rated_ah);
}

TEST(cell, each_known_one_is_weaker_when_used_and_when_cold) {
    for (const std::string_view name : split(known_cell_names, ',')) {
        const cell known = known_cell(name);
        for (const cell::point weaker : {known.at(0.6, 25), known.at(0.5, 10)}) {
            EXPECT_LT(weaker.volts, known.at(0.5, 25).volts) << name;
            EXPECT_GT(weaker.ohm, known.at(0.5, 25).ohm) << name;
        }
        EXPECT_GT(known.loss_per_year(50), known.loss_per_year(25)) << name;
    }
}

TEST(cell, a_file_may_count_the_charge_in_either_direction_and_in_any_unit) {
    for (const char* file :
         {"used,voltage,resistance\n0,3,0.2\n50,2.8,0.4\n200,2,1\n",
          "Voltage (mV);Left (Ah);IR (mΩ)\n2000;0;1000\n3000;0,2;200\n2800;0,15;400\n",
          "SoC,OCV,ESR,notes\n100,3,0.2,new\n75,2.8,0.4\n0,2,1\n",
          "0%,3V,0.2\n25%,2.8V,400mohm\n100%,2V,1\n"}) {
        const cell read = read_cell("cell.csv", file, 0.2);
        EXPECT_NEAR(read.ampere_hours(25), 0.2, 1e-12) << file;
        EXPECT_NEAR(read.at(0.125, 25).volts, 2.9, 1e-12) << file;
        EXPECT_NEAR(read.at(0.625, -40).ohm, 0.7, 1e-12) << file;
        EXPECT_THAT(read.basis(), testing::HasSubstr("no self-discharge"));
    }
}

TEST(cell, lies_between_the_curves_of_two_temperatures) {
    const cell read = read_cell("cell.csv",
                                "temperature,charge,voltage,self_discharge (%/year)\n"
                                "40,0,3.0,4\n,200,2.4\n0,0,2.8,1\n0,100,2.0\n-20,0,2\n-20,9,1\n",
                                std::nullopt);
    EXPECT_NEAR(read.ampere_hours(10), 0.125, 1e-12);
    EXPECT_NEAR(read.at(0.5, 20).volts, (2.7 + 2.4) / 2, 1e-12);
    EXPECT_NEAR(read.loss_per_year(20), 0.025, 1e-12);
    EXPECT_NEAR(read.loss_per_year(-20), 0.01, 1e-12);
}

TEST(cell, a_rated_capacity_is_100_per_cent_or_replaces_the_files_own) {
    EXPECT_NEAR(read_cell("a", "soc,ocv\n100,3\n20,2.5\n", 0.5).ampere_hours(25), 0.4, 1e-12);
    EXPECT_NEAR(read_cell("a", "used,ocv\n0,3\n20,2.5\n", 0.5).ampere_hours(25), 0.5, 1e-12);
    EXPECT_EQ(test::error_of([] { read_cell("a", "soc,ocv\n1,3\n0,2\n", 0.5); }),
              "a:3: the charge stays within 1%; write it from 0 to 100");
}

TEST(cell, a_file_names_a_column_that_is_not_used_and_may_rise_a_little) {
    const cell read = read_cell(
        "a", "used,ocv,Impedance (ohm),Z\n0,3.6,9,1\n9,3.65,9,1\n20,3,30,1\n", std::nullopt);
    EXPECT_EQ(read.at(1, 25).ohm, 30);
    EXPECT_THAT(read.basis(), testing::EndsWith("the column 'Z' is not used"));
}

TEST(cell, a_bad_file_is_refused_with_its_line_and_cause) {
    const std::pair<const char*, const char*> cases[] = {
        {"charge,resistance\n0,1\n", "cell.csv:1: there is no column voltage"},
        {"charge,voltage,resistence\n0,3,1\n", ":1: unknown column 'resistence'; did you mean"},
        {"charge,voltage\n0,3\n", ":2: the curve needs a row for the fresh cell and one for"},
        {"temp,charge,voltage\n0,0,3\n0,9,2\n25,0,3\n", ":4: the curve at 25 C needs"},
        {"charge,voltage\n0,3\n9,2.5\n9,2\n", ":4: a row above has the same charge"},
        {"used,voltage\n0,3\n1500,2.8\n220,2\n", ":3: the voltage rises from 2.00 V to 2.80 V"},
        {"left,voltage\n220,3\n15,2.8\n70,2.4\n0,2\n", ":3: the voltage rises from 2.40 V"},
        {"charge,voltage\n0,3000\n9,2000\n", ":2: in the column 'voltage', 3kV is outside"},
        {"charge,voltage,ir\n0,3,1\n9,2,-1\n", ":3: in the column 'ir', -1ohm is outside"},
        {"soc,voltage\n100,3\n0,2\n", ":2: the charge is in per cent; give it in mAh, or set"}};
    for (const auto& each : cases) {
        EXPECT_THAT(test::error_of([&] { read_cell("cell.csv", each.first, std::nullopt); }),
                    testing::HasSubstr(each.second));
    }
}

} // namespace
} // namespace lcdvp::power
