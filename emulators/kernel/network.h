#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "emulators/kernel/event_queue.h"
#include "emulators/kernel/network_plan.h"
#include "emulators/kernel/observers.h"
#include "emulators/kernel/random.h"

namespace pushlab {

/// What a link does to one frame besides carrying it.
struct Fault {
  bool lose = false;
  bool repeat = false;
  Duration delay{};
  std::optional<Bytes> replacement;
};

/// Sees each frame before it leaves, and may add to what chance has in store for it.
using Interceptor = std::function<void(const Frame&, Fault&)>;

/// The links. Nothing but octets reaches the far end.
class Network {
 public:
  using Receiver = std::function<void(PortId, ByteView)>;

  Network(const NetworkPlan& plan, EventQueue& queue, Random& random, const Observers& observers, Receiver receiver);
  ~Network();

  /// Returns false if no link of the port leads to `destination`.
  bool transmit(PortId from, IpAddress destination, ByteView packet, const Caption& caption);

  void intercept(Interceptor interceptor) { interceptor_ = std::move(interceptor); }
  std::uint32_t framesSent() const { return framesSent_; }

 private:
  class Lane;
  struct Channel;

  Fault drawFault(const Channel& channel, ByteView packet);
  void launch(Channel& channel, Frame& frame);

  EventQueue& queue_;
  Random& random_;
  const Observers& observers_;
  Receiver receiver_;
  Interceptor interceptor_;
  /// By sending port.
  std::vector<std::vector<std::unique_ptr<Channel>>> channels_;
  std::uint32_t framesSent_ = 0;
};

}  // namespace pushlab
