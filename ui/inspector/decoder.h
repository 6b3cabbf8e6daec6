#pragma once

#include <atomic>
#include <functional>
#include <memory>

#include "dissectors/dissector.h"
#include "sessions/trace/trace.h"
#include "ui/support/worker.h"

namespace pushlab {
struct NetworkPlan;
}

namespace pushlab::ui {

/// Keeps libwireshark on a thread of its own. Only the latest request is answered.
class Decoder {
 public:
  using Answer = std::shared_ptr<const Dissection>;

  Decoder() = default;
  ~Decoder();

  /// Starts on the frames of another run.
  void reset(const NetworkPlan& plan);
  void decode(const Trace& trace, FrameId frame, std::function<void(const Answer&)> done);

 private:
  Answer dissect(const Trace& trace, FrameId frame, unsigned ticket);

  std::unique_ptr<Dissector> dissector_;
  std::vector<AddressName> names_;
  /// The frames before the first that the dissector has seen.
  std::uint32_t skipped_ = 0;
  std::atomic<unsigned> latest_ = 0;
  Worker worker_;
};

}  // namespace pushlab::ui
