#pragma once

#include <memory>

#include "emulators/nodes/ue/apps/short_messages.h"
#include "emulators/nodes/ue/apps/sip/sip_phone.h"
#include "emulators/transport/tcp_stack.h"

namespace pushlab::ue {

/// The handsets' part in iSMS (Lin, Lo and Rao 2003): the modem that sends a summons, and the application that obeys
/// one by opening a tunnel, in which the phone's SIP user agent runs.
class IsmsPhone {
 public:
  static SettingList settings();
  static MachineList machines();

  /// `station` is the TCP on the node's own address, where the gateway finds its modem.
  IsmsPhone(TcpStack& station, SmsSubmitter& submitter, PacketAccess& carrier, ShortMessages& messages, Inbox& inbox);
  ~IsmsPhone();

  const SipPhone& agent() const;

 private:
  struct Parts;

  std::unique_ptr<Parts> parts_;
};

}  // namespace pushlab::ue
