#include <QBoxLayout>
#include <QListWidget>
#include <QScrollBar>
#include <QTextEdit>
#include <QTextTable>

#include "sessions/support/printable.h"
#include "ui/model/chart/chart_selection.h"
#include "ui/panels/panels.h"
#include "ui/panels/run_panel.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

constexpr std::size_t kMostRows = 25;
constexpr std::size_t kLongestCell = 60;

QTextCharFormat formatOf(const QFont& font, const QColor& colour) {
  QTextCharFormat format;
  format.setFont(font);
  format.setForeground(colour);
  return format;
}

void insertRow(QTextTable& grid, int row, const StateTable::Row& cells, const QTextCharFormat& text) {
  QTextTableCellFormat frame;
  frame.setTopPadding(3);
  frame.setBottomPadding(3);
  frame.setLeftPadding(6);
  frame.setRightPadding(4);
  if (row == 0) frame.setBackground(theme().window);
  for (int column = 0; column < std::min(grid.columns(), static_cast<int>(cells.size())); ++column) {
    QTextTableCell cell = grid.cellAt(row, column);
    cell.setFormat(frame);
    cell.firstCursorPosition().insertText(toQt(printable(cells[static_cast<std::size_t>(column)], kLongestCell)), text);
  }
}

void insertTable(QTextCursor& cursor, const StateTable& table) {
  const QTextCharFormat quiet = formatOf(interfaceFont(11), theme().muted);
  cursor.insertText(toQt(table.title), formatOf(interfaceFont(12, QFont::DemiBold), theme().text));
  if (table.rows.empty()) {
    cursor.insertText("   none", quiet);
    return cursor.insertBlock();
  }
  if (table.cutShort)
    cursor.insertText(QString("   the first %1; follow a subscriber to see theirs").arg(kMostRows), quiet);

  QTextTableFormat format;
  format.setBorder(0);
  format.setCellSpacing(0);
  format.setTopMargin(3);
  format.setBottomMargin(8);
  format.setWidth(QTextLength(QTextLength::PercentageLength, 100));
  QTextTable& grid =
      *cursor.insertTable(static_cast<int>(table.rows.size()) + 1, static_cast<int>(table.columns.size()), format);
  insertRow(grid, 0, table.columns, quiet);
  int row = 0;
  for (const StateTable::Row& cells : table.rows)
    insertRow(grid, ++row, cells, formatOf(literalFont(12), theme().text));
  cursor.movePosition(QTextCursor::End);
}

/// Until the user picks a node, it shows the sender of the selected message.
class StatePanel final : public RunPanel {
 public:
  StatePanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection)
      : RunPanel(run, chart), selection_(selection) {
    setLook(nodes_, "compact");
    nodes_->setFixedWidth(92);
    nodes_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    tables_->setReadOnly(true);
    tables_->setUndoRedoEnabled(false);
    tables_->setWordWrapMode(QTextOption::NoWrap);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(8, 6, 4, 0);
    layout->addWidget(nodes_);
    layout->addWidget(tables_, 1);

    connect(nodes_, &QListWidget::currentRowChanged, this, [this] {
      chosen_ = chosen_ || !following_;
      refreshSoon();
    });
    run.opened.listen([this] { listNodes(); });
    selection.changed.listen([this] { followSender(); });
  }

 private:
  void listNodes() {
    const QSignalBlocker quiet(nodes_);
    nodes_->clear();
    for (std::size_t i = 0; i < run().plan().nodes.size(); ++i) nodes_->addItem("");
    nodes_->setCurrentRow(0);
    chosen_ = false;
  }

  void followSender() {
    const auto row = selection_.row();
    if (chosen_ || !row || !run().isOpen()) return;
    following_ = true;
    nodes_->setCurrentRow(raw(chart().rows()[*row].from));
    following_ = false;
  }

  void refresh() override {
    for (int i = 0; i < nodes_->count(); ++i)
      nodes_->item(i)->setText(toQt(chart().lifelines().title(static_cast<NodeId>(i))));
    const Node& node = run().session().simulation().node(static_cast<NodeId>(std::max(0, nodes_->currentRow())));
    std::vector<StateTable> tables = node.state({.subscriber = chart().setup().subscriber, .maxRows = kMostRows});
    std::stable_partition(tables.begin(), tables.end(), [](const StateTable& table) { return !table.rows.empty(); });

    const int scrolled = tables_->verticalScrollBar()->value();
    tables_->clear();
    QTextCursor cursor(tables_->document());
    cursor.beginEditBlock();
    for (const StateTable& table : tables) insertTable(cursor, table);
    if (tables.empty()) cursor.insertText("This node keeps no state.", formatOf(interfaceFont(12), theme().muted));
    cursor.endEditBlock();
    tables_->moveCursor(QTextCursor::Start);
    tables_->verticalScrollBar()->setValue(scrolled);
  }

  ChartSelection& selection_;
  QListWidget* nodes_ = named(new QListWidget, "Nodes");
  QTextEdit* tables_ = named(new QTextEdit, "State tables");
  bool chosen_ = false;
  bool following_ = false;
};

}  // namespace

QWidget* makeStatePanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection) {
  return new StatePanel(run, chart, selection);
}

}  // namespace pushlab::ui
