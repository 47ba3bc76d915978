#include "io/import/read_picture.hpp"

#include "core/netpbm.hpp"
#include "io/image/png.hpp"
#include "io/import/decoders.hpp"

namespace lcdvp {
namespace {

struct image_format {
    std::string_view magic;
    std::string_view name;
    picture (*decode)(input_file&) = nullptr;
};

// The first row that fits counts. A row with no decoder names a format that cannot be read.
constexpr image_format image_formats[] = {
#ifdef LCDVP_HAVE_BMP
    {"BM", "BMP", decode_bmp},
#endif
#ifdef LCDVP_HAVE_GIF
    {"GIF8", "GIF", decode_gif},
#endif
#ifdef LCDVP_HAVE_JPEG
    {"\xFF\xD8\xFF", "JPEG", decode_jpeg},
#endif
    {"BM", "BMP"},
    {"GIF8", "GIF"},
    {"\xFF\xD8\xFF", "JPEG"},
    {"RIFF", "WebP"},
    {"II*", "TIFF"},
    {{"MM\0*", 4}, "TIFF"},
    {"/* XPM", "XPM"},
    {"<svg", "SVG"},
};

} // namespace

std::string_view image_format_of(input_file& file) {
    if (is_png(file)) {
        return "PNG";
    }
    for (const image_format& format : image_formats) {
        if (starts_with(file.peek(4), format.magic)) {
            return format.name;
        }
    }
    return is_netpbm(file) ? "PBM, PGM or PPM" : "";
}

picture read_picture(const std::string& path) {
    input_file file{path};
    if (is_png(file)) {
        return decode_png(file, png_reading::as_shown);
    }
    if (is_netpbm(file)) {
        return read_netpbm(file);
    }
    for (const image_format& format : image_formats) {
        if (file.peek(format.magic.size()) == format.magic) {
            if (format.decode == nullptr) {
                file.fail(cat("this build does not read ", format.name, "; save it as PNG"));
            }
            return format.decode(file);
        }
    }
    if (is_xbm(file)) {
        return decode_xbm(file);
    }
    file.fail(file.peek(1).empty() ? "the file is empty"
                                   : "not a PNG, JPEG, BMP, GIF, PBM, PGM, PPM or XBM image");
}

} // namespace lcdvp
