#include "elf_file.hpp"

#include "core/input_file.hpp"
#include "core/text.hpp"

#include <elf.h>

#include <cstring>

namespace lcdvp::soc {
namespace {

// Linkers put what is loaded first, so this leaves room for any amount of debugging information.
constexpr std::uint64_t farthest_byte = 16 << 20;

std::string_view part_of(input_file& file, std::uint64_t offset, std::uint64_t size) {
    if (offset + size > farthest_byte) {
        file.fail("it is damaged, or has something to load beyond its first 16 MiB");
    }
    const std::string_view front = file.peek(offset + size);
    if (front.size() < offset + size) {
        file.fail(cat("it is cut short, at ", front.size(), " bytes"));
    }
    return front.substr(offset);
}

template <class Record>
Record record_at(input_file& file, std::uint64_t offset) {
    Record record;
    std::memcpy(&record, part_of(file, offset, sizeof record).data(), sizeof record);
    return record;
}

} // namespace

std::vector<segment> read_elf(const std::string& path) {
    input_file file{path};
    if (file.peek(SELFMAG) != ELFMAG) {
        file.fail("not an ELF file");
    }
    const auto header = record_at<Elf32_Ehdr>(file, 0);
    if (header.e_ident[EI_CLASS] != ELFCLASS32 || header.e_ident[EI_DATA] != ELFDATA2LSB ||
        header.e_machine != EM_ARM) {
        file.fail("not for 32-bit little-endian Arm; build it with arm-none-eabi-gcc");
    }
    if (header.e_type != ET_EXEC) {
        file.fail("not a linked executable");
    }

    std::vector<segment> segments;
    std::uint64_t total = 0;
    for (std::uint64_t i = 0; i < header.e_phnum; ++i) {
        const auto entry = record_at<Elf32_Phdr>(file, header.e_phoff + i * header.e_phentsize);
        if (entry.p_type != PT_LOAD || entry.p_filesz == 0) {
            continue;
        }
        const std::string_view bytes = part_of(file, entry.p_offset, entry.p_filesz);
        total += bytes.size();
        if (total > farthest_byte) {
            file.fail("it has more than 16 MiB to load");
        }
        segments.push_back({entry.p_paddr, {bytes.begin(), bytes.end()}});
    }
    if (segments.empty()) {
        file.fail("it has nothing to load");
    }
    return segments;
}

} // namespace lcdvp::soc
