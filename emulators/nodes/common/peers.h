#pragma once

#include "emulators/codecs/sccp.h"
#include "emulators/kernel/node.h"

namespace pushlab {

inline constexpr Setting<NodeName> kHlrSetting{
    {.name = "hlr", .help = "The HLR of its subscribers", .fallback = "hlr", .choices = "hlr"}};

inline constexpr Setting<Apn> kPushApn{
    {.name = "apn", .help = "The APN of the push service", .fallback = "push", .clause = "TR 23.974 7.2.1.4"}};

/// With no such node the address is empty, so an operation sent to it times out.
inline sccp::Address hlrOf(const Node& node) {
  return {sccp::Subsystem::Hlr, node.peer(kHlrSetting).value_or(Peer{}).number};
}

/// Empty if there is no such node.
inline IpAddress addressOf(const Node& node, const Setting<NodeName>& setting) {
  return node.peer(setting).value_or(Peer{}).address;
}

}  // namespace pushlab
