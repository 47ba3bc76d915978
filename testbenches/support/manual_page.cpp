#include "support/manual_page.hpp"

#include <algorithm>
#include <sstream>

namespace lcdvp::test {
namespace {

std::vector<std::string> words_in(std::string_view text) {
    std::istringstream in{std::string{text}};
    std::vector<std::string> words;
    for (std::string word; in >> word;) {
        words.push_back(word);
    }
    return words;
}

std::string file_named_by(std::string_view block) {
    const auto words = words_in(block.substr(0, block.find('\n')));
    const bool names_one = words.size() == 2 && (words[0] == "#" || words[0] == "//") &&
                           words[1].find('.') < words[1].size() - 1;
    return names_one ? words[1] : "";
}

} // namespace

std::vector<page_block> blocks_of(const std::string& page) {
    std::vector<page_block> found;
    std::size_t end = 0;
    for (std::size_t at = page.find("\n```"); at != std::string::npos;
         at = page.find("\n```", end)) {
        const bool follows_commands =
            !found.empty() && found.back().language == "sh" && at == end + 4;
        const std::size_t start = page.find('\n', at + 1) + 1;
        end = page.find("```\n", start);

        page_block block;
        block.language = page.substr(at + 4, start - at - 5);
        block.text = page.substr(start, end - start);
        block.line = std::count(page.data(), page.data() + start, '\n') + 1;
        block.file = file_named_by(block.text);
        if (follows_commands && block.language.empty() && block.file.empty()) {
            found.back().shown_output = block.text;
        }
        found.push_back(block);
    }
    return found;
}

std::vector<std::string> files_linked_by(const std::string& page) {
    std::vector<std::string> paths;
    for (std::size_t at = page.find("]("); at != std::string::npos; at = page.find("](", at)) {
        at += 2;
        const std::size_t end = page.find_first_of(")#:", at);
        if (end != std::string::npos && end > at && page[end] != ':') {
            paths.push_back(page.substr(at, end - at));
        }
    }
    return paths;
}

std::string first_line_not_printed(std::string_view shown, std::string_view printed) {
    const std::vector<std::string> all = words_in(printed);
    auto next = all.begin();
    std::istringstream lines{std::string{shown}};
    for (std::string line; std::getline(lines, line);) {
        const std::vector<std::string> words = words_in(line);
        for (auto first = words.begin(); first != words.end();) {
            const auto last = std::find(first, words.end(), "...");
            next = std::search(next, all.end(), first, last);
            if (next == all.end() && first != last) {
                return line;
            }
            next += last - first;
            first = last == words.end() ? last : last + 1;
        }
    }
    return "";
}

} // namespace lcdvp::test
