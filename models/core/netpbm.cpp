#include "core/netpbm.hpp"

#include "core/text.hpp"

#include <lcdvp/error.hpp>
#include <lcdvp/picture.hpp>

#include <algorithm>

namespace lcdvp {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

std::string_view magic_of(input_file& file) {
    const std::size_t skipped = file.peek(3) == byte_order_mark ? 3 : 0;
    return file.peek(skipped + 2).substr(skipped);
}

bool is_blank(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

bool is_digit(int c) {
    return c >= '0' && c <= '9';
}

class pgm_reader {
public:
    explicit pgm_reader(input_file& file) : file_{file} {}

    dots read() {
        const bool binary = magic_of(file_) == "P5";
        while (file_.get() != 'P') {
        }
        file_.get();
        const std::int64_t width = number("the width");
        const std::int64_t height = number("the height");
        check_image_size(file_, width, height);
        maximum_ = number("the maximum value");
        if (maximum_ < 1 || maximum_ > 0xFFFF) {
            file_.fail(cat("the maximum value is ", maximum_, "; a PGM's is 1 to 65535"));
        }
        dots values{static_cast<int>(width), static_cast<int>(height)};
        const span<std::uint8_t> all{values.row(0), static_cast<std::size_t>(width * height)};
        if (binary) {
            read_binary(all);
        } else {
            std::generate(all.begin(), all.end(), [this] { return scaled(number("a pixel")); });
        }
        return values;
    }

private:
    /// A comment reads as the line end that closes it.
    int get() {
        int c = file_.get();
        if (c == '#') {
            while (c >= 0 && c != '\n' && c != '\r') {
                c = file_.get();
            }
        }
        return c;
    }

    /// Also takes the one blank after the number.
    std::int64_t number(std::string_view what) {
        do {
            last_ = get();
        } while (is_blank(last_));
        if (last_ < 0) {
            file_.fail(cat("the file is cut short: ", what, " is missing"));
        }
        std::int64_t value = 0;
        for (; is_digit(last_) && value <= 0xFFFF'FFFF; last_ = get()) {
            value = value * 10 + (last_ - '0');
        }
        if (last_ >= 0 && !is_blank(last_)) {
            file_.fail(cat(what, is_digit(last_) ? " is too large" : " is not a whole number"));
        }
        return value;
    }

    void read_binary(span<std::uint8_t> values) {
        const std::size_t depth = maximum_ > 0xFF ? 2 : 1;
        const std::size_t size = values.size() * depth;
        std::vector<std::uint8_t> raster(size + 1);
        const std::size_t got = file_.read(raster.data(), raster.size());
        if (got < size) {
            file_.fail(cat("the file is cut short: it holds ", got / depth, " of its ",
                           values.size(), " pixels"));
        }
        // After a header that ends in CR, only a byte to spare tells an LF from a pixel of 10.
        const bool crlf = last_ == '\r' && raster[0] == '\n' && got > size;
        const std::uint8_t* sample = raster.data() + (crlf ? 1 : 0);
        for (std::uint8_t& value : values) {
            value = scaled(depth == 1 ? sample[0] : sample[0] << 8 | sample[1]);
            sample += depth;
        }
    }

    std::uint8_t scaled(std::int64_t sample) const {
        if (sample > maximum_) {
            file_.fail(cat("a pixel is ", sample, ", above the maximum value of ", maximum_));
        }
        return static_cast<std::uint8_t>(
            maximum_ == 0xFF ? sample : (sample * 0xFF + maximum_ / 2) / maximum_);
    }

    input_file& file_;
    std::int64_t maximum_ = 0;
    int last_ = 0;
};

void write_raster(output_file& file, std::string_view magic, int width, int height,
                  byte_span raster) {
    file.write(cat(magic, '\n', width, ' ', height, "\n255\n"));
    file.write_bytes(raster);
}

} // namespace

void check_image_size(const input_file& file, std::int64_t width, std::int64_t height) {
    if (width < 1 || height < 1) {
        file.fail(cat("the image is empty: ", width, " x ", height, " pixels"));
    }
    if (std::max(width, height) > image_side_limit || width * height > image_pixel_limit) {
        file.fail(cat("the image is ", width, " x ", height, " pixels; the limit is ",
                      image_pixel_limit / 1'000'000, " million, and ", image_side_limit,
                      " a side"));
    }
}

bool is_pgm(input_file& file) {
    const std::string_view magic = magic_of(file);
    return magic == "P2" || magic == "P5";
}

dots read_pgm(input_file& file) {
    if (!is_pgm(file)) {
        file.fail("not a PGM: it does not start with P2 or P5");
    }
    return pgm_reader{file}.read();
}

dots read_pgm(const std::string& path) {
    input_file file{path};
    return read_pgm(file);
}

void write_pgm(const dots& picture, output_file& file) {
    const auto size = static_cast<std::size_t>(picture.row(picture.height()) - picture.row(0));
    write_raster(file, "P5", picture.width(), picture.height(), {picture.row(0), size});
}

void write_pgm(const dots& picture, const std::string& path) {
    output_file file{path};
    write_pgm(picture, file);
    file.commit();
}

void write_ppm(const picture& image, const std::string& path) {
    if (image.width < 0 || image.height < 0 ||
        image.rgb.size() !=
            static_cast<std::size_t>(std::int64_t{3} * image.width * image.height)) {
        throw error{cat(path, ": ", image.rgb.size(), " bytes are not a picture of ", image.width,
                        " x ", image.height)};
    }
    output_file file{path};
    write_raster(file, "P6", image.width, image.height, image.rgb);
    file.commit();
}

} // namespace lcdvp
