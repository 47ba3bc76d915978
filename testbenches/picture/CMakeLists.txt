find_package(PNG REQUIRED)
find_package(GIF REQUIRED)

lcdvp_test(picture
    SOURCES formats_test.cpp pixels_test.cpp
    USES lcdvp_picture PNG::PNG GIF::GIF)
