#pragma once

#include <functional>
#include <memory>

#include "emulators/codecs/common/pdp.h"
#include "emulators/nodes/ue/access/data_off.h"
#include "emulators/nodes/ue/access/packet_access.h"
#include "emulators/nodes/ue/access/services.h"

namespace pushlab::ue {

class Inbox;
class PushViewer;

/// The SIP user agent of all the handsets that have a `sip_home`. It registers whenever a handset's connection comes
/// up. A node has one, because it takes the node's SIP actions.
class SipPhone {
 public:
  /// Each may be left out.
  struct Options {
    DataOff* dataOff = nullptr;
    /// Without it, a Service Loading is not loaded.
    PushViewer* viewer = nullptr;
    DataPaths* dataPaths = nullptr;
    /// The outbound proxy. Without one, it is the SIP server next to the gateway that has given the phone its address.
    std::function<IpAddress(SubscriberId)> outbound;
  };

  static SettingList settings();
  static SettingList subscriberSettings();
  static std::vector<const Action*> actions();
  static MachineList machines();

  SipPhone(PacketAccess& access, Inbox& inbox, const Options& options);
  ~SipPhone();

  bool isRegistered(SubscriberId subscriber) const;
  /// For the screen; empty if there is no call.
  const char* callStateOf(SubscriberId subscriber) const;
  /// De-registers, and then releases the connection.
  void leave(SubscriberId subscriber, const char* reason);

 private:
  struct Parts;

  /// Null in a network where nobody uses SIP.
  std::unique_ptr<Parts> parts_;
};

}  // namespace pushlab::ue
