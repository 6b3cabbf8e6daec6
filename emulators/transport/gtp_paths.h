#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "emulators/kernel/state_machine.h"
#include "emulators/kernel/table.h"
#include "emulators/transport/gtp_endpoint.h"

namespace pushlab {

struct GtpPathStates {
  enum class State : std::uint8_t { Quiet, Checking };
  using enum State;

  static constexpr MachineText<State> kText{.name = "GTP path",
                                            .help = "Checking that a peer is there, and has not restarted",
                                            .clause = "TS 29.060 7.2.1",
                                            .states = {"quiet", "awaiting the echo"}};
  static constexpr auto kRules = rules<State>({
      {Quiet, "check wanted", Checking, "TS 29.060 7.2.1",
       "Only an Echo Response is sure to carry the peer's restart counter."},
      {Checking, "check wanted", kSame, "TS 29.060 7.2.1", "The echo that is under way will tell."},
      {Checking, "echo answered", Quiet, "TS 29.060 7.2.2", "The peer is there."},
      {Checking, "no answer", Quiet, "TS 29.060 7.8", "The path counts as down."},
  });
};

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
    Current<GtpPathStates> state;
    std::function<void(bool)> onChecked;
  };

  /// Word of a restart must get through, so its attempts are counted, from 1, and go on.
  void echo(IpAddress peer, const char* reason, unsigned attempt = 0);
  void heard(IpAddress peer, std::uint8_t restartCounter);

  Node& node_;
  GtpEndpoint& gtp_;
  RestartHandler onPeerRestart_;
  Machine<GtpPathStates> machine_{node_};
  Table<IpAddress, Path> paths_;
};

}  // namespace pushlab
