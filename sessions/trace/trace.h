#pragma once

#include <memory>
#include <vector>

#include "emulators/kernel/hash_containers.h"
#include "emulators/kernel/observers.h"
#include "sessions/trace/chunked_log.h"

namespace pushlab {

/// A Happening as the trace keeps it.
struct TracedHappening {
  Time time;
  const char* title = "";
  const char* detail = "";
  const Transition* transition = nullptr;
  /// The low half of Happening::timer, which is enough to pair a start with its end.
  std::uint32_t timer = 0;
  /// How many frames had been sent before it.
  std::uint32_t framesBefore = 0;
  Origin origin;
  NodeId node{};
  Happening::Kind kind = Happening::Kind::Note;
  bool background = false;
  bool transport = false;
  bool setback = false;
};

/// What Wireshark said of a frame from somebody else's capture, besides its name. The texts are not yet printable.
struct ForeignLabel {
  /// Null for one of the lab's own frames.
  const char* protocol = nullptr;
  const char* values = "";
  /// Where its outermost IP header starts, or its size if it has none.
  std::uint32_t packetOffset = 0;
  bool tunnelled = false;
};

/// All that a run has sent and done so far. A copy is a snapshot: it costs one pointer for some thousands of frames,
/// and any thread may read it while the run goes on.
class Trace {
 public:
  std::uint32_t frameCount() const { return static_cast<std::uint32_t>(frames_.size()); }
  /// The octets last as long as the trace.
  Frame frame(FrameId id) const;
  /// The first frame of the packet that this frame carries; the frame itself unless it is a later hop.
  FrameId journeyStart(FrameId id) const { return frames_[raw(id) - 1].journeyStart; }
  /// Whom a frame concerns. A node that only passes a packet on may not know, but its first sender did.
  SubscriberId subscriberOf(FrameId id) const {
    const SubscriberId own = frames_[raw(id) - 1].origin.subscriber;
    return own != SubscriberId::None ? own : frames_[raw(journeyStart(id)) - 1].origin.subscriber;
  }

  /// What an altered frame was when it was sent. Empty for any other, and in a record from a file.
  ByteView originalOf(FrameId id) const;

  /// Null unless the frame is from somebody else's capture.
  const ForeignLabel* foreignLabel(FrameId id) const {
    return raw(id) <= labels_.size() && labels_[raw(id) - 1].protocol != nullptr ? &labels_[raw(id) - 1] : nullptr;
  }

  template <typename Visit>
  void forEachFrame(Visit&& visit) const {
    for (std::uint32_t number = 1; number <= frameCount(); ++number) visit(frame(FrameId{number}));
  }

  const ChunkedLog<TracedHappening>& happenings() const { return happenings_; }

 private:
  friend class TraceRecorder;

  struct StoredFrame {
    Time sent;
    Time arrives;
    const char* message;
    const char* reason;
    const std::uint8_t* octets;
    std::uint32_t size;
    FrameId journeyStart;
    Origin origin;
    LinkId link;
    PortId from;
    PortId to;
    Protocol protocol;
    Role role;
    Frame::Fate fate;
    bool retransmission;
  };

  ChunkedLog<StoredFrame> frames_;
  ChunkedLog<TracedHappening> happenings_;
  ChunkedLog<ForeignLabel> labels_;
  ChunkedLog<std::pair<FrameId, ByteView>> originals_;
  std::vector<std::shared_ptr<std::uint8_t[]>> octets_;
  /// Those that were read from a file, and so are in no table.
  std::vector<std::shared_ptr<const Transition>> transitions_;
};

/// How many happenings came before a frame was sent.
std::size_t happeningsBefore(const Trace& trace, FrameId frame);

/// Writes a Trace. It must see a run from its first frame.
class TraceRecorder final : public FrameObserver, public NodeObserver {
 public:
  const Trace& trace() const { return trace_; }

  void frameSent(const Frame& frame) override;
  void happened(const Happening& happening) override;
  /// For a frame that is read from a file. A trace has only such frames, or none.
  void frameRead(const Frame& frame, const ForeignLabel& label) {
    trace_.labels_.append(label);
    frameSent(frame);
  }
  /// A copy of `text` that lasts as long as the trace, for a caption that is not a literal.
  const char* keepText(const std::string& text) {
    return reinterpret_cast<const char*>(keep(octetsOf({text.c_str(), text.size() + 1})));
  }
  /// The same for a transition whose texts are kept already.
  const Transition* keep(const Transition& transition) {
    return trace_.transitions_.emplace_back(std::make_shared<const Transition>(transition)).get();
  }

 private:
  const std::uint8_t* keep(ByteView octets);
  FrameId startOfJourney(const Frame& frame);

  Trace trace_;
  std::span<std::uint8_t> room_;
  absl::flat_hash_map<std::uint64_t, FrameId> journeys_;
  /// The values that a NAT or the end of a tunnel has given to packets on their way.
  absl::flat_hash_map<std::uint64_t, FrameId> renamed_;
};

}  // namespace pushlab
