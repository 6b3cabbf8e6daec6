#pragma once

class QWidget;

namespace pushlab::ui {

class ChartModel;
class ChartSelection;
class CurrentRun;

/// The selected message's state machine, or one that the user holds, as it stood at that message.
QWidget* makeMachinePanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection);

}  // namespace pushlab::ui
