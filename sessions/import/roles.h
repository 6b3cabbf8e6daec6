#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "emulators/kernel/frame.h"

namespace pushlab {

/// What a node seems to be, from what it sends or receives. The surer guesses come first.
enum class NodeRole : std::uint8_t {
  Ggsn,
  Mme,
  Sgw,
  Sgsn,
  Pgw,
  Hlr,
  Hss,
  Smsc,
  Esme,
  Bss,
  Enodeb,
  DiameterServer,
  DiameterClient,
  RadiusServer,
  RadiusClient,
  SipRegistrar,
  SipCaller,
  SipServer,
  SipClient,
  DnsServer,
  DnsClient,
  Unknown,
};

struct RoleGuess {
  NodeRole sender = NodeRole::Unknown;
  NodeRole receiver = NodeRole::Unknown;
};

RoleGuess guessRoles(Protocol protocol, std::string_view message);
/// The role of a node that has been guessed to be both.
NodeRole combined(NodeRole one, NodeRole other);

/// For a lifeline. Empty if unknown.
std::string_view titleOf(NodeRole role);
/// The name of the lab's kind of node that plays the role, if just one does.
std::string_view kindOf(NodeRole role);

}  // namespace pushlab
