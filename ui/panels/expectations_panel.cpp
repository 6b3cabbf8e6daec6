#include <QHeaderView>
#include <QScrollBar>
#include <QTreeWidget>

#include "ui/panels/frame_list.h"
#include "ui/panels/live_panel.h"
#include "ui/panels/panels.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

class ExpectationsPanel final : public LivePanel {
 public:
  explicit ExpectationsPanel(Lab& lab) : LivePanel(lab) {
    list_->setColumnCount(2);
    list_->setFont(literalFont(12));
    list_->setHeaderHidden(true);
    list_->header()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
    fillWithFrameList(*this, list_, lab);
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
    const bool over = lab().verdict().has_value();
    const Report report = over ? *lab().verdict() : lab().session().progress();
    const int scrolled = list_->verticalScrollBar()->value();
    list_->clear();
    for (const ExpectationResult& result : report.expectations) add(result, over && result.judged);
    for (const std::string& violation : report.violations) add({"An invariant of the lab", false, violation}, over);
    if (report.violations.empty()) {
      add({"Each push has one outcome, and nothing leaks", over, over ? "holds" : "checked at the end"}, over);
    }
    list_->doItemsLayout();
    list_->verticalScrollBar()->setValue(scrolled);
  }

  QTreeWidget* list_ = named(new QTreeWidget, "Expectations");
};

}  // namespace

QWidget* makeExpectationsPanel(Lab& lab) { return new ExpectationsPanel(lab); }

}  // namespace pushlab::ui
