#include "ui/presenter/presenter.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QLabel>
#include <QMainWindow>
#include <QMenu>
#include <QPointer>
#include <QScreen>
#include <QScrollBar>
#include <QStackedWidget>

#include "emulators/kernel/operations.h"
#include "sessions/support/markup.h"
#include "sessions/support/printable.h"
#include "ui/commands/commands.h"
#include "ui/machines/presented_machine.h"
#include "ui/model/lab.h"
#include "ui/panels/panels.h"
#include "ui/panels/topology_panel.h"
#include "ui/presenter/presented_chart.h"
#include "ui/presenter/slide_text.h"
#include "ui/presenter/speaker_notes.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {

Presenter::Presenter(Commands& commands)
    : QWidget(&commands.window(), Qt::Window),
      commands_(commands),
      lab_(commands.lab()),
      view_(named(new PresentedChart(lab_.chart), "Presented chart")),
      text_(new SlideText),
      phone_(makePhonePanel(lab_.run, lab_.chart, lab_.selection, lab_.editor)),
      topology_(new TopologyPanel(lab_.run, lab_.chart, lab_.selection, nullptr)),
      machine_(new PresentedMachine(lab_.chart)),
      figures_(new QStackedWidget),
      notes_(new SpeakerNotes(this)),
      title_(plainLabel("title")),
      place_(named(plainLabel("muted"), "Presented place")),
      keys_(plainLabel(
          "muted",
          "M machine    N network    X break something    K skip the phase    S notes    + − zoom    Esc leave")),
      more_(named(plainLabel("clause"), "More to come")),
      predict_(named(new QCheckBox("Predict (P)"), "Ask the class to predict")) {
  setWindowTitle("pushlab presenter");
  setAccessibleName("Presenter");
  setLook(this, "surface");
  setFocusPolicy(Qt::StrongFocus);
  for (QWidget* figure : std::initializer_list<QWidget*>{phone_, topology_, machine_}) figures_->addWidget(figure);
  title_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  keys_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  auto* top = new QHBoxLayout;
  top->addWidget(title_, 1);
  top->addWidget(place_);
  auto* left = new QVBoxLayout;
  left->addWidget(view_, 5);
  left->addWidget(text_, 3);
  auto* middle = new QHBoxLayout;
  middle->setSpacing(16);
  middle->addLayout(left, 1);
  middle->addWidget(figures_);
  auto* bottom = new QHBoxLayout;
  bottom->setSpacing(20);
  bottom->addWidget(more_);
  bottom->addWidget(keys_, 1);
  bottom->addWidget(predict_);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(24, 12, 24, 8);
  layout->addLayout(top);
  layout->addLayout(middle, 1);
  layout->addLayout(bottom);
  for (QWidget* widget : findChildren<QWidget*>()) widget->setFocusPolicy(Qt::NoFocus);

  for (const char* title : {"Delay", "Repeat", "Edit"}) addAction(commands_[title]);
  connect(predict_, &QCheckBox::toggled, this, [this] { refresh(); });
  connect(text_->verticalScrollBar(), &QScrollBar::rangeChanged, this, &Presenter::showFoot);
  connect(text_->verticalScrollBar(), &QScrollBar::valueChanged, this, &Presenter::showFoot);
  lab_.chart.changed.listen([this] { refresh(); });
  lab_.chart.retraced.listen([this] { decoded_ = FrameId::None; });
  lab_.run.opened.listen([this] {
    showsEnd_ = false;
    if (isVisible()) lab_.player.pause();
  });
  lab_.course.changed.listen([this] { refresh(); });
  preview_.arrived.listen([this] { refresh(); });
}

void Presenter::present() {
  lab_.player.pause();
  revealed_ = lab_.chart.shownSteps();
  showsEnd_ = false;
  // The room has the screen that the console is not on, and the speaker keeps that one for the notes.
  QScreen* room = parentWidget()->screen();
  for (QScreen* other : QGuiApplication::screens()) {
    if (other != parentWidget()->screen()) room = other;
  }
  setScreen(room);
  // Without a window manager, nothing else would give it the screen's size.
  setGeometry(room->geometry());
  showFullScreen();
  if (room != parentWidget()->screen()) notes_->open();
  activateWindow();
  setFocus();
  refresh();
}

