// A sweep that is run in parts, by threads, by shards or around a stop, gives the same files.

#include "core/text.hpp"
#include "display/catalogue.hpp"
#include "io/text/status_line.hpp"
#include "sweep/sweep.hpp"
#include "sweep_fixture.hpp"

#include <atomic>
#include <csignal>

namespace lcdvp::test {
namespace {

using testing::HasSubstr;

std::string outputs(const std::string& stem) {
    return cat(" --csv ", stem, ".csv --html ", stem, ".html --json ", stem, ".json >", stem,
               ".txt");
}

class shards : public sweep_fixture {
protected:
    void run_shards(int count) const {
        output_of(cat("for i in $(seq 0 ", count - 1, "); do ", sweep, " --shard $i/", count,
                      " --csv s$i.csv; done"));
    }

    void expect_same(const std::string& a, const std::string& b) const {
        for (const char* extension : {".csv", ".html", ".json", ".txt"}) {
            EXPECT_NE(content_of(a + extension), "");
            EXPECT_TRUE(content_of(a + extension) == content_of(b + extension)) << b << extension;
        }
    }

    std::string sweep = "lcdvp sweep watch.lcd --chip hd66717 --vary lines=4,2 --vary volume=0..15 "
                        "--corner vdd=2.9V,3.1V --require look=good";
};

TEST_F(shards, any_number_of_jobs_gives_the_same_files) {
    output_of(sweep + " --jobs 1" + outputs("one"));
    for (const int jobs : {2, 7, 100}) {
        output_of(cat(sweep, " --jobs ", jobs, outputs("many")));
        expect_same("one", "many");
    }
}

TEST_F(shards, merged_in_any_order_give_the_files_of_the_whole_sweep) {
    output_of(sweep + outputs("whole"));
    run_shards(3);
    output_of("rm watch.lcd; lcdvp merge s2.csv s0.csv s1.csv" + outputs("merged"));
    expect_same("whole", "merged");
}

TEST_F(shards, agree_on_a_recommended_choice_that_another_shard_than_the_best_holds) {
    sweep = "lcdvp sweep contrast.lcd --chip hem-ic1 --vary volume=25..36 --require look=good";
    const std::string said = output_of(sweep);
    ASSERT_EQ(fact_in(said, "Best"), "volume=26");
    ASSERT_THAT(fact_in(said, "Recommended"), testing::StartsWith("volume=3"));
    output_of(sweep + outputs("whole"));
    run_shards(3);
    output_of("lcdvp merge s?.csv" + outputs("merged"));
    expect_same("whole", "merged");
}

TEST_F(shards, carry_adapted_values_and_margins) {
    sweep = "lcdvp sweep contrast.lcd --chip hd66717 --vary rf=150k,160k --adapt volume=7..14 "
            "--corner vdd=2.8V,3.2V --require look=good --maximize margin";
    output_of(sweep + outputs("whole"));
    EXPECT_THAT(content_of("whole.txt"), HasSubstr("lcd_table"));
    run_shards(2);
    output_of("lcdvp merge s?.csv" + outputs("merged"));
    expect_same("whole", "merged");
}

TEST_F(shards, split_the_parts_of_one_choice_and_give_the_same_yield) {
    sweep = "lcdvp sweep contrast.lcd --chip hd66717 --set glass_vop=5.8V --vary rf=150k,160k "
            "--corner vdd=2.9V,3V --parts 12 --spread glass_vop=30% --trim volume=9..13 "
            "--require look=good --require 'yield>0.1'";
    output_of(sweep + " --jobs 1" + outputs("whole"));
    EXPECT_THAT(content_of("whole.txt"), HasSubstr("Most miss"));
    sweep += " --jobs 3";
    run_shards(5);
    EXPECT_EQ(records("s0.csv").size(), 10U);
    output_of("lcdvp merge s?.csv" + outputs("merged"));
    expect_same("whole", "merged");

    // The journal ends between the two corners of a part.
    EXPECT_EQ(run("ulimit -f 4\n" + sweep + " --csv points.csv").status, 2);
    output_of("sed -i '5,$d' points.csv.partial");
    EXPECT_THAT(run(sweep + " --csv points.csv").err, HasSubstr("going on after 3 of"));
    EXPECT_TRUE(content_of("points.csv") == content_of("whole.csv"));
}

TEST_F(shards, carry_images_and_standard_input_to_the_merge) {
    folder.write("dot.pgm", std::string{"P5 2 1 255\n\xFF"} + '\0');
    sweep = R"(printf 'init\nimage dot.pgm\n' | lcdvp sweep - --chip hem-ic1 --vary volume=31,32)";
    output_of(sweep + outputs("whole"));
    EXPECT_THAT(fact_in(content_of("whole.txt"), "Confirm"),
                testing::StartsWith(R"(printf '%s\n' init 'image dot.pgm' | lcdvp run - )"));
    run_shards(2);
    output_of("rm dot.pgm; lcdvp merge s?.csv" + outputs("merged"));
    expect_same("whole", "merged");
}

TEST_F(shards, give_their_rows_and_the_best_even_if_the_workload_is_lost) {
    const std::string best = fact_in(output_of(sweep + " --csv whole.csv"), "Best");
    run_shards(2);
    output_of("sed -i s/12:45/12:46/ s0.csv.manifest");
    const std::string said = output_of("lcdvp merge s?.csv --csv merged.csv --html merged.html");
    EXPECT_EQ(fact_in(said, "Best"), best);
    EXPECT_THAT(fact_in(said, "Caution"), HasSubstr("it has changed since the shards ran"));
    EXPECT_TRUE(content_of("merged.csv") == content_of("whole.csv"));
}

TEST_F(shards, may_be_empty_or_hold_nothing_that_runs_or_meets) {
    sweep = "lcdvp sweep --chip hem-ic1 --vary bias=5,7,9 --require 'frame_hz>1000'";
    output_of(sweep + outputs("whole"));
    run_shards(5);
    output_of("lcdvp merge s?.csv" + outputs("merged"));
    expect_same("whole", "merged");
}

TEST_F(shards, that_are_missing_repeated_or_foreign_are_named) {
    run_shards(3);
    output_of(
        cat(sweep, " --shard 1/4 --csv quarter.csv\n", sweep,
            " --set rf=200k --shard 1/3 --csv set.csv\n", sweep,
            " --require warnings=0 --shard 1/3 --csv rule.csv\n",
            "sed -i s/12:45/12:46/ watch.lcd\n", sweep, " --shard 1/3 --csv script.csv\n",
            "for name in copy old later broken; do cp s1.csv $name.csv; done; cp s1.csv bare.csv\n"
            "cp s1.csv.manifest copy.csv.manifest\n"
            "sed 's/\"release\": \"/&0./' s1.csv.manifest >old.csv.manifest\n"
            "sed 's/\"format\": 2/&0/' s1.csv.manifest >later.csv.manifest\n"
            "head -c 500 s1.csv.manifest >broken.csv.manifest"));
    const std::pair<const char*, const char*> mistakes[] = {
        {"", "shard 1/3 is missing"},
        {"s1.csv copy.csv", "copy.csv: shard 1/3 is repeated; it is also s1.csv"},
        {"quarter.csv", "quarter.csv: a foreign shard: it is 1/4"},
        {"set.csv", "set.csv: a foreign shard: its inputs or settings"},
        {"rule.csv", "rule.csv: a foreign shard"},
        {"script.csv", "script.csv: a foreign shard"},
        {"old.csv", "old.csv: a foreign shard: it is from lcdvp '0."},
        {"later.csv", "later.csv.manifest: its format is 20"},
        {"broken.csv", "broken.csv.manifest: it is damaged"},
        {"bare.csv", "bare.csv.manifest, is missing"},
        {"nowhere.csv", "nowhere.csv"},
        {"s1.csv --json s1.csv.manifest", "s1.csv.manifest is both an input and an output"},
    };
    for (const auto& [files, cause] : mistakes) {
        EXPECT_THAT(clean_refusal_of(cat("lcdvp merge --csv all.csv ", files, " s0.csv s2.csv")),
                    HasSubstr(cause));
    }
    for (const char* key : {"format", "parts", "seed", "hold_ps"}) {
        for (const char* number : {"2e66", "-2", "1.5"}) {
            output_of(cat(R"(sed -E 's/(")", key, R"(": )[0-9]+/\1)", number,
                          "/' s1.csv.manifest >broken.csv.manifest"));
            EXPECT_THAT(clean_refusal_of("lcdvp merge broken.csv s0.csv s2.csv"),
                        HasSubstr("broken.csv.manifest: it is damaged"))
                << key << " " << number;
        }
    }
    EXPECT_THAT(clean_refusal_of("lcdvp merge s1.csv"),
                HasSubstr("shards 0/3 and 2/3 are missing"));
    EXPECT_THAT(clean_refusal_of("lcdvp merge"), HasSubstr("nothing to merge"));
}

/// Shards as the first release wrote them. Never write them anew: users have files like these.
class format_1 : public sweep_fixture {
protected:
    format_1() {
        output_of(cat("cp ", shell_word(source_path("testbenches/system/compatibility/0.1/shards")),
                      "/* ."));
    }

