// A dispatch as CSV: unit,power,heat.
#pragma once

#include <string>
#include <string_view>

#include "scarab/system.hpp"

namespace scarab {

// From the bytes of a file. If it has a column `optimizer`, `schedule` picks that one's rows.
Dispatch parse_dispatch(std::string_view bytes, const System& system,
                        const std::string& schedule = "");

std::string format_dispatch_csv(const System& system, const Dispatch& dispatch);

}  // namespace scarab
