#include "ui/model/lab.h"

namespace pushlab::ui {

Lab::Lab(NodeKinds nodeKinds) : kinds(nodeKinds) {
  // News flows towards the chart, so whoever draws from several models need only listen to the last of them.
  player.changed.listen([this] { run.changed(); });
  run.changed.listen([this] { chart.changed(); });
  capture.changed.listen([this] { chart.changed(); });
  // Tidying a chart is not worth a question on leaving, unless there is a file that it belongs to.
  chart.lifelinesChosen.listen([this] {
    if (!book.path().empty()) book.markUnsaved();
  });
}

LabBook Lab::snapshot() {
  run.updateBranch();
  LabBook whole = book.contents();
  whole.chart = chart.setup();
  return whole;
}

}  // namespace pushlab::ui
