lcdvp_part(uc1617s
    SOURCES bus.cpp commands.cpp layout.cpp model.cpp mtp.cpp picture.cpp supply.cpp
    USES lcdvp_chip)
