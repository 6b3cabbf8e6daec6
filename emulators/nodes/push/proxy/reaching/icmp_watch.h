#pragma once

#include "emulators/nodes/common/users/terminals.h"
#include "emulators/nodes/push/proxy/reaching/address_cache.h"
#include "emulators/transport/ip_stack.h"

namespace pushlab::proxy {

/// Learns from ICMP that an address is dead (TR 23.976 5.1.4.1), and can ping all addresses to keep their contexts from
/// going idle (5.1.4.5).
class IcmpWatch {
 public:
  static constexpr TimerSpec kKeepAlive{{.title = "Keep-alive",
                                         .name = "keep_alive",
                                         .fallback = "0",
                                         .help = "The time between pings to every address that it knows; 0 for none",
                                         .clause = "TR 23.976 5.1.4.5",
                                         .sort = TimerText::Sort::Background,
                                         .least = "0"}};

  IcmpWatch(IpStack& ip, AddressCache& cache, const Terminals& terminals);

 private:
  void schedule();
  void pingAll();

  IpStack& ip_;
  AddressCache& cache_;
  const Duration& interval_;
  Timer timer_;
  EventHandle nextRound_;
  std::uint16_t round_ = 0;
};

}  // namespace pushlab::proxy
