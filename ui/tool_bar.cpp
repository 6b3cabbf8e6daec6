#include "ui/tool_bar.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QFileDialog>
#include <QLabel>
#include <QShortcut>
#include <QToolButton>

#include "ui/lab.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

struct Speed {
  const char* title;
  double value;
};

constexpr std::array kSpeeds{
    Speed{"0.25×", 0.25}, Speed{"0.5×", 0.5},         Speed{"1×", 1}, Speed{"2×", 2}, Speed{"4×", 4},
    Speed{"16×", 16},     Speed{"Max", Lab::kFlatOut}};
constexpr int kUsualSpeed = 2;

QToolButton* buttonOf(const QToolBar& bar, QAction* action) {
  return static_cast<QToolButton*>(bar.widgetForAction(action));
}

std::pair<const char*, QString> statusOf(const Lab& lab) {
  if (lab.activity() == Lab::Activity::Loading) return {"chip", "Loading"};
  if (lab.activity() != Lab::Activity::AtRest)
    return {"chip", lab.activity() == Lab::Activity::Running ? "Running" : "Paused"};
  // What the scenario expects says nothing of a run that the user has changed.
  if (!lab.session().interventions().empty() && lab.verdict()->violations.empty()) return {"chip", "At rest"};
  if (lab.verdict()->passed()) return {"pass", "Passed"};
  return {"fail", "Failed"};
}

}  // namespace

ToolBar::ToolBar(Lab& lab, std::function<void()> compare)
    : lab_(lab),
      exporter_(lab),
      clock_(named(plainLabel("muted"), "Clock")),
      status_(named(plainLabel("chip"), "Status")) {
  setAccessibleName("Commands");
  setMovable(false);
  toggleViewAction()->setVisible(false);
  setIconSize({18, 18});
  setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  addRunControls();
  addSpeedChooser();

  auto* middle = new QWidget;
  middle->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
  auto* row = new QHBoxLayout(middle);
  row->setContentsMargins(12, 0, 0, 0);
  row->setSpacing(10);
  status_->setAlignment(Qt::AlignCenter);
  status_->setMinimumWidth(74);
  status_->setToolTip("The Expectations tab gives the reasons for a verdict (Ctrl+3)");
  clock_->setMinimumWidth(1);
  row->addWidget(status_, 0, Qt::AlignVCenter);
  row->addWidget(clock_, 1);
  addWidget(middle);

  addViewControls();
  addSeparator();
  addCommand("compare", "Compare", "Run scenarios side by side", QKeySequence("Ctrl+M"), std::move(compare));
  addFileCommands();
  lab_.changed.listen([this] { refresh(); });
  refresh();
}

QAction* ToolBar::addCommand(const char* iconName, const QString& title, const QString& help,
                             const QKeySequence& shortcut, std::function<void()> command) {
  QAction* action = addAction(icon(iconName), title);
  action->setShortcut(shortcut);
  action->setToolTip(help + " (" + shortcut.toString(QKeySequence::NativeText) + ")");
  connect(action, &QAction::triggered, this, std::move(command));
  named(buttonOf(*this, action), title)->setFocusPolicy(Qt::TabFocus);
  return action;
}

void ToolBar::addRunControls() {
  run_ = addCommand("run", "Run or pause", "Run or pause; at rest, let idle time pass", Qt::Key_Space,
                    [this] { lab_.isUnderWay() ? lab_.pause() : lab_.run(); });
  setLook(buttonOf(*this, run_), "primary");
  buttonOf(*this, run_)->setFixedWidth(98);
  needSession_ = {addCommand("step", "Step", "Show the next message", Qt::Key_Right, [this] { lab_.step(); }),
                  addCommand("restart", "Restart", "Start again, reading the scenario afresh", QKeySequence("Ctrl+R"),
                             [this] { lab_.restart(); })};
}

