#pragma once

#include "core/cells.hpp"
#include "core/line_reader.hpp"

#include <vector>

namespace lcdvp::capture {

/// A text file whose first lines can be looked at any number of times before it is read, so that
/// its format can be worked out even from a pipe.
class text_file {
public:
    explicit text_file(input_file file);

    const std::string& name() const { return lines_.name(); }

    /// The first quarter of a megabyte or so.
    const std::vector<std::string>& head() const { return head_; }

    /// Makes a line of the head, counted from 0, the next one.
    void start_at(std::size_t index) { line_ = index; }

    /// False at the end. `text` is valid until the next call.
    bool next(std::string_view& text);

    /// Throws "FILE:LINE: cause".
    [[noreturn]] void fail(std::string_view cause) const;

private:
    line_reader lines_;
    std::vector<std::string> head_;
    std::uint64_t line_ = 0; ///< the latest, from 1
};

using cells = std::vector<std::string_view>;

/// A heading in lower case and without blanks: "time[s]".
std::string squeezed(std::string_view heading);

/// The same, without brackets and the like: "times" for "Time [s]" and for "time_s".
std::string without_marks(std::string_view heading);

} // namespace lcdvp::capture
