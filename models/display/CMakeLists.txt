lcdvp_part(display
    SOURCES bus_front_end.cpp byte_calls.cpp catalogue.cpp device.cpp display.cpp drive_checker.cpp
        battery_gauge.cpp battery_summary.cpp
        checkpoint.cpp checkpoint_file.cpp passage.cpp
        energy_meter.cpp json.cpp make_display.cpp modules.cpp panel.cpp registers.cpp suggest_fix.cpp
        end_of_run.cpp summary.cpp transfers.cpp view.cpp
        picture_callback.cpp picture_watcher.cpp
        supply_monitor.cpp
        cause_order.cpp glass_advice.cpp part_summary.cpp passing_states.cpp unwritten_ram.cpp
        glass_summary.cpp mirroring.cpp stated_glass.cpp viewer.cpp
    USES lcdvp_chip
    PRIVATE lcdvp_hem_ic1 lcdvp_uc1617s lcdvp_hd66717 lcdvp_hm17cm256)
