lcdvp_part(workload
    SOURCES fingerprint.cpp run_files.cpp test_picture.cpp workload.cpp
    USES lcdvp_script)
