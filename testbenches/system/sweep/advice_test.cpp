// What an answer rules out, what it recommends, and the table for firmware that adapts.

#include "core/digits.hpp"
#include "core/text.hpp"
#include "sweep_fixture.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <set>

namespace lcdvp::test {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

class advising : public sweep_fixture {
protected:
    json written() const { return json::parse(content_of("best.json")); }

    std::vector<std::string> cells(const std::string& column) const {
        std::vector<std::string> found;
        for (const record& row : records("points.csv")) {
            found.push_back(row.at(column));
        }
        return found;
    }

    const std::string files = " --csv points.csv --json best.json";
    const std::string on_glass = " --chip hem-ic1 --set glass_vop=8.5V --require look=good" + files;
};

TEST_F(advising, never_goes_outside_the_specification_unless_that_rule_is_allowed) {
    // The HEM-IC1's logic is specified from 1.7 V.
    const std::string supplies = "lcdvp sweep contrast.lcd --set vdd_booster=3V" + on_glass;
    EXPECT_EQ(fact_in(output_of(supplies + " --vary vdd=1.5V..1.8V:100mV"), "Best"), "vdd=1.7V");
    EXPECT_THAT(cells("meets"), ElementsAre("0", "0", "1", "1"));
    EXPECT_THAT(fact_in(output_of(supplies + " --vary vdd=1.5V"), "Ruled out"),
                HasSubstr("--allow outside-operating-range"));
    EXPECT_EQ(fact_in(output_of(supplies + " --vary vdd=1.6V,1.7V --allow outside-operating-range"),
                      "Best"),
              "vdd=1.6V");
}

TEST_F(advising, needs_a_good_look_through_a_measured_span) {
    folder.write("dip.lcd", "param dip 1s\ninit\nmeasure begin\nwait 1s\ncmd 81 00\nwait $dip\n"
                            "cmd 81 20\nwait 1s\nmeasure end\n");
    output_of("lcdvp sweep dip.lcd --vary dip=50ms,1s" + on_glass);
    EXPECT_THAT(cells("look"), ElementsAre("good", "blank"));

    folder.write("frost.lcd",
                 "param cold -25C\ninit\nmeasure begin\nset temperature $cold\nwait 1h\n"
                 "set temperature 25C\n");
    output_of("lcdvp sweep frost.lcd --set glass_tempco=-0.3%/C --vary cold=-25C,20C" + on_glass);
    EXPECT_THAT(cells("meets"), ElementsAre("0", "1"));
}

TEST_F(advising, passes_over_sleep_settling_and_what_lies_outside_the_span) {
    folder.write("nap.lcd", "init\ncmd 81 00\nwait 1s\ncmd 81 20\nsleep\nwait 1min\nmeasure begin\n"
                            "wait 1s\nwake\nwait 20s\nmeasure end\ncmd 81 00\nwait 1s\ncmd 81 20\n"
                            "wait 20s\n");
    output_of("lcdvp sweep nap.lcd --vary lcd_capacitor=1uF,22uF" + on_glass);
    EXPECT_THAT(cells("look"), ElementsAre("good", "good"));
}

TEST_F(advising, counts_no_code_as_margin_that_leaves_the_voltage_as_it_is) {
    const std::string pumped = "lcdvp sweep contrast.lcd --chip hem-ic1 --set glass_vop=9.3V "
                               "--set boost=4 --require look=good" +
                               files;
    const std::string said = output_of(pumped + " --vary volume=32..50 --require 'margin>=0'");
    std::set<std::string> voltages;
    int lowest = 63;
    for (const record& row : records("points.csv")) {
        if (row.at("look") == "good") {
            voltages.insert(row.at("vlcd_V"));
            lowest = std::min(lowest, std::stoi(row.at("volume")));
        }
    }
    ASSERT_EQ(cells("look").back(), "good");
    const int highest = lowest + static_cast<int>(voltages.size()) - 1;
    ASSERT_LT(highest, 48);
    EXPECT_THAT(fact_in(said, "Margin"), HasSubstr(cat(lowest, " to ", highest, " meet")));
    EXPECT_THAT(fact_in(said, "Above"),
                StartsWith(cat("volume=", highest + 1, " changes nothing")));
    EXPECT_EQ(cells("margin").back(), "0");
    EXPECT_THAT(fact_in(output_of(pumped + " --vary volume=60"), "Margin"),
                StartsWith(cat('-', highest - lowest, "/+0 ")));
}

TEST_F(advising, gives_no_margin_to_blank_glass) {
    EXPECT_EQ(
        fact_in(output_of("lcdvp sweep contrast.lcd --chip hem-ic1 --vary volume=0"), "Margin"),
        "None: the picture is blank.");
}

TEST_F(advising, names_the_line_that_overrides_a_corner) {
    folder.write("warm.lcd", "init\nset Temperature 25C\n");
    EXPECT_THAT(fact_in(output_of("lcdvp sweep warm.lcd --corner temperature=0C,50C" + on_glass),
                        "Caution"),
                StartsWith("warm.lcd:2 sets temperature, so the script overrides the corner"));
    EXPECT_EQ(fact_in(output_of("lcdvp sweep warm.lcd --corner vdd=3V" + on_glass), "Caution"), "");
}

TEST_F(advising, names_the_choices_that_the_scripts_own_bytes_override) {
    const auto caution = [&](const std::string& script) {
        folder.write("own.lcd", script);
        return fact_in(
            output_of("lcdvp sweep own.lcd --vary volume=30,31 --vary boost=4,5" + on_glass),
            "Caution");
    };
    EXPECT_THAT(
        caution("init\ncmd 81 20\n"),
        testing::AllOf(HasSubstr("override the swept volume."), HasSubstr("configure always")));
    EXPECT_EQ(caution("configure always\ninit\ncmd 81 20\n"), "");
    EXPECT_EQ(caution("init\ncmd 81 20\nconfigure\n"), "");
    EXPECT_EQ(caution("init\ncmd B0\n"), "");
    EXPECT_EQ(caution("init\ncmd B0\nwait 1s\npower off\n"), "");
}

TEST_F(advising, says_what_each_of_its_command_bytes_means) {
    EXPECT_THAT(fact_in(output_of("lcdvp sweep --chip uc1617s --vary shades=2 --vary line_rate=3 "
                                  "--vary volume=78"),
                        "They mean"),
                StartsWith("A3 line rate; 81 4E set PM; AD display enable, shades."));
}

TEST_F(advising, says_when_the_best_choice_has_fewer_shades) {
    const auto shades = [&](const std::string& options) {
        return fact_in(output_of("lcdvp sweep --vary " + options), "Shades");
    };
    EXPECT_THAT(shades("shades=4,2 --chip uc1617s"),
                StartsWith("2, where the default settings have 4"));
    EXPECT_THAT(shades("mode=mono --chip hm17cm256"), StartsWith("2, where"));
    EXPECT_EQ(shades("shades=4 --chip uc1617s"), "");
}

TEST_F(advising, cautions_where_a_valid_question_is_seldom_the_one_that_was_meant) {
    const auto caution = [&](const std::string& options) {
        return fact_in(output_of("lcdvp sweep contrast.lcd " + options + on_glass), "Caution");
    };
    EXPECT_THAT(caution("--vary temperature=20C,30C"), StartsWith("The temperature is varied"));
    EXPECT_THAT(caution("--corner temperature=0C..35C:30"), StartsWith("The steps of temperature"));
    EXPECT_EQ(caution("--corner vdd=2.7V..3.3V:0.3V --vary volume=30..35:2"), "");
    EXPECT_THAT(caution("--adapt volume=30..34 --parts 2 --spread glass_vop=1%"),
                StartsWith("Each part adapts for itself"));
}

TEST_F(advising, warns_of_a_configure_always_that_comes_too_late_to_hold_anything) {
    folder.write("hold.lcd", "configure always\n");
    EXPECT_THAT(run("lcdvp sweep contrast.lcd hold.lcd --vary volume=32" + on_glass).err,
                HasSubstr("hold.lcd:1: warning: nothing follows configure always"));
    EXPECT_EQ(run("lcdvp sweep hold.lcd contrast.lcd --vary volume=32" + on_glass).err, "");
}

TEST_F(advising, warns_of_a_configure_that_has_no_time_to_act) {
    folder.write("last.lcd", "configure\n");
    const std::string sweep = "lcdvp sweep contrast.lcd last.lcd --vary volume=32" + on_glass;
    EXPECT_THAT(run(sweep + " --hold 0s").err,
                HasSubstr("last.lcd:1: warning: the run ends before configure"));
    EXPECT_EQ(run(sweep).err, "");
}

TEST_F(advising, names_the_doubt_in_a_list_that_mixes_bare_numbers_with_units) {
    for (const auto& [list, doubt] : std::map<std::string, std::string>{
             {"period=50,200ms", "50 is taken as 50s"},
             {"bus_clock=100..200kHz:100kHz", "100 is taken as 100Hz"},
             {"temperature=22,5C", "write a fraction with a point"},
             {"period=0,200ms", ""},
             {"vdd=3,3.3", ""},
             {"temperature=-10C..0C:10", ""}}) {
        const shell_result result =
            run("lcdvp sweep watch.lcd --chip hd66717 --require 'frame_hz<0' --vary " + list);
        EXPECT_EQ(result.status, 0) << list;
        EXPECT_EQ(result.err.empty(), doubt.empty()) << list;
        EXPECT_THAT(result.err, HasSubstr(doubt));
    }
}

TEST_F(advising, maximizes_a_column_at_its_worst_corner) {
    folder.write("pair.lcd", "param a 0\nparam b 0\ninit\n");
    const std::string said = output_of("lcdvp sweep pair.lcd --chip hd66717 --vary a=2,9,4 "
                                       "--corner b=1,2 --maximize a");
    EXPECT_EQ(fact_in(said, "Best"), "a=9");

    const std::string life = output_of(
        "lcdvp sweep contrast.lcd --chip hd66717 --vary lines=4,1,2 --corner vdd=2.8V,3.3V "
        "--set battery_capacity=220mAh --maximize battery_days" +
        files);
    std::map<std::string, double> worst;
    for (const record& row : records("points.csv")) {
        double& days = worst.emplace(row.at("lines"), 1e9).first->second;
        days = std::min(days, std::stod(row.at("battery_days")));
    }
    const auto longest =
        std::max_element(worst.begin(), worst.end(),
                         [](const auto& a, const auto& b) { return a.second < b.second; });
    EXPECT_EQ(fact_in(life, "Best"), "lines=" + longest->first);
    EXPECT_EQ(std::stod(fact_in(life, "Maximized")), to_digits(longest->second, 4));
}

TEST_F(advising, says_how_the_battery_ends_at_its_worst_corner) {
    const std::string said = output_of(
        "lcdvp sweep contrast.lcd --chip hem-ic1 --vary volume=32 --corner temperature=25C,-20C "
        "--set glass_vop=8.5V --set battery=cr2032 --require 'peak_uA<5000'" +
        files);
    EXPECT_THAT(said, testing::ContainsRegex("cr2032,[^.]*-20[^.]*\\.[^.]*out-of-range"));
    for (const record& row : records("points.csv")) {
        EXPECT_GE(std::stod(row.at("peak_uA")), std::stod(row.at("average_uA")));
    }
}

/// A window that the CSV shows whole, for each ratio.
class room : public advising {
protected:
    struct choice {
        json values;
        double power = 0;
        int margin = 0;
    };

