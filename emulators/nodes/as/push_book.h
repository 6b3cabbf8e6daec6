#pragma once

#include <absl/container/flat_hash_set.h>

#include <deque>

#include "emulators/codecs/si.h"
#include "emulators/kernel/neighbour_hash.h"
#include "emulators/kernel/node.h"
#include "emulators/kernel/timer.h"

namespace pushlab::as {

/// One recipient of one push.
struct Copy {
  std::uint32_t serial = 0;
  SubscriberId recipient{};

  std::uint64_t packed() const { return std::uint64_t{serial} << 32U | raw(recipient); }
  static Copy unpack(std::uint64_t packed) {
    return {static_cast<std::uint32_t>(packed >> 32U), static_cast<SubscriberId>(packed)};
  }
};

/// The pushes that a server has been told to make, and what it has heard of each.
class PushBook {
 public:
  static constexpr Setting<std::string> kText{
      {.name = "text", .help = "What the user is shown", .least = "1", .most = "16000"}};
  static constexpr Setting<std::int64_t> kSize{{.name = "size",
                                                .help = "Pad a shorter text with dots to this many octets",
                                                .fallback = "0",
                                                .least = "0",
                                                .most = "16000"}};
  static constexpr Setting<bool> kLink{{.name = "link",
                                        .help = "Include a link to a page on this server",
                                        .fallback = "off",
                                        .clause = "TR 23.974 C.3"}};
  static constexpr TimerSpec kResultWait{{.title = "Result wait",
                                          .name = "result_wait",
                                          .fallback = "3d",
                                          .help = "How long to wait for word of a push before counting it as failed",
                                          .sort = TimerText::Sort::Housekeeping}};
  static constexpr std::string_view kPagesTarget = "/pages/";

  struct Push {
    std::uint32_t serial = 0;
    const Action* action = nullptr;
    si::ServiceIndication content;
    Selection recipients;
    /// By PushResult.
    std::array<std::uint32_t, 3> results{};
    /// Runs until every recipient has a result.
    EventHandle wait;
    Time deadline;
  };

  explicit PushBook(Node& node);

  const Push& open(const Stimulus& stimulus);
  /// Null for a serial that was never given out.
  const Push* find(std::uint32_t serial) const;
  /// Returns false, and does nothing, if the copy already has its result.
  bool conclude(Copy copy, PushResult result);

 private:
  struct Stored {
    std::deque<Push> pushes;
    absl::flat_hash_set<std::uint64_t, NeighbourHash> unconcluded;
  };

  void giveUp(std::uint64_t serial);

  Node& node_;
  Timer resultWait_;
  std::deque<Push>& pushes_ = node_.stored<Stored>().pushes;
  absl::flat_hash_set<std::uint64_t, NeighbourHash>& unconcluded_ = node_.stored<Stored>().unconcluded;
};

}  // namespace pushlab::as