void Presenter::hideEvent(QHideEvent* /*event*/) { notes_->hide(); }

void Presenter::resizeEvent(QResizeEvent* /*event*/) {
  const int unit = std::min(height(), width() * 9 / 16);
  for (const auto& [label, parts] : std::initializer_list<std::pair<QWidget*, int>>{
           {title_, 33}, {place_, 26}, {machine_->title(), 23}, {keys_, 18}, {more_, 22}, {predict_, 18}}) {
    label->setStyleSheet(QString("font-size: %1px;").arg(unit * parts / 1000));
  }
  text_->scale(unit);
  refresh();
}

/// Clickers send Page Down and Page Up, or the arrows.
void Presenter::keyPressEvent(QKeyEvent* event) {
  const int key = event->key();
  if (event->matches(QKeySequence::Undo)) return lab_.editor.undo();
  if (key >= Qt::Key_A && key <= Qt::Key_D) return answer(key - Qt::Key_A);
  if (key >= Qt::Key_1 && key <= Qt::Key_4) return answer(key - Qt::Key_1);
  switch (key) {
    case Qt::Key_Right:
    case Qt::Key_Down:
    case Qt::Key_PageDown:
    case Qt::Key_Space:
    case Qt::Key_Return: return forwards();
    case Qt::Key_Left:
    case Qt::Key_Up:
    case Qt::Key_PageUp:
    case Qt::Key_Backspace: return backwards();
    case Qt::Key_Home: return lab_.navigator.goToMessage(0);
    case Qt::Key_Delete: return commands_["Drop"]->trigger();
    case Qt::Key_K: return lab_.navigator.skipPhase();
    case Qt::Key_M: return toggleFigure(machine_);
    case Qt::Key_N: return toggleFigure(topology_);
    case Qt::Key_P: quiz_.reset(); return predict_->toggle();
    case Qt::Key_S: return notes_->isVisible() ? notes_->hide() : notes_->open();
    case Qt::Key_X: return offerBreakage();
    case Qt::Key_Plus:
    case Qt::Key_Equal: return view_->magnify(1);
    case Qt::Key_Minus: return view_->magnify(-1);
    case Qt::Key_0: return view_->magnify(0);
    case Qt::Key_Escape: hide(); return parentWidget()->activateWindow();
    default: return QWidget::keyPressEvent(event);
  }
}

void Presenter::mousePressEvent(QMouseEvent* event) { event->button() == Qt::LeftButton ? forwards() : backwards(); }

bool Presenter::isAsking() const {
  const std::size_t shown = lab_.chart.shownSteps();
  return predict_->isChecked() && shown > revealed_ &&
         lab_.chart.rows()[lab_.chart.rows().rowOfStep(shown - 1)].kind == ChartRow::Kind::Message;
}

void Presenter::answer(std::optional<qsizetype> choice) {
  if (!isAsking() || choice >= quiz_.choices().size()) return;
  quiz_.settle(choice);
  revealed_ = lab_.chart.shownSteps();
  refresh();
}

void Presenter::forwards() {
  if (text_->turn(1)) return;
  if (showsRemark()) return lab_.course.openNext();
  if (isAsking()) return answer(std::nullopt);
  // One press too many must not let an hour of periodic updates in.
  if (lab_.player.activity() != Player::Activity::AtRest) {
    const auto& outline = preview_.outline();
    showsEnd_ = outline && lab_.chart.shownSteps() >= outline->steps.size();
    return lab_.navigator.step();
  }
  if (std::exchange(showsEnd_, true)) return lab_.course.openNext();
  refresh();
}

void Presenter::backwards() {
  if (text_->turn(-1)) return;
  if (showsRemark() || (lab_.course.isOnItem() && lab_.chart.shownSteps() == 0)) return lab_.course.openPrevious();
  if (std::exchange(showsEnd_, false) && lab_.judge.verdict()) return refresh();
  lab_.navigator.stepBack();
}

