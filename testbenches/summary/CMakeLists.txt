find_package(nlohmann_json CONFIG REQUIRED)
lcdvp_test(summary SOURCES judgement_test.cpp summary_test.cpp
    USES lcdvp_rig nlohmann_json::nlohmann_json)
