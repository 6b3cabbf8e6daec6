#pragma once

#include "app/commands.h"

namespace pushlab::app {

/// It needs Qt, so only pushlab-console has it.
ExitStatus serve(const ServeOptions& options, Graphics& graphics, char** argv);

}  // namespace pushlab::app
