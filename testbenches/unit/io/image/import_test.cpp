#include "io/image/planes.hpp"
#include "io/import/read_picture.hpp"
#include "support/errors.hpp"
#include "support/files.hpp"

#include <gif_lib.h>
#include <gmock/gmock.h>

#include <cstdio>

#include <jpeglib.h>

namespace lcdvp {
namespace {

using namespace std::string_literals;

struct other_formats : testing::Test {
    /// Rows of '#' for dark and '.' for light, each with a '/' after it.
    std::string drawing_of(const std::string& content) const {
        const dots seen = brightness_of(read_picture(folder.write("image.dat", content)));
        std::string rows;
        for (int y = 0; y < seen.height(); ++y, rows += '/') {
            for (int x = 0; x < seen.width(); ++x) {
                rows += seen.at(x, y) < 128 ? '#' : '.';
            }
        }
        return rows;
    }

    void expect_refusal(const std::string& content, const std::string& cause) const {
        EXPECT_THAT(test::error_of([&] { drawing_of(content); }), testing::HasSubstr(cause));
    }

    test::scratch_folder folder;
    const std::string flag = "##......#/.#......./";
};

TEST_F(other_formats, a_set_bit_of_a_pbm_is_black_in_text_and_in_binary) {
    EXPECT_EQ(drawing_of("P1\n# a flag\n9 2\n110000001\n0 1 0 0 0 0 0 0 0"), flag);
    EXPECT_EQ(drawing_of("P4 9 2\n\xC0\x80\x40\0"s), flag);
    expect_refusal("P4 9 2\n\xC0\x80", "it holds 9 of its 18 pixels");
    expect_refusal("P1 2 1 0 2", "neither 0 nor 1");
}

TEST_F(other_formats, a_ppm_keeps_its_colours) {
    for (const std::string& file : {"P3 2 1 5  5 0 1  0 5 0"s, "P6 2 1 255\n\xFF\0\x33\0\xFF\0"s}) {
        EXPECT_THAT(read_picture(folder.write("a.ppm", file)).rgb,
                    testing::ElementsAre(255, 0, 51, 0, 255, 0));
    }
}

TEST_F(other_formats, an_xbm_starts_at_the_lowest_bit_and_may_be_a_sketchs_header) {
    const std::string size = "#define flag_width 9\r\n#define flag_height 2\r\n";
    EXPECT_EQ(drawing_of(size + "static char flag_bits[] = {0x03, 0x01, 0x02, 0x00};"), flag);
    EXPECT_EQ(drawing_of(size + "static short flag_bits[] = {0x0103, 0x0002};"), flag);
    EXPECT_EQ(drawing_of("\xEF\xBB\xBF/* {a} */\n" + size +
                         "const uint8_t flag[] PROGMEM = {\n 3, 0X1, // 9, 9\n 0x02, 0,\n};\n"),
              flag);
    expect_refusal(size + "char b[] = {1, 2,\n3};",
                   "image.dat:4: the array is too short for 9 x 2");
    expect_refusal(size + "char b[] = {1, 2, 3, 4, 5};", ":3: the array does not end after");
    expect_refusal(size + "char b[] = {1, 256};", ":3: '256' is not a number from 0 to 255");
}

TEST_F(other_formats, an_xbm_takes_its_own_size_among_others_in_any_encoding) {
    const std::string sizes =
        "#define flag_width (9)\n#define flag_height 2U\n#define SCREEN_WIDTH 16\n";
    const std::string file = sizes + "char flag_bits[] = {3, 1, 2, 0};";
    EXPECT_EQ(drawing_of(file), flag);
    EXPECT_EQ(drawing_of("/*" + std::string(5000, '*') + "*/" + file), flag);
    std::string utf_16 = "\xFF\xFE";
    for (const char c : file) {
        utf_16 += {c, '\0'};
    }
    EXPECT_EQ(drawing_of(utf_16), flag);
    expect_refusal(sizes + "char b[] = {3, 1, 2, 0};", ":3: several macros give a width");
}

std::string bmp_of(std::initializer_list<unsigned> words) {
    std::string file = "BM";
    for (const unsigned word : words) {
        for (int shift = 0; shift < 32; shift += 8) {
            file += static_cast<char>(word >> shift);
        }
    }
    return file;
}

TEST_F(other_formats, a_bmp_may_have_any_header_and_a_gap_before_its_pixels) {
    const auto expect_red_and_blue = [&](std::initializer_list<unsigned> words) {
        EXPECT_THAT(read_picture(folder.write("a.bmp", bmp_of(words))).rgb,
                    testing::ElementsAre(255, 0, 0, 0, 0, 255));
    };
    // RGB565, with its masks after a header of 40 bytes, and inside one of 52 or 56.
    for (const unsigned size : {40, 52, 56}) {
        expect_red_and_blue(
            {0, 0, 70, size, 2, 1, 0x100001, 3, 0, 0, 0, 0, 0, 0xF800, 0x7E0, 0x1F, 0, 0x001FF800});
    }
    // 24 bits after a palette that is not used.
    expect_red_and_blue({0, 0, 58, 40, 2, 1, 0x180001, 0, 0, 0, 0, 1, 0, 0x123456, 0xFFFF0000, 0});
    // OS/2 has sizes of 2 bytes, and colours of 3.
    expect_red_and_blue({0, 0, 34, 12, 0x10002, 0x10001, 0xFFFF0000, 0, 0x40});

    expect_refusal(bmp_of({0, 0, 58, 40, 2, 1, 0x40001, 0, 0, 0, 0, 1, 0, 0x123456, 0x01}),
                   "a colour is not in its palette");
    expect_refusal(bmp_of({0, 0, 54, 40, 2, 1, 0x400001, 0, 0, 0, 0, 0, 0}), "64 bits a pixel");
}

TEST_F(other_formats, a_bmp_of_one_bit_has_its_last_row_first) {
    // The file's header, the picture's, a palette of white and black, and the two rows.
    std::string file =
        bmp_of({70, 0, 62, 40, 9, 2, 0x10001, 0, 8, 0, 0, 2, 0, 0xFFFFFF, 0, 0x40, 0x80C0});
    EXPECT_EQ(drawing_of(file), flag);
    expect_refusal(file.substr(0, 68), "the BMP is cut short");
    file[30] = 1;
    expect_refusal(file, "does not suit its depth");

    file.resize(62);
    file[28] = 8;
    EXPECT_EQ(drawing_of(file + "\0\3\0\1\0\0\0\0\2\1\0\2\6\0\1\1\0\1"s), flag);
    expect_refusal(file + "\2\1", "cut short");
    expect_refusal(file + "\x40\1\0\1"s, "a run is outside");
    expect_refusal(file + "\1\2\0\1"s, "a run is outside");
    file[28] = 4;
    file[30] = 2;
    EXPECT_EQ(drawing_of(file + "\2\1\0\0\0\x09\x11\0\0\0\x10\0\0\1"s), flag);
}

TEST_F(other_formats, a_gif_may_be_interlaced_and_transparent) {
    const GifColorType colours[] = {{0, 0, 0}, {0, 0, 0}};
    ColorMapObject* palette = GifMakeMapObject(2, colours);
    GifFileType* gif = EGifOpenFileName(folder.path("a.gif").c_str(), false, nullptr);
    EGifPutScreenDesc(gif, 4, 3, 1, 0, palette);
    const GifByteType the_first_colour_is_transparent[] = {1, 0, 0, 0};
    EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, 4, the_first_colour_is_transparent);
    EGifPutImageDesc(gif, 1, 0, 3, 3, true, nullptr);
    GifPixelType rows_0_2_1[] = {1, 0, 0, 0, 0, 1, 0, 1, 0};
    EGifPutLine(gif, rows_0_2_1, 9);
    EGifCloseFile(gif, nullptr);
    GifFreeMapObject(palette);

