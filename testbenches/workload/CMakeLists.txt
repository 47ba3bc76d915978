lcdvp_test(workload SOURCES workload_test.cpp USES lcdvp_workload lcdvp_rig)