    /// Those that meet, cheapest first.
    std::vector<choice> choices_in_the_csv() const {
        std::map<double, std::map<int, double>> power;
        const std::vector<record> rows = records("points.csv");
        for (std::size_t i = 0; i < rows.size(); i += 2) {
            if (rows[i].at("look") == "good" && rows[i + 1].at("look") == "good") {
                power[std::stod(rows[i].at("ratio"))][std::stoi(rows[i].at("volume"))] = std::max(
                    std::stod(rows[i].at("average_uW")), std::stod(rows[i + 1].at("average_uW")));
            }
        }
        std::vector<choice> found;
        for (const auto& [ratio, window] : power) {
            EXPECT_GT(window.begin()->first, 12);
            EXPECT_LT(window.rbegin()->first, 40);
            for (const auto& [volume, taken] : window) {
                found.push_back(
                    {{{"ratio", ratio}, {"volume", volume}},
                     taken,
                     std::min(volume - window.begin()->first, window.rbegin()->first - volume)});
            }
        }
        std::stable_sort(found.begin(), found.end(),
                         [](const choice& a, const choice& b) { return a.power < b.power; });
        return found;
    }

    const std::string ratios = "lcdvp sweep contrast.lcd --vary ratio=5.5,5 --vary volume=12..40 "
                               "--corner temperature=15C,35C" +
                               on_glass;
};

TEST_F(room, is_largest_in_the_recommended_choice_of_those_within_a_hundredth_of_the_best) {
    const std::string said = output_of(ratios);
    const std::vector<choice> all = choices_in_the_csv();
    ASSERT_GT(all.size(), 10U);
    const choice* widest = all.data();
    for (const choice& each : all) {
        widest = each.power <= 1.01 * all[0].power && each.margin > widest->margin ? &each : widest;
    }
    ASSERT_GT(widest->margin, all[0].margin);
    EXPECT_EQ(written().at("best"), all[0].values);
    EXPECT_EQ(written().at("recommended"), widest->values);
    EXPECT_THAT(fact_in(said, "Commands"),
                HasSubstr("81 " + hex(widest->values.at("volume").get<unsigned>())));
    EXPECT_THAT(fact_in(said, "Confirm"),
                HasSubstr("volume=" + widest->values.at("volume").dump()));
    EXPECT_THAT(fact_in(said, "Gives up"),
                testing::ContainsRegex("^contrast 0.[56].*, where 0.8.* more power"));
}

TEST_F(room, can_be_required_and_maximized) {
    output_of(ratios + " --require 'margin>=2'");
    const std::vector<choice> all = choices_in_the_csv();
    const auto roomy = [](const choice& each) { return each.margin >= 2; };
    ASSERT_TRUE(std::any_of(all.begin(), all.end(), roomy));
    EXPECT_EQ(written().at("choices_that_meet"), std::count_if(all.begin(), all.end(), roomy));
    EXPECT_EQ(written().at("best"), std::find_if(all.begin(), all.end(), roomy)->values);

    // Volumes 26 to 39 are readable at 25 C.
    output_of("lcdvp sweep contrast.lcd --vary volume=27,38,33,30 --maximize margin" + on_glass);
    EXPECT_THAT(cells("margin"), ElementsAre("1", "1", "6", "4"));
    EXPECT_EQ(written().at("best"), (json{{"volume", 33}}));
}

class adapting : public advising {
protected:
    const std::string meter = "contrast.lcd --chip hd66717 --set glass_vop=5.8V";
    const std::string corners =
        " --corner temperature=-20C,60C --corner vdd=2.4V,3.2V --require look=good";
};

TEST_F(adapting, is_named_only_if_each_corner_alone_has_a_choice) {
    const std::string fixed = cat("lcdvp sweep ", meter, corners, " --vary volume=");
    EXPECT_THAT(fact_in(output_of(fixed + "0..15"), "Way out"),
                AllOf(HasSubstr("--adapt"), HasSubstr("temperature=-20C vdd=2.4V"),
                      HasSubstr("temperature=60C vdd=3.2V")));
    EXPECT_EQ(fact_in(output_of(fixed + "4..6"), "Way out"), "");
}

TEST_F(adapting, gives_a_table_whose_rows_and_windows_a_run_confirms) {
    const std::string said =
        output_of(cat("lcdvp sweep ", meter, corners, files, " --adapt volume=0..15"));
    const json table = written().at("table");
    ASSERT_EQ(table.size(), 4U);
    for (std::size_t i = 0; i < table.size(); ++i) {
        const auto look_at = [&](int volume) {
            return json::parse(
                       output_of(cat("lcdvp run --json - --fail-on never ", meter,
                                     " --set temperature=", table[i].at("temperature").dump(),
                                     " --set vdd=", table[i].at("vdd").dump(),
                                     " --set volume=", volume)))
                .at("glass")
                .at("look");
        };
        const int volume = table[i].at("volume");
        const int low = written().at("windows").at(i).at(0);
        const int high = written().at("windows").at(i).at(1);
        EXPECT_EQ(volume, (low + high) / 2);
        for (int code = low - 1; code <= high + 1; ++code) {
            EXPECT_EQ(look_at(code) == "good", code >= low && code <= high) << table[i] << code;
        }
        EXPECT_EQ(cells("volume").at(i), cat(volume));
        EXPECT_THAT(fact_in(said, "Table"), HasSubstr(cat(low, " to ", high)));
        EXPECT_THAT(fact_in(said, "In C"),
                    HasSubstr(cat('{', table[i].at("temperature").dump(), ", ",
                                  table[i].at("vdd").dump(), ", ", volume, "},")));
    }
    EXPECT_EQ(json::parse(output_of(fact_in(said, "Confirm") + " --json -"))["glass"]["look"],
              "good");
}

TEST_F(adapting, fails_at_a_corner_where_no_value_will_do) {
    const std::string said =
        output_of(cat("lcdvp sweep ", meter, corners, files, " --adapt volume=4..9"));
    EXPECT_THAT(fact_in(said, "Ruled out"),
                StartsWith("look=good fails at temperature=-20C vdd=2.4V"));
    EXPECT_TRUE(written().at("table").is_null());
    EXPECT_TRUE(written().at("recommended").is_null());
}

TEST_F(adapting, takes_the_cheapest_of_other_settings_that_will_do) {
    // Four times 2.4 V cannot hold 8.5 V under load, and four times 3.3 V can.
    output_of(
        "lcdvp sweep contrast.lcd --adapt volume=20,32 --adapt boost=5,4 --corner vdd=2.4V,3.3V" +
        on_glass);
    EXPECT_THAT(cells("boost"), ElementsAre("5", "4"));
    EXPECT_THAT(cells("volume"), ElementsAre("32", "32"));
}

} // namespace
} // namespace lcdvp::test
