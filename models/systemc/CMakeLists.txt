lcdvp_part(systemc
    SOURCES bus_initiator.cpp byte_calls.cpp config.cpp controller.cpp follower.cpp payload.cpp
        target.cpp
    USES lcdvp_device SystemC::systemc)
