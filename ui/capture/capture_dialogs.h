#pragma once

#include "emulators/kernel/ids.h"

class QWidget;

namespace pushlab::ui {

class CaptureModel;

void askForNodeName(CaptureModel& model, QWidget* parent, NodeId node);
/// Lists the addresses, each with a name to edit.
void askForNames(CaptureModel& model, QWidget* parent);
void askForHostsFile(CaptureModel& model, QWidget* parent);
void askForProcedure(CaptureModel& model, QWidget* parent);

}  // namespace pushlab::ui
