#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "emulators/kernel/table.h"
#include "emulators/transport/gtp_endpoint.h"

namespace pushlab {

/// Follows the restart counters of a GSN's peers (TS 29.060 7.2.1, 7.7.11; TS 23.007 18).
///
/// A GSN that has restarted sends its peers an Echo Request. Only a response carries the counter, and echoes are
/// not periodic by default, so a peer that gets one asks in return.
class GtpPaths {
 public:
  using RestartHandler = std::function<void(IpAddress peer)>;

  /// `onPeerRestart` is called before the message that brings the news is handled.
  GtpPaths(Node& node, GtpEndpoint& gtp, const std::vector<Peer>& peers, RestartHandler onPeerRestart);

  /// Sends an Echo Request unless one is under way, and tells `done` whether it was answered.
  void check(IpAddress peer, std::function<void(bool answered)> done);

 private:
  struct Path {
    std::optional<std::uint8_t> restartCounter;
    bool awaitsEcho = false;
    std::function<void(bool)> onChecked;
  };

  void echo(IpAddress peer, const char* reason);
  void heard(IpAddress peer, std::uint8_t restartCounter);

  Node& node_;
  GtpEndpoint& gtp_;
  RestartHandler onPeerRestart_;
  Table<IpAddress, Path> paths_;
};

}  // namespace pushlab
