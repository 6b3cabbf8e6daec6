#include <QHeaderView>
#include <QScrollBar>
#include <QTreeWidget>

#include "ui/model/chart/chart_selection.h"
#include "ui/model/run/judge.h"
#include "ui/panels/frame_list.h"
#include "ui/panels/panels.h"
#include "ui/panels/run_panel.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

class ExpectationsPanel final : public RunPanel {
 public:
  ExpectationsPanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection, Judge& judge)
      : RunPanel(run, chart), judge_(judge) {
    list_->setColumnCount(2);
    list_->setFont(literalFont(12));
    list_->setHeaderHidden(true);
    list_->header()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
    fillWithFrameList(*this, list_, chart, selection);
  }

 private:
  /// Nothing has failed until the run is over.
  void add(const ExpectationResult& result, bool over) {
    auto* item = new QTreeWidgetItem(list_, {toQt(result.description) + "    ", toQt(result.actual)});
    item->setIcon(0, result.met ? icon("met", &Theme::good)
                     : over     ? icon("unmet", &Theme::bad)
                                : icon("waiting", &Theme::muted));
    item->setData(0, Qt::AccessibleDescriptionRole, result.met ? "met" : over ? "not met" : "waiting");
    item->setData(0, Qt::UserRole, raw(result.frame));
    item->setForeground(1, !result.met && over ? theme().bad : theme().muted);
    item->setSizeHint(1, {1, 22});
  }

  void refresh() override {
    const bool over = judge_.verdict().has_value();
    const Report report = over ? *judge_.verdict() : run().session().progress();
    const int scrolled = list_->verticalScrollBar()->value();
    list_->clear();
    for (const ExpectationResult& result : report.expectations)
      add(result, over && result.judged && judge_.due() == nullptr);
    for (const Violation& violation : report.violations) add({"An invariant of the lab", false, violation.text}, over);
    if (report.violations.empty()) {
      add({"Each push has one outcome, and nothing leaks", over, over ? "holds" : "checked at the end"}, over);
    }
    list_->doItemsLayout();
    list_->verticalScrollBar()->setValue(scrolled);
  }

  Judge& judge_;
  QTreeWidget* list_ = named(new QTreeWidget, "Expectations");
};

}  // namespace

QWidget* makeExpectationsPanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection, Judge& judge) {
  return new ExpectationsPanel(run, chart, selection, judge);
}

}  // namespace pushlab::ui
