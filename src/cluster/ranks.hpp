// The two roles in an MPI job.
#pragma once

#include "src/cluster/transport.hpp"
#include "src/sweep/driver.hpp"

namespace scarab {

// Rank 0's view of the others.
class OtherRanks final : public Helpers {
 public:
  explicit OtherRanks(std::unique_ptr<Transport> transport) : transport_(std::move(transport)) {}
  // Lets them go. If a sweep was cut short, that is left to the launcher, which does not wait.
  ~OtherRanks() override;

  [[nodiscard]] NodeShare share() const;
  [[nodiscard]] int count() const override { return transport_->place().size - 1; }
  void begin(const Experiment& experiment, const BackendRequest& request,
             Assignment assignment) override;
  bool serve(Board& board) override;

 private:
  struct Request {
    int rank, worker;
    std::uint64_t most;
  };

  void handle(const Message& message, Board& board);
  void order_all(const std::string& bytes);

  std::unique_ptr<Transport> transport_;
  std::deque<Request> requests_;
  int working_ = 0;
};

// The life of every rank but 0: computes what it is told to, until it is let go.
void work_for_rank_zero(Transport& transport);

}  // namespace scarab
