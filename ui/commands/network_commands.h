#pragma once

#include <QPoint>

#include "emulators/kernel/network_plan.h"
#include "ui/commands/commands.h"

// Restarting nodes, cutting links and changing settings.
namespace pushlab::ui {

class ChartModel;

void addNetworkCommands(Commands& commands);
void addHideLifeline(QMenu& menu, ChartModel& chart, NodeId node);
void showNodeMenu(Commands& commands, NodeId node, QPoint onScreen);
void showLinkMenu(Commands& commands, LinkId link, QPoint onScreen);

}  // namespace pushlab::ui
