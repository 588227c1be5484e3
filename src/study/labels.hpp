// Names under which several experiments can be shown together.
#pragma once

#include <span>

#include "src/experiment/experiment.hpp"

namespace scarab {

struct Label {
  std::string problem, algorithm;
};

// The plain names; where two would be the same, they also show the settings that differ.
// `arithmetic` is empty, or holds each experiment's version of it.
std::vector<Label> label_experiments(std::span<const Experiment> experiments,
                                     std::span<const std::int64_t> arithmetic = {});

}  // namespace scarab
