#pragma once

#include "sessions/scenario/scenario.h"
#include "sessions/verdict/report.h"

namespace pushlab {

/// Carries out a scenario's faults, and the user's tamperings, as the frames leave.
class FaultInjector {
 public:
  FaultInjector(const Scenario& scenario, std::vector<FrameTampering> byHand);

  bool isIdle() const { return scenario_.faults.empty() && byHand_.empty(); }
  void intercept(const Frame& frame, Fault& fault);

  const std::vector<FrameTampering>& byHand() const { return byHand_; }
  /// Forgets the tamperings whose frames have yet to be sent.
  void dropFuture() { byHand_.resize(nextByHand_); }
  /// A fault that never meets its message is most likely misspelt, so each one is also an expectation.
  void addTo(Report& report) const;

 private:
  struct Progress {
    std::uint32_t seen = 0;
    std::uint32_t struck = 0;
    FrameId first = FrameId::None;
    std::string trouble;
  };

  const Scenario& scenario_;
  std::vector<Progress> progress_;
  std::vector<FrameTampering> byHand_;
  std::size_t nextByHand_ = 0;
};

}  // namespace pushlab
