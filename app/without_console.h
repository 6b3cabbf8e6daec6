#pragma once

#include "sessions/scenario/scenario.h"

namespace pushlab::app {

/// A build with no console has no Wireshark. It leaves out what bundled files expect of fields, with a warning, so that
/// it can still run them. A user's own filters stay. Any other build gets the scenario as it is.
ScenarioPtr fitForThisBuild(ScenarioPtr scenario);

}  // namespace pushlab::app
