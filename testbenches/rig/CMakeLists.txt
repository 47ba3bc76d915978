lcdvp_part(rig SOURCES recordings.cpp rig.cpp traffic.cpp
    USES lcdvp_driver PRIVATE lcdvp_support lcdvp_workload)
