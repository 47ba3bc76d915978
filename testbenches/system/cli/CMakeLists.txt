lcdvp_test(cli COMMAND SOURCES faults_test.cpp module_test.cpp run_test.cpp
    USES lcdvp_recorders lcdvp_import nlohmann_json::nlohmann_json)
lcdvp_test(capped COMMAND LABEL plain SOURCES capped_test.cpp)
lcdvp_more_tests(cli SOURCES fit_test.cpp USES Eigen3::Eigen)
