#include "cli/arguments.hpp"

#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>

namespace lcdvp::cli {

namespace po = boost::program_options;

namespace {

using option_rows = std::map<std::string_view, const option*>;

const option* option_named(std::string_view word, const option_rows& rows) {
    const auto found = starts_with(word, "--") ? rows.find(word.substr(2)) : rows.end();
    return found == rows.end() ? nullptr : found->second;
}

/// Spells out -h, and refuses an option that would be taken for the value of the one before it.
std::vector<std::string> checked_words(std::vector<std::string> words, const option_rows& rows) {
    for (std::size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
        const option* row = option_named(words[i], rows);
        if (words[i] == "-h") {
            words[i] = "--help";
        } else if (row != nullptr && !row->value.empty() && i + 1 < words.size()) {
            const std::string& value = words[++i];
            const bool is_path = row->value == "FILE" || row->value == "DIR";
            if (is_path ? value.size() > 1 && value[0] == '-'
                        : option_named(value.substr(0, value.find('=')), rows) != nullptr) {
                throw error{cat("--", row->name, " needs its ", row->value, ", and ", quote(value),
                                " looks like an option; if it is none, join the two with =")};
            }
        }
    }
    return words;
}

} // namespace

arguments::arguments(const std::vector<std::string>& words,
                     const std::vector<span<const option>>& tables) {
    po::options_description known;
    option_rows rows;
    std::vector<std::string_view> names;
    for (const auto table : tables) {
        for (const option& row : table) {
            known.add_options()(std::string{row.name}.c_str(),
                                new po::untyped_value{row.value.empty()});
            rows[row.name] = &row;
            names.push_back(row.name);
        }
    }

    // No abbreviations: one that works today would turn ambiguous when an option is added.
    const int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
    try {
        for (const po::option& each : po::command_line_parser{checked_words(words, rows)}
                                          .options(known)
                                          .style(style)
                                          .run()
                                          .options) {
            if (each.string_key.empty()) {
                operands_.push_back(each.value.at(0));
                continue;
            }
            if (has(each.string_key) && !rows.at(each.string_key)->repeatable) {
                throw error{cat("--", each.string_key, " is given twice")};
            }
            given_[each.string_key].push_back(each.value.empty() ? "" : each.value[0]);
        }
    } catch (const po::unknown_option& unknown) {
        const std::string word = unknown.get_option_name();
        const std::string name = word.substr(std::min(word.find_first_not_of('-'), word.size()));
        const std::string_view near = nearest(name.substr(0, name.find('=')), names);
        throw error{cat("unknown option ", quote(word),
                        near.empty() ? "; see --help" : cat("; did you mean --", near, '?'))};
    } catch (const po::error& other) {
        throw error{other.what()};
    }
}

std::optional<std::string> arguments::value(const std::string& name) const {
    return has(name) ? std::optional{given_.at(name).back()} : std::nullopt;
}

std::vector<std::string> arguments::values(const std::string& name) const {
    return has(name) ? given_.at(name) : std::vector<std::string>{};
}

} // namespace lcdvp::cli
