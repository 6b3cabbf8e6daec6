#pragma once

#include "emulators/codecs/sms/cbsp.h"
#include "emulators/nodes/ue/access/access.h"
#include "emulators/transport/message_streams.h"

namespace pushlab::ue {

/// The base stations' part in cell broadcast (TS 23.041 7, 9): they keep each message, and repeat it in their cells.
/// No frame shows the broadcast itself, since the air is inside this node.
class CellBroadcast final : public Access {
 public:
  explicit CellBroadcast(const AccessSite& site);

 private:
  struct Broadcast {
    cbsp::WriteReplace request;
    std::uint16_t done = 0;
    EventHandle next;
  };

  void receive(ConnectionId connection, ByteView octets);
  bool isIn(SubscriberId subscriber, std::uint16_t lac) const;
  void broadcast(std::uint32_t identity);

  Node& node_;
  const Switches& switches_;
  const GsmCells& cells_;
  MessageStreams centres_;
  Timer period_;
  Table<std::uint32_t, Broadcast> broadcasts_;
};

}  // namespace pushlab::ue
