// From a relaxation to outputs that the parts allow and that meet the balances.
#pragma once

#include "src/exact/relaxation.hpp"

namespace scarab::exact {

// Each part at the allowed output nearest to its mean.
std::vector<Offer> project(const Model& model, const Relaxation& relaxation);

// Each non-convex part at one of its answers, chosen so that the errors cancel.
std::vector<Offer> round_in_turn(const Model& model, const Relaxation& relaxation);

// Moves the parts that do it most cheaply until both balances hold. False if they could not.
bool rebalance(const Model& model, std::vector<Offer>& offers);

}  // namespace scarab::exact
