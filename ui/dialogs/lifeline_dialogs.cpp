#include <QBoxLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QToolButton>

#include "ui/dialogs/dialogs.h"
#include "ui/dialogs/form_dialog.h"
#include "ui/model/chart/chart_model.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

constexpr int kLongestTitle = 60;

std::string titleFrom(const QString& typed, const NodePlan& node) {
  const std::string title = typed.simplified().left(kLongestTitle).toStdString();
  return title == node.title ? "" : title;
}

QToolButton* mover(QListWidget* list, const char* picture, const QString& name, const char* shortcut, int by) {
  auto* button = named(new QToolButton, name);
  button->setIcon(icon(picture));
  button->setShortcut(QKeySequence(shortcut));
  button->setToolTip(name + " (" + shortcut + ")");
  QObject::connect(button, &QToolButton::clicked, list, [list, by] {
    const int to = list->currentRow() + by;
    if (list->currentRow() < 0 || to < 0 || to >= list->count()) return;
    list->insertItem(to, list->takeItem(list->currentRow()));
    list->setCurrentRow(to);
  });
  return button;
}

}  // namespace

void askForLifelines(ChartModel& chart, QWidget* parent) {
  auto* dialog =
      new FormDialog(parent, "Lifelines",
                     "From left to right. Clear a box to hide a lifeline, drag one to move it, and double-click "
                     "or press F2 to rename it. Exports follow these choices.",
                     "Apply");
  auto* list = named(new QListWidget, "Lifelines from left to right");
  list->setDragDropMode(QAbstractItemView::InternalMove);
  list->setMinimumHeight(230);
  for (const Lifeline& lifeline : chart.lifelines().all()) {
    auto* item = new QListWidgetItem(toQt(chart.lifelines().title(*chart.plan().findNode(lifeline.node))), list);
    item->setData(Qt::UserRole, toQt(lifeline.node));
    item->setFlags(item->flags() | Qt::ItemIsEditable);
    item->setCheckState(lifeline.hidden ? Qt::Unchecked : Qt::Checked);
    item->setSizeHint({1, 26});
  }
  list->setCurrentRow(0);
  auto* movers = new QVBoxLayout;
  movers->addWidget(mover(list, "up", "Move left", "Ctrl+Up", -1));
  movers->addWidget(mover(list, "down", "Move right", "Ctrl+Down", 1));
  movers->addStretch();
  auto* both = new QWidget;
  auto* row = new QHBoxLayout(both);
  row->setContentsMargins(0, 0, 0, 0);
  row->addWidget(list, 1);
  row->addLayout(movers);
  both->setFocusProxy(list);
  dialog->add("", both);

  dialog->ask([&chart, list]() -> Result<void> {
    std::vector<Lifeline> lifelines;
    for (int i = 0; i < list->count(); ++i) {
      const QListWidgetItem& item = *list->item(i);
      const auto found = chart.plan().findNode(item.data(Qt::UserRole).toString().toStdString());
      // A capture that is still being read may have gathered the node with others.
      if (!found) continue;
      const NodePlan& node = chart.plan()[*found];
      lifelines.push_back({node.name, titleFrom(item.text(), node), item.checkState() == Qt::Unchecked});
    }
    if (std::ranges::all_of(lifelines, &Lifeline::hidden)) return failure("Leave at least one lifeline.");
    chart.setLifelines(std::move(lifelines));
    return {};
  });
}

void askForTitle(ChartModel& chart, QWidget* parent, NodeId node) {
  auto* dialog = new FormDialog(parent, "Rename the lifeline", "An empty title brings back the node's own.", "Rename");
  QLineEdit* title = dialog->addLine("Title", toQt(chart.lifelines().title(node)), toQt(chart.plan()[node].title));
  title->setMaxLength(kLongestTitle);
  dialog->ask([&chart, node, title]() -> Result<void> {
    std::vector<Lifeline> lifelines = chart.lifelines().all();
    std::ranges::find(lifelines, chart.plan()[node].name, &Lifeline::node)->title =
        titleFrom(title->text(), chart.plan()[node]);
    chart.setLifelines(std::move(lifelines));
    return {};
  });
}

}  // namespace pushlab::ui
