// The CSV form of a system: one table with a row per unit. See docs/files.md.
#pragma once

#include <string>
#include <string_view>

#include "scarab/system.hpp"

namespace scarab {

// Its units are valid; its demand is not checked.
System system_from_csv(std::string_view text);

std::string format_system_csv(const System& system);

}  // namespace scarab
