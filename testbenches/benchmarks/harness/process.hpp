#pragma once

#include <functional>

namespace lcdvp::bench {

/// Calls `measure` in a child process. Throws if that throws or dies.
double in_own_process(const std::function<double()>& measure);

} // namespace lcdvp::bench
