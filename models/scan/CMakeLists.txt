lcdvp_part(scan SOURCES drive_probe.cpp frame_latch.cpp line_follower.cpp USES lcdvp_device)
