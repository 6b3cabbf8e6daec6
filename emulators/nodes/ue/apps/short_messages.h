#pragma once

#include <map>
#include "emulators/codecs/sms/tp.h"
#include "emulators/codecs/wap/wsp.h"
#include "emulators/kernel/table.h"
#include "emulators/nodes/ue/access/services.h"
#include "emulators/nodes/ue/apps/inbox.h"
#include "emulators/nodes/ue/apps/sms_memory.h"
#include "emulators/nodes/ue/apps/sms_origin.h"

namespace pushlab::ue {

/// Takes short messages from any access, puts concatenated ones together (TS 23.040 9.2.3.24.1), and passes each to the
/// user or to the application on its port.
class ShortMessages {
 public:
  using PushHandler = std::function<void(SubscriberId, const SmsOrigin&, const wsp::Push&)>;
  using TextHandler = std::function<void(SubscriberId, const SmsOrigin&, const std::string& text)>;

  ShortMessages(Node& node, Inbox& inbox, PushHandler onPush)
      : node_(node), inbox_(inbox), onPush_(std::move(onPush)) {}

  /// Gives an application the texts that are addressed to its port.
  void listen(std::uint16_t port, TextHandler handler) { applications_[port] = std::move(handler); }
  /// Without it there is always room.
  void storeIn(SmsMemory& memory) { memory_ = &memory; }
  void take(SubscriberId subscriber, ByteView rpMessage, const Arrivals::Answer& answer);

 private:
  struct Stored {
    Table<std::uint64_t, std::map<std::uint8_t, Bytes>> parts;
  };

  void store(SubscriberId subscriber, NodeNumber centre, const tp::Deliver& message);
  void show(SubscriberId subscriber, NodeNumber centre, const tp::Deliver& last, ByteView body);

  Node& node_;
  Inbox& inbox_;
  PushHandler onPush_;
  SmsMemory* memory_ = nullptr;
  std::map<std::uint16_t, TextHandler> applications_;
  Table<std::uint64_t, std::map<std::uint8_t, Bytes>>& parts_ = node_.stored<Stored>().parts;
};

}  // namespace pushlab::ue
