#pragma once

#include <QStringList>
#include <optional>

#include "emulators/kernel/ids.h"

namespace pushlab::ui {

class ChartModel;

/// Asks the class to predict each message, and keeps their score.
class Quiz {
 public:
  /// Offers the name of a row's message among up to three others, in alphabetical order.
  void ask(const ChartModel& chart, std::size_t row);
  /// Ends the question, with the class's choice if they made one.
  void settle(std::optional<qsizetype> choice);
  void reset() { *this = {}; }

  const QStringList& choices() const { return choices_; }
  /// The right answer, and whether the class had it. Empty unless the last question was about this frame.
  QString outcomeFor(FrameId frame) const { return frame == asked_ ? outcome_ : QString(); }
  /// As "3 of 4". Empty before the first answer.
  QString score() const { return answered_ == 0 ? QString() : QString("%1 of %2").arg(right_).arg(answered_); }

 private:
  FrameId asked_ = FrameId::None;
  QStringList choices_;
  qsizetype answer_ = 0;
  QString outcome_;
  unsigned answered_ = 0;
  unsigned right_ = 0;
};

}  // namespace pushlab::ui
