// An experiment as canonical JSON text: its identity in a store, and what MPI ranks are sent.
// Stores are matched by this text, so a change to it would stop them from resuming.
#pragma once

#include <string>

#include "src/experiment/experiment.hpp"

namespace scarab {

// A system's description has no part in it.
std::string define_problem(const Problem& problem);

std::string define_experiment(const Experiment& experiment);

// Throws InputError.
Experiment experiment_from_definition(std::string_view definition);

}  // namespace scarab
