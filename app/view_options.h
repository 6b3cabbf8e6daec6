#pragma once

#include "app/commands.h"
#include "sessions/trace/chart_setup.h"

namespace pushlab::app {

/// `setup`, with whatever the options say instead. Fails on a node or a subscriber that the scenario lacks.
Result<ChartSetup> applyViewOptions(ChartSetup setup, const ViewOptions& options, const Scenario& scenario);

}  // namespace pushlab::app
