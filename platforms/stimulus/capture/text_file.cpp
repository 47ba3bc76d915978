#include "stimulus/capture/text_file.hpp"

#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>

namespace lcdvp::capture {
namespace {

constexpr std::size_t head_bytes = 256'000;
constexpr std::size_t head_lines = 8'000;

} // namespace

text_file::text_file(input_file file) : lines_{std::move(file)} {
    std::string_view text;
    for (std::size_t bytes = 0;
         bytes < head_bytes && head_.size() < head_lines && lines_.next(text);
         bytes += text.size()) {
        head_.emplace_back(text);
    }
}

bool text_file::next(std::string_view& text) {
    if (line_ < head_.size()) {
        text = head_[line_];
    } else if (!lines_.next(text)) {
        return false;
    }
    ++line_;
    return true;
}

void text_file::fail(std::string_view cause) const {
    throw error{cat(name(), ':', line_, ": ", cause)};
}

std::string squeezed(std::string_view heading) {
    std::string text;
    while (!heading.empty()) {
        const std::size_t blank = blank_at(heading);
        text += heading.substr(0, blank == 0 ? 1 : 0);
        heading.remove_prefix(std::max<std::size_t>(blank, 1));
    }
    return lower_case(text);
}

std::string without_marks(std::string_view heading) {
    std::string text = squeezed(heading);
    const auto is_mark = [](char c) { return contains("[]()_-/#", {&c, 1}); };
    text.erase(std::remove_if(text.begin(), text.end(), is_mark), text.end());
    return text;
}

} // namespace lcdvp::capture
