#pragma once

#include "sessions/scenario/scenario.h"

class QWidget;

namespace pushlab::ui {

/// A window that runs scenarios side by side and shows their charts and figures. Closing it cancels its runs.
QWidget* makeCompareWindow(NodeKinds kinds, QWidget* parent);

}  // namespace pushlab::ui
