// The experiments of a store that a command is to use.
#pragma once

#include "src/store/store.hpp"
#include "src/study/labels.hpp"

namespace scarab::cli {

struct Chosen {
  std::int64_t id;
  Experiment experiment;
  Label label;
};

// Those with the given ids, or all. Throws an InputError for an id that the store lacks.
std::vector<Chosen> choose_experiments(const Store& store, const std::vector<std::int64_t>& ids);

}  // namespace scarab::cli
