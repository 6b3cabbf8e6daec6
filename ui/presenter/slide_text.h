#pragma once

#include <QScrollArea>

#include "ui/model/chart/explanation.h"

namespace pushlab::ui {

class LessonLabel;

/// The words of a step, for a room. What does not fit is turned to a page at a time.
class SlideText final : public QScrollArea {
 public:
  SlideText();

  /// Goes back to the first page if it is another text.
  void present(const StepText& text);
  void showFields(const QStringList& lines);
  /// `unit` is the height of a 16:9 screen.
  void scale(int unit);

  bool hasMore() const;
  /// Returns false if there is no page in that direction.
  bool turn(int direction);

 private:
  LessonLabel* name_;
  LessonLabel* route_;
  LessonLabel* note_;
  LessonLabel* remark_;
  LessonLabel* reason_;
  LessonLabel* story_;
  LessonLabel* fields_;
};

}  // namespace pushlab::ui
