#pragma once

#include "sessions/scenario/scenario.h"
#include "ui/model/chart/decoder.h"

class QWidget;

namespace pushlab::ui {

/// A window that runs scenarios side by side and shows their charts and figures. Closing it cancels its runs.
QWidget* makeCompareWindow(NodeKinds kinds, Decoder& decoder, QWidget* parent);

}  // namespace pushlab::ui
