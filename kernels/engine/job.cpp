#include "kernels/engine/job.hpp"

#include "kernels/engine/run.hpp"
#include "kernels/optimizers/catalogue.hpp"

namespace scarab::kernels {

std::span<const OptimizerInfo> optimizer_catalogue() { return scalar::AllOptimizers::kInfos; }

std::size_t workspace_cells(const Job& job, int team_size) {
  scalar::Arena counter(nullptr, team_size, job.problem.dimension);
  [[maybe_unused]] const scalar::Run run(job, counter, scalar::AnyProblem(), 0, {});
  scalar::AllOptimizers::visit(job.optimizer, [&]<class Optimizer>(std::type_identity<Optimizer>) {
    [[maybe_unused]] const Optimizer optimizer(job, counter);
  });
  return static_cast<std::size_t>(counter.used());
}

}  // namespace scarab::kernels
