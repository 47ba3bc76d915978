lcdvp_part(display
    SOURCES battery_gauge.cpp battery_summary.cpp bus_front_end.cpp byte_calls.cpp catalogue.cpp
        cause_order.cpp checkpoint.cpp checkpoint_file.cpp device.cpp display.cpp drive_checker.cpp
        end_of_run.cpp energy_meter.cpp glass_advice.cpp glass_summary.cpp json.cpp make_display.cpp
        mirroring.cpp modules.cpp panel.cpp part_summary.cpp passage.cpp passing_states.cpp
        picture_callback.cpp picture_watcher.cpp registers.cpp stated_glass.cpp suggest_fix.cpp
        summary.cpp supply_monitor.cpp transfers.cpp unwritten_ram.cpp view.cpp viewer.cpp
    USES lcdvp_chip
    PRIVATE lcdvp_hem_ic1 lcdvp_uc1617s lcdvp_hd66717 lcdvp_hm17cm256)
