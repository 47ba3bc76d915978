#include "display/checkpoint_file.hpp"

#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>
#include <istream>
#include <ostream>

namespace lcdvp::checkpoint {
namespace {

constexpr std::string_view magic = "LCDVPCK\n";
constexpr std::uint32_t format = 1;
constexpr std::size_t size_bytes = 4;
constexpr std::size_t largest = 4 << 20;

// That of zlib and PNG.
std::uint32_t crc32_of(std::string_view bytes) {
    std::uint32_t crc = ~0U;
    for (const char byte : bytes) {
        crc ^= static_cast<std::uint8_t>(byte);
        for (int bit = 0; bit < 8; ++bit) {
            crc = crc >> 1 ^ ((crc & 1) != 0 ? 0xEDB88320U : 0);
        }
    }
    return ~crc;
}

std::string with_size(std::string_view bytes) {
    return to_bytes(bytes.size(), size_bytes).append(bytes);
}

std::string_view take_sized(std::string_view& rest) {
    const std::size_t size = from_bytes(rest.substr(0, size_bytes));
    if (rest.size() < size_bytes || size > rest.size() - size_bytes) {
        throw error{"the checkpoint is damaged: a field runs past its end"};
    }
    const std::string_view taken = rest.substr(size_bytes, size);
    rest.remove_prefix(size_bytes + size);
    return taken;
}

/// Appends up to `count` bytes, and takes memory only for those that come.
bool read_more(std::istream& in, std::size_t count, std::string& to) {
    constexpr std::size_t piece = 1 << 14;
    for (const std::size_t end = to.size() + count; to.size() < end && in.good();) {
        const std::size_t had = to.size();
        to.resize(std::min(had + piece, end));
        try {
            in.read(&to[had], static_cast<std::streamsize>(to.size() - had));
        } catch (const std::ios_base::failure&) {
            // The caller has turned exceptions on. The stream's state says as much.
        }
        to.resize(had + static_cast<std::size_t>(in.gcount()));
    }
    return !in.fail() && (count == 0 || in.good());
}

} // namespace

std::string to_bytes(std::uint64_t number, std::size_t size) {
    std::string bytes;
    for (; bytes.size() < size; number >>= 8) {
        bytes += static_cast<char>(number & 0xFF);
    }
    return bytes;
}

std::uint64_t from_bytes(std::string_view bytes) {
    std::uint64_t number = 0;
    for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte) {
        number = number << 8 | static_cast<std::uint8_t>(*byte);
    }
    return number;
}

void write(const fields& all, std::ostream& out) {
    std::string body;
    for (const auto& [name, value] : all) {
        body.append(with_size(name)).append(with_size(value));
    }
    if (body.size() > largest) {
        throw error{cat("the checkpoint would be past the limit of ", largest >> 20, " MiB")};
    }
    std::string bytes = cat(magic, to_bytes(format, size_bytes), with_size(body));
    bytes += to_bytes(crc32_of(bytes), size_bytes);
    if (!out.write(bytes.data(), static_cast<std::streamsize>(bytes.size())).flush()) {
        throw error{"cannot write the checkpoint"};
    }
}

fields read(std::istream& in) {
    if (in.fail()) {
        throw error{"cannot read the checkpoint"};
    }
    std::string bytes;
    const auto next = [&](std::size_t count) {
        if (!read_more(in, count, bytes)) {
            throw error{cat("the checkpoint is cut short, at ", bytes.size(), " bytes")};
        }
        return std::string_view{bytes}.substr(bytes.size() - count);
    };
    for (const char expected : magic) {
        if (next(1).front() != expected) {
            throw error{bytes == "LCDVPCK\r" ? "the checkpoint is damaged: it was written or "
                                               "copied as text; use std::ios::binary"
                                             : "this is not a checkpoint of lcdvp"};
        }
    }
    if (const std::uint64_t found = from_bytes(next(size_bytes)); found > format) {
        throw error{cat("the checkpoint has the later format ", found,
                        ", and this release reads format ", format)};
    }
    const std::size_t size = from_bytes(next(size_bytes));
    if (size > largest) {
        throw error{cat("the checkpoint is damaged: its size is past the limit of ", largest >> 20,
                        " MiB")};
    }
    const std::size_t start = bytes.size();
    next(size);
    const std::uint32_t sum = crc32_of(bytes);
    if (from_bytes(next(size_bytes)) != sum) {
        throw error{"the checkpoint is damaged: its checksum is wrong"};
    }

    fields all;
    for (auto rest = std::string_view{bytes}.substr(start, size); !rest.empty();) {
        const std::string_view name = take_sized(rest);
        all.emplace(name, take_sized(rest));
    }
    return all;
}

} // namespace lcdvp::checkpoint
