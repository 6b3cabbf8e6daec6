#pragma once

#include "emulators/codecs/lte/eps.h"
#include "emulators/codecs/policy/diameter.h"
#include "emulators/transport/gtp_tunnels.h"

namespace pushlab::pgw {

/// A PDN connection, with its one bearer.
struct Session {
  /// What the PCRF knows it by.
  struct Policy {
    std::string id;
    std::uint32_t requests = 0;
    /// The Gx session lasts only as long as this connection.
    std::uint32_t connection = 0;
  };

  Imsi imsi;
  Apn apn;
  eps::Ebi bearer{};
  IpAddress address;
  TunnelEnd sgwControl;
  TunnelEnd sgwUser;
  bool dataOff = false;
  /// In order of precedence. A packet that none matches may pass.
  std::vector<diameter::Rule> rules;
  bool rulesAreLocal = false;
  /// How often its rules have been in question.
  std::uint32_t decisions = 0;
  Policy policy;
};

}  // namespace pushlab::pgw