    /// The rows of the shards, one after the other.
    const std::string whole =
        read_file(source_path("testbenches/system/compatibility/0.1/shards/0.csv")) +
        output_of(cat("sed 1d ", shell_word(source_path(
                                     "testbenches/system/compatibility/0.1/shards/1.csv"))));
};

TEST_F(format_1, still_merges) {
    const std::string said = output_of("lcdvp merge 0.csv 1.csv"
                                       " --csv all.csv --html all.html --json all.json");
    EXPECT_EQ(content_of("all.csv"), whole);
    EXPECT_EQ(fact_in(said, "Best"), "period=60s volume=10");
    EXPECT_THAT(fact_in(said, "Confirm"), HasSubstr("lcdvp run"));
    EXPECT_THAT(content_of("all.json"), HasSubstr("\"points\": 12"));
    EXPECT_THAT(content_of("all.html"), HasSubstr("\"png\":\"iVBOR"));
}

TEST_F(format_1, merges_the_same_when_it_was_saved_again_without_loss) {
    output_of("mv 0.csv clean.csv; mv 0.csv.manifest clean.manifest");
    const std::string windows = R"({ printf '\xEF\xBB\xBF'; sed 's/$/\r/'; })";
    const std::string utf_16 = "iconv -f UTF-8 -t UTF-16";
    for (const std::string& save : std::vector<std::string>{
             windows, utf_16, R"(tr '\n' '\r')", "head -c -1", "tr ,. ';,'",
             "{ echo 'sep=;'; tr , ';'; }", R"(tr , '\t' | )" + utf_16, R"(sed -E 's/[^,]+/"&"/g')",
             "sed 's/,/, /g'", "sed -E 's/,+$//'", "{ sed 's/$/,,/'; echo ,,,; echo; }",
             R"(sed -E 's/([0-9])e-/\1E-/; s/,3,/,3.00,/')"}) {
        SCOPED_TRACE(save);
        output_of(cat("cat clean.csv | ", save, " >0.csv; cp clean.manifest 0.csv.manifest"));
        EXPECT_NE(content_of("0.csv"), content_of("clean.csv"));
        EXPECT_EQ(output_of("lcdvp merge 0.csv 1.csv --csv -"), whole);
    }
    for (const std::string& save : {windows, utf_16}) {
        output_of(save + " <clean.manifest >0.csv.manifest");
        EXPECT_EQ(output_of("lcdvp merge 0.csv 1.csv --csv -"), whole) << save;
    }
}

TEST_F(format_1, is_refused_with_the_cause_when_something_was_lost) {
    output_of("mv 0.csv clean.csv");
    const std::pair<const char*, const char*> saves[] = {
        {R"(sed -E 's/(\.[0-9]{4})[0-9]+/\1/g')", "or rounded by a spreadsheet"},
        {"sed '2{h;d};3G'", "0.csv:2: vdd is '3.3', and the row with '3' belongs here"},
        {"sed '$d'", "it ends after 5 of 6 rows"},
        {"sed '$p'", "0.csv:8: shard 0/2 has only 6 rows"},
        {"sed 1d", "0.csv:1: column 1 is headed"},
        {"cut -d, -f1-4,6-", "column 5 is headed 'current_uA', not 'vlcd_V'"},
        {"sed '3s/$/,checked/'", "0.csv:3: 'checked' stands beyond the last column"},
        {R"(sed -E '2s/[^,]+/#NUM!/5')", "0.csv:2: vlcd_V cannot be '#NUM!'"},
        {"sed d", "0.csv: it is empty"},
    };
    for (const auto& [save, cause] : saves) {
        output_of(cat(save, " <clean.csv >0.csv"));
        EXPECT_THAT(clean_refusal_of("lcdvp merge 0.csv 1.csv --csv all.csv"), HasSubstr(cause));
    }
}

class long_sweep : public sweep_fixture {
protected:
    /// Its CSV goes to a pipe that nobody reads, so the sweep cannot end before the signal comes.
    shell_result interrupt(const std::string& signal) const {
        return run(cat("mkfifo pipe\nenv --default-signal=INT ", sweep,
                       " --json best.json --csv - >pipe &\n",
                       "exec 3<pipe; head -c 1000 <&3 >/dev/null\n", "kill -", signal,
                       " $!; cat <&3 >/dev/null; rm pipe; wait $!"));
    }