void Presenter::toggleFigure(QWidget* figure) {
  figures_->setCurrentWidget(figures_->currentWidget() == figure ? phone_ : figure);
  refresh();
}

void Presenter::offerBreakage() {
  auto* menu = named(new QMenu(this), "Break something");
  menu->setAttribute(Qt::WA_DeleteOnClose);
  menu->setStyleSheet(QString("font-size: %1px;").arg(height() / 40));
  for (const char* title : {"Drop", "Delay", "Repeat", "Edit"}) menu->addAction(commands_[title]);
  menu->addSeparator();
  QMenu* restart = menu->addMenu("Restart");
  for (const NodeId node : lab_.chart.lifelines().shown()) {
    restart->addAction(menuText(lab_.chart.lifelines().title(node)), this, [this, node] {
      lab_.editor.intervene({node, &operation::kRestart});
    });
  }
  if (const DueTimer* due = lab_.judge.due())
    menu->addAction("Run on to the timer that is due", this, [this, at = due->at] { lab_.player.runOnTo(at); });
  menu->addSeparator();
  menu->addAction(commands_["Undo"]);
  menu->popup(view_->mapToGlobal(view_->rect().center()) -
              QPoint(menu->sizeHint().width(), menu->sizeHint().height()) / 2);
}

QString Presenter::heading(std::string_view english) const {
  return toQt(printable(lab_.run.scenario().headings[english]));
}

bool Presenter::showsRemark() const { return lab_.course.page() == CourseFollower::Page::Item; }

void Presenter::showRemark() {
  const CourseItem& item = lab_.course.item();
  const StepText text{.name = toQt(printable(item.title, 120)), .story = item.text};
  title_->setText(toQt(printable(lab_.course.contents()->title, 120)));
  place_->clear();
  text_->present(text);
  notes_->present("", text, lab_.course.nextTitle());
  showFoot();
}

StepText Presenter::opening() const {
  const Scenario& scenario = lab_.run.scenario();
  std::string story = markup::escaped(toQt(scenario.summary).simplified().toStdString());
  if (lab_.course.isOnItem() && !lab_.course.item().text.empty()) story += "\n" + lab_.course.item().text;
  return {.name = heading("The story"), .route = toQt(printable(scenario.source, 80)), .story = story};
}

void Presenter::refresh() {
  if (!isVisible()) return;
  view_->setHidden(showsRemark());
  figures_->setHidden(showsRemark());
  if (showsRemark()) return showRemark();
  if (!lab_.run.isOpen() || !lab_.chart.isOpen() || &lab_.chart.plan() != &lab_.run.plan()) return;
  const ChartRows& rows = lab_.chart.rows();
  const Scenario& scenario = lab_.run.scenario();
  preview_.follow(lab_.run, lab_.chart);
  const auto& outline = preview_.outline();
  const std::size_t taken = lab_.chart.shownSteps();
  if (!isAsking()) std::tie(revealed_, revealedRows_) = std::pair(taken, lab_.chart.shownRows());
  const std::size_t seen = isAsking() ? taken - 1 : taken;
  const auto newest = seen > 0 ? std::optional(rows.rowOfStep(seen - 1)) : std::nullopt;
  const bool isMessage = newest && rows[*newest].kind == ChartRow::Kind::Message;
  if (outline && taken < outline->steps.size()) showsEnd_ = false;

  figures_->setFixedWidth(width() * (figures_->currentWidget() == phone_ ? 20 : 34) / 100);
  title_->setText(toQt(printable(scenario.title, 120)));
  view_->present(
      isAsking() ? std::clamp(revealedRows_, newest ? *newest + 1 : 0, rows.rowOfStep(taken - 1)) : revealedRows_,
      newest, outline ? outline->usedNodes : ~std::uint64_t{0});
  topology_->showRow(isAsking() || !isMessage ? std::nullopt : newest);
  if (isMessage || !newest) machine_->showRow(newest);

  QStringList place;
  const auto phase =
      newest ? std::ranges::upper_bound(scenario.phases, rows[*newest].time, {}, &Phase::at) : scenario.phases.begin();
  if (phase != scenario.phases.begin()) place << toQt(printable(std::prev(phase)->name, 40));
  if (seen > 0)
    place << (outline ? QString("%1 of %2").arg(seen).arg(std::max(seen, outline->steps.size()))
                      : QString::number(seen));
  if (!quiz_.score().isEmpty()) place << heading("Score") + " " + quiz_.score();
  place_->setText(place.join("  ·  "));

  const StepText text = isAsking()                          ? question(rows.rowOfStep(taken - 1))
                        : showsEnd_ && lab_.judge.verdict() ? ending()
                        : newest                            ? textOfStep(*newest)
                                                            : opening();
  text_->present(text);
  if (text.fields.empty()) {
    decoded_ = FrameId::None;
  } else {
    showFields(rows[*newest], text.fields);
  }
  notes_->present(place_->text(), text, outline && seen < outline->steps.size() ? toQt(outline->steps[seen]) : "");
  showFoot();
}

