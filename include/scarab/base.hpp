// The version and the errors. "No feasible dispatch" is a result, never an error.
#pragma once

#include <stdexcept>
#include <string_view>

#define SCARAB_API __attribute__((visibility("default")))

namespace scarab {

SCARAB_API std::string_view version();

class SCARAB_API Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A file, system or setting is not valid. Nothing has run.
class SCARAB_API InputError : public Error {
 public:
  using Error::Error;
};

// A device or a disk failed.
class SCARAB_API ResourceError : public Error {
 public:
  using Error::Error;
};

// Two of scarab's own checks disagree, so no result is given.
class SCARAB_API InternalError : public Error {
 public:
  using Error::Error;
};

}  // namespace scarab