    const std::string file = test::read_file(folder.path("a.gif"));
    EXPECT_EQ(drawing_of(file), ".#../..#./...#/");
    expect_refusal(file.substr(0, file.size() - 5), "the GIF is cut short");
}

TEST_F(other_formats, a_jpeg_is_turned_upright_and_refused_if_it_is_cut_short) {
    jpeg_error_mgr errors{};
    jpeg_compress_struct encoder{};
    encoder.err = jpeg_std_error(&errors);
    jpeg_create_compress(&encoder);
    unsigned char* bytes = nullptr;
    unsigned long size = 0;
    jpeg_mem_dest(&encoder, &bytes, &size);
    encoder.image_width = 3;
    encoder.image_height = 1;
    encoder.input_components = 1;
    encoder.in_color_space = JCS_GRAYSCALE;
    jpeg_set_defaults(&encoder);
    jpeg_start_compress(&encoder, TRUE);
    // Orientation 6 asks for a quarter turn clockwise.
    const JOCTET exif[] = {'E', 'x', 'i', 'f', 0, 0, 'M', 'M', 0, 42, 0, 0, 0, 8,
                           0,   1,   1,   18,  0, 3, 0,   0,   0, 1,  0, 6, 0, 0};
    jpeg_write_marker(&encoder, JPEG_APP0 + 1, exif, sizeof exif);
    JSAMPLE pixels[] = {0, 255, 255};
    JSAMPROW row = pixels;
    jpeg_write_scanlines(&encoder, &row, 1);
    jpeg_finish_compress(&encoder);
    const std::string file{bytes, bytes + size};
    jpeg_destroy_compress(&encoder);
    std::free(bytes);

    EXPECT_EQ(drawing_of(file), "#/././");
    expect_refusal(file.substr(0, file.size() - 6), "the JPEG is damaged: Premature end");
}

} // namespace
} // namespace lcdvp
