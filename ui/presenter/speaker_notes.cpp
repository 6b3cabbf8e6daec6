#include "ui/presenter/speaker_notes.h"

#include <QBoxLayout>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QScreen>

#include "sessions/support/markup.h"
#include "ui/support/lesson_label.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {

SpeakerNotes::SpeakerNotes(QWidget* presenter)
    : QWidget(presenter, Qt::Window),
      heading_(new LessonLabel("title")),
      notes_(named(new LessonLabel("note"), "Notes for the speaker")),
      shown_(new LessonLabel),
      next_(named(new LessonLabel("clause"), "What comes next")) {
  setWindowTitle("pushlab speaker's notes");
  setAccessibleName("Speaker's notes");
  setLook(this, "surface");
  setAttribute(Qt::WA_ShowWithoutActivating);
  auto* lines = new QVBoxLayout(this);
  lines->setContentsMargins(20, 16, 20, 16);
  lines->setSpacing(12);
  for (LessonLabel* label : {heading_, notes_, shown_, next_}) lines->addWidget(label);
  for (LessonLabel* label : {notes_, shown_, next_}) label->setStyleSheet("font-size: 17px;");
  lines->insertStretch(3);
}

void SpeakerNotes::open() {
  resize(640, 420);
  for (const QScreen* other : QGuiApplication::screens()) {
    if (other != parentWidget()->screen()) move(other->availableGeometry().center() - rect().center());
  }
  show();
}

void SpeakerNotes::present(const QString& place, const StepText& text, const QString& next) {
  heading_->showPlain(place.isEmpty() ? text.name : text.name + "  ·  " + place);
  notes_->showMarkup(text.speaker);
  shown_->showPlain((text.remark + " " + text.reason + " " + toQt(markup::plain(text.story))).trimmed());
  next_->showPlain(next.isEmpty() ? next : "Next: " + next);
}

void SpeakerNotes::keyPressEvent(QKeyEvent* event) { QCoreApplication::sendEvent(parentWidget(), event); }

}  // namespace pushlab::ui
