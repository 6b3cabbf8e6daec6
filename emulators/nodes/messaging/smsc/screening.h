#pragma once

#include <algorithm>

#include "emulators/kernel/node.h"
#include "emulators/nodes/messaging/smsc/short_message.h"

namespace pushlab::smsc {

/// Who may address a phone's applications.
class Screening {
 public:
  static constexpr Setting<bool> kScreens{
      {.name = "screen_wap_push",
       .help = "Let only trusted clients address a phone's applications, and so make it act by itself",
       .fallback = "off",
       .clause = "S2-01-2423, threat c"}};
  static constexpr Setting<NodeList> kPushSenders{{.name = "wap_push_senders",
                                                   .help = "The clients that pass that screening",
                                                   .fallback = "none",
                                                   .clause = "S2-01-2423, threat c",
                                                   .choices = "as|proxy"}};

  explicit Screening(Node& node)
      : node_(node), isOn_(node.live(kScreens)), senders_(node.derived([&node] { return node.peers(kPushSenders); })) {}

  /// By the client's address, since all accounts share one password.
  bool passes(const ShortMessage& message, IpAddress client) const {
    if (!message.header.ports || !isOn_ || std::ranges::count(senders_, client, &Peer::address) > 0) return true;
    node_.setback("WAP push refused", "that client may send only text");
    return false;
  }

 private:
  Node& node_;
  const bool& isOn_;
  const std::vector<Peer>& senders_;
};

}  // namespace pushlab::smsc
