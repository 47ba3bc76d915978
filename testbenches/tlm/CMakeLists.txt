lcdvp_test(tlm SYSTEMC
    SOURCES board_test.cpp config_test.cpp guest_test.cpp paths_test.cpp payload_test.cpp
    USES lcdvp_rig lcdvp_systemc)
