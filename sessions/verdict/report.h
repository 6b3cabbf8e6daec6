#pragma once

#include <string>
#include <vector>

#include "emulators/kernel/machine_spec.h"
#include "sessions/scenario/scenario.h"
#include "sessions/verdict/undelivered.h"
#include "sessions/verdict/violation.h"

namespace pushlab {

struct ExpectationResult {
  std::string description;
  bool met = false;
  /// What happened, in a few words.
  std::string actual;
  /// The frame that met it, or the first that should never have been sent.
  FrameId frame = FrameId::None;
  /// False, and not met, while it waits for judgeFields().
  bool judged = true;
};

struct InterfaceTraffic {
  std::string name;
  std::uint64_t frames = 0;
  std::uint64_t octets = 0;
};

/// From a push's submission to its showing, over the pushes that were delivered.
struct Latency {
  Duration p50{};
  Duration p95{};
  Duration p99{};
};

struct NamedCount {
  std::string name;
  std::uint64_t count = 0;
};

/// Layer 3 signalling on the radio leg: GMM, SM, SMS, paging and its answer, with their retransmissions.
struct RadioSignalling {
  std::uint64_t messages = 0;
  /// Those of periodic routing area updates, which are in no other figure here.
  std::uint64_t periodic = 0;
  std::vector<NamedCount> byName;
};

struct NodeLoad {
  std::string name;
  /// Every node has peak_contexts, peak_addresses and peak_waiting_octets, and some have more.
  std::vector<NamedCount> figures;

  std::uint64_t operator[](std::string_view figure) const;
};

struct UnexpectedAtNode {
  std::string node;
  UnexpectedEvent what;
};

/// A timer that would move pushes that are pending. Of several with one name, it is the first.
struct DueTimer {
  std::string node;
  std::string timer;
  Time at;
  std::uint64_t pushes = 0;
};

/// How a run stands.
struct Report {
  std::string scenario;
  std::uint64_t seed = 0;
  Time time;
  std::uint64_t frames = 0;
  std::uint64_t retransmissions = 0;
  std::uint64_t lost = 0;
  std::vector<InterfaceTraffic> interfaces;
  PushFigures pushes;
  /// Soonest first.
  std::vector<DueTimer> due;
  /// The first of the pushes that have not arrived. Each has only its outcome for a cause until addCauses() is called.
  std::vector<Undelivered> undelivered;
  /// From the first submission to the last delivery. Nothing if no push was delivered.
  std::optional<Duration> deliveryTime;
  std::optional<Latency> latency;
  RadioSignalling radio;
  /// Send Routing Info, for GPRS and for SM.
  std::uint64_t hlrQueries = 0;
  std::vector<NodeLoad> nodes;
  /// They fail no run, since a late or repeated frame is enough to cause one.
  std::vector<UnexpectedAtNode> unexpected;
  std::vector<ExpectationResult> expectations;
  /// The invariants that do not hold.
  std::vector<Violation> violations;

  bool passed() const;
};

/// One object on one line.
std::string toJson(const Report& report);
std::string toJson(const std::vector<LibraryItem>& items);

/// A few lines that end in the verdict.
std::string toText(const Report& report);

}  // namespace pushlab
