#pragma once

#include <memory>
#include "emulators/codecs/wap/wsp.h"
#include "emulators/nodes/ue/access/packet_access.h"
#include "emulators/nodes/ue/apps/inbox.h"
#include "emulators/nodes/ue/apps/sms_origin.h"
#include "emulators/transport/tcp_stack.h"

namespace pushlab::ue {

class PushViewer;

/// All that a phone has for taking pushes from a proxy, by WSP and by HTTP.
class PushApplications {
 public:
  static SettingList settings();
  static SettingList subscriberSettings();
  static std::vector<const Action*> actions();

  PushApplications(PacketAccess& sessions, TcpStack& tcp, Inbox& inbox);
  ~PushApplications();

  void receiveSms(SubscriberId subscriber, const SmsOrigin& origin, const wsp::Push& push);
  /// For the pushes that come by other means.
  PushViewer& viewer();

 private:
  struct Parts;

  std::unique_ptr<Parts> parts_;
};

}  // namespace pushlab::ue
