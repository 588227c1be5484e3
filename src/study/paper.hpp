// The figures that the MDBO paper prints (data/paper/), and whether runs agree with them.
#pragma once

#include "src/study/study.hpp"

namespace scarab {

// A number as it was printed, so known only to half a unit of its last digit.
struct Printed {
  double value = 0, rounding = 0;
};

// Throws an InputError unless the text is a finite number.
Printed read_printed(std::string_view text);

struct PaperResult {
  std::string problem, algorithm;  // under scarab's names
  std::optional<Printed> mean, best, deviation;
};

std::vector<PaperResult> paper_results();

enum class Agreement : std::uint8_t { agrees, lower, higher };  // of scarab's figure

// By Welch's test on the means at the 1 % level; by the ranks where only a best is printed.
Agreement agreement_of(const Entry& entry, const PaperResult& paper);

// The paper's schedule of an optimizer, on chped24 or chped48-poz.
Dispatch paper_schedule(const System& system, const std::string& algorithm);

}  // namespace scarab
