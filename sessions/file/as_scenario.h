#pragma once

#include "sessions/run/lab_session.h"
#include "sessions/trace/chart_setup.h"

namespace pushlab {

/// What a saved scenario is to ask of its run.
struct Demands {
  std::optional<PushFigures> pushes;
  bool agreement = false;
  bool settles = false;
};

/// A scenario that does by itself what was done by hand in a run: interventions become steps of the timeline,
/// tamperings faults, and notes entries of the lesson. The old expectations may no longer hold, so `demands` take
/// their place. `trace` must reach every frame that was tampered with or noted.
Checked<std::string> asScenario(const Scenario& scenario, std::uint64_t seed, const History& history,
                                const Notes& notes, const Trace& trace, const Demands& demands);

}  // namespace pushlab
