#pragma once

#include <QPoint>

#include "emulators/kernel/ids.h"
#include "ui/commands/commands.h"

namespace pushlab::ui {

/// Call it after the filter's commands have been added.
void addCaptureCommands(Commands& commands);
void showCapturedNodeMenu(Commands& commands, NodeId node, QPoint onScreen);

}  // namespace pushlab::ui
