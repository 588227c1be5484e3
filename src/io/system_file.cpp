#include "src/io/system_file.hpp"

#include <filesystem>

#include "src/base/embedded.hpp"
#include "src/base/errors.hpp"
#include "src/base/text.hpp"
#include "src/io/system_csv.hpp"
#include "src/io/system_json.hpp"
#include "src/io/text_file.hpp"
#include "src/model/units.hpp"

namespace scarab {
namespace {

namespace fs = std::filesystem;

void check_exists(const std::string& name, std::vector<std::string> choices) {
  std::error_code error;
  if (fs::exists(name, error) || error) return;
  for (std::string& built_in : built_in_system_names()) choices.push_back(std::move(built_in));
  const bool looks_like_path = name.find_first_of("./") != std::string::npos;
  if (looks_like_path) fail("no such file");
  const std::string hint = suggestion(name, choices);
  fail("no such built-in problem or file{}", hint.empty() ? "; `scarab systems` lists them" : hint);
}

}  // namespace

std::vector<std::string> built_in_system_names() {
  std::vector<std::string> names;
  for (const EmbeddedFile& file : embedded_files()) {
    if (file.path.starts_with("systems/")) names.push_back(fs::path(file.path).stem());
  }
  return names;
}

System parse_system(std::string_view bytes) {
  const std::string text = decode_text(bytes);
  const std::string_view start = trim(text);
  const bool is_list = start.starts_with('[') && start.ends_with(']');
  const bool is_json = start.starts_with('{') || start.starts_with("[[") || is_list ||
                       (start.starts_with('/') && start.ends_with('}'));
  return is_json ? system_from_json(parse_json(text)) : system_from_csv(text);
}

System load_system(const std::string& name_or_path, const SystemChanges& changes,
                   const std::vector<std::string>& other_names) {
  return within(name_or_path, [&] {
    const std::string_view built_in = embedded_text("systems/" + to_lower(name_or_path) + ".json");
    if (built_in.empty()) check_exists(name_or_path, other_names);
    System system =
        built_in.empty() ? parse_system(read_bytes(name_or_path)) : parse_system(built_in);
    if (system.name.empty()) system.name = fs::path(name_or_path).stem();
    system = with_copies(system, changes.copies.value_or(1));
    system.power_demand = changes.power_demand.value_or(system.power_demand);
    system.heat_demand = changes.heat_demand.value_or(system.heat_demand);
    validate(system);
    return system;
  });
}

System load_system(const std::string& name_or_path) { return load_system(name_or_path, {}); }

}  // namespace scarab
