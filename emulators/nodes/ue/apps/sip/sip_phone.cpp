#include "emulators/nodes/ue/apps/sip/sip_phone.h"

#include "emulators/nodes/ue/apps/sip/ims_short_messages.h"
#include "emulators/nodes/ue/apps/sip/instant_messages.h"
#include "emulators/nodes/ue/apps/sip/publisher.h"
#include "emulators/nodes/ue/apps/sip/push_sessions.h"
#include "emulators/nodes/ue/apps/sip/push_subscriptions.h"
#include "emulators/nodes/ue/apps/sip/ussd_dialler.h"
#include "emulators/nodes/ue/apps/sip/voice_calls.h"

namespace pushlab::ue {

struct SipPhone::Parts {
  Parts(PacketAccess& connection, Inbox& screen, const Options& given)
      : access(connection), inbox(screen), options(given) {}

  PacketAccess& access;
  Inbox& inbox;
  Options options;
  SipEndpoint sip{access.ip()};
  PushReceiver receiver{sip, inbox, options.viewer};
  SipAccounts accounts{access, sip, receiver, options.dataOff, options.outbound};
  Publisher publisher{sip, accounts, receiver};
  PushSubscriptions subscriptions{sip, accounts, receiver};
  PushSessions sessions{access, sip, accounts, receiver, options.dataPaths};
  VoiceCalls calls{access, sip, accounts};
  UssdDialler ussd{sip, accounts, inbox};
  /// It comes before the instant messages, which take every MESSAGE.
  ImsShortMessages shortMessages{sip, accounts, inbox};
  InstantMessages messages{sip, accounts, receiver, inbox};
};

SettingList SipPhone::settings() {
  return joined({SipAccounts::settings(),
                 {&Publisher::kPublishes, &PushSubscriptions::kExpiry, &PushSessions::kLimit, &VoiceCalls::kRinging,
                  &VoiceStreams::kSilence}});
}

SettingList SipPhone::subscriberSettings() {
  return joined({{&sip_service::kHome}, PushReceiver::subscriberSettings()});
}

std::vector<const Action*> SipPhone::actions() {
  return joined<Action>({SipAccounts::actions(),
                         VoiceCalls::actions(),
                         {&InstantMessages::action(), &ImsShortMessages::action(), &UssdDialler::action()},
                         PushSubscriptions::actions()});
}

MachineList SipPhone::machines() {
  return machinesOf<AccountStates, CallStates, sip::SessionStates, sip::SubscriptionStates, sip::ClientStates,
                    sip::ServerStates>();
}

SipPhone::SipPhone(PacketAccess& access, Inbox& inbox, const Options& options) {
  Node& node = access.ip().node();
  if (sip_service::isInUse(node)) {
    parts_ = std::make_unique<Parts>(access, inbox, options);
    return;
  }
  for (const Action* action : actions())
    node.on(*action, [&node](const Stimulus&) { node.note("Not done", "the user has no sip_home"); });
}

SipPhone::~SipPhone() = default;

bool SipPhone::isRegistered(SubscriberId subscriber) const {
  return parts_ && parts_->accounts.isRegistered(subscriber);
}

const char* SipPhone::callStateOf(SubscriberId subscriber) const {
  return parts_ ? parts_->calls.stateOf(subscriber) : "";
}

void SipPhone::leave(SubscriberId subscriber, const char* reason) {
  if (parts_) parts_->accounts.deregister(subscriber, SipAccounts::Then::Release, reason);
}

}  // namespace pushlab::ue
