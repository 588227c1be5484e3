// Raising errors with a formatted message, and saying where they arose.
#pragma once

#include <fmt/format.h>

#include <string>
#include <utility>

#include "scarab/base.hpp"

namespace scarab {

template <class Kind = InputError, class... Arguments>
[[noreturn]] void fail(fmt::format_string<Arguments...> message, Arguments&&... arguments) {
  throw Kind(fmt::format(message, std::forward<Arguments>(arguments)...));
}

// Puts "place: " before the message of any InputError from the action.
template <class Action>
decltype(auto) within(const std::string& place, Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(place + ": " + error.what());
  }
}

}  // namespace scarab
