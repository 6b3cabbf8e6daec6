#pragma once

#include "emulators/kernel/state_machine.h"
#include "emulators/kernel/table.h"
#include "emulators/nodes/common/support/peers.h"
#include "emulators/transport/map_service.h"

namespace pushlab {

struct AbsenceStates {
  enum class State : std::uint8_t { Cleared, Set };
  using enum State;
  static constexpr MachineText<State> kText{
      .name = "MNRG",
      .help = "Mobile not reachable for GPRS: whether the HLR has been asked to say when the phone is back",
      .clause = "TS 23.060 9.2.2.2.2",
      .states = {"cleared", "set"},
      .marked = States<State>::all()};
  static constexpr auto kRules = rules<State>({
      {Cleared, "phone is detached", Set, "TR 23.974 7.2.6",
       "Asking again is of no use, so the HLR is to say when the phone is back."},
      {Set, "phone is detached", kSame, "TS 23.060 9.2.2.2.1", "The HLR has been asked already."},
      {Set, "phone is back", Cleared, "TS 23.060 9.2.2.2.2", "The HLR has said so, or the phone has opened a context."},
  });
};

/// The MNRG flag of a node that asks for contexts, with the Failure Report that sets the HLR's (TS 23.060 9.2.2.2.2).
class AbsenceReports {
 public:
  /// `onPresent` hears of each Note MS GPRS Present.
  AbsenceReports(Node& node, MapService& map, std::function<void(Imsi)> onPresent)
      : node_(node), map_(map), hlr_(hlrOf(node)) {
    map.serve<map::NoteMsPresentForGprs>(
        [this, onPresent = std::move(onPresent)](const auto& invocation, const map::NoteMsPresentForGprs& note) {
          map_.respond(invocation, map::NoteMsPresentForGprsResult{}, "the news has been taken");
          clear(note.imsi);
          onPresent(note.imsi);
        });
    node.onRestart([this] {
      flags_.forEach([this](Imsi imsi, bool isAtHlr) {
        node_.about(imsi);
        if (!isAtHlr) report(imsi);
      });
    });
    node.addTable("Not reachable", {"IMSI"}, [this](StateWriter& out) {
      flags_.visitWhile(
          [&](Imsi imsi, bool) { return out.add(imsi, [&] { return StateTable::Row{imsi.toString()}; }); });
    });
    node.addBeliefs(Tier::Elsewhere, [this](BeliefWriter& out) {
      flags_.forEach([&](Imsi imsi, bool) { out.absent(imsi, "the MNRG flag"); });
    });
  }

  bool isSet(Imsi imsi) { return !flags_.empty() && flags_.find(imsi) != nullptr; }
  void set(Imsi imsi) {
    const bool wasSet = isSet(imsi);
    machine_.takeFrom(wasSet ? AbsenceStates::Set : AbsenceStates::Cleared, "phone is detached");
    if (wasSet) return;
    flags_[imsi] = false;
    report(imsi);
  }
  void clear(Imsi imsi) {
    if (!flags_.empty() && flags_.take(imsi)) machine_.takeFrom(AbsenceStates::Set, "phone is back");
  }

 private:
  struct Stored {
    /// Whether the HLR has answered.
    Table<Imsi, bool> flags;
  };

  void report(Imsi imsi) {
    map_.insist(hlr_, map::FailureReport{imsi, node_.self().number, node_.self().address},
                "the HLR must say when the user is back", [this, imsi] {
                  if (bool* isAtHlr = flags_.find(imsi)) *isAtHlr = true;
                });
  }

  Node& node_;
  MapService& map_;
  const sccp::Address& hlr_;
  Machine<AbsenceStates> machine_{node_};
  Table<Imsi, bool>& flags_ = node_.stored<Stored>().flags;
};

}  // namespace pushlab
