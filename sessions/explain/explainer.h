#pragma once

#include <string>
#include <vector>

#include "sessions/explain/lesson_finder.h"
#include "sessions/trace/chart_rows.h"

namespace pushlab {

/// What the lab has to say about a step of a run: a message, or a timer's expiry.
struct Explanation {
  /// That it is a refusal, and what the link did to it, with the old and new values of an edit. Often empty.
  std::string remark;
  /// From the transition that the node took, and the sender's own reason. Never empty for a message.
  std::string reason;
  /// The scenario's story, if one holds here. Its text and its speaker's notes have markup, which nothing else has.
  const LessonEntry* lesson = nullptr;
  std::string clause;
  /// The remarks that the scenario has on it, which came from a user's notes.
  std::string note;

  /// All of it as one plain paragraph.
  std::string text() const;
};

/// Explains the rows of one run, which may grow between calls.
class Explainer {
 public:
  explicit Explainer(ScenarioPtr scenario) : scenario_(std::move(scenario)), lessons_(scenario_) {}

  /// For a row of any kind. A pause or a phase has nothing to explain.
  Explanation of(const ChartRows& rows, const ChartRow& row, const Trace& trace);
  /// For a frame that has no row.
  Explanation of(FrameId frame, const Trace& trace);

 private:
  /// `hops` are those of one arrow.
  Explanation of(const std::vector<FrameId>& hops, const Trace& trace);
  Explanation ofHappening(std::size_t index, const Trace& trace) const;

  ScenarioPtr scenario_;
  LessonFinder lessons_;
};

}  // namespace pushlab
