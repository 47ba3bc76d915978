lcdvp_part(recorders
    SOURCES drive_probe.cpp frame_latch.cpp line_observer.cpp power_trace.cpp record.cpp
        script_recorder.cpp trace.cpp traffic_log.cpp vcd_writer.cpp
    USES lcdvp_display)