    /// As if the disk were full after 20 kB.
    void run_out_of_room() const {
        const shell_result result = run("ulimit -f 20\n" + sweep + " --csv points.csv");
        EXPECT_EQ(result.status, 2);
        EXPECT_THAT(result.err, HasSubstr("cannot write"));
    }

    void expect_to_go_on(const std::string& options, const std::string& journal) const {
        const shell_result resumed = run(sweep + options);
        EXPECT_EQ(resumed.status, 0);
        EXPECT_THAT(resumed.err, HasSubstr("going on after"));
        EXPECT_TRUE(content_of("points.csv") == output_of(sweep + " --csv -"));
        EXPECT_NE(run("test -e " + journal).status, 0);
    }

    const std::string sweep = "lcdvp sweep watch.lcd --chip hd66717 --vary period=1..128 "
                              "--vary volume=0..15 --corner vdd=2.9V,3.1V --require look=good";
};

TEST_F(long_sweep, goes_on_after_a_kill) {
    EXPECT_EQ(interrupt("KILL").status, 128 + SIGKILL);
    expect_to_go_on(" --jobs 3 --json best.json --csv - >points.csv", "best.json.partial");
}

TEST_F(long_sweep, says_how_far_it_came_at_ctrl_c_and_goes_on) {
    const shell_result stopped = interrupt("INT");
    EXPECT_EQ(stopped.status, 128 + SIGINT);
    EXPECT_THAT(stopped.err, HasSubstr("of 4,096 points; the same command goes on"));
    EXPECT_NE(run("test -e best.json").status, 0);
    expect_to_go_on(" --json best.json --csv - >points.csv", "best.json.partial");
}

TEST_F(long_sweep, keeps_the_older_file_on_a_full_disk_and_drops_a_torn_row) {
    folder.write("points.csv", "older");
    run_out_of_room();
    EXPECT_EQ(content_of("points.csv"), "older");
    output_of(R"(printf '\0\0\0\n1,2\n3' >>points.csv.partial)");
    expect_to_go_on(" --csv points.csv", "points.csv.partial");
}

TEST_F(long_sweep, does_not_run_again_the_rows_that_it_has) {
    run_out_of_room();
    output_of("sed -i '2s/glass-too-light/kept/' points.csv.partial\n" + sweep +
              " --csv points.csv");
    EXPECT_THAT(records("points.csv").at(0).at("findings"), testing::EndsWith("kept"));
}

TEST_F(long_sweep, refuses_to_mix_in_rows_from_other_inputs_or_settings) {
    run_out_of_room();
    const std::string rows = content_of("points.csv.partial");
    for (const char* change : {"--set rf=200k", "--bus serial", "--hold 2s", "--vary lines=4",
                               "--require warnings=0", "--maximize average_uW", "--adapt lines=4",
                               "--allow glass-too-dark", "--shard 0/2", "contrast.lcd"}) {
        EXPECT_THAT(clean_refusal_of(cat(sweep, " --csv points.csv ", change)),
                    HasSubstr("other inputs"));
    }
    output_of("sed -i s/12:45/12:46/ watch.lcd");
    EXPECT_THAT(clean_refusal_of(sweep + " --csv points.csv"), HasSubstr("other inputs"));
    EXPECT_EQ(content_of("points.csv.partial"), rows);
}

TEST_F(long_sweep, leaves_alone_a_file_that_is_in_use_or_not_its_own) {
    folder.write("points.csv.partial", "notes\n");
    EXPECT_THAT(clean_refusal_of(sweep + " --csv points.csv"), HasSubstr("move the file away"));
    EXPECT_THAT(clean_refusal_of(cat("flock points.csv.partial ", sweep, " --csv points.csv")),
                HasSubstr("another sweep is writing it"));
    EXPECT_EQ(content_of("points.csv.partial"), "notes\n");
}

TEST_F(long_sweep, shows_its_progress_on_a_terminal_only) {
    // The reader holds the sweep up for longer than the bar waits before it first shows.
    const std::string held = sweep + " --csv - | { head -c 1; sleep 0.3; cat; } >/dev/null";
    EXPECT_THAT(output_of(cat("script -qec ", shell_word(held), " /dev/null")),
                testing::ContainsRegex("\\[[#-]{20}\\] [0-9]+% .* of 4,096 points, .* left"));
    EXPECT_THAT(run(held).err, Not(HasSubstr(" left")));
}

TEST_F(long_sweep, can_be_stopped_while_it_works_out_the_answer_and_keeps_its_rows) {
    lcdvp::sweep::order wanted;
    wanted.common.chip = &find_chip("hd66717");
    wanted.common.bus = wanted.common.chip->buses[0];
    wanted.asked.vary = {{"volume", "11"}};
    wanted.outputs.csv = folder.path("points.csv");
    std::atomic<int> asked{0};
    wanted.stop = [&asked] { return ++asked > 8; }; // its one row takes only the first few
    std::string said;
    wanted.remark = [&said](const std::string& line) { said += line; };
    EXPECT_FALSE(lcdvp::sweep::run(wanted).has_value());
    EXPECT_THAT(said, HasSubstr("stopped after 1 of 1 point"));

    wanted.stop = [] { return false; };
    EXPECT_TRUE(lcdvp::sweep::run(wanted).has_value());
    EXPECT_THAT(said, HasSubstr("going on after 1 of 1 point"));
}

TEST_F(long_sweep, leaves_the_runs_for_the_answer_to_the_merge_if_it_is_a_shard) {
    lcdvp::sweep::order wanted;
    wanted.common.chip = &find_chip("hd66717");
    wanted.common.bus = wanted.common.chip->buses[0];
    wanted.asked.vary = {{"volume", "11,12"}};
    wanted.outputs = {folder.path("points.csv"), folder.path("report.html"), {}};
    wanted.part = lcdvp::sweep::shard{0, 2};
    std::atomic<int> asked{0};
    wanted.stop = [&asked] { return ++asked > 8; }; // it is asked before each run
    EXPECT_TRUE(lcdvp::sweep::run(wanted).has_value());
}

TEST(progress_line, gives_the_time_left_in_a_unit_that_suits_it) {
    EXPECT_EQ(progress_line(0.25, "1,000 of 4,000 points", 11.2),
              "[#####---------------] 25%  1,000 of 4,000 points, 12 s left");
    EXPECT_THAT(progress_line(0.5, "", 600), HasSubstr(" 10 min left"));
    EXPECT_THAT(progress_line(0.5, "", 9000), HasSubstr(" 2 h 30 min left"));
}

} // namespace
} // namespace lcdvp::test
