#pragma once

#include "emulators/transport/sip/calls.h"

namespace pushlab::sip_server {

/// The application server for USSD over IMS (TS 24.390). It has one answer to every code, and no menus.
class UssdServer final : private sip::Calls::Listener {
 public:
  static constexpr Setting<std::string> kAnswer{{.name = "ussd_answer",
                                                 .help = "What a user who dials a USSD code is told",
                                                 .fallback = "Your credit is 5.00 euros.",
                                                 .clause = "TS 24.390",
                                                 .least = "1",
                                                 .most = "182"}};

  explicit UssdServer(SipEndpoint& sip) : node_(sip.node()), calls_(sip, *this, "USSD sessions") {}

  static bool isMeantBy(const sip::Message& request);
  void receive(const SipEndpoint::Exchange& exchange, const sip::Message& invite) {
    calls_.receiveInvite(exchange, invite);
  }

 private:
  using Id = sip::Calls::Id;

  /// The router must first know who the sender is.
  bool looksAtEachInvite() const override { return false; }
  bool invited(Id call, const Flow& flow, const sip::Message& invite) override;
  void established(Id call, const sip::Message& message) override;
  void ended(Id /*call*/, unsigned /*status*/) override {}

  Node& node_;
  sip::Calls calls_;
};

}  // namespace pushlab::sip_server
