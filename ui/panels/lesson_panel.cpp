#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
#include <QScrollArea>
#include <QShortcut>
#include <QSplitter>
#include <QToolButton>

#include "ui/model/chart/chart_model.h"
#include "ui/model/chart/chart_selection.h"
#include "ui/model/chart/explanation.h"
#include "ui/panels/panels.h"
#include "ui/support/lesson_label.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

class LessonPanel final : public QWidget {
 public:
  LessonPanel(ChartModel& chart, ChartSelection& selection) : chart_(chart), selection_(selection) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(14, 13, 14, 8);
    layout->setSpacing(3);
    layout->addWidget(name_);
    layout->addWidget(route_);
    layout->addWidget(follow_, 0, Qt::AlignLeft);
    layout->addSpacing(5);
    layout->addWidget(note_);
    layout->addWidget(remark_);
    layout->addWidget(reason_);
    layout->addSpacing(3);
    layout->addWidget(story_);
    layout->addSpacing(3);
    layout->addWidget(clause_);
    layout->addStretch();
    setLook(follow_, "link");
    follow_->setToolTip("Show only this message's subscriber, or everyone again (Ctrl+L, or a double click)");
    follow_->hide();
    note_->hide();
    connect(follow_, &QToolButton::clicked, this, [this] { selection_.toggleOnlySubscriber(); });
    connect(new QShortcut(QKeySequence("Ctrl+L"), this), &QShortcut::activated, follow_, &QToolButton::click);
    selection_.changed.listen([this] { present(); });
    // An arrow grows as its packet is passed on.
    chart_.changed.listen([this] { present(); });
  }

 private:
  void present() {
    const char* promise = chart_.isCapture() ? "" : "As the run goes on, this panel says why each message is sent.";
    const StepText said =
        selection_.frame() == FrameId::None && !selection_.stepRow()
            ? StepText{.name = chart_.isCapture() ? "No message is selected" : "No message yet", .reason = promise}
            : explain(chart_, selection_.frame(), selection_.stepRow());
    name_->showPlain(said.name);
    route_->showPlain(said.route);
    remark_->showPlain(said.remark);
    reason_->showPlain(said.reason);
    story_->showMarkup(said.story);
    clause_->setText(said.clause);
    note_->setText(said.note);
    note_->setVisible(!said.note.isEmpty());
    presentFollow();
  }

  void presentFollow() {
    const auto subscriber = selection_.subscriberOfFrame();
    follow_->setVisible(chart_.isOpen() && chart_.hasCrowd() && (subscriber || chart_.setup().subscriber));
    if (chart_.setup().subscriber) {
      follow_->setText("Show everyone");
    } else if (subscriber) {
      follow_->setText("Follow +" + toQt(chart_.scenario().subscribers.msisdn(*subscriber).toString()));
    }
  }

  ChartModel& chart_;
  ChartSelection& selection_;
  LessonLabel* name_ = named(new LessonLabel("heading"), "Message name");
  LessonLabel* route_ = named(new LessonLabel("muted"), "Message route");
  QToolButton* follow_ = named(new QToolButton, "Follow or show everyone");
  QLabel* note_ = named(paragraph("note"), "Your note");
  LessonLabel* remark_ = named(new LessonLabel("error"), "Remark");
  LessonLabel* reason_ = named(new LessonLabel, "Reason");
  LessonLabel* story_ = named(new LessonLabel, "Lesson");
  QLabel* clause_ = named(paragraph("clause"), "Clause");
};

/// While `guest` is shown, the first pane of a splitter borrows most of the height of the second.
class RoomBorrower final : public QObject {
 public:
  RoomBorrower(QWidget* pane, QWidget* guest) : QObject(pane), pane_(pane) { guest->installEventFilter(this); }

 private:
  bool eventFilter(QObject* /*guest*/, QEvent* event) override {
    if (event->type() != QEvent::ShowToParent && event->type() != QEvent::HideToParent) return false;
    auto* column = qobject_cast<QSplitter*>(pane_->parentWidget());
    if (column == nullptr || !column->isVisible()) return false;
    const int wanted = std::min(column->height() * 3 / 4, kEnough);
    if (event->type() == QEvent::HideToParent && !before_.isEmpty()) {
      column->setSizes(std::exchange(before_, {}));
    } else if (event->type() == QEvent::ShowToParent && before_.isEmpty() && pane_->height() < wanted) {
      before_ = column->sizes();
      column->setSizes({wanted, column->height() - wanted});
    }
    return false;
  }

  static constexpr int kEnough = 540;

  QWidget* pane_;
  QList<int> before_;
};

}  // namespace

QWidget* makeLessonPanel(ChartModel& chart, ChartSelection& selection, QWidget* below) {
  auto* both = new QWidget;
  auto* layout = new QVBoxLayout(both);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(0);
  layout->addWidget(new LessonPanel(chart, selection), 1);
  layout->addWidget(below);
  QWidget* pane = scrolling(both);
  new RoomBorrower(pane, below);
  return pane;
}

}  // namespace pushlab::ui
