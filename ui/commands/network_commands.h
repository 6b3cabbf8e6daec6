#pragma once

#include <QPoint>

#include "emulators/kernel/network_plan.h"
#include "emulators/kernel/stimulus.h"
#include "ui/commands/commands.h"

// Restarting nodes, cutting links and changing settings.
namespace pushlab::ui {

void addNetworkCommands(Commands& commands);
void showNodeMenu(Commands& commands, NodeId node, QPoint onScreen);
void showLinkMenu(Commands& commands, LinkId link, QPoint onScreen);

/// An operation that names the two ends of a link.
Stimulus onLink(const Action& action, LinkId link, const NetworkPlan& plan);
/// As "Gn: SGSN – GGSN/NA".
QString linkTitle(const Lab& lab, LinkId link);

}  // namespace pushlab::ui
