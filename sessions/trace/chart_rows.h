#pragma once

#include <array>
#include <deque>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "sessions/scenario/scenario.h"
#include "sessions/trace/chart_setup.h"
#include "sessions/trace/trace.h"

namespace pushlab {

/// What a chart leaves out.
struct ChartFilter {
  /// Gives handshakes, acknowledgements, transport timers and each hop of a packet rows of their own.
  bool transport = false;
  std::optional<SubscriberId> subscriber;
  /// One bit for each node that has no lifeline. No row ends at one: of a packet that is passed on, the stretch between
  /// its first and its last shown node remains.
  std::uint64_t hiddenNodes = 0;
  /// Whether each frame, from the first, matches a display filter; null for all. A message is shown if any of its
  /// frames matches, and happenings and timers are left out. The owner may append to it between calls of catchUp().
  std::shared_ptr<const std::vector<bool>> frames;
  /// Each gets a heading. They must outlast the rows.
  std::span<const Phase> phases;
  /// One bit for each phase of which only the heading is shown.
  std::uint64_t foldedPhases = 0;
};

/// One line of a sequence chart.
struct ChartRow {
  enum class Kind : std::uint8_t {
    Message,
    /// A change of state, a note or a timer's expiry, on the lifeline `from`.
    Happening,
    /// A stretch of time in which nothing is shown.
    Pause,
    /// The heading of the phase whose place `happening` holds.
    Phase,
  };

  Time time;
  /// When a message reaches `to`.
  Time arrives;
  /// One bit for each node at which the arrow's packet is passed on.
  std::uint64_t via = 0;
  /// The first and the last frame of a message.
  FrameId frame = FrameId::None;
  FrameId lastFrame = FrameId::None;
  /// An index into Trace::happenings().
  std::uint32_t happening = 0;
  /// How many rows above this one are messages, from which a chart can tell its height.
  std::uint32_t messagesAbove = 0;
  NodeId from{};
  NodeId to{};
  Kind kind = Kind::Message;
  /// One of the message's frames was changed on its link.
  bool altered = false;

  /// One bit for each node that it touches.
  std::uint64_t nodes() const {
    const std::uint64_t sender = kind <= Kind::Happening ? std::uint64_t{1} << raw(from) : 0;
    return kind == Kind::Message ? sender | via | std::uint64_t{1} << raw(to) : sender;
  }
  bool passes(NodeId node) const { return (via >> raw(node) & 1U) != 0; }
};

/// The life of a timer, from the top of one row to the top of another.
struct TimerBar {
  static constexpr std::uint32_t kRunning = std::numeric_limits<std::uint32_t>::max();

  const char* title = "";
  Time started;
  Time ended;
  std::uint32_t timer = 0;
  std::uint32_t firstRow = 0;
  std::uint32_t endRow = kRunning;
  bool expired = false;
  bool background = false;
};

/// The index of rows that a chart or a ladder draws. It grows with the trace, and holds no text.
class ChartRows {
 public:
  /// Bars stand side by side in lanes. A timer that finds no free lane is not drawn.
  static constexpr std::size_t kLanes = 3;

  explicit ChartRows(const NetworkPlan& plan, ChartFilter filter = {});

  /// Takes in up to `budget` more frames and happenings. Returns true if that was all of them. It stops at the first
  /// frame that ChartFilter::frames does not yet cover, and carries on from there in a later call.
  bool catchUp(const Trace& trace, std::size_t budget = std::numeric_limits<std::size_t>::max());

  /// True while catchUp() can do nothing until ChartFilter::frames grows.
  bool waitsForMatches(const Trace& trace) const {
    return filter_.frames && framesTaken_ >= filter_.frames->size() && framesTaken_ < trace.frameCount();
  }

  const NetworkPlan& plan() const { return *plan_; }
  const ChartFilter& filter() const { return filter_; }
  std::size_t size() const { return rows_.size(); }
  const ChartRow& operator[](std::size_t index) const { return rows_[index]; }
  std::size_t messageCount() const { return messageRows_.size(); }
  /// The row of the nth message, from 0.
  std::size_t rowOfMessage(std::size_t message) const { return messageRows_[message]; }
  /// A step is a message or a timer's expiry.
  std::size_t stepCount() const { return stepRows_.size(); }
  std::size_t rowOfStep(std::size_t step) const { return stepRows_[step]; }
  /// How many steps are among the first `rows` rows.
  std::size_t stepsAmong(std::size_t rows) const;
  /// The message row that a frame is drawn in.
  std::optional<std::size_t> rowOf(FrameId frame, const Trace& trace) const;
  /// The row of one of the trace's happenings, if it has one.
  std::optional<std::size_t> rowOfHappening(std::size_t happening, const Trace& trace) const;
  /// The last message row that starts at or before this frame.
  std::optional<std::size_t> rowAtOrBefore(FrameId frame) const;

  /// The frames that are folded into a message row.
  std::vector<FrameId> framesOf(const ChartRow& row, const Trace& trace) const;
  /// The frame that gives a row its name and colour.
  FrameId namesake(const ChartRow& row, const Trace& trace) const;

  /// The user's notes on a message row's frames, a line apart. Empty if there are none.
  static std::string noteOn(const ChartRow& row, const Trace& trace, const Notes& notes);

  /// The bars of one lane that touch the rows from `first` to `last`.
  std::span<const TimerBar> bars(NodeId node, std::size_t lane, std::size_t first, std::size_t last) const;

 private:
  using Lanes = std::array<std::vector<TimerBar>, kLanes>;

  /// A recent message, into which hops may yet be folded. It gets its row once the filter lets it through.
  struct OpenMessage {
    ChartRow whole;
    bool matches = false;
    std::optional<std::uint32_t> row;
    /// How many rows there were when it began.
    std::size_t rowsBefore = 0;
  };

  void add(const Frame& frame, const Trace& trace);
  void add(const TracedHappening& happening, std::uint32_t index);
  /// Returns the message that took the frame, if one did.
  OpenMessage* fold(const Frame& frame, const Trace& trace);
  OpenMessage& open(const Frame& frame, const Trace& trace);
  /// Adds the headings that are due, and returns false if the phase of that time is folded.
  bool enterPhaseOf(Time time);
  void show(OpenMessage& message);
  void append(ChartRow row);
  void startBar(const TracedHappening& happening);
  void endBar(const TracedHappening& happening);
  bool concerns(SubscriberId subscriber) const { return !filter_.subscriber || subscriber == *filter_.subscriber; }
  bool hides(NodeId node) const { return (filter_.hiddenNodes >> raw(node) & 1U) != 0; }

  const NetworkPlan* plan_;
  ChartFilter filter_;
  std::vector<ChartRow> rows_;
  std::vector<std::uint32_t> messageRows_;
  std::vector<std::uint32_t> stepRows_;
  std::vector<Lanes> lanes_;
  /// By the first frame of their packets, and those frames in the order of time.
  absl::flat_hash_map<FrameId, OpenMessage> open_;
  std::deque<std::pair<FrameId, Time>> opened_;
  std::size_t phasesEntered_ = 0;
  std::uint32_t framesTaken_ = 0;
  std::uint32_t happeningsTaken_ = 0;
};

}  // namespace pushlab
