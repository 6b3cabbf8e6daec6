#pragma once

#include "emulators/codecs/sms/rp.h"
#include "emulators/nodes/ue/apps/sip/sip_accounts.h"

namespace pushlab::ue {

/// The phone as a sender and a receiver of short messages over IMS (TS 24.341 5.3.1, 5.3.2).
class ImsShortMessages {
 public:
  static const Action& action();

  ImsShortMessages(SipEndpoint& sip, SipAccounts& accounts, Inbox& inbox);

 private:
  void submit(SubscriberId subscriber, const Settings& arguments);
  bool claim(const SipEndpoint::Exchange& exchange, const sip::Message& request);
  void take(SubscriberId subscriber, const sip::Message& request, const rp::Data& data);
  std::string centreOf(SubscriberId subscriber) const;

  SipEndpoint& sip_;
  Node& node_ = sip_.node();
  SipAccounts& accounts_;
  Inbox& inbox_;
  const bool& isOn_ = node_.live(SipAccounts::kTakesSms);
  Table<SubscriberId, std::uint8_t> references_;
};

}  // namespace pushlab::ue
