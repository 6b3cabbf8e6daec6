#include "ui/main_window.h"

#include <QAbstractButton>
#include <QApplication>
#include <QBoxLayout>
#include <QComboBox>
#include <QKeyEvent>
#include <QScreen>
#include <QShortcut>
#include <QTabBar>
#include <QTabWidget>
#include <QTreeView>

#include "sessions/printable.h"
#include "ui/chart/chart_view.h"
#include "ui/compare/compare_window.h"
#include "ui/inspector/inspector.h"
#include "ui/panels/panels.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"
#include "ui/tool_bar.h"

namespace pushlab::ui {
namespace {

struct Pane {
  QWidget* widget;
  int size;
  int stretch;
};

QSplitter* split(Qt::Orientation orientation, std::initializer_list<Pane> panes) {
  auto* splitter = new QSplitter(orientation);
  splitter->setHandleWidth(1);
  QList<int> sizes;
  for (const Pane& pane : panes) {
    splitter->addWidget(pane.widget);
    splitter->setStretchFactor(splitter->count() - 1, pane.stretch);
    sizes << pane.size;
  }
  splitter->setSizes(sizes);
  return splitter;
}

/// Space and Right drive the run, except in a control that cannot be worked from the keyboard without them.
bool needsKey(const QObject* control, int key) {
  if (key == Qt::Key_Space)
    return qobject_cast<const QAbstractButton*>(control) || qobject_cast<const QComboBox*>(control);
  return key == Qt::Key_Right && (qobject_cast<const QTreeView*>(control) || qobject_cast<const QTabBar*>(control));
}

}  // namespace

MainWindow::MainWindow(NodeKinds kinds) : kinds_(kinds), lab_(kinds) {
  setWindowTitle("pushlab");
  setWindowIcon(icon("pushlab"));
  addToolBar(new ToolBar(lab_, [this] { showCompareWindow(); }));
  setCentralWidget(
      split(Qt::Horizontal, {{makeLeftColumn(), 252, 0}, {makeMiddleColumn(), 600, 3}, {makeRightColumn(), 330, 1}}));
  for (QAbstractButton* button : findChildren<QAbstractButton*>()) {
    if (button->focusPolicy() != Qt::NoFocus) button->setFocusPolicy(Qt::TabFocus);
  }
  resize(QSize(1600, 900).boundedTo(screen()->availableSize()));
  qApp->installEventFilter(this);

  connect(new QShortcut(QKeySequence("Ctrl+Q"), this), &QShortcut::activated, this, &QWidget::close);
  lab_.opened.listen([this] { setWindowTitle(toQt(printable(lab_.scenario().origin.name)) + " – pushlab"); });
}

/// The panels go before the lab that they refer to.
MainWindow::~MainWindow() {
  delete centralWidget();
  delete findChild<QToolBar*>();
}

bool MainWindow::eventFilter(QObject* watched, QEvent* event) {
  if (event->type() == QEvent::ShortcutOverride && needsKey(watched, static_cast<QKeyEvent*>(event)->key())) {
    event->accept();
    return true;
  }
  return false;
}

void MainWindow::showCompareWindow() {
  if (compareWindow_ == nullptr) compareWindow_ = makeCompareWindow(kinds_, this);
  compareWindow_->show();
  compareWindow_->raise();
  compareWindow_->activateWindow();
}

void MainWindow::addPage(QTabWidget* tabs, QWidget* page, const QString& title, const QKeySequence& shortcut) {
  tabs->setTabToolTip(tabs->addTab(page, title), shortcut.toString(QKeySequence::NativeText));
  connect(new QShortcut(shortcut, this), &QShortcut::activated, page, [tabs, page] {
    tabs->setCurrentWidget(page);
    if (page->focusProxy() != nullptr) page->setFocus();
  });
}

QWidget* MainWindow::makeLeftColumn() {
  auto* tabs = named(new QTabWidget, "Scenario");
  addPage(tabs, makeLibraryPanel(lab_), "Procedures", QKeySequence("Ctrl+F"));
  addPage(tabs, makeParametersPanel(lab_), "Parameters", QKeySequence("Ctrl+P"));
  return split(Qt::Vertical, {{tabs, 340, 1}, {makePhonePanel(lab_), 380, 1}});
}

QWidget* MainWindow::makeMiddleColumn() {
  auto* chart = new ChartView(lab_);
  auto* top = new QWidget;
  auto* layout = new QVBoxLayout(top);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(0);
  layout->addWidget(makeHeaderPanel(lab_));
  layout->addWidget(makeProgressPanel(lab_));
  layout->addWidget(chart, 1);
  lab_.opened.listen([chart] { chart->setFocus(); });
  connect(new QShortcut(Qt::Key_Escape, this), &QShortcut::activated, chart, [chart] { chart->setFocus(); });

  auto* tabs = named(new QTabWidget, "Views");
  addPage(tabs, makeStatePanel(lab_), "Node state", QKeySequence("Ctrl+1"));
  addPage(tabs, makeTrafficPanel(lab_), "Messages over time", QKeySequence("Ctrl+2"));
  addPage(tabs, makeExpectationsPanel(lab_), "Expectations", QKeySequence("Ctrl+3"));
  addPage(tabs, makePushPanel(lab_), "Send a push", QKeySequence("Ctrl+4"));

  QSplitter* column = split(Qt::Vertical, {{top, 400, 1}, {tabs, 200, 0}});
  setLook(column, "surface");
  return column;
}

QWidget* MainWindow::makeRightColumn() {
  QSplitter* column = split(Qt::Vertical, {{makeLessonPanel(lab_), 190, 0}, {new Inspector(lab_), 400, 1}});
  setLook(column, "surface");
  return column;
}

}  // namespace pushlab::ui
