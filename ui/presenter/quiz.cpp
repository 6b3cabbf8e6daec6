#include "ui/presenter/quiz.h"

#include "emulators/kernel/random.h"
#include "ui/model/chart/chart_model.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

QChar letterOf(qsizetype choice) { return QChar('A' + static_cast<int>(choice)); }

QStringList choicesFor(const ChartModel& chart, std::size_t row) {
  constexpr qsizetype kChoices = 4;
  const ChartRow& asked = chart.rows()[row];
  QStringList choices{chart.trace().frame(chart.rows().namesake(asked, chart.trace())).caption.message};
  // What the same node sends at other times is the most tempting, and what nobody is known to send comes next.
  QStringList tempting;
  QStringList others;
  for (std::size_t i = 0; i < std::min<std::size_t>(chart.rows().messageCount(), 1000); ++i) {
    const ChartRow& other = chart.rows()[chart.rows().rowOfMessage(i)];
    if (other.from == asked.from)
      tempting << chart.trace().frame(chart.rows().namesake(other, chart.trace())).caption.message;
  }
  for (const LessonEntry& entry : chart.scenario().lesson) {
    if (entry.pattern.message.empty()) continue;
    if (entry.pattern.from == asked.from) tempting << toQt(entry.pattern.message);
    if (!entry.pattern.from) others << toQt(entry.pattern.message);
  }
  Random random(raw(asked.frame));
  for (QStringList* pool : {&tempting, &others}) {
    while (choices.size() < kChoices && !pool->isEmpty()) {
      const QString name = pool->takeAt(static_cast<qsizetype>(random.below(static_cast<std::uint64_t>(pool->size()))));
      if (!choices.contains(name, Qt::CaseInsensitive)) choices << name;
    }
  }
  choices.sort(Qt::CaseInsensitive);
  return choices;
}

}  // namespace

void Quiz::ask(const ChartModel& chart, std::size_t row) {
  if (asked_ == chart.rows()[row].frame && outcome_.isEmpty()) return;
  asked_ = chart.rows()[row].frame;
  outcome_.clear();
  choices_ = choicesFor(chart, row);
  answer_ =
      choices_.indexOf(chart.trace().frame(chart.rows().namesake(chart.rows()[row], chart.trace())).caption.message);
}

void Quiz::settle(std::optional<qsizetype> choice) {
  outcome_ =
      !choice ? QString("The answer is %1.").arg(letterOf(answer_))
      : *choice == answer_
          ? QString("✓ %1 is right.").arg(letterOf(answer_))
          : QString("✗ Not %1, %2. The answer is %3.").arg(letterOf(*choice), choices_[*choice], letterOf(answer_));
  answered_ += choice ? 1U : 0U;
  right_ += choice == answer_ ? 1U : 0U;
}

}  // namespace pushlab::ui
