#pragma once

#include "core/text.hpp"

#include <lcdvp/error.hpp>

namespace lcdvp {

/// Gives what `work` does, and puts `culprit` in front of any lcdvp::error that it throws.
template <class Name, class Work>
auto with_error_context(const Name& culprit, const Work& work) {
    try {
        return work();
    } catch (const error& cause) {
        throw error{cat(culprit, ": ", cause.what())};
    }
}

} // namespace lcdvp
