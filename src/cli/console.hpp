// The terminal: results on standard output, messages and progress on standard error, and signals.
#pragma once

#include <string>
#include <string_view>

#include "src/base/clock.hpp"

namespace scarab::cli {

// Throws ResourceError if the output cannot be written.
void print(std::string_view text);

// One line, after "scarab: ".
void say(const std::string& message);

// From now on, the first SIGINT or SIGTERM only raises interrupted(). Commands with nothing to save
// do not call it.
void catch_interrupts();
bool interrupted();

// For an MPI rank other than 0: dies a little after a signal, so that rank 0 can save first.
void linger_on_interrupts();

// "41 s", "3 min 05 s" or "2 h 10 min".
std::string format_duration(double seconds);

// Shown only on a terminal, and wiped at the end.
class ProgressBar {
 public:
  ProgressBar() = default;
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void show(double share, const std::string& detail) const;

 private:
  Stopwatch stopwatch_;
};

}  // namespace scarab::cli
