file(GLOB chip_parts RELATIVE ${PROJECT_SOURCE_DIR}/models/chips CONFIGURE_DEPENDS
    ${PROJECT_SOURCE_DIR}/models/chips/*/model.hpp)
list(TRANSFORM chip_parts REPLACE "(.*)/model.hpp" "lcdvp_\\1")
list(REMOVE_ITEM chip_parts lcdvp_common)

lcdvp_part(device
    SOURCES bus_side.cpp catalogue.cpp cure.cpp device.cpp glazing.cpp json.cpp rail_rules.cpp
        summary.cpp view.cpp
    USES lcdvp_chip
    PRIVATE ${chip_parts})
