#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "emulators/kernel/frame.h"
#include "emulators/kernel/machine_spec.h"
#include "emulators/kernel/stimulus.h"
#include "sessions/editing/tampering.h"
#include "sessions/scenario/headings.h"
#include "sessions/scenario/library.h"
#include "sessions/scenario/losses.h"

namespace pushlab {

using NodeKinds = std::span<const NodeKind* const>;

/// Each is KEY=VALUE, where KEY is a parameter, NODE.SETTING, LINK.SETTING or GROUP.SETTING. The last one wins.
using Overrides = std::vector<std::string>;

struct Parameter {
  std::string name;
  std::string help;
  std::string fallback;
  std::string value;
  /// Of the value.
  Place place;
  /// As Entry::cutOff.
  std::string cutOff;
};

struct TimelineStep {
  Time at;
  Stimulus stimulus;
};

/// Picks out frames by their caption and by the nodes at the ends of their link.
struct MessagePattern {
  std::string message;
  std::optional<NodeId> from;
  std::optional<NodeId> to;

  bool matches(const Frame& frame, const NetworkPlan& plan) const;
  std::string toString(const NetworkPlan& plan) const;
};

/// A tampering with the frames that fit a pattern. Retransmissions count as frames of their own.
struct FaultRule {
  MessagePattern pattern;
  /// From 1, in order, among the frames sent from `after` until `before`. None means every one.
  std::vector<std::uint32_t> occurrences;
  Time after;
  Time before = Time::max();
  Tampering what;
};

/// Whether a frame is a new message, and not a retransmission, a link's repeat or a later hop.
inline bool isOriginal(const Frame& frame) {
  return !frame.caption.retransmission && frame.fate != Frame::Fate::Repeated && frame.caption.role != Role::Hop;
}

/// What an expectation asks of a frame, and how many such there must be.
struct FrameConditions {
  /// A Wireshark display filter, or empty.
  std::string filter;
  /// Of the filter.
  Place place;
  /// A frame that is sent at `after` counts, and one at `before` does not.
  std::optional<Time> after;
  std::optional<Time> before;
  /// Nothing for at least one.
  std::optional<std::uint64_t> count;
};

struct MessageExpectation {
  MessagePattern pattern;
  FrameConditions conditions;
  /// Bounds on the time since the previous message of the sequence was sent.
  std::optional<Duration> within;
  std::optional<Duration> notBefore;
};

/// Pushes, counted for each recipient.
struct PushFigures {
  std::uint64_t submitted = 0;
  std::uint64_t delivered = 0;
  std::uint64_t failed = 0;
  std::uint64_t pending = 0;
  std::uint64_t duplicated = 0;
  std::uint64_t misdelivered = 0;

  bool operator==(const PushFigures&) const = default;
};

struct PushFigure {
  std::string_view name;
  std::uint64_t PushFigures::*member;
};

inline constexpr std::array<PushFigure, 6> kPushFigures{{{"submitted", &PushFigures::submitted},
                                                         {"delivered", &PushFigures::delivered},
                                                         {"failed", &PushFigures::failed},
                                                         {"pending", &PushFigures::pending},
                                                         {"duplicated", &PushFigures::duplicated},
                                                         {"misdelivered", &PushFigures::misdelivered}}};

struct PushExpectation {
  PushFigure figure;
  std::uint64_t count = 0;
};

struct Expectations {
  std::vector<PushExpectation> pushes;
  /// The messages of each list must come in its order.
  std::vector<std::vector<MessageExpectation>> sequences;
  /// Each has a filter, and counts frames as Wireshark would: hops and retransmissions too.
  std::vector<FrameConditions> frames;
  /// At the end the nodes must agree with each other and with the phones.
  bool agreement = false;
};

struct LessonEntry {
  /// Which messages it was written for. AsWritten is whichever its message has when the scenario runs as it stands.
  enum class Outcome : std::uint8_t { AsWritten, Success, Refusal, Any };

  /// With no message, it is for any that `transition` sends.
  MessagePattern pattern;
  /// From 1; zero means every time.
  std::uint32_t occurrence = 0;
  Outcome outcome = Outcome::AsWritten;
  /// The event of a transition that the sender must have taken, as "EVENT" or "MACHINE: EVENT". Empty for any.
  std::string transition;
  /// What the message's label must hold, and what it must not.
  std::string values;
  std::string without;
  /// A user's remark, which stands beside the lesson and has no markup.
  bool isNote = false;
  std::string clause;
  std::string text;
  /// For the speaker's eyes alone.
  std::string speaker;
  /// The Wireshark fields that it points to.
  std::vector<std::string> fields;
};

/// Whether `name`, which is "EVENT" or "MACHINE: EVENT" in any case, is that transition's.
bool namesTransition(std::string_view name, std::string_view machine, const Transition& transition);
/// Nothing if the node, or with none any node, declares such a transition. Otherwise a complaint.
std::optional<std::string> doubtAboutTransition(std::string_view name, const NetworkPlan& plan,
                                                std::optional<NodeId> node);

/// A named stretch of a run, which lasts until the next.
struct Phase {
  Time at;
  std::string name;
};

/// A scenario that has been read and checked. It never changes, so sessions on any thread may share it.
struct Scenario {
  /// These three are enough to read it again.
  ScenarioSource origin;
  Overrides overrides;
  std::vector<const NodeKind*> kinds;
  /// What had to be guessed in reading it, each as "file:line: cause".
  std::vector<std::string> warnings;

  std::string title;
  std::string source;
  std::string summary;
  std::vector<Parameter> parameters;
  NetworkPlan plan;
  SubscriberBase subscribers;
  std::vector<TimelineStep> timeline;
  /// It runs on past its rest, until every push has an outcome.
  bool settles = false;
  std::vector<FaultRule> faults;
  std::vector<DeclaredLoss> losses;
  Expectations expectations;
  std::vector<LessonEntry> lesson;
  std::vector<Phase> phases;
  Headings headings;
};

using ScenarioPtr = std::shared_ptr<const Scenario>;

/// The order of `kinds` is the order of the nodes, and so of the lifelines.
Checked<ScenarioPtr> readScenario(const ScenarioSource& source, const Overrides& overrides, NodeKinds kinds);

/// The same, for the name of a bundled scenario or the path of a file.
Checked<ScenarioPtr> loadScenario(const std::string& nameOrPath, const Overrides& overrides, NodeKinds kinds);

/// The scenario as one YAML document that includes nothing.
Checked<std::string> expandedYaml(const ScenarioSource& source, NodeKinds kinds);

}  // namespace pushlab
