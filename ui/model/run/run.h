#pragma once

#include "sessions/file/lab_book.h"
#include "sessions/run/traffic_history.h"

namespace pushlab::ui {

/// A session as the console watches it.
struct Run {
  /// Each costs some hundreds of octets, with its row and what the nodes did meanwhile.
  static constexpr std::uint32_t kMostRecordedFrames = 5'000'000;

  Run(const ScenarioPtr& scenario, std::uint64_t seed, const History& history)
      : traffic(scenario->plan), session(scenario, seed, history.interventions, history.tamperings) {
    session.watch(traffic);
    session.startRecording();
  }

  bool isRecording() const { return session.trace().frameCount() < kMostRecordedFrames; }
  void step() {
    const bool wasRecording = isRecording();
    session.step();
    if (wasRecording && !isRecording()) session.stopRecording();
  }

  TrafficHistory traffic;
  std::optional<RecordCheck> check;
  LabSession session;
};

}  // namespace pushlab::ui
