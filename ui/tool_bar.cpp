#include "ui/tool_bar.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QShortcut>
#include <QToolButton>

#include "ui/commands/commands.h"
#include "ui/model/lab.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

struct Speed {
  const char* title;
  double value;
};

constexpr std::array kSpeeds{
    Speed{"0.25×", 0.25},          Speed{"0.5×", 0.5}, Speed{"1×", 1}, Speed{"2×", 2}, Speed{"4×", 4}, Speed{"16×", 16},
    Speed{"Max", Player::kFlatOut}};
constexpr int kUsualSpeed = 2;

std::pair<const char*, QString> statusOf(const Lab& lab) {
  if (lab.player.activity() == Player::Activity::Loading)
    return {"chip", lab.replayer.progress() ? "Replaying" : "Loading"};
  if (lab.peers.isLive()) return {"pass", "Live"};
  if (lab.player.activity() != Player::Activity::AtRest)
    return {"chip", lab.player.activity() == Player::Activity::Running ? "Running" : "Paused"};
  if (lab.exercise.present() != nullptr) {
    if (!lab.exercise.mark()) return {"chip", "At rest"};
    if (lab.exercise.isSolved()) return {"pass", "Solved"};
    return {"fail", "Unsolved"};
  }
  const Report& verdict = *lab.judge.verdict();
  const bool isChanged = !lab.book.branch().history.empty();
  if (lab.judge.due() != nullptr && verdict.violations.empty() && (isChanged || !verdict.passed()))
    return {"chip", "Waiting"};
  // What the scenario expects says nothing of a run that the user has changed.
  if (isChanged && verdict.violations.empty()) return {"chip", "At rest"};
  if (verdict.passed()) return {"pass", "Passed"};
  return {"fail", "Failed"};
}

}  // namespace

/// Leaves out the count of frames where there is no room for it.
class ToolBar::Clock final : public QLabel {
 public:
  Clock() {
    setLook(this, "muted");
    setMinimumWidth(1);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  }

  void read(const LabSession& session) {
    time_ = QString("t = %1 s").arg(toSeconds(session.now()), 0, 'f', 3);
    whole_ = time_ + "  ·  " + counted(session.simulation().framesSent(), "frame");
    setToolTip(whole_);
    fit();
  }

 private:
  void resizeEvent(QResizeEvent* /*event*/) override { fit(); }
  void fit() { setText(fontMetrics().horizontalAdvance(whole_) <= contentsRect().width() ? whole_ : time_); }

  QString time_;
  QString whole_;
};

ToolBar::ToolBar(Commands& commands, QWidget* filter)
    : commands_(commands),
      lab_(commands.lab()),
      clock_(named(new Clock, "Clock")),
      status_(named(plainLabel("chip"), "Status")) {
  setAccessibleName("Commands");
  setMovable(false);
  toggleViewAction()->setVisible(false);
  setIconSize({18, 18});
  run_ = addCommand(Scope::Run, "Run or pause", true);
  setLook(run_, "primary");
  run_->setFixedWidth(98);
  addCommand(Scope::Run, "Back", true);
  addCommand(Scope::Run, "Step", true);
  addCommand(Scope::Run, "Restart", false);
  addSpeedChooser();
  for (const char* title : {"Previous message", "Next message"}) addCommand(Scope::Capture, title, true);
  addDivider(Scope::Capture);

  auto* middle = new QWidget;
  middle->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
  auto* row = new QHBoxLayout(middle);
  row->setContentsMargins(8, 0, 0, 0);
  row->setSpacing(10);
  status_->setAlignment(Qt::AlignCenter);
  status_->setMinimumWidth(74);
  status_->setToolTip("The Expectations tab gives the reasons for a verdict (Ctrl+3)");
  row->addWidget(status_, 0, Qt::AlignVCenter);
  row->addWidget(clock_, 5);
  row->addWidget(filter, 8);
  addWidget(middle);

  addSeparator();
  for (const char* title : {"Names", "Beside a scenario"}) addCommand(Scope::Capture, title, true);
  addDivider(Scope::Capture);
  for (const char* title : {"Transport", "Light or dark"}) addCommand(Scope::Both, title, false);
  for (const char* title : {"Present", "Compare"}) addCommand(Scope::Run, title, false);
  addSeparator();
  addCommand(Scope::Both, "Open", false);
  addCommand(Scope::Both, "Export", false);
  addCommand(Scope::Run, "Open in Wireshark", true)->defaultAction()->setIconText("Wireshark");
  addCommand(Scope::Capture, "Close the capture", true);
  lab_.player.changed.listen([this] { refresh(); });
  lab_.course.changed.listen([this] { refresh(); });
  lab_.exercise.changed.listen([this] { refresh(); });
  refresh();
}

QToolButton* ToolBar::addCommand(Scope scope, const QString& title, bool withText) {
  QToolButton* button = commands_.button(title);
  if (withText) button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  parts_.emplace_back(addWidget(button), scope);
  return button;
}

void ToolBar::addSpeedChooser() {
  auto* speed = named(new QComboBox, "Speed");
  speed->setFocusPolicy(Qt::TabFocus);
  speed->setToolTip("Speed: 1× is a message a second. Idle time is skipped. ([ and ])");
  for (const Speed& choice : kSpeeds) speed->addItem(choice.title);
  speed->setCurrentIndex(kUsualSpeed);
  connect(speed, &QComboBox::currentIndexChanged, this,
          [this](int index) { lab_.player.setSpeed(kSpeeds[static_cast<std::size_t>(index)].value); });
  for (const int change : {-1, 1}) {
    connect(new QShortcut(change < 0 ? Qt::Key_BracketLeft : Qt::Key_BracketRight, this), &QShortcut::activated, speed,
            [=] { speed->setCurrentIndex(std::clamp(speed->currentIndex() + change, 0, speed->count() - 1)); });
  }
  addDivider(Scope::Run);
  parts_.emplace_back(addWidget(speed), Scope::Run);
}

void ToolBar::refresh() {
  setHidden(lab_.course.page() != CourseFollower::Page::None);
  for (const auto& [part, scope] : parts_) part->setVisible(commands_.isShown(scope));
  for (QLabel* label : {status_, static_cast<QLabel*>(clock_)}) label->setHidden(!commands_.isShown(Scope::Run));
  const bool running = lab_.player.isUnderWay();
  const QString title = running ? "Pause" : lab_.player.activity() == Player::Activity::AtRest ? "Run on" : "Run";
  if (run_->text() != title) {
    run_->defaultAction()->setIconText(title);
    run_->defaultAction()->setIcon(icon(running ? "pause" : "run", &Theme::onAccent));
    run_->defaultAction()->setIconVisibleInMenu(false);
  }
  const auto [look, status] = statusOf(lab_);
  setLook(status_, look);
  status_->setText(status);
  if (lab_.run.isOpen()) clock_->read(lab_.run.session());
}

}  // namespace pushlab::ui
