#include "emulators/kernel/network.h"

#include <algorithm>

#include <tuple>
#include "emulators/kernel/frame_store.h"

namespace pushlab {

/// Frames in flight on one channel.
class Network::Lane final : public EventSource {
 public:
  Lane(Network& network, PortId to, NodeId receiver, Urgency urgency)
      : EventSource(network.queue_, urgency), network_(network), to_(to), receiver_(receiver) {}

  void carry(const Frame& frame) { schedule(frame.arrives, store_.keep(frame.octets)); }

 private:
  void describe(const Event& /*event*/, PendingEvent& pending) const override {
    pending.kind = PendingEvent::Kind::Frame;
    pending.node = receiver_;
  }

  void fire(const Event& event) override {
    const ByteView octets = store_.view(event.key);
    // The next frame starts where this one ends, and will be wanted soon.
    __builtin_prefetch(octets.data() + octets.size() + kCacheLine / 2);
    __builtin_prefetch(octets.data() + octets.size() + kCacheLine * 3 / 2);
    network_.receiver_(to_, octets);
    store_.release(event.key);
  }

  static constexpr std::size_t kCacheLine = 64;

  FrameStore store_;
  Network& network_;
  PortId to_;
  NodeId receiver_;
};

/// One direction of a link.
struct Network::Channel {
  Channel(Network& network, const NetworkPlan& plan, LinkId id, PortId farEnd)
      : link(id),
        to(farEnd),
        address(plan[farEnd].address),
        pool(plan.poolOf(plan[farEnd].node).value_or(IpPrefix{})),
        address6(plan[farEnd].address6),
        pool6(plan.pool6Of(plan[farEnd].node)),
        ordinary(network, farEnd, plan[farEnd].node, Urgency::Foreground),
        periodic(network, farEnd, plan[farEnd].node, Urgency::Background) {}

  LinkId link;
  PortId to;
  IpAddress address;
  IpPrefix pool;
  IpAddress address6;
  Ipv6Prefix pool6;
  Duration delay{};
  Duration jitter{};
  double loss = 0;
  double repeat = 0;
  double corrupt = 0;
  Lane ordinary;
  /// In a large population some periodic update is always under way, so those must not keep a run going.
  Lane periodic;
};

Network::Network(const NetworkPlan& plan, EventQueue& queue, Random& random, const Observers& observers,
                 Receiver receiver)
    : plan_(plan),
      queue_(queue),
      random_(random),
      observers_(observers),
      receiver_(std::move(receiver)),
      channels_(plan.ports.size()) {
  for (std::size_t i = 0; i < plan.links.size(); ++i) {
    const auto id = static_cast<LinkId>(i);
    channels_[raw(plan[id].a)].push_back(std::make_unique<Channel>(*this, plan, id, plan[id].b));
    channels_[raw(plan[id].b)].push_back(std::make_unique<Channel>(*this, plan, id, plan[id].a));
    links_.push_back({plan[id].settings});
    tune(id);
  }
}

Network::~Network() = default;

void Network::set(LinkId link, const SettingSpec& spec, std::string_view value) {
  // The operation was checked.
  std::ignore = links_[raw(link)].settings.set(spec, value);
  tune(link);
}

void Network::setCut(LinkId link, bool cut) {
  links_[raw(link)].cut = cut;
  tune(link);
}

void Network::tune(LinkId link) {
  const Settings& settings = settingsOf(link);
  for (const auto& ofPort : channels_) {
    for (const auto& channel : ofPort) {
      if (channel->link != link) continue;
      channel->delay = settings[link::kDelay];
      channel->jitter = settings[link::kJitter];
      channel->loss = isCut(link) ? 1 : settings[link::kLoss];
      channel->repeat = settings[link::kRepeat];
      channel->corrupt = settings[link::kCorrupt];
    }
  }
}

Network::Channel* Network::route(PortId from, IpAddress destination) const {
  const auto& channels = channels_[raw(from)];
  for (const auto& channel : channels) {
    if (channel->address == destination) return channel.get();
    if (destination.isV4()
            ? channel->pool.contains(destination)
            : !destination.empty() && (channel->address6 == destination || channel->pool6.contains(destination)))
      return channel.get();
  }
  for (const auto& channel : channels) {
    if (!destination.empty() && plan_[plan_[channel->to].node].kind->group == destination) return channel.get();
  }
  for (const auto& channel : channels) {
    if (plan_[plan_[channel->to].node].kind->isOutside && plan_.isOutside(destination)) return channel.get();
  }
  return nullptr;
}

bool Network::transmit(PortId from, IpAddress destination, ByteView packet, const Caption& caption) {
  Channel* const found = route(from, destination);
  if (found == nullptr) return false;
  Channel& channel = *found;

  Frame frame{.id = static_cast<FrameId>(++framesSent_),
              .sent = queue_.now(),
              .arrives = queue_.now() + channel.delay,
              .link = channel.link,
              .from = from,
              .to = channel.to,
              .origin = queue_.origin(),
              .caption = caption,
              .octets = packet};
  Fault fault = drawFault(channel, packet);
  for (const Interceptor& interceptor : interceptors_) interceptor(frame, fault);
  frame.arrives += fault.delay;
  if (fault.replacement) {
    frame.original = std::exchange(frame.octets, *fault.replacement);
    frame.fate = Frame::Fate::Altered;
  }
  if (fault.lose) frame.fate = Frame::Fate::Lost;
  launch(channel, frame);

  if (fault.repeat && !isCut(channel.link)) {
    frame.id = static_cast<FrameId>(++framesSent_);
    frame.fate = Frame::Fate::Repeated;
    launch(channel, frame);
  }
  return true;
}

Fault Network::drawFault(const Channel& channel, ByteView packet) {
  Fault fault{.lose = random_.chance(channel.loss), .repeat = random_.chance(channel.repeat)};
  if (channel.jitter > Duration::zero()) {
    fault.delay = Duration(random_.below(static_cast<std::uint64_t>(channel.jitter.count())));
  }
  if (random_.chance(channel.corrupt)) {
    const std::uint64_t bit = random_.below(packet.size() * 8);
    fault.replacement = copyOf(packet);
    (*fault.replacement)[bit / 8] ^= static_cast<std::uint8_t>(1U << (bit % 8));
  }
  return fault;
}

void Network::launch(Channel& channel, Frame& frame) {
  for (FrameObserver* observer : observers_.frames) observer->frameSent(frame);
  if (frame.fate == Frame::Fate::Lost) return;

  // Whatever the receiver does next is caused by this frame.
  queue_.setOrigin({frame.id, frame.origin.subscriber});
  (frame.caption.role == Role::Periodic ? channel.periodic : channel.ordinary).carry(frame);
  queue_.setOrigin(frame.origin);
}

}  // namespace pushlab
