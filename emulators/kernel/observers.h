#pragma once

#include <string_view>
#include <vector>

#include "emulators/kernel/frame.h"
#include "emulators/kernel/machine_spec.h"

namespace pushlab {

/// Observers watch a run and cannot affect it. The kinds are apart so that a run pays only for what is watched.
class FrameObserver {
 public:
  virtual ~FrameObserver() = default;
  virtual void frameSent(const Frame& frame) = 0;
};

/// Something that happened inside a node. The texts are literals.
struct Happening {
  enum class Kind : std::uint8_t {
    /// `title` is a state machine and `detail` the state that it has entered.
    State,
    /// `title` says what the node did that no frame shows, such as discarding a message; `detail` may say why.
    Note,
    /// For these three `title` is the timer's name, and `timer` is shared by a start and its stop or expiry.
    TimerStarted,
    TimerStopped,
    TimerExpired,
    /// As State, for a transition that leads back to where it began.
    SameState,
  };

  Kind kind = Kind::Note;
  Time time;
  NodeId node{};
  Origin origin;
  const char* title = "";
  const char* detail = "";
  /// For State and SameState. Null in the record of a release that kept none.
  const Transition* transition = nullptr;
  std::uint64_t timer = 0;
  Time due;
  /// A periodic, idle, reachability or validity timer.
  bool background = false;
  /// Detail, as Role::Transport is: a timer of TCP or SCTP or for housekeeping, or a state that is not marked.
  bool transport = false;
  /// A note of something that was given up, refused or thrown away, and so may be why a push does not arrive.
  bool setback = false;
  /// `detail` is no literal, and lasts only during the call.
  bool composed = false;

  static constexpr const char* kRestarted = "Restarted";
};

class NodeObserver {
 public:
  virtual ~NodeObserver() = default;
  virtual void happened(const Happening& happening) = 0;
};

/// A push to one recipient, as its application server knows it.
struct PushRef {
  NodeId server{};
  /// Counts that server's pushes from 1. The recipients of one push share it.
  std::uint32_t serial = 0;
  SubscriberId recipient{};
};

/// The last that a server will hear of a push.
enum class PushResult : std::uint8_t { Confirmed, SentUnconfirmed, Failed };

class PushObserver {
 public:
  virtual ~PushObserver() = default;
  virtual void submitted(Time time, const PushRef& push, std::string_view text) = 0;
  virtual void concluded(Time time, const PushRef& push, PushResult result) = 0;
  /// A handset has put `text` in front of its user.
  virtual void shown(Time time, SubscriberId user, std::string_view text) = 0;
  /// A node has accepted a message from a real peer. No server of the lab's will say what became of it.
  virtual void takenFromOutside(Time /*time*/, SubscriberId /*recipient*/) {}
  /// A handset has shown an instant message, which is a push only if a real peer has sent it.
  virtual void instantMessageShown(Time /*time*/, SubscriberId /*user*/) {}
};

struct Crossing;

class OutsideObserver {
 public:
  virtual ~OutsideObserver() = default;
  /// It must not run the simulation from here.
  virtual void left(const Crossing& crossing) = 0;
};

struct Observers {
  std::vector<FrameObserver*> frames;
  std::vector<NodeObserver*> nodes;
  std::vector<PushObserver*> pushes;
  std::vector<OutsideObserver*> outside;
};

}  // namespace pushlab
