#pragma once

#include "emulators/nodes/common/push/push_content.h"
#include "emulators/nodes/common/support/waiting_room.h"
#include "emulators/nodes/common/users/terminals.h"
#include "emulators/nodes/push/proxy/reaching/address_cache.h"
#include "emulators/transport/wtp_endpoint.h"

namespace pushlab::proxy {

/// The server's side of the phones' WSP sessions, and confirmed push on them (WAP-230, WAP-235).
class WspSessions final : private AddressCache::Listener {
 public:
  static constexpr TimerSpec kWait{{.title = "Session wait",
                                    .name = "session_wait",
                                    .fallback = "80s",
                                    .help = "How long a confirmed push waits for the phone to open its WSP session"}};
  static constexpr Setting<bool> kLearnsAddress{
      {.name = "address_from_connect",
       .help = "Take a phone's WSP Connect as word of its address; off to believe only the network",
       .fallback = "on"}};
  static SettingList settings() { return joined({{&kWait, &kLearnsAddress}, WtpEndpoint::settings()}); }

  using Completion = std::function<void(bool)>;

  /// `onConnect` hears of each session that opens.
  WspSessions(IpStack& ip, AddressCache& cache, const Terminals& terminals, std::function<void(Msisdn)> onConnect);

  /// Calls `done` at once if the session is open, and with false if it does not come.
  void awaitSession(Msisdn user, Completion done);
  /// Only on an open session. `done` gets true once the phone has confirmed.
  void push(Msisdn user, const Content& content, Completion done);
  /// `pdu` is a connectionless push, which needs no session.
  void pushUnconfirmed(Msisdn user, IpAddress address, ByteView pdu);
  /// A confirmed push on a session that SIP has set up. Returns its transaction, for cancel().
  std::uint64_t pushOn(const Flow& flow, const Content& content, Completion done);
  void cancel(std::uint64_t transaction) { wtp_.cancel(transaction); }

 private:
  Flow flowTo(Msisdn user, Endpoint phone, std::uint16_t localPort) const;
  void receive(const WtpEndpoint::Exchange& exchange, ByteView octets);
  void callIn(Msisdn user);
  void bound(Msisdn user, IpAddress address) override;
  void released(Msisdn user, IpAddress address) override;

  IpStack& ip_;
  AddressCache& cache_;
  const Terminals& terminals_;
  std::function<void(Msisdn)> onConnect_;
  const bool& learnsAddress_ = ip_.node().live(kLearnsAddress);
  WtpEndpoint wtp_;
  /// Sessions from an address that the network has yet to name.
  Table<Msisdn, Endpoint> early_;
  WaitingRoom<bool> waiting_;
  /// The transactions that were begun since the user last had none outstanding, and how many are still open.
  struct Outstanding {
    absl::InlinedVector<std::uint64_t, 2> transactions;
    std::size_t open = 0;
  };
  Table<Msisdn, Outstanding> outstanding_;
  std::uint32_t lastSession_ = ip_.node().firstNumber(1U << 30U);
};

}  // namespace pushlab::proxy
