#pragma once

#include "emulators/nodes/ue/apps/sip/sip_accounts.h"

namespace pushlab::ue {

/// The MESSAGE method (RFC 3428): the user's own messages, and pushes (OMA SIP Push 7.1.1).
class InstantMessages {
 public:
  static const Action& action();

  InstantMessages(SipEndpoint& sip, SipAccounts& accounts, PushReceiver& receiver, Inbox& inbox);

 private:
  void send(SubscriberId subscriber, const Settings& arguments);
  PushReceiver::Verdict receive(SubscriberId subscriber, const sip::Message& request);

  SipEndpoint& sip_;
  SipAccounts& accounts_;
  PushReceiver& receiver_;
  Inbox& inbox_;
};

}  // namespace pushlab::ue
