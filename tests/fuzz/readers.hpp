#pragma once

#include <string_view>

namespace scarab::testing {

// Reads the bytes as a system and as a dispatch. Throws if a reader throws anything but an
// InputError, or if a system that it accepts does not read back from both of its own forms.
void exercise_readers(std::string_view bytes);

}  // namespace scarab::testing
