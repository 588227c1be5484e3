#pragma once

#include "scarab/system.hpp"

namespace scarab {

// All of validate() but for whether the units can meet the demand, which a user may yet replace.
void validate_units(const System& system);

// Gives equal systems equal fields: regions in normal form, trimmed text and no list of zeros.
// A unit's name that only repeats its number is dropped.
void normalize(System& system);

}  // namespace scarab
