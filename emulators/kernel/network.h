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

  void intercept(Interceptor interceptor) { interceptors_.push_back(std::move(interceptor)); }
  std::uint32_t framesSent() const { return framesSent_; }

  // Frames that are in flight already are not affected.
  /// `value` must suit the setting.
  void set(LinkId link, const SettingSpec& spec, std::string_view value);
  void setCut(LinkId link, bool cut);
  const Settings& settingsOf(LinkId link) const { return links_[raw(link)].settings; }
  bool isCut(LinkId link) const { return links_[raw(link)].cut; }

 private:
  class Lane;
  struct Channel;
  struct LinkState {
    Settings settings;
    bool cut = false;
  };

  Channel* route(PortId from, IpAddress destination) const;
  void tune(LinkId link);
  Fault drawFault(const Channel& channel, ByteView packet);
  void launch(Channel& channel, Frame& frame);

  const NetworkPlan& plan_;
  EventQueue& queue_;
  Random& random_;
  const Observers& observers_;
  Receiver receiver_;
  std::vector<Interceptor> interceptors_;
  std::vector<LinkState> links_;
  /// By sending port.
  std::vector<std::vector<std::unique_ptr<Channel>>> channels_;
  std::uint32_t framesSent_ = 0;
};

}  // namespace pushlab
