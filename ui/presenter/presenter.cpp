#include "ui/presenter/presenter.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QKeyEvent>
#include <QLabel>
#include <QScrollArea>
#include <QScrollBar>

#include "sessions/support/printable.h"
#include "ui/chart/chart_canvas.h"
#include "ui/machines/presented_machine.h"
#include "ui/model/chart/chart_model.h"
#include "ui/model/chart/chart_selection.h"
#include "ui/model/chart/explanation.h"
#include "ui/model/run/current_run.h"
#include "ui/model/run/judge.h"
#include "ui/model/run/navigator.h"
#include "ui/model/run/player.h"
#include "ui/panels/topology_panel.h"
#include "ui/presenter/quiz.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {

/// The chart up to a row, with nothing of the future to give an answer away.
class PresentedChart final : public ChartCanvas {
 public:
  explicit PresentedChart(const ChartModel& chart) : chart_(chart) {
    setFocusPolicy(Qt::NoFocus);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  }

  void present(std::size_t rowCount, std::optional<std::size_t> newest) {
    rowCount_ = rowCount;
    newest_ = newest;
    setZoom(std::clamp(widestZoom(), 1.0, height() / 400.0 + 1));
    verticalScrollBar()->setValue(verticalScrollBar()->maximum());
    if (newest) reveal(*newest);
  }

 private:
  std::optional<Content> content() const override {
    if (!chart_.isOpen()) return std::nullopt;
    return Content{chart_.plan(),
                   chart_.lifelines(),
                   chart_.rows(),
                   chart_.trace(),
                   noNotes_,
                   std::min(rowCount_, chart_.rows().size()),
                   chart_.hasCrowd() && !chart_.setup().subscriber,
                   newest_ < chart_.rows().size() ? newest_ : std::nullopt};
  }
  void decorate(ChartPainter& /*painter*/, std::size_t /*first*/, std::size_t /*end*/) const override {}
  QString placeholder() const override { return {}; }

  const ChartModel& chart_;
  /// They stand beside the chart instead.
  Notes noNotes_;
  std::size_t rowCount_ = 0;
  std::optional<std::size_t> newest_;
};

Presenter::Presenter(CurrentRun& run, ChartModel& chart, ChartSelection& selection, Judge& judge, Player& player,
                     Navigator& navigator, QWidget* console)
    : QWidget(console, Qt::Window),
      run_(run),
      chart_(chart),
      judge_(judge),
      player_(player),
      navigator_(navigator),
      view_(named(new PresentedChart(chart), "Presented chart")),
      topology_(new TopologyPanel(run, chart, selection, nullptr)),
      machine_(new PresentedMachine(chart)),
      title_(paragraph("title")),
      name_(named(paragraph("heading"), "Presented message")),
      route_(paragraph("muted")),
      note_(paragraph("note")),
      text_(named(paragraph(), "Presented lesson")),
      clause_(paragraph("clause")),
      keys_(plainLabel("muted", "→ next     ← back     M network or machine     Esc leave")),
      predict_(named(new QCheckBox("Ask the class to predict (P)"), "Ask the class to predict")) {
  setWindowTitle("pushlab presenter");
  setAccessibleName("Presenter");
  setLook(this, "surface");
  setFocusPolicy(Qt::StrongFocus);
  auto* lesson = new QWidget;
  auto* lines = new QVBoxLayout(lesson);
  lines->setContentsMargins(0, 6, 0, 0);
  for (QLabel* label : {name_, route_, note_, text_, clause_}) lines->addWidget(label);
  lines->addStretch();
  auto* side = new QVBoxLayout;
  side->addWidget(scrolling(lesson), 5);
  side->addWidget(topology_, 4);
  side->addWidget(machine_, 7);
  machine_->hide();
  auto* middle = new QHBoxLayout;
  middle->setSpacing(20);
  middle->addWidget(view_, 13);
  middle->addLayout(side, 7);
  auto* bottom = new QHBoxLayout;
  bottom->addWidget(keys_, 1);
  bottom->addWidget(predict_);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(24, 16, 24, 10);
  layout->addWidget(title_);
  layout->addLayout(middle, 1);
  layout->addLayout(bottom);
  for (QWidget* widget : std::initializer_list<QWidget*>{predict_, topology_}) widget->setFocusPolicy(Qt::NoFocus);
  for (QLabel* label : findChildren<QLabel*>()) label->setTextInteractionFlags(Qt::NoTextInteraction);

  connect(predict_, &QCheckBox::toggled, this, [this] { refresh(); });
  chart_.changed.listen([this] { refresh(); });
}

