// Files that people bring as captures, and that are not read.

#include "core/extension.hpp"
#include "core/text.hpp"
#include "stimulus/capture/formats.hpp"

#include <algorithm>

namespace lcdvp::capture {
namespace {

using namespace std::string_view_literals;

struct other_format {
    std::string_view magic; ///< empty if only the extension tells
    std::string_view extension;
    std::string_view message;
};

constexpr other_format other_formats[] = {
    {"\x1F\x8B", ".gz",
     "this file is compressed with gzip; unpack it, or pipe it: gzip -dc FILE | lcdvp replay -"},
    {"\xFD\x37zXZ", ".xz",
     "this file is compressed with xz; unpack it, or pipe it: xz -dc FILE | lcdvp replay -"},
    {"\x28\xB5\x2F\xFD", ".zst",
     "this file is compressed with zstd; unpack it, or pipe it: zstd -dc FILE | lcdvp replay -"},
    {"BZh9", ".bz2",
     "this file is compressed with bzip2; unpack it, or pipe it: bzip2 -dc FILE | lcdvp replay -"},
    {"\0\0\0\0\0\0\0\x01\x49"sv, ".fst",
     "this is an FST waveform (.fst); convert it to a VCD with GTKWave's fst2vcd"},
    {"\xD0\xCF\x11\xE0", ".xls", "this is a spreadsheet; save it as CSV"},
    {"GHDLwave", ".ghw", "this is GHDL's own waveform (.ghw); simulate again with --vcd=FILE"},
    {"", ".fsdb", "this is an FSDB waveform (.fsdb); convert it to a VCD with fsdb2vcd"},
    {"", ".wlf", "this is a WLF waveform (.wlf); convert it to a VCD with wlf2vcd"},
    {"", ".logicdata",
     "this is a session of Saleae Logic 1 (.logicdata); open it there, and export the raw data as "
     "CSV or VCD"},
    {"", ".kvdat",
     "this is a session of KingstVIS (.kvdat); open it there, and export the raw data as CSV"},
    {"", ".bin",
     "these are bare samples, with no rate and no channels; export the raw data as CSV, or import "
     "them into PulseView and save the session"},
};

bool has_control_bytes(std::string_view start) {
    const bool utf16 = starts_with(start, "\xFF\xFE") || starts_with(start, "\xFE\xFF");
    return !utf16 && std::any_of(start.begin(), start.end(),
                                 [](char c) { return static_cast<unsigned char>(c) < '\t'; });
}

std::string_view other_table(std::string_view line) {
    std::string heading = without_marks(line);
    const auto is_between_cells = [](char c) {
        return c == '"' || contains(cell_separators, {&c, 1});
    };
    heading.erase(std::remove_if(heading.begin(), heading.end(), is_between_cells), heading.end());
    if (starts_with(heading, "idtimens") && contains(heading, ":")) {
        return "this is DSView's table of a decoded protocol, which is not read; save the session "
               "as .dsl, or export the waveform as CSV or VCD";
    }
    if (heading == "timespacketidaddressreadwritedata") {
        return "this is KingstVIS's table of I2C packets, which has no times or acknowledges for "
               "its bytes and is not read; export the raw data as CSV";
    }
    if (contains(line, "i2c-1: ") || contains(line, "spi-1: ")) {
        return "this is the output of a sigrok decoder, which is not read; give the session, .sr";
    }
    return {};
}

} // namespace

void refuse_other_binary(input_file& file) {
    const std::string_view start = file.peek(64);
    const std::string extension = has_control_bytes(start) ? extension_of(file.name()) : "";
    for (const other_format& each : other_formats) {
        if ((!each.magic.empty() && starts_with(start, each.magic)) ||
            extension == each.extension) {
            file.fail(each.message);
        }
    }
}

void refuse_other_table(const text_file& file) {
    for (std::size_t i = 0; i < std::min<std::size_t>(file.head().size(), 20); ++i) {
        if (const std::string_view message = other_table(file.head()[i]); !message.empty()) {
            throw error{cat(file.name(), ':', i + 1, ": ", message)};
        }
    }
}

void refuse_other_archive(const zip_archive& zip) {
    if (zip.find("meta.json") != nullptr) {
        zip.fail("this is a session of Saleae Logic 2 (.sal); open it there, and export the raw "
                 "data as CSV or binary");
    }
    zip.fail(zip.find("[Content_Types].xml") != nullptr || zip.find("mimetype") != nullptr
                 ? "this is a spreadsheet; save it as CSV"
                 : "this ZIP file is no session of sigrok or DSView; unpack it, and give the "
                   "capture that it holds");
}

} // namespace lcdvp::capture
