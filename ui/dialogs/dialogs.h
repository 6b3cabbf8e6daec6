#pragma once

#include <optional>

#include "emulators/kernel/ids.h"

class QWidget;

namespace pushlab {
struct Action;
}

// Each of these opens a dialog that acts on the lab when it is accepted, and returns at once.
namespace pushlab::ui {

class ChartModel;
struct Lab;

void askWhereToGo(Lab& lab, QWidget* parent);
void askWhatToRunUntil(Lab& lab, QWidget* parent);
/// Which lifelines are shown, in what order and under what titles.
void askForLifelines(ChartModel& chart, QWidget* parent);
void askForTitle(ChartModel& chart, QWidget* parent, NodeId node);
void askForArguments(Lab& lab, QWidget* parent, NodeId node, const Action& action);
/// The settings of every node and link, starting at the one that is given.
void askForSettings(Lab& lab, QWidget* parent, std::optional<NodeId> node = {}, std::optional<LinkId> link = {});

}  // namespace pushlab::ui
