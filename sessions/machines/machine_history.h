#pragma once

#include <optional>
#include <vector>

#include "emulators/kernel/network_plan.h"
#include "sessions/trace/trace.h"

namespace pushlab {

/// One of a node's machines, by its place in NodeKind::machines.
struct NodeMachine {
  NodeId node{};
  std::size_t machine = 0;

  bool operator==(const NodeMachine&) const = default;
};

struct TakenTransition {
  NodeMachine where;
  /// An index into MachineSpec::transitions, and one into Trace::happenings().
  std::size_t transition = 0;
  std::size_t happening = 0;
};

/// What a machine has done up to some moment, with all its records together.
struct MachineProgress {
  /// How often each transition has been taken.
  std::vector<std::size_t> taken;
  std::optional<TakenTransition> last;
  /// The node has restarted since `last`, which so tells nothing of the state.
  bool restarted = false;
};

/// An index of the transitions in a trace. It grows with the trace, and answers for any moment without a scan.
class MachineHistory {
 public:
  /// With a `subscriber`, it leaves out what concerns the others. It keeps no reference to the plan.
  explicit MachineHistory(const NetworkPlan& plan, std::optional<SubscriberId> subscriber = {});

  std::optional<SubscriberId> subscriber() const { return subscriber_; }
  const MachineSpec& operator[](NodeMachine which) const {
    return *nodes_[raw(which.node)].kind->machines[which.machine];
  }

  /// Takes in the new happenings. The earlier ones must be those that it has seen.
  void catchUp(const Trace& trace);

  /// After the first `happenings` of the trace.
  MachineProgress progress(NodeMachine which, std::size_t happenings) const;
  /// The transitions that a frame's sender took before it, in the event that sent it or in one that began the
  /// handshake for which it waited. In order.
  std::vector<TakenTransition> leadingTo(const Trace& trace, FrameId id) const;
  /// The transitions that its receiver took when it arrived. In order.
  std::vector<TakenTransition> causedBy(const Trace& trace, FrameId id) const;

 private:
  /// Indices into Trace::happenings(), in order.
  using Occasions = std::vector<std::uint32_t>;

  struct NodeLog {
    const NodeKind* kind = nullptr;
    /// By machine, then by transition.
    std::vector<std::vector<Occasions>> taken;
    Occasions restarts;
  };

  /// Adds those of the event that sent the frame, from the last to the first.
  void addLeading(const Trace& trace, const Frame& frame, std::vector<TakenTransition>& found) const;
  bool concerns(const TracedHappening& happening) const;
  std::optional<TakenTransition> identify(const Trace& trace, std::size_t index) const;

  std::optional<SubscriberId> subscriber_;
  std::vector<NodeLog> nodes_;
  std::vector<NodeId> nodeOfPort_;
  std::size_t seen_ = 0;
  /// Saves comparing texts for each happening. Null for a transition that no table has.
  absl::flat_hash_map<std::pair<NodeId, const Transition*>, Occasions*> known_;
};

}  // namespace pushlab
