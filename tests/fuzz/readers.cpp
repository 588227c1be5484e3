#include "tests/fuzz/readers.hpp"

#include <cstdint>

#include "scarab/audit.hpp"
#include "src/io/dispatch_file.hpp"
#include "src/io/system_csv.hpp"
#include "src/io/system_file.hpp"
#include "src/io/system_json.hpp"

namespace scarab::testing {
namespace {

bool is_accepted(const std::function<void()>& read) {
  try {
    read();
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

void exercise_readers(std::string_view bytes) {
  static const System kSmall = load_system("chped4");
  is_accepted([&] { audit(kSmall, parse_dispatch(bytes, kSmall)); });
  System system;
  if (!is_accepted([&] { system = parse_system(bytes); })) return;
  const std::string expected = format_system_json(system);
  for (const std::string& form : {expected, format_system_csv(system)}) {
    if (format_system_json(parse_system(form)) != expected)
      throw std::logic_error("does not read back:\n" + form);
  }
}

}  // namespace scarab::testing

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  scarab::testing::exercise_readers({reinterpret_cast<const char*>(data), size});
  return 0;
}
