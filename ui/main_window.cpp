#include "ui/main_window.h"

#include <QApplication>
#include <QBoxLayout>
#include <QComboBox>
#include <QKeyEvent>
#include <QMenuBar>
#include <QShortcut>
#include <QSplitter>
#include <QTabBar>
#include <QTabWidget>
#include <QToolButton>
#include <QTreeView>

#include <QFileDialog>
#include "sessions/support/printable.h"
#include "ui/branches/side_by_side.h"
#include "ui/capture/capture_commands.h"
#include "ui/capture/capture_dialogs.h"
#include "ui/capture/capture_panels.h"
#include "ui/chart/chart_view.h"
#include "ui/commands/network_commands.h"
#include "ui/compare/compare_window.h"
#include "ui/course/course_parts.h"
#include "ui/dialogs/dialogs.h"
#include "ui/dialogs/question.h"
#include "ui/inspector/inspector.h"
#include "ui/machines/machine_panel.h"
#include "ui/panels/panels.h"
#include "ui/panels/topology_panel.h"
#include "ui/presenter/presenter.h"
#include "ui/scenario_editor/scenario_editor.h"
#include "ui/support/layout_memory.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"
#include "ui/tool_bar.h"

namespace pushlab::ui {
namespace {

constexpr const char* kZoomKey = "layout/zoom";
constexpr int kLeftWidth = 252;
/// The panel above the inspector, which has only a few lines to say of a captured message.
constexpr QSize kCaptureDetails(380, 132);

struct Pane {
  QWidget* widget;
  int size;
  int stretch;
};

QSplitter* split(const QString& name, Qt::Orientation orientation, std::initializer_list<Pane> panes) {
  auto* splitter = named(new QSplitter(orientation), name);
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

/// Space and the arrows drive the run, except in a control that cannot be worked from the keyboard without them.
bool needsKey(const QObject* control, const QKeyEvent& event) {
  const int key = event.key();
  if (event.modifiers().testFlag(Qt::AltModifier)) return false;
  if (key == Qt::Key_Space)
    return qobject_cast<const QAbstractButton*>(control) || qobject_cast<const QComboBox*>(control);
  return (key == Qt::Key_Right || key == Qt::Key_Left) &&
         (qobject_cast<const QTreeView*>(control) || qobject_cast<const QTabBar*>(control));
}

/// A diagram needs more height than a table, so its tab borrows some from the chart for as long as it is chosen.
void makeRoomFor(QWidget* page, QTabWidget* tabs, QSplitter* column) {
  const auto before = std::make_shared<QList<int>>();
  QObject::connect(column, &QSplitter::splitterMoved, tabs, [before] { before->clear(); });
  QObject::connect(tabs, &QTabWidget::currentChanged, column, [=] {
    const int wanted = column->height() * 45 / 100;
    if (!before->isEmpty()) return column->setSizes(std::exchange(*before, {}));
    if (tabs->currentWidget() != page || !column->isVisible() || tabs->height() >= wanted) return;
    *before = column->sizes();
    column->setSizes({column->height() - wanted, wanted});
  });
}

void bringUp(QWidget* window) {
  window->show();
  window->raise();
  window->activateWindow();
}

}  // namespace

MainWindow::MainWindow(NodeKinds kinds, const QString& memory)
    : lab_(kinds),
      settings_(memory.isEmpty() ? nullptr : new QSettings(memory + "/console.ini", QSettings::IniFormat)),
      commands_(*this, lab_),
      files_(commands_, settings_.get()),
      exporter_(commands_),
      chart_(new ChartView(lab_.chart, lab_.selection, lab_.explorer)) {
  setWindowTitle("pushlab");
  setWindowIcon(icon("pushlab"));
  setAcceptDrops(true);
  addRunCommands(commands_);
  addHistoryCommands(commands_);
  addMessageCommands(commands_);
  addNetworkCommands(commands_);
  addWindowCommands();
  addViewCommands();
  addCourseCommands(commands_);
  QWidget* filter = makeFilterPanel(lab_.chart, lab_.selection, lab_.opener, lab_.notices, commands_);
  addCaptureCommands(commands_);
  addToolBar(new ToolBar(commands_, filter));
  commands_.menu(Menu::View)->addSeparator();
  columns_ = split("Columns", Qt::Horizontal,
                   {{makeLeftColumn(), kLeftWidth, 0}, {makeMiddleColumn(), 600, 3}, {makeRightColumn(), 330, 1}});
  setCentralWidget(new QWidget);
  auto* layout = new QVBoxLayout(centralWidget());
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(columns_);
  layout->addWidget(makePages());
  for (QAbstractButton* button : findChildren<QAbstractButton*>()) {
    if (button->focusPolicy() != Qt::NoFocus) button->setFocusPolicy(Qt::TabFocus);
  }
  // A file dropped on a field is to be opened, and not typed into it.
  for (QWidget* part : findChildren<QWidget*>()) part->setAcceptDrops(false);
  fitToScreen(*this, {1600, 900});
  qApp->installEventFilter(this);
  connectChart();
  lab_.course.changed.listen([this] { showPage(); });
  lab_.book.edited.listen([this] { showTitle(); });
  lab_.opener.opened.listen([this] {
    showParts();
    showTitle();
    chart_->setFocus();
  });
  if (!settings_) return;
  restoreLayout(*this, *settings_);
  chart_->setZoom(settings_->value(kZoomKey, 1).toDouble());
  recovery_.emplace(lab_, memory + "/recovery");
  QTimer::singleShot(0, this, [this] {
    if (isVisible()) recovery_->offer(this);
  });
}

/// The panels and the other windows go before the lab that they refer to.
MainWindow::~MainWindow() {
  while (QWidget* part = findChild<QWidget*>({}, Qt::FindDirectChildrenOnly)) delete part;
}

void MainWindow::begin(const RunRequest& request) {
  const bool isCourse = !request.scenario.empty() && namesCourse(request.scenario);
  if (!isCourse && !request.scenario.empty()) return lab_.opener.open(request);
  lab_.course.show(CourseFollower::Page::Start);
  if (isCourse) lab_.course.open(request.scenario);
}

bool MainWindow::eventFilter(QObject* watched, QEvent* event) {
  if (event->type() == QEvent::ShortcutOverride && needsKey(watched, *static_cast<QKeyEvent*>(event))) {
    event->accept();
    return true;
  }
  return false;
}

void MainWindow::closeEvent(QCloseEvent* event) {
  const auto leave = [this] {
    mayClose_ = true;
    close();
  };
  if (!mayClose_ && editor_ != nullptr && editor_->hasLooseText()) {
    event->ignore();
    return ask(this, "Leave the scenario's text?", "The editor has changes that were neither run nor saved.",
               {{"Cancel", [] {}},
                {"Discard", [this, leave] { lab_.book.isModified() ? files_.confirmLoss(leave) : leave(); }},
                {"Show the editor", [this] { bringUp(editor_); }}});
  }
  if (!mayClose_ && lab_.book.isModified()) {
    event->ignore();
    return files_.confirmLoss(leave);
  }
  if (!settings_) return;
  if (showsCapture_) restoreRunSizes();
  saveLayout(*this, *settings_);
  settings_->setValue(kZoomKey, chart_->zoom());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
  if (!droppedFile(*event).isEmpty()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) { files_.open(droppedFile(*event)); }

void MainWindow::showTitle() {
  if (lab_.capture.isOpen()) setWindowTitle(toQt(lab_.capture.contents().title()) + " – pushlab");
  if (!lab_.run.isOpen()) return;
  const std::string name = lab_.book.path().empty() ? lab_.run.scenario().origin.name
                                                    : lab_.book.path().substr(lab_.book.path().rfind('/') + 1);
  setWindowTitle(toQt(printable(name)) + (lab_.book.isModified() ? " •" : "") + " – pushlab");
}

void MainWindow::addWindowCommands() {
  commands_.add(Menu::Edit, {"Edit the scenario…", "Edit the scenario's text", "F4", [this] {
                               if (editor_ == nullptr) editor_ = new ScenarioEditor(lab_.run, lab_.opener, this);
                               bringUp(editor_);
                             }});
  commands_.add(Menu::Run, {"Side by side…", "Show two branches or scenarios, and where they first differ", "Ctrl+B",
                            [this] {
                              if (sideBySide_ == nullptr) sideBySide_ = new SideBySide(lab_.kinds, this);
                              sideBySide_->present(lab_.snapshot());
                            },
                            "split"});
  commands_.add(Menu::Run, {.title = "Compare…",
                            .help = "Measure scenarios against each other",
                            .shortcut = "Ctrl+M",
                            .run =
                                [this] {
                                  if (compareWindow_ == nullptr)
                                    compareWindow_ = makeCompareWindow(lab_.kinds, lab_.decoder, this);
                                  bringUp(compareWindow_);
                                },
                            .icon = "compare",
                            .needsChart = false});
  commands_.add(Menu::View, {"Present", "Show the run to a room, full screen", "F5",
                             [this] {
                               if (presenter_ == nullptr) presenter_ = new Presenter(commands_);
                               presenter_->present();
                             },
                             "present"});
  commands_.menu(Menu::File)->addSeparator();
  commands_.add(Menu::File, Scope::Both,
                {.title = "Quit",
                 .help = "Leave pushlab",
                 .shortcut = "Ctrl+Q",
                 .run = [this] { close(); },
                 .needsChart = false});
}

void MainWindow::addViewCommands() {
  commands_.add(Menu::View, Scope::Both,
                {.title = "Light or dark",
                 .help = "Switch between light and dark",
                 .shortcut = "Ctrl+D",
                 .run = [] { applyTheme(!theme().dark); },
                 .icon = "theme",
                 .needsChart = false});
  commands_.menu(Menu::View)->addSeparator();
  QAction* transport = commands_.add(Menu::View, Scope::Both,
                                     {"Transport", "Show handshakes, acknowledgements and each hop", "Ctrl+T",
                                      [this] { lab_.chart.setTransport(!lab_.chart.setup().transport); }, "layers"});
  transport->setCheckable(true);
  lab_.chart.changed.listen([this, transport] { transport->setChecked(lab_.chart.setup().transport); });
  commands_.add(Menu::View, {"Lifelines…", "Hide, move and rename lifelines", "Ctrl+Shift+L",
                             [this] { askForLifelines(lab_.chart, this); }});
  commands_
      .add(Menu::View, Scope::Both,
           {"Zoom in", "Make the chart larger", "Ctrl++", [this] { chart_->setZoom(chart_->zoom() * 1.2); }})
      ->setShortcuts({QKeySequence("Ctrl++"), QKeySequence("Ctrl+=")});
  commands_.add(Menu::View, Scope::Both,
                {"Zoom out", "Make the chart smaller", "Ctrl+-", [this] { chart_->setZoom(chart_->zoom() / 1.2); }});
  commands_.add(Menu::View, Scope::Both, {"Usual size", "Undo the zoom", "Ctrl+0", [this] { chart_->setZoom(1); }});
  commands_.menu(Menu::View)->addSeparator();
}

void MainWindow::addPage(QTabWidget* tabs, QWidget* page, const QString& title, const char* shortcut, Scope scope) {
  tabs->setTabToolTip(tabs->addTab(page, title), shortcut);
  commands_.add(Menu::View, scope,
                {.title = title,
                 .help = "Show this tab",
                 .shortcut = shortcut,
                 .run =
                     [this, tabs, page] {
                       if (pages_->isVisible()) lab_.course.show(CourseFollower::Page::None);
                       // Beside a capture or an exercise, these stay away until they are asked for.
                       tabs->parentWidget()->show();
                       tabs->show();
                       tabs->setCurrentWidget(page);
                       if (page->focusProxy() != nullptr) page->setFocus();
                     },
                 .needsChart = false});
}

QWidget* MainWindow::only(Scope scope, QWidget* part) {
  if (!commands_.isShown(scope)) part->hide();
  return parts_.emplace_back(part, scope).first;
}

void MainWindow::showParts() {
  const bool switched = std::exchange(showsCapture_, lab_.capture.isOpen()) != lab_.capture.isOpen();
  if (switched && showsCapture_) runSizes_ = {columns_->saveState(), rightColumn_->saveState()};
  for (const auto& [part, scope] : parts_) part->setVisible(commands_.isShown(scope));
  scenarioTabs_->setHidden(lab_.exercise.present() != nullptr);
  if (lab_.exercise.present() != nullptr) phone_->hide();
  if (!switched) return;
  for (int tab = 1; tab < scenarioTabs_->count(); ++tab) scenarioTabs_->setTabVisible(tab, !showsCapture_);
  if (showsCapture_) {
    // The chart gets the room of what is hidden, and the field tree that of the lesson.
    columns_->setSizes({kLeftWidth, width() - kCaptureDetails.width(), kCaptureDetails.width()});
    rightColumn_->setSizes({kCaptureDetails.height(), height() - kCaptureDetails.height()});
  } else {
    restoreRunSizes();
  }
  // A file that was saved or loaded in the background may replace what a dialog or a menu is about.
  for (QDialog* dialog : findChildren<QDialog*>(Qt::FindDirectChildrenOnly)) {
    if (dialog->isVisible() && dialog->isModal() && qobject_cast<QFileDialog*>(dialog) == nullptr) dialog->close();
  }
  if (QWidget* menu = QApplication::activePopupWidget()) menu->close();
  if (presenter_ != nullptr) presenter_->hide();
}

void MainWindow::showPage() {
  const CourseFollower::Page page = lab_.course.page();
  const bool showsPage = page != CourseFollower::Page::None;
  const bool showedPage = !pages_->isHidden();
  // One is hidden before the other is shown, so that the window need never have room for both.
  (showsPage ? columns_ : pages_)->hide();
  startPage_->setVisible(page == CourseFollower::Page::Start);
  coursePage_->setVisible(page == CourseFollower::Page::Item);
  (showsPage ? pages_ : columns_)->show();
  if (!showsPage) {
    if (showedPage) chart_->setFocus();
    if (std::exchange(resumesPresenting_, false) && lab_.course.isOnItem()) commands_["Present"]->trigger();
    return;
  }
  if (presenter_ != nullptr && presenter_->isVisible()) {
    // The presenter shows a remark itself, but not a comparison's charts.
    if (page == CourseFollower::Page::Item && lab_.course.item().kind != CourseItem::Kind::Comparison) return;
    resumesPresenting_ = true;
    presenter_->hide();
    activateWindow();
  }
  (page == CourseFollower::Page::Start ? startPage_ : coursePage_)->setFocus();
}

void MainWindow::restoreRunSizes() {
  columns_->restoreState(runSizes_.first);
  rightColumn_->restoreState(runSizes_.second);
}

void MainWindow::connectChart() {
  connect(new QShortcut(Qt::Key_Escape, this), &QShortcut::activated, chart_, [this] {
    resumesPresenting_ = false;
    if (pages_->isVisible() && lab_.chart.isOpen()) lab_.course.show(CourseFollower::Page::None);
    if (columns_->isVisible()) chart_->setFocus();
  });
  chart_->whyEmpty = [this] { return whyChartIsEmpty(); };
  chart_->momentWanted.listen([this](std::size_t messages) { lab_.navigator.goToMessage(messages); });
  chart_->lossWanted.listen([this](FrameId frame) { lab_.editor.openLoss(frame); });
  chart_->messageMenuWanted.listen([this](QPoint place) {
    if (!showsCapture_) commands_.menu(Menu::Message)->popup(place);
  });
  chart_->nodeMenuWanted.listen([this](NodeId node, QPoint place) {
    showsCapture_ ? showCapturedNodeMenu(commands_, node, place) : showNodeMenu(commands_, node, place);
  });
  chart_->renameWanted.listen([this](NodeId node) {
    showsCapture_ ? askForNodeName(lab_.capture, this, node) : askForTitle(lab_.chart, this, node);
  });
}

QString MainWindow::whyChartIsEmpty() const {
  if (!showsCapture_) {
    const bool waits =
        lab_.run.isOpen() && !lab_.chart.isRebuilding() && lab_.player.activity() == Player::Activity::Paused;
    return waits ? "Press Space to run, or the right arrow key to step." : "";
  }
  if (lab_.capture.progress() || lab_.chart.isRebuilding()) return "Wireshark is reading the frames…";
  if (!lab_.chart.isOpen()) return "The file has no frames.";
  return QString("There is no message to show.") +
         (lab_.chart.setup().transport ? "" : " Transport (Ctrl+T) shows what is folded.");
}

QWidget* MainWindow::makePages() {
  pages_ = new QWidget;
  auto* layout = new QVBoxLayout(pages_);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(0);
  layout->addWidget(makeNoticePanel(lab_.opener, lab_.notices));
  layout->addWidget(startPage_ = makeStartPage(commands_), 1);
  layout->addWidget(coursePage_ = makeCoursePage(commands_), 1);
  pages_->hide();
  return pages_;
}

QWidget* MainWindow::makeLeftColumn() {
  QTabWidget* tabs = scenarioTabs_ = named(new QTabWidget, "Scenario");
  addPage(tabs, makeLibraryPanel(lab_.run, lab_.opener), "Procedures", "Ctrl+F", Scope::Both);
  addPage(tabs, makeParametersPanel(lab_.run, lab_.book, lab_.opener, lab_.notices), "Parameters", "Ctrl+P");
  addPage(tabs, makePeersPanel(lab_.run, lab_.peers, lab_.opener, lab_.notices, commands_), "Live", "Ctrl+I");
  phone_ = only(Scope::Run, makePhonePanel(lab_.run, lab_.chart, lab_.selection, lab_.editor));
  return only(Scope::Run, split("Left column", Qt::Vertical,
                                {{tabs, 340, 1}, {phone_, 380, 1}, {makeExercisePanel(commands_), 380, 1}}));
}

QWidget* MainWindow::makeMiddleColumn() {
  auto* top = new QWidget;
  auto* layout = new QVBoxLayout(top);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(0);
  layout->addWidget(makeCourseBar(commands_));
  layout->addWidget(only(Scope::Run, makeHeaderPanel(lab_.run)));
  layout->addWidget(only(Scope::Capture, makeCaptureHeader(lab_.capture, lab_.chart)));
  layout->addWidget(makeNoticePanel(lab_.opener, lab_.notices));
  layout->addWidget(makeProgressPanel(lab_.run, lab_.replayer, lab_.player, lab_.navigator));
  layout->addWidget(makeDuePanel(lab_.chart, lab_.judge, lab_.player));
  layout->addWidget(makeExplorerPanel(lab_.run, lab_.chart, lab_.selection, lab_.explorer));
  layout->addWidget(makeComparisonPanel(lab_.comparison, lab_.selection, chart_), 1);
  layout->addWidget(
      only(Scope::Run, makeTimelinePanel(lab_.run, lab_.chart, lab_.book, lab_.player, lab_.navigator, commands_)));

  auto* tabs = named(new QTabWidget, "Views");
  setLook(tabs->tabBar(), "dense");
  addPage(tabs, makeStatePanel(lab_.run, lab_.chart, lab_.selection), "Node state", "Ctrl+1");
  addPage(tabs, makeTrafficPanel(lab_.run, lab_.chart), "Traffic", "Ctrl+2");
  addPage(tabs, makeExpectationsPanel(lab_.run, lab_.chart, lab_.selection, lab_.judge), "Expectations", "Ctrl+3");
  addPage(tabs, makePushPanel(lab_.run, lab_.chart, lab_.selection, lab_.editor), "Send a push", "Ctrl+4");
  addPage(tabs, makePendingPanel(lab_.run, lab_.chart, lab_.selection), "Pending", "Ctrl+5");
  addPage(tabs, makeCausePanel(lab_.run, lab_.chart, lab_.selection, lab_.judge), "Cause and effect", "Ctrl+6");
  addPage(tabs, new TopologyPanel(lab_.run, lab_.chart, lab_.selection, &commands_), "Topology", "Ctrl+7");
  QWidget* machines = makeMachinePanel(lab_.run, lab_.chart, lab_.selection);
  addPage(tabs, machines, "Machines", "Ctrl+8");
  QSplitter* column = split("Middle column", Qt::Vertical, {{top, 400, 1}, {only(Scope::Run, tabs), 190, 0}});
  setLook(column, "surface");
  makeRoomFor(machines, tabs, column);
  return column;
}

QWidget* MainWindow::makeRightColumn() {
  QSplitter* column = rightColumn_ =
      split("Right column", Qt::Vertical,
            {{makeLessonPanel(lab_.chart, lab_.selection,
                              makeUndeliveredPanel(lab_.chart, lab_.selection, lab_.judge, lab_.player)),
              290, 0},
             {named(new Inspector(lab_.chart, lab_.selection, lab_.decoder), "Inspector"), 400, 1}});
  setLook(column, "surface");
  return column;
}

}  // namespace pushlab::ui
