#pragma once

#include <stdexcept>

namespace lcdvp {

/// Bad input: a setting, a file or a call that cannot be used. The text is one line for a person.
/// A driver's mistake is never an error; it is a finding.
class error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace lcdvp
