#pragma once

#include "emulators/codecs/sip/sdp.h"
#include "emulators/nodes/ue/apps/sip/sip_accounts.h"
#include "emulators/nodes/ue/apps/sip/sip_phone.h"
#include "emulators/transport/sip/calls.h"
#include "emulators/transport/wtp_endpoint.h"

namespace pushlab::ue {

/// Takes an INVITE for a push, gives its data a path, and takes the push on that (TR 23.974 7.6.1 steps 6 and 7).
class PushSessions final : private sip::Calls::Listener, private ContextListener {
 public:
  static constexpr TimerSpec kLimit{{.title = "SIP push session",
                                     .name = "sip_session_limit",
                                     .fallback = "2min",
                                     .help = "How long a phone keeps a push session that the sender does not end",
                                     .clause = "TR 23.974 7.6.1"}};

  PushSessions(PacketAccess& access, SipEndpoint& sip, SipAccounts& accounts, PushReceiver& receiver, DataPaths* paths);

 private:
  using Id = sip::Calls::Id;

  struct Session {
    SubscriberId subscriber{};
    sdp::Session offer;
    /// Where the push will come from.
    Endpoint sender;
    EventHandle limit;
  };

  bool invited(Id call, const Flow& flow, const sip::Message& invite) override;
  PushReceiver::Verdict examine(SubscriberId subscriber, const sip::Message& invite, std::string_view application);
  void answer(Id call, IpAddress dataAddress);
  void established(Id /*call*/, const sip::Message& /*message*/) override {}
  void ended(Id call, unsigned /*status*/) override { forget(call); }
  void forget(Id call);
  void receive(const WtpEndpoint::Exchange& exchange, ByteView octets);
  void contextUp(SubscriberId /*subscriber*/) override {}
  void contextDown(SubscriberId subscriber) override;

  PacketAccess& access_;
  Node& node_;
  SipAccounts& accounts_;
  PushReceiver& receiver_;
  DataPaths* paths_;
  sip::Calls calls_;
  WtpEndpoint wtp_;
  Timer limit_;
  Table<Id, Session> sessions_;
  Table<SubscriberId, std::vector<Id>> byUser_;
};

}  // namespace pushlab::ue
