#pragma once

#include "emulators/codecs/sip.h"
#include "emulators/nodes/ue/packet_access.h"
#include "emulators/transport/request_table.h"

namespace pushlab::ue {

/// Terminal-based presence: whenever a handset gets an address, it registers with its application servers itself
/// (TR 23.974 6.4.1.2). It does so with SIP REGISTER (RFC 3261 10.2).
class Registrations final : private ContextListener {
 public:
  static constexpr Setting<NodeList> kServers{{.name = "register_with",
                                               .help = "The application servers that a phone tells of each new address",
                                               .fallback = "none",
                                               .clause = "TR 23.974 6.4.1.2",
                                               .choices = "as"}};
  static SettingList settings();

  Registrations(Node& node, PacketAccess& sessions);

 private:
  struct Registration {
    std::uint32_t sequence = 0;
    /// The keys of the latest requests.
    std::vector<std::uint64_t> requests;
    EventHandle refresh;
  };

  void contextUp(SubscriberId subscriber) override;
  void contextDown(SubscriberId subscriber) override;
  void cancelRequests(Registration& registration);
  void receive(const Flow& flow, ByteView octets);

  Node& node_;
  PacketAccess& sessions_;
  const std::vector<Peer>& servers_;
  std::uint16_t port_;
  RequestTable<sip::Message> requests_;
  Timer refresh_;
  Table<SubscriberId, Registration> registrations_;
};

}  // namespace pushlab::ue
