# Each chip's driver is a source file named after the chip.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
get_property(models GLOBAL PROPERTY LCDVP_MODEL_PARTS)
list(FILTER models EXCLUDE REGEX systemc)

lcdvp_part(driver SOURCES ${sources} USES lcdvp_host PRIVATE lcdvp_picture ${models})
# Each driver takes its own chip's names, so they cannot share a unit.
set_target_properties(lcdvp_driver PROPERTIES UNITY_BUILD OFF)
