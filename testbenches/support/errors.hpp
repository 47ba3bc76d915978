#pragma once

#include <lcdvp/error.hpp>

#include <string>

namespace lcdvp::test {

/// The text of the lcdvp::error that `work` throws, or "no error".
template <class Work>
std::string error_of(const Work& work) {
    try {
        work();
    } catch (const error& thrown) {
        return thrown.what();
    }
    return "no error";
}

} // namespace lcdvp::test
