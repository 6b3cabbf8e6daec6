#pragma once

#include "emulators/codecs/sip/pidf.h"
#include "emulators/kernel/by_group.h"
#include "emulators/nodes/common/users/terminals.h"
#include "emulators/nodes/ue/apps/push_viewer.h"
#include "emulators/transport/sip/sip_endpoint.h"

namespace pushlab::ue {

/// What a phone's Push Receiver Agent can take, and the hand-over of content to its applications (OMA SIP Push 7.3).
class PushReceiver {
 public:
  static SettingList subscriberSettings();

  struct Verdict {
    unsigned status = 200;
    const char* reason = "the phone has the push";
  };

  PushReceiver(SipEndpoint& sip, Inbox& inbox, PushViewer* viewer);

  const Terminal& terminalOf(SubscriberId subscriber) const { return terminals_[subscriber]; }
  std::vector<std::string> applicationsOf(SubscriberId subscriber) const { return itemsOf(applications_[subscriber]); }
  pidf::Capabilities capabilitiesOf(SubscriberId subscriber) const;

  /// Whether the phone takes a push for that application by that method.
  Verdict examine(SubscriberId subscriber, std::string_view method, std::string_view application) const;
  /// Takes the body of a MESSAGE or a NOTIFY.
  Verdict take(SubscriberId subscriber, const sip::Message& request, const char* bearer, std::string sender);
  Verdict take(SubscriberId subscriber, PushViewer::Arrival arrival);

 private:
  Inbox& inbox_;
  PushViewer* viewer_;
  Terminals terminals_;
  ByGroup<std::string> applications_;
  ByGroup<bool> takesMessages_;
  ByGroup<bool> takesSessions_;
};

}  // namespace pushlab::ue