void ToolBar::addSpeedChooser() {
  auto* speed = named(new QComboBox, "Speed");
  speed->setFocusPolicy(Qt::TabFocus);
  speed->setToolTip("Speed: 1× is a message a second. Idle time is skipped. ([ and ])");
  for (const Speed& choice : kSpeeds) speed->addItem(choice.title);
  speed->setCurrentIndex(kUsualSpeed);
  connect(speed, &QComboBox::currentIndexChanged, this,
          [this](int index) { lab_.setSpeed(kSpeeds[static_cast<std::size_t>(index)].value); });
  for (const int change : {-1, 1}) {
    connect(new QShortcut(change < 0 ? Qt::Key_BracketLeft : Qt::Key_BracketRight, this), &QShortcut::activated, speed,
            [=] { speed->setCurrentIndex(std::clamp(speed->currentIndex() + change, 0, speed->count() - 1)); });
  }
  addSeparator();
  addWidget(speed);
}

void ToolBar::addViewControls() {
  const auto toggleTransport = [this] { lab_.setFilter({!lab_.filter().transport, lab_.filter().subscriber}); };
  addCommand("layers", "Transport", "Show handshakes, acknowledgements and each hop", QKeySequence("Ctrl+T"),
             toggleTransport)
      ->setCheckable(true);
  QAction* shade = addCommand("theme", "Light or dark", "Switch between light and dark", QKeySequence("Ctrl+D"),
                              [] { applyTheme(!theme().dark); });
  buttonOf(*this, shade)->setToolButtonStyle(Qt::ToolButtonIconOnly);
}

void ToolBar::addFileCommands() {
  addCommand("open", "Open scenario", "Open a scenario file", QKeySequence("Ctrl+O"), [this] {
    chooseScenario();
  })->setIconText("Open");
  needSession_.push_back(addCommand("export", "Export capture", "Save the frames sent so far", QKeySequence("Ctrl+E"),
                                    [this] { chooseCaptureFile(); }));
  needSession_.back()->setIconText("Export");
  needSession_.push_back(addCommand("external", "Open in Wireshark", "Look at the frames sent so far in Wireshark",
                                    QKeySequence("Ctrl+Shift+E"), [this] { exporter_.openInWireshark(); }));
}

void ToolBar::chooseScenario() {
  QFileDialog* dialog = fileDialog(this, "Open scenario", {"Scenarios (*.yaml *.yml)", "All files (*)"});
  dialog->setFileMode(QFileDialog::ExistingFile);
  connect(dialog, &QFileDialog::fileSelected, this,
          [this](const QString& path) { lab_.open({.scenario = nativePath(path)}); });
  dialog->open();
}

void ToolBar::chooseCaptureFile() {
  QFileDialog* dialog = saveDialog(this, "Export capture", toQt(lab_.scenario().origin.name),
                                   {"pcapng, with names and comments (*.pcapng)", "Classic pcap (*.pcap)"});
  connect(dialog, &QFileDialog::fileSelected, this, [this](const QString& path) { exporter_.saveCapture(path); });
  dialog->open();
}

void ToolBar::refresh() {
  for (QAction* action : needSession_) action->setEnabled(lab_.isOpen());
  run_->setEnabled(lab_.isOpen() || lab_.activity() == Lab::Activity::Loading);
  const bool running = lab_.isUnderWay();
  const QString title = running ? "Pause" : lab_.activity() == Lab::Activity::AtRest ? "Run on" : "Run";
  if (run_->text() != title) {
    run_->setText(title);
    run_->setIcon(icon(running ? "pause" : "run", &Theme::onAccent));
  }
  const auto [look, status] = statusOf(lab_);
  setLook(status_, look);
  status_->setText(status);
  if (!lab_.isOpen()) return;
  const LabSession& session = lab_.session();
  clock_->setText(QString("t = %1 s   ·   ").arg(toSeconds(session.now()), 0, 'f', 3) +
                  counted(session.simulation().framesSent(), "frame"));
}

}  // namespace pushlab::ui
