#include "core/line_reader.hpp"

#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>
#include <array>

namespace lcdvp {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t block_size = std::size_t{64} << 10;

} // namespace

line_reader::line_reader(input_file file) : file_{std::move(file)} {
    detect_encoding();
}

void line_reader::detect_encoding() {
    const std::string head{file_.peek(4)};
    const auto skip_mark = [&](std::string_view mark) {
        std::array<char, 4> skipped;
        return head.compare(0, mark.size(), mark) == 0 &&
               file_.read(skipped.data(), mark.size()) > 0;
    };
    // Without a mark, UTF-16 shows in the zero halves of its first two characters.
    const auto zeros_at = [&](std::size_t i) {
        return head.size() == 4 && head[i] == 0 && head[i + 2] == 0 && head[1 - i] != 0;
    };
    if (skip_mark("\xFF\xFE\0\0"sv) || skip_mark("\0\0\xFE\xFF"sv)) {
        file_.fail("the text is UTF-32; save it as UTF-8");
    } else if (skip_mark("\xFF\xFE") || zeros_at(1)) {
        utf16_.emplace(false);
    } else if (skip_mark("\xFE\xFF") || zeros_at(0)) {
        utf16_.emplace(true);
    } else if (head == "PK\3\4" || head == "\xD0\xCF\x11\xE0") {
        file_.fail("this is a spreadsheet, a document or an archive; save it as CSV or plain text");
    } else if (head == "\x89PNG" || head.compare(0, 2, "\x1F\x8B") == 0) {
        file_.fail(cat("this is ", head[1] == 'P' ? "a PNG image" : "an archive", ", not text"));
    } else {
        skip_mark("\xEF\xBB\xBF");
    }
}

bool line_reader::next(std::string_view& text) {
    for (;;) {
        const std::size_t end = std::min(next_lf_, next_cr_);
        if (end == buffer_.size()) {
            if (refill()) {
                continue;
            }
            if (begin_ == buffer_.size()) {
                return false;
            }
            text = take(buffer_.size());
            begin_ = buffer_.size();
            return true;
        }
        const bool is_cr = end == next_cr_;
        const bool completes_crlf = std::exchange(after_cr_, is_cr) && !is_cr && end == begin_;
        if (!completes_crlf) {
            text = take(end);
        }
        begin_ = end + 1;
        (is_cr ? next_cr_ : next_lf_) = find(buffer_[end], begin_);
        if (!completes_crlf) {
            return true;
        }
    }
}

std::string_view line_reader::take(std::size_t end) {
    ++line_;
    if (end - begin_ > line_limit) {
        fail(cat("the line is longer than the limit of ", line_limit / 1'000'000, " MB"));
    }
    const std::string_view text{buffer_.data() + begin_, end - begin_};
    if (all_ascii_ || is_utf8(text)) {
        return text;
    }
    converted_ = windows_1252_to_utf8(text);
    return converted_;
}

bool line_reader::refill() {
    if (buffer_.size() - begin_ > line_limit) {
        take(buffer_.size()); // refuses it
    }
    if (begin_ > 0) {
        buffer_.erase(0, std::exchange(begin_, 0));
        all_ascii_ = is_ascii(buffer_);
    }
    const std::size_t kept = buffer_.size();
    std::array<char, block_size> block;
    const std::string_view got{block.data(), file_.read_some(block.data(), block.size())};
    if (!utf16_) {
        buffer_ += got;
    } else if (!got.empty() || utf16_->whole()) {
        utf16_->decode(got, buffer_);
    } else {
        ++line_;
        fail("the file ends in the middle of a UTF-16 character");
    }
    all_ascii_ = all_ascii_ && is_ascii(std::string_view{buffer_}.substr(kept));
    next_lf_ = find('\n', kept);
    next_cr_ = find('\r', kept);
    return !got.empty();
}

std::size_t line_reader::find(char wanted, std::size_t from) const {
    return std::min(std::string_view{buffer_}.find(wanted, from), buffer_.size());
}

std::string line_reader::where() const {
    return cat(name(), ':', line_);
}

void line_reader::fail(std::string_view cause) const {
    throw error{cat(where(), ": ", cause)};
}

} // namespace lcdvp
