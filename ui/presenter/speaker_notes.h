#pragma once

#include <QWidget>

#include "ui/model/chart/explanation.h"

namespace pushlab::ui {

class LessonLabel;

/// A window for the speaker alone, on another screen than the presenter's if there is one. It passes its keys on.
class SpeakerNotes final : public QWidget {
 public:
  explicit SpeakerNotes(QWidget* presenter);

  void open();
  /// `next` is the step to come, if that is known.
  void present(const QString& place, const StepText& text, const QString& next);

 private:
  void keyPressEvent(QKeyEvent* event) override;

  LessonLabel* heading_;
  LessonLabel* notes_;
  LessonLabel* shown_;
  LessonLabel* next_;
};

}  // namespace pushlab::ui
