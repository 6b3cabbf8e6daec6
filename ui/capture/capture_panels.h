#pragma once

class QWidget;

namespace pushlab::ui {

class CaptureComparison;
class CaptureFile;
class ChartModel;
class ChartSelection;
class ChartView;

/// The capture's name, its counts, how far it has been read, and any damage.
QWidget* makeCaptureHeader(CaptureFile& capture, ChartModel& chart);
/// Holds the chart and, during a comparison, the scenario's beside it under a sentence on where they part.
QWidget* makeComparisonPanel(CaptureComparison& comparison, ChartSelection& selection, ChartView* view);

}  // namespace pushlab::ui
