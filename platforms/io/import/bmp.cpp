// BMP, through stb_image.

#include "io/import/decoders.hpp"

#include "core/netpbm.hpp"
#include "io/image/planes.hpp"

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_BMP
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_FAILURE_USERMSG
#include <stb_image.h>

#include <memory>

namespace lcdvp {
namespace {

/// A little-endian field of 1, 2 or 4 bytes. Only the last kind has a sign.
std::int64_t bmp_number(const input_file& file, std::string_view bytes, std::size_t at,
                        std::size_t size) {
    if (at + size > bytes.size()) {
        file.fail("the BMP is cut short");
    }
    std::uint32_t value = 0;
    while (size-- > 0) {
        value = value << 8 | static_cast<std::uint8_t>(bytes[at + size]);
    }
    return static_cast<std::int32_t>(value);
}

struct bmp_header {
    std::int64_t start; ///< of the pixels
    std::int64_t width;
    std::int64_t height;
    bool top_row_first;
    std::int64_t depth; ///< in bits
    bool has_runs;
    std::string_view masks; ///< of red, green, blue and perhaps alpha; empty for the usual ones
    std::string palette;    ///< with 4 bytes for each colour

    std::int64_t colours() const { return static_cast<std::int64_t>(palette.size() / 4); }
    std::int64_t stride(std::int64_t bits) const { return (width * bits + 31) / 32 * 4; }
};

/// stb_image takes the bytes past the end of a file for black, and trusts the header's sizes.
bmp_header read_bmp_header(const input_file& file, std::string_view bytes) {
    const auto number = [&](std::size_t at, std::size_t size) {
        return bmp_number(file, bytes, at, size);
    };
    enum : std::int64_t { plain, rle8, rle4, bit_fields };
    const std::int64_t size = number(14, 4);
    const bool os2 = size == 12;
    const std::int64_t rows = os2 ? number(20, 2) : number(22, 4);
    const std::int64_t compression = os2 ? plain : number(30, 4);
    bmp_header header{number(10, 4),
                      number(18, os2 ? 2 : 4),
                      std::abs(rows),
                      rows < 0,
                      number(os2 ? 24 : 28, 2),
                      compression == rle8 || compression == rle4,
                      {},
                      {}};
    check_image_size(file, header.width, header.height);
    if (const std::int64_t depth = header.depth;
        depth != 1 && depth != 4 && (depth % 8 != 0 || depth == 0 || depth > 32)) {
        file.fail(cat("the BMP has ", depth, " bits a pixel; save it with 1, 4, 8, 16, 24 or 32"));
    }
    if (compression < plain || compression > bit_fields) {
        file.fail("the BMP has an unusual compression; save it with none, or as PNG");
    }
    // The masks follow the shortest header of Windows, and are part of the longer ones.
    const std::int64_t mask_bytes = compression != bit_fields ? 0 : size < 56 ? 12 : 16;
    if ((!os2 && size < 40) || header.start < 14 + size ||
        (mask_bytes > 0 && header.start < 54 + mask_bytes)) {
        file.fail("the BMP is damaged: its pixels do not follow its header");
    }
    if (header.start + (header.has_runs ? 0 : header.stride(header.depth)) * header.height >
        static_cast<std::int64_t>(bytes.size())) {
        file.fail("the BMP is cut short");
    }
    if (mask_bytes > 0) {
        header.masks = bytes.substr(54, static_cast<std::size_t>(mask_bytes));
    }
    const std::int64_t entry = os2 ? 3 : 4;
    const std::int64_t most_colours = header.depth <= 8 ? std::int64_t{1} << header.depth : 0;
    for (std::int64_t at = 14 + size; at + entry <= header.start && header.colours() < most_colours;
         at += entry) {
        header.palette.append(bytes.substr(static_cast<std::size_t>(at), 3)) += '\0';
    }
    if (header.has_runs && (header.depth != 8 / compression || header.palette.empty())) {
        file.fail(
            "the BMP is damaged: its run-length encoding does not suit its depth or its palette");
    }
    return header;
}

/// stb_image reads only some of the headers that programs write, and no gap before the pixels. This
/// is one that it reads, of version 4, with the palette.
std::string plain_bmp_header(const bmp_header& header, std::int64_t depth) {
    constexpr std::int64_t size = 108;
    std::string bytes = "BM";
    const std::int64_t one_plane = 1;
    for (const std::int64_t word : std::initializer_list<std::int64_t>{
             0, 0, 14 + size + 4 * header.colours(), size, header.width,
             header.top_row_first ? -header.height : header.height, depth << 16 | one_plane,
             header.masks.empty() ? 0 : 3}) {
        for (int shift = 0; shift < 32; shift += 8) {
            bytes += static_cast<char>(word >> shift);
        }
    }
    bytes.resize(54);
    bytes.append(header.masks).resize(14 + size);
    return bytes + header.palette;
}

/// stb_image does not check that a pixel's colour is in the palette.
void check_bmp_colours(const input_file& file, std::string_view rows, const bmp_header& header) {
    const std::int64_t depth = header.depth;
    if (depth > 8 || header.colours() == std::int64_t{1} << depth) {
        return;
    }
    for (std::int64_t y = 0; y < header.height; ++y) {
        for (std::int64_t bit = 0; bit < header.width * depth; bit += depth) {
            const auto byte = static_cast<std::uint8_t>(
                rows[static_cast<std::size_t>(y * header.stride(depth) + bit / 8)]);
            if ((byte << bit % 8 & 0xFF) >> (8 - depth) >= header.colours()) {
                file.fail("the BMP is damaged: a colour is not in its palette");
            }
        }
    }
}

/// stb_image reads neither RLE8 nor RLE4, so this makes rows with a byte for each pixel. Pixels
/// that the runs pass over have the first colour.
std::string expand_bmp_runs(const input_file& file, std::string_view bytes,
                            const bmp_header& header) {
    auto at = static_cast<std::size_t>(header.start);
    const std::int64_t stride = header.stride(8);
    std::string plain(static_cast<std::size_t>(stride * header.height), '\0');

    std::int64_t x = 0;
    std::int64_t y = 0;
    const auto next = [&] { return bmp_number(file, bytes, at++, 1); };
    // Some writers encode the padding of a row too.
    const auto put = [&](std::int64_t byte, std::int64_t nth) {
        const std::int64_t colour = header.depth == 8 ? byte : nth % 2 == 0 ? byte / 16 : byte % 16;
        if (x >= (header.width + 7) / 8 * 8 || (x < header.width && colour >= header.colours())) {
            file.fail("the BMP is damaged: a run is outside the picture or the palette");
        }
        if (x < header.width) {
            plain[static_cast<std::size_t>(y * stride + x)] = static_cast<char>(colour);
        }
        ++x;
    };
    enum : std::int64_t { end_of_row, end_of_picture, jump };
    while (y < header.height) {
        const std::int64_t count = next();
        const std::int64_t code = next();
        if (count != 0) {
            for (std::int64_t i = 0; i < count; ++i) {
                put(code, i);
            }
        } else if (code == end_of_row) {
            x = 0;
            ++y;
        } else if (code == end_of_picture) {
            break;
        } else if (code == jump) {
            x += next();
            y += next();
        } else { // so many single pixels, padded to a whole number of words
            const std::size_t first = at;
            std::int64_t byte = 0;
            for (std::int64_t i = 0; i < code; ++i) {
                byte = header.depth == 8 || i % 2 == 0 ? next() : byte;
                put(byte, i);
            }
            at += (at - first) % 2;
        }
    }
    return plain;
}

} // namespace

picture decode_bmp(input_file& file) {
    const std::string_view content = whole_content(file, 260);
    const bmp_header header = read_bmp_header(file, content);
    std::string bytes = plain_bmp_header(header, header.has_runs ? 8 : header.depth);
    if (header.has_runs) {
        bytes += expand_bmp_runs(file, content, header);
    } else {
        const std::string_view rows = content.substr(static_cast<std::size_t>(header.start));
        check_bmp_colours(file, rows, header);
        bytes += rows;
    }
    picture image;
    int channels = 0;
    const std::unique_ptr<stbi_uc, void (*)(void*)> rgba{
        stbi_load_from_memory(reinterpret_cast<const stbi_uc*>(bytes.data()),
                              static_cast<int>(bytes.size()), &image.width, &image.height,
                              &channels, 4),
        stbi_image_free};
    if (!rgba) {
        file.fail(cat("the BMP cannot be read: ", stbi_failure_reason()));
    }
    image.rgb.assign(rgba.get(), rgba.get() + std::ptrdiff_t{4} * image.width * image.height);
    lay_on_white(image.rgb);
    return image;
}

} // namespace lcdvp
