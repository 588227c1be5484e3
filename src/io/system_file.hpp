// Finding a system: built in, or in a file of either form.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scarab/system.hpp"

namespace scarab {

// A demand given here is the total, whatever the copies.
struct SystemChanges {
  std::optional<double> power_demand{}, heat_demand{};
  std::optional<std::size_t> copies{};

  [[nodiscard]] bool any() const { return power_demand || heat_demand || copies; }
};

std::vector<std::string> built_in_system_names();

// From the bytes of a file. Its units are valid; its demand is not checked.
System parse_system(std::string_view bytes);

// `other_names` are suggested too, if there is no such system.
System load_system(const std::string& name_or_path, const SystemChanges& changes,
                   const std::vector<std::string>& other_names = {});

}  // namespace scarab
