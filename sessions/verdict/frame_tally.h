#pragma once

#include <vector>

#include "emulators/kernel/observers.h"
#include "sessions/verdict/message_watch.h"

namespace pushlab {

/// Counts frames and follows the scenario's message expectations as a run goes. It keeps no frame and allocates
/// nothing, so every run can afford it.
class FrameTally final : public FrameObserver {
 public:
  explicit FrameTally(const Scenario& scenario);

  void frameSent(const Frame& frame) override;

  /// Fills in the figures about frames, and adds the results of the message expectations.
  void addTo(Report& report) const;

 private:
  struct Traffic {
    std::uint64_t frames = 0;
    std::uint64_t octets = 0;
  };

  void countRadioSignalling(const Frame& frame);

  const NetworkPlan& plan_;
  MessageWatch watch_;
  std::vector<Traffic> byLink_;
  /// By the address of the caption's literal; one name may have several.
  std::vector<std::pair<const char*, std::uint64_t>> radioMessages_;
  std::uint64_t periodic_ = 0;
  std::uint64_t retransmissions_ = 0;
  std::uint64_t lost_ = 0;
};

}  // namespace pushlab
