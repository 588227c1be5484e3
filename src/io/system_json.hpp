// The JSON form of a system, format 1. See docs/files.md.
#pragma once

#include "scarab/system.hpp"
#include "src/io/json.hpp"

namespace scarab {

// Its units are valid and its copies expanded; its demand is not checked.
System system_from_json(const Json& document);

Json system_to_json(const System& system);

// With one unit, or one row of B, on each line.
std::string format_system_json(const System& system);

}  // namespace scarab
