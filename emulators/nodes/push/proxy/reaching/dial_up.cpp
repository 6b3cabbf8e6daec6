#include "emulators/nodes/push/proxy/reaching/dial_up.h"

#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/common/support/peers.h"

namespace pushlab::proxy {
namespace {

/// Link-local, since each address means something only on its own call. The tunnel's id is its low half.
constexpr IpPrefix kDialled{IpAddress::v4(0xa9fe'0000), 0x10000};
constexpr std::chrono::seconds kLongestSetUp{90};

IpAddress addressOn(L2tpTunnels::Id tunnel) { return kDialled.first + raw(tunnel); }

}  // namespace

DialUp::DialUp(IpStack& ip, AddressCache& cache, Locator& locator)
    : ip_(ip),
      node_(ip.node()),
      cache_(cache),
      locator_(locator),
      msc_(addressOf(node_, kMsc)),
      tunnels_(ip, *this),
      ppp_(node_, *this),
      setUp_(node_, "Call set-up", TimerText::Sort::Guard, kLongestSetUp,
             [this](std::uint64_t id) { hangUp(static_cast<Tunnel>(id)); }),
      hold_(node_, kHold, [this](std::uint64_t id) { hangUp(static_cast<Tunnel>(id)); }) {
  if (!node_.isFirstStart()) cache_.releaseAll({.v4 = kDialled});
  node_.addTable("Data calls", {"User-ID", "State", "Address", "Hangs up at"}, [this](StateWriter& out) {
    calls_.visitWhile([&](Tunnel tunnel, const Call& call) {
      return out.add(call.user, [&]() -> StateTable::Row {
        return {call.user.toString(), call.state.name(), addressOn(tunnel).toString(), dueCell(call.hold)};
      });
    });
  });
  node_.addAudit([this](Audit& audit) { audit.expectNone(calls_.size(), "data calls are up"); });
}

void DialUp::wake(Msisdn user, Imsi /*imsi*/) {
  const auto tunnel = msc_.empty() ? std::nullopt : tunnels_.open(msc_);
  if (!tunnel) return locator_.fail(user, Obstacle::NetworkFailure);
  if (!ordinaryRoute_) ordinaryRoute_ = ip_.divert(std::bind_front(&DialUp::route, this));
  Call& call = calls_[*tunnel] = {user};
  machine_.take(call.state, "address wanted");
  tunnels_.send(*tunnel, {.type = l2tp::Type::OutgoingCallRequest, .calledNumber = user.toString()},
                "the cache has no address for the user");
  setUp_.start(call.hold, raw(*tunnel));
}

void DialUp::received(Tunnel tunnel, const l2tp::Control& message) {
  if (calls_.find(tunnel) == nullptr) return tunnels_.close(tunnel);
  if (message.type == l2tp::Type::OutgoingCallConnected)
    ppp_.open(raw(tunnel), node_.self().address, addressOn(tunnel));
  if (message.type == l2tp::Type::CallDisconnect) end(tunnel, Obstacle::Absent);
}

void DialUp::sendFrame(PppLinks::Id link, ByteView frame, const Caption& caption) {
  tunnels_.sendFrame(static_cast<Tunnel>(link), frame, caption);
}

void DialUp::up(PppLinks::Id link) {
  const auto tunnel = static_cast<Tunnel>(link);
  Call& call = calls_[tunnel];
  machine_.take(call.state, "PPP is open");
  hold_.start(call.hold, link);
  cache_.bind(call.user, addressOn(tunnel));
}

void DialUp::receivedPacket(PppLinks::Id /*link*/, ByteView packet) {
  const auto decoded = ip::decode(packet);
  decoded ? ip_.receive(0, *decoded) : node_.discard(decoded.error());
}

void DialUp::route(std::uint32_t interface, IpAddress destination, ByteView packet, const Caption& caption) {
  const auto tunnel = static_cast<Tunnel>(destination.v4Value());
  Call* call = kDialled.contains(destination) ? calls_.find(tunnel) : nullptr;
  if (call == nullptr || !call->isUp()) return ordinaryRoute_(interface, destination, packet, caption);
  hold_.start(call->hold, raw(tunnel));
  ppp_.sendPacket(raw(tunnel), packet, caption);
}

void DialUp::hangUp(Tunnel tunnel) {
  tunnels_.send(tunnel, {l2tp::Type::CallDisconnect},
                calls_[tunnel].isUp() ? "the call has carried nothing for a while" : "the call has not come up");
  tunnels_.close(tunnel);
  end(tunnel, Obstacle::Absent);
}

void DialUp::end(Tunnel tunnel, Obstacle obstacle) {
  ppp_.close(raw(tunnel));
  const auto call = calls_.take(tunnel);
  if (!call) return;
  machine_.takeFrom(call->state, "call ends");
  call->isUp() ? cache_.release(call->user, addressOn(tunnel)) : locator_.fail(call->user, obstacle);
}

}  // namespace pushlab::proxy
