#include <QBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QToolButton>

#include "sessions/compare/measurement.h"
#include "ui/model/run/current_run.h"
#include "ui/model/run/navigator.h"
#include "ui/model/run/player.h"
#include "ui/model/run/replayer.h"
#include "ui/panels/panels.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

/// It shows for a run with a crowd, and for any loading that takes long enough to notice.
class ProgressPanel final : public QWidget {
 public:
  ProgressPanel(CurrentRun& run, Replayer& replayer, Player& player, Navigator& navigator)
      : run_(run), replayer_(replayer), player_(player), navigator_(navigator) {
    bar_->setFixedWidth(110);
    text_->setMinimumWidth(1);
    cancel_->setText("Cancel");
    cancel_->setToolTip("Give up the replay or, if there is none, go back to the start (Ctrl+.)");
    setLook(cancel_, "link");
    skip_->setText("Skip to the push");
    skip_->setToolTip("Run at full speed until the first push is submitted");
    setLook(skip_, "link");
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(16, 0, 16, 0);
    layout->setSpacing(10);
    layout->addWidget(bar_);
    layout->addWidget(text_, 1);
    layout->addWidget(skip_);
    layout->addWidget(cancel_);
    hide();

    delay_.setSingleShot(true);
    connect(&delay_, &QTimer::timeout, this, [this] {
      show();
      refresh();
    });
    connect(cancel_, &QToolButton::clicked, this, [this] { navigator_.cancel(); });
    connect(skip_, &QToolButton::clicked, this, [this] { player_.skipToPush(); });
    player.changed.listen([this] { refresh(); });
  }

 private:
  void refresh() {
    constexpr int kSteps = 1000;
    const bool loading = player_.activity() == Player::Activity::Loading;
    const bool atRest = player_.activity() == Player::Activity::AtRest;
    const std::optional<double> replayed = replayer_.progress();
    bar_->setMaximum(loading && !replayed ? 0 : kSteps);
    cancel_->setEnabled(loading || (run_.isOpen() && !atRest && run_.session().moment().events > 0));
    skip_->setVisible(!loading && run_.isOpen() && !atRest && !run_.hasPushed() && willPush());
    if (loading) {
      text_->setText(replayed ? QString("Replaying the run: %1%").arg(static_cast<int>(*replayed * 100))
                              : "Building the network and its subscribers");
      bar_->setValue(static_cast<int>(replayed.value_or(0) * kSteps));
      if (!delay_.isActive()) delay_.start(std::chrono::milliseconds(150));
      return;
    }
    delay_.stop();
    setVisible(run_.isOpen() && run_.scenario().subscribers.size() > 1 && !run_.plan().outside());
    if (isHidden()) return;
    const double done = atRest ? 1 : progressOf(run_.session());
    const PushFigures pushes = run_.session().progress().pushes;
    bar_->setValue(static_cast<int>(done * kSteps));
    // Left to itself, the bar is redrawn only when it has grown by several pixels.
    bar_->update();
    QString text = QString("%1%  ·  %2")
                       .arg(static_cast<int>(done * 100))
                       .arg(counted(run_.scenario().subscribers.size(), "subscriber"));
    if (willPush() || run_.hasPushed())
      text += QString("  ·  %1 submitted, %2 delivered").arg(grouped(pushes.submitted), grouped(pushes.delivered));
    text_->setText(text);
  }

  bool willPush() const {
    return std::ranges::any_of(run_.scenario().timeline, [](const TimelineStep& step) {
      return step.stimulus.action != nullptr && step.stimulus.action->effect == Action::Effect::Push;
    });
  }

  CurrentRun& run_;
  Replayer& replayer_;
  Player& player_;
  Navigator& navigator_;
  QProgressBar* bar_ = progressBar("Progress");
  QLabel* text_ = named(plainLabel("muted"), "Progress so far");
  QToolButton* skip_ = named(new QToolButton, "Skip to the push");
  QToolButton* cancel_ = named(new QToolButton, "Cancel the run");
  QTimer delay_;
};

}  // namespace

QWidget* makeProgressPanel(CurrentRun& run, Replayer& replayer, Player& player, Navigator& navigator) {
  return new ProgressPanel(run, replayer, player, navigator);
}

}  // namespace pushlab::ui
