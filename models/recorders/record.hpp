#pragma once

#include "display/access.hpp"

namespace lcdvp {

/// Like `make_display` by name, and it also starts the files of the setting "record".
display make_recorded_display(std::string_view chip, settings_map named,
                              span<const std::string_view> also_known);

} // namespace lcdvp
