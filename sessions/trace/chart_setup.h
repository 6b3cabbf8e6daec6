#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "emulators/kernel/network_plan.h"

namespace pushlab {

/// How the user wants one node's lifeline shown.
struct Lifeline {
  /// The node's name in the scenario.
  std::string node;
  /// Empty for the node's own title.
  std::string title;
  bool hidden = false;

  bool operator==(const Lifeline&) const = default;
};

/// The user's remarks on messages, each under the first frame of its message.
using Notes = std::map<FrameId, std::string>;

/// The user's choices about a chart. A session file keeps them, and every export follows them.
struct ChartSetup {
  /// From left to right. Nodes that are not listed follow in the network's order, and unknown names are ignored.
  std::vector<Lifeline> lifelines;
  bool transport = false;
  std::optional<SubscriberId> subscriber;
  /// In Wireshark's language. Empty shows every message.
  std::string displayFilter;
  /// One bit for each of the scenario's phases.
  std::uint64_t foldedPhases = 0;

  bool operator==(const ChartSetup&) const = default;
};

}  // namespace pushlab
