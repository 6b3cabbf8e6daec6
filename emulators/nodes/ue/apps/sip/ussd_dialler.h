#pragma once

#include "emulators/nodes/ue/apps/sip/sip_accounts.h"
#include "emulators/transport/sip/calls.h"

namespace pushlab::ue {

/// USSD over IMS that the user starts (TS 24.390): the code goes in an INVITE, and the answer comes in the BYE.
class UssdDialler final : private sip::Calls::Listener, private SipAccounts::Listener {
 public:
  static const Action& action();

  UssdDialler(SipEndpoint& sip, SipAccounts& accounts, Inbox& inbox);

 private:
  using Id = sip::Calls::Id;

  struct Enquiry {
    SubscriberId subscriber{};
    EventHandle wait;
  };

  void dial(SubscriberId subscriber, const Settings& arguments);
  void giveUp(Id call);
  bool looksAtEachInvite() const override { return false; }
  void established(Id call, const sip::Message& message) override;
  void tookBye(Id call, const sip::Message& bye) override;
  void ended(Id call, unsigned status) override;
  void registered(SubscriberId /*subscriber*/) override {}
  void unregistered(SubscriberId subscriber) override;

  Node& node_;
  SipAccounts& accounts_;
  Inbox& inbox_;
  sip::Calls calls_;
  Timer wait_;
  Table<Id, Enquiry> enquiries_;
};

}  // namespace pushlab::ue
