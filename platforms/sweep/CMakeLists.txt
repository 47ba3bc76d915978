lcdvp_return_without(nlohmann_json::nlohmann_json PNG::PNG)

# The work that is done for every point.
lcdvp_part(sweep_points
    SOURCES
        adaptation.cpp axis.cpp csv.cpp grid.cpp point_runner.cpp question.cpp row.cpp tally.cpp
        tape.cpp tape_library.cpp window.cpp worst_case.cpp
        parts/part_runner.cpp parts/spread.cpp parts/trim.cpp parts/yield.cpp
        report/choice_details.cpp report/volume_map.cpp
    USES lcdvp_script Threads::Threads)

# What is done once in a sweep.
lcdvp_part(sweep COLD
    SOURCES
        phrases.cpp probe.cpp progress.cpp results.cpp sweep.cpp
        answer/answer.cpp answer/assumptions.cpp answer/choice_facts.cpp answer/commands.cpp
        answer/conclusion.cpp answer/firmware_table.cpp answer/grounds.cpp answer/json_answer.cpp
        answer/recommendation.cpp answer/sensitivity.cpp answer/wording.cpp answer/yield_facts.cpp
        report/default_settings.cpp report/report.cpp report/views.cpp
        shards/journal.cpp shards/manifest.cpp shards/merge.cpp
    USES lcdvp_sweep_points
    PRIVATE lcdvp_html nlohmann_json::nlohmann_json)
lcdvp_return_without(lcdvp_sweep)
lcdvp_embed_page(lcdvp_sweep report answer.js choice.js marks.js scatter.js table.js window.js)
