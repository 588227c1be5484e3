#include "scarab/base.hpp"

namespace scarab {

std::string_view version() { return SCARAB_VERSION; }

}  // namespace scarab
