#include "ui/presenter/slide_text.h"

#include <QBoxLayout>
#include <QScrollBar>

#include "ui/support/lesson_label.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {

SlideText::SlideText()
    : name_(named(new LessonLabel("heading"), "Presented message")),
      route_(named(new LessonLabel("muted"), "Presented route")),
      note_(new LessonLabel("note")),
      remark_(named(new LessonLabel("error"), "Presented remark")),
      reason_(named(new LessonLabel, "Presented reason")),
      story_(named(new LessonLabel, "Presented lesson")),
      fields_(named(new LessonLabel("clause"), "Presented fields")) {
  auto* content = new QWidget;
  auto* lines = new QVBoxLayout(content);
  lines->setContentsMargins(0, 4, 0, 0);
  lines->setSpacing(4);
  for (LessonLabel* label : {name_, route_, note_, remark_, reason_, story_, fields_}) {
    label->setTextInteractionFlags(Qt::LinksAccessibleByMouse);
    label->setFocusPolicy(Qt::NoFocus);
    lines->addWidget(label);
  }
  lines->addStretch();
  setWidget(content);
  setWidgetResizable(true);
  setFocusPolicy(Qt::NoFocus);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
}

void SlideText::present(const StepText& text) {
  const QString route = text.route + (text.route.isEmpty() || text.clause.isEmpty() ? "" : "  ·  ") + text.clause;
  if (name_->accessibleDescription() != text.name || route_->accessibleDescription() != route) {
    verticalScrollBar()->setValue(0);
    fields_->showPlain({});
  }
  name_->showPlain(text.name);
  route_->showPlain(route);
  note_->showPlain(text.note);
  remark_->showPlain(text.remark);
  reason_->showPlain(text.reason);
  story_->showMarkup(text.story);
}

void SlideText::showFields(const QStringList& lines) { fields_->showPlain(lines.join("   ·   ")); }

void SlideText::scale(int unit) {
  // In thousandths of the unit. At 720 pixels, 25 are 18.
  for (const auto& [label, size] : std::initializer_list<std::pair<QWidget*, int>>{
           {name_, 35}, {route_, 22}, {note_, 25}, {remark_, 27}, {reason_, 27}, {story_, 27}, {fields_, 25}})
    label->setStyleSheet(QString("font-size: %1px;").arg(unit * size / 1000));
}

bool SlideText::hasMore() const {
  constexpr int kSpacing = 6;
  return verticalScrollBar()->value() + kSpacing < verticalScrollBar()->maximum();
}

bool SlideText::turn(int direction) {
  QScrollBar& bar = *verticalScrollBar();
  if (direction > 0 ? !hasMore() : bar.value() == 0) return false;
  // A line that was cut at the edge is on both pages.
  bar.setValue(bar.value() + direction * std::max(1, viewport()->height() - 2 * story_->fontMetrics().lineSpacing()));
  return true;
}

}  // namespace pushlab::ui
