#pragma once

#include "emulators/kernel/ids.h"

class QWidget;

namespace pushlab::ui {

class CaptureComparison;
class CaptureFile;
class Notices;

void askForNodeName(CaptureFile& capture, QWidget* parent, NodeId node);
/// Lists the addresses, each with a name to edit.
void askForNames(CaptureFile& capture, QWidget* parent);
void askForHostsFile(CaptureFile& capture, Notices& notices, QWidget* parent);
void askForProcedure(CaptureComparison& comparison, QWidget* parent);

}  // namespace pushlab::ui