void Presenter::present() {
  player_.pause();
  revealed_ = chart_.shownMessages();
  // Without a window manager, nothing else would give it the screen's size.
  setGeometry(parentWidget()->screen()->geometry());
  showFullScreen();
  activateWindow();
  setFocus();
  refresh();
}

void Presenter::resizeEvent(QResizeEvent* /*event*/) {
  const int unit = std::min(height(), width() * 9 / 16);
  for (const auto& [label, parts] : std::initializer_list<std::pair<QWidget*, int>>{{title_, 36},
                                                                                    {name_, 35},
                                                                                    {route_, 23},
                                                                                    {note_, 25},
                                                                                    {text_, 27},
                                                                                    {clause_, 22},
                                                                                    {machine_->title(), 23},
                                                                                    {keys_, 18},
                                                                                    {predict_, 18}}) {
    label->setStyleSheet(QString("font-size: %1px;").arg(unit * parts / 1000));
  }
  refresh();
}

/// Clickers send Page Down and Page Up, or the arrows.
void Presenter::keyPressEvent(QKeyEvent* event) {
  switch (event->key()) {
    case Qt::Key_Right:
    case Qt::Key_Down:
    case Qt::Key_PageDown:
    case Qt::Key_Space:
    case Qt::Key_Return: return forwards();
    case Qt::Key_Left:
    case Qt::Key_Up:
    case Qt::Key_PageUp:
    case Qt::Key_Backspace: return backwards();
    case Qt::Key_Home: return navigator_.goToMessage(0);
    case Qt::Key_M: return swapFigure();
    case Qt::Key_P: return predict_->toggle();
    case Qt::Key_Escape: hide(); return parentWidget()->activateWindow();
    default: return QWidget::keyPressEvent(event);
  }
}

void Presenter::mousePressEvent(QMouseEvent* event) { event->button() == Qt::LeftButton ? forwards() : backwards(); }

bool Presenter::isAsking() const { return predict_->isChecked() && chart_.shownMessages() > revealed_; }

void Presenter::forwards() {
  if (isAsking()) {
    revealed_ = chart_.shownMessages();
    return refresh();
  }
  // One press too many must not let an hour of periodic updates in.
  if (player_.activity() != Player::Activity::AtRest) navigator_.step();
}

void Presenter::backwards() { navigator_.stepBack(); }

void Presenter::swapFigure() {
  topology_->setHidden(machine_->isHidden());
  machine_->setHidden(!topology_->isHidden());
  refresh();
}

void Presenter::say(const QString& name, const QString& route, const QString& text) {
  name_->setText(name);
  route_->setText(route);
  text_->setText(text);
  note_->hide();
  clause_->clear();
}

void Presenter::refresh() {
  if (!isVisible() || !run_.isOpen()) return;
  const std::size_t shown = chart_.shownMessages();
  if (!isAsking()) revealed_ = shown;
  const auto rowOf = [&](std::size_t count) {
    return count > 0 ? std::optional(chart_.rows().rowOfMessage(count - 1)) : std::nullopt;
  };
  const auto newest = rowOf(isAsking() ? shown - 1 : shown);
  title_->setText(toQt(printable(run_.scenario().title, 120)));
  view_->present(isAsking() ? newest.value_or(0) + (newest ? 1 : 0) : chart_.shownRows(), newest);
  topology_->showRow(isAsking() ? std::nullopt : newest);
  machine_->showRow(newest);
  if (isAsking()) return showQuestion(*rowOf(shown));
  if (const auto& verdict = judge_.verdict()) {
    return say("The end", counted(verdict->frames, "frame") + "  ·  " + seconds(verdict->time),
               QString("Pushes delivered: %1 of %2.")
                   .arg(grouped(verdict->pushes.delivered), grouped(verdict->pushes.submitted)));
  }
  if (newest) return showLesson(*newest);
  say("The story", toQt(printable(run_.scenario().source, 80)), toQt(run_.scenario().summary).simplified());
}

void Presenter::showLesson(std::size_t row) {
  const StepText said = explain(chart_, chart_.rows()[row].frame, row);
  say(said.name, said.route, (said.remark + " " + said.reason + " " + toQt(said.story)).trimmed());
  clause_->setText(said.clause);
  note_->setText(said.note);
  note_->setVisible(!said.note.isEmpty());
}

void Presenter::showQuestion(std::size_t row) {
  QString choices;
  char letter = 'A';
  for (const QString& name : choicesFor(chart_, row)) choices += QString("\n%1    %2\n").arg(letter++).arg(name);
  const ChartRow& hidden = chart_.rows()[row];
  say("What comes next?", toQt(chart_.lifelines().title(hidden.from)) + " is about to send. What, and to whom?",
      choices);
}

}  // namespace pushlab::ui
