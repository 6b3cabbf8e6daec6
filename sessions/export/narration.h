#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sessions/explain/explainer.h"
#include "sessions/export/export_input.h"

// The words that the handouts, the slides and the web page share. They are not yet printable.
namespace pushlab {

/// A message or a timer's expiry.
struct ToldStep {
  std::size_t row = 0;
  /// With its remark, as "Paging (lost)".
  std::string name;
  std::string values;
  /// As "SGSN → UE", with the subscriber's number in a crowd.
  std::string route;
  /// In seconds.
  std::string time;
  Explanation explanation;
  /// The user's, from the scenario and from this run.
  std::string note;

  /// The route, the time, the values and the clause, on one line.
  std::string facts() const;
};

class Narrator {
 public:
  explicit Narrator(const ExportedChart& chart) : chart_(chart), explainer_(chart.input.scenario) {}

  /// From 0 to ChartRows::stepCount().
  ToldStep step(std::size_t index);

 private:
  const ExportedChart& chart_;
  Explainer explainer_;
};

/// How a run came out.
struct Ending {
  struct Cause {
    std::string sentence;
    /// The step that it speaks of, if the chart has it.
    std::optional<std::size_t> step;
  };

  /// Pushes that did not arrive, and for the same reason.
  struct Failure {
    std::string title;
    std::vector<Cause> causes;
  };

  std::vector<std::string> lines;
  std::vector<Failure> failures;
};

Ending endingOf(const ExportedChart& chart);

/// A sentence if the run is not over or the capture is damaged, and otherwise nothing.
std::string caveatOf(const ExportInput& input);

}  // namespace pushlab
