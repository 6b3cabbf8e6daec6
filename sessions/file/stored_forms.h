#pragma once

#include <stdexcept>

#include "session.pb.h"
#include "sessions/file/lab_book.h"

// Internal to sessions/file/: between the lab's types and the messages of session.proto.
namespace pushlab::stored {

/// Thrown by a reader for content that makes no sense, though it arrived whole.
struct Nonsense : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline void require(bool condition, const char* complaint) {
  if (!condition) throw Nonsense(complaint);
}

inline std::uint64_t microsecondsOf(Duration duration) { return static_cast<std::uint64_t>(duration.count()); }
inline std::uint64_t microsecondsOf(Time time) { return microsecondsOf(time.time_since_epoch()); }
inline Duration durationOf(std::uint64_t microseconds) {
  require(microseconds <= microsecondsOf(std::chrono::years{100}), "a time is out of range");
  return Duration(microseconds);
}

void write(const History& history, const NetworkPlan& plan, Branch& out);
History readHistory(const Branch& in, const Scenario& scenario);

void write(const Trace& trace, std::uint32_t frames, const NetworkPlan& plan, Record& out);
Trace readRecord(const Record& in, const Scenario& scenario);

}  // namespace pushlab::stored
