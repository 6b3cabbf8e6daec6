#pragma once

#include "app/graphics.h"

namespace pushlab::app {

ExitStatus chart(const ChartOptions& options, Graphics& graphics);

}  // namespace pushlab::app