void Presenter::showFoot() {
  const bool leadsOn = (showsRemark() || (showsEnd_ && lab_.judge.verdict())) && lab_.course.hasNext();
  more_->setText(text_->hasMore() ? "▾ more" : leadsOn ? "→ " + lab_.course.nextTitle() : "");
  more_->setHidden(more_->text().isEmpty());
}

StepText Presenter::textOfStep(std::size_t row) {
  const FrameId frame = lab_.chart.rows()[row].frame;
  StepText text = explain(lab_.chart, frame, row);
  if (frame != FrameId::None) text.note = (quiz_.outcomeFor(frame) + "\n" + text.note).trimmed();
  return text;
}

StepText Presenter::question(std::size_t row) {
  quiz_.ask(lab_.chart, row);
  std::string choices;
  char letter = 'A';
  for (const QString& name : quiz_.choices())
    choices +=
        std::string(choices.empty() ? "" : "\n") + "**" + letter++ + "** \u2003" + markup::escaped(name.toStdString());
  return {.name = heading("What comes next?"),
          .route = toQt(lab_.chart.lifelines().title(lab_.chart.rows()[row].from)) +
                   " is about to send. Press the class's letter.",
          .story = choices};
}

StepText Presenter::ending() const {
  constexpr std::size_t kMostExplained = 3;
  const Report& verdict = *lab_.judge.verdict();
  StepText text{.name = heading("The end"),
                .route = counted(verdict.frames, "frame") + "  ·  " + seconds(verdict.time),
                .reason = QString("Pushes delivered: %1 of %2.")
                              .arg(grouped(verdict.pushes.delivered), grouped(verdict.pushes.submitted))};
  for (std::size_t i = 0; i < std::min(kMostExplained, verdict.undelivered.size()); ++i) {
    const Undelivered& push = verdict.undelivered[i];
    text.story += std::string(i > 0 ? "\n" : "") + "**" +
                  markup::escaped(heading("Why it did not arrive").toStdString()) +
                  (verdict.pushes.submitted > 1 ? " (" + seconds(push.submitted).toStdString() + ")" : "") + ":** " +
                  markup::escaped(push.reason());
  }
  return text;
}

void Presenter::showFields(const ChartRow& row, const std::vector<std::string>& names) {
  if (std::exchange(decoded_, row.frame) == row.frame) return;
  const Trace& trace = lab_.chart.trace();
  lab_.decoder.preview(trace, row.frame, copyOf(trace.frame(row.frame).octets),
                       [self = QPointer(this), frame = row.frame, names](const Dissection& dissection) {
                         if (!self || self->decoded_ != frame) return;
                         QStringList lines;
                         for (const std::string& name : names) {
                           const std::vector<const Field*> found = dissection.findAll(name);
                           if (!found.empty()) lines << toQt(printable(found.back()->label)).section(" = ", -1);
                         }
                         self->text_->showFields(lines);
                       });
}

}  // namespace pushlab::ui
