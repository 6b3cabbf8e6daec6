#pragma once

#include "emulators/codecs/sms/rp.h"
#include "emulators/nodes/ims/sip/router.h"

namespace pushlab::sip_server {

/// The IP-SM-GW of TS 24.341 5.3.3, with an SMS centre that has no store: a message goes on at once, or is refused.
class SmsGateway {
 public:
  SmsGateway(SipEndpoint& sip, Registrar& registrar, Policy& policy)
      : sip_(sip), registrar_(registrar), policy_(policy) {}

  /// For a MESSAGE to the centre from one of the domain's users.
  void receive(const SipEndpoint::Exchange& exchange, Msisdn sender, const sip::Message& request);

 private:
  struct Submission {
    std::string callId;
    std::optional<rp::Cause> refusal;
  };

  /// Nothing if the message is on its way.
  std::optional<rp::Cause> deliver(Msisdn sender, const rp::Data& data);
  sip::Message requestTo(Msisdn user, const Binding& binding);

  SipEndpoint& sip_;
  Node& node_ = sip_.node();
  Registrar& registrar_;
  Policy& policy_;
  std::uint8_t lastReference_ = 0;
  /// Each user's latest, by which a copy that has outlived its transaction is known.
  struct Stored {
    Table<Msisdn, Submission> latest;
  };
};

}  // namespace pushlab::sip_server
