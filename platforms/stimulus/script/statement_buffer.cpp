#include "stimulus/script/statement_buffer.hpp"

#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <system_error>

namespace lcdvp::script {
namespace {

constexpr std::size_t memory_limit = std::size_t{4} << 20;
constexpr std::size_t window_size = std::size_t{256} << 10;

/// The runs follow it, and then the bytes or the text: no statement has both.
struct record {
    operand number;
    std::uint32_t line;
    std::uint32_t runs;
    std::uint32_t size;
    action does;
    bool is_text;
};

std::string temporary_folder() {
    const char* folder = std::getenv("TMPDIR");
    return folder != nullptr && *folder != '\0' ? folder : "/tmp";
}

[[noreturn]] void fail() {
    const std::string cause = std::generic_category().message(errno);
    throw error{cat(temporary_folder(), ": cannot keep a long script there: ", cause)};
}

} // namespace

void statement_buffer::append(const statement& next) {
    const bool is_text = !next.text.empty();
    const std::string_view payload =
        is_text
            ? next.text
            : std::string_view{reinterpret_cast<const char*>(next.bytes.data()), next.bytes.size()};
    const record head{next.number,
                      next.line,
                      static_cast<std::uint32_t>(next.runs.size()),
                      static_cast<std::uint32_t>(payload.size()),
                      next.does,
                      is_text};
    memory_.append(reinterpret_cast<const char*>(&head), sizeof head);
    memory_.append(reinterpret_cast<const char*>(next.runs.data()), next.runs.size() * sizeof(run));
    memory_ += payload;
    if (memory_.size() > memory_limit) {
        spill();
    }
}

void statement_buffer::clear() {
    file_.close();
    spilled_ = 0;
    memory_.clear();
}

void statement_buffer::spill() {
    if (!file_) {
        std::string name = temporary_folder() + "/lcdvp-XXXXXX";
        file_ = descriptor{::mkstemp(name.data())};
        if (!file_) {
            fail();
        }
        ::unlink(name.c_str());
    }
    for (std::string_view rest = memory_; !rest.empty();) {
        const std::ptrdiff_t written = file_.write(rest.data(), rest.size());
        if (written < 0) {
            fail();
        }
        rest.remove_prefix(static_cast<std::size_t>(written));
    }
    spilled_ += memory_.size();
    memory_.clear();
}

/// A statement is never split between the file and memory.
const char* statement_buffer::reader::look_at(std::size_t size) {
    if (position_ >= buffer_.spilled_) {
        return buffer_.memory_.data() + (position_ - buffer_.spilled_);
    }
    if (position_ < window_position_ || position_ + size > window_position_ + window_.size()) {
        window_position_ = position_;
        window_.resize(std::min<std::uint64_t>(size + window_size, buffer_.spilled_ - position_));
        if (::pread(buffer_.file_.get(), window_.data(), window_.size(),
                    static_cast<off_t>(position_)) != static_cast<ssize_t>(window_.size())) {
            fail();
        }
    }
    return window_.data() + (position_ - window_position_);
}

const statement* statement_buffer::reader::next() {
    if (position_ == end_) {
        return nullptr;
    }
    record head;
    std::memcpy(&head, look_at(sizeof head), sizeof head);
    const std::size_t runs_size = head.runs * sizeof(run);
    const std::size_t size = sizeof head + runs_size + head.size;
    const char* const runs = look_at(size) + sizeof head;
    const char* const payload = runs + runs_size;
    position_ += size;

    current_ = {head.does, head.line, head.number};
    if (head.is_text) {
        current_.text = {payload, head.size};
    } else {
        current_.bytes = {reinterpret_cast<const std::uint8_t*>(payload), head.size};
    }
    if (head.runs > 0) {
        runs_.resize(head.runs); // in the buffer they are not aligned
        std::memcpy(runs_.data(), runs, runs_size);
        current_.runs = runs_;
    }
    return &current_;
}

} // namespace lcdvp::script
