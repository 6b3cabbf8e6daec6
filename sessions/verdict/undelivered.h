#pragma once

#include <optional>
#include <string>
#include <vector>

#include "emulators/base/time.h"
#include "emulators/kernel/ids.h"

namespace pushlab {

/// Why a push has not reached one recipient.
struct Undelivered {
  static constexpr std::size_t kMostListed = 100;

  /// A link of the chain, with the message or the happening that it speaks of, if any.
  struct Cause {
    std::string sentence;
    FrameId frame = FrameId::None;
    /// An index into Trace::happenings().
    std::optional<std::size_t> happening;
  };

  /// The number.
  std::string recipient;
  /// "failed", "pending" or "misdelivered".
  std::string outcome;
  /// In the order of time, and never empty.
  std::vector<Cause> causes;
  SubscriberId subscriber{};
  Time submitted;
  /// When its server was told that it had failed, or else when that user was next pushed to.
  Time ended = Time::max();

  std::string reason() const {
    std::string all;
    for (const Cause& cause : causes) all += (all.empty() ? "" : " ") + cause.sentence;
    return all;
  }
};

}  // namespace pushlab
