#pragma once

#include <string>
#include <string_view>

#include "emulators/kernel/frame.h"
#include "emulators/messages/registry.h"

namespace pushlab {

/// A frame's label, taken from Wireshark's Protocol and Info columns. It points into them, or to literals.
struct Wording {
  std::string_view name;
  /// Completes the name: "Ack" after a MAP operation.
  std::string_view suffix;
  std::string_view values;
  /// The nearest of the lab's protocols, which gives the colour.
  Protocol protocol = Protocol::Ip;
  /// A heartbeat, a handshake, a bare acknowledgement, or a part of a message that a later frame completes.
  bool transport = false;
  bool retransmission = false;
};

Wording wordingOf(std::string_view protocol, std::string_view info);

/// Only the letters and digits, in lower case, so that two spellings of a message's name compare equal.
std::string spellingKey(std::string_view name);
/// The registry's entry for a name in any spelling, or null.
const messages::Entry* knownMessage(Protocol protocol, std::string_view name);
/// The name as the lab spells it, if it has such a message, and otherwise as it is. It is printable.
std::string labSpelling(Protocol protocol, std::string_view name);

}  // namespace pushlab
