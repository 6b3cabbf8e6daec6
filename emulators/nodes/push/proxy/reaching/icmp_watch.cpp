#include "emulators/nodes/push/proxy/reaching/icmp_watch.h"

namespace pushlab::proxy {

IcmpWatch::IcmpWatch(IpStack& ip, AddressCache& cache, const Terminals& terminals)
    : ip_(ip),
      cache_(cache),
      interval_(ip.node().live<Duration>(kKeepAlive)),
      timer_(ip.node(), kKeepAlive, [this](std::uint64_t) { pingAll(); }) {
  ip.onBounce([this, &terminals](const Bounce& bounce) {
    if (bounce.code != icmp::UnreachableCode::Host) return;
    // The same address in another private network is another phone's.
    for (const Msisdn user : cache_.usersAt(bounce.flow.remote.address)) {
      if (terminals[user].proxy.interface == bounce.flow.interface) cache_.release(user, bounce.flow.remote.address);
    }
  });
  ip.onEchoReply([this](const Flow&, const icmp::EchoReply&) { ip_.node().total("keep_alive_replies").add(1); });
  ip.node().onSettingsChange([this] { schedule(); });
  schedule();
}

void IcmpWatch::schedule() {
  if (interval_ == Duration::zero()) return nextRound_.stop();
  if (!nextRound_.running()) timer_.start(nextRound_, 0, interval_);
}

/// All go at once, so that a run can come to rest between rounds however many users there are.
void IcmpWatch::pingAll() {
  Node& node = ip_.node();
  ++round_;
  cache_.forEach([&](Msisdn user, const AddressCache::Binding& binding) {
    node.about(user);
    node.total("keep_alives").add(1);
    ip_.ping(ip_.flowTo({binding.address}, 0), {.id = raw(node.id()), .sequence = round_},
             "a context that carries nothing would be ended");
  });
  node.about(SubscriberId::None);
  schedule();
}

}  // namespace pushlab::proxy
