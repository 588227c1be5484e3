// The values of options. CLI11's own readers take "010" for 8, and "-1" for a huge count.
#pragma once

#include <string>

#include "src/cli/arguments.hpp"

namespace scarab::cli {

// Each throws an InputError that says what it expected.

// Also "1e6".
std::uint64_t read_whole(const std::string& text, std::uint64_t least, std::uint64_t most);

// Finite, and not negative.
double read_amount(const std::string& text);

Shard read_shard(const std::string& text);

// One of the choices, in lower case.
std::string read_choice(const std::string& text, const std::vector<std::string>& choices);

}  // namespace scarab::cli
