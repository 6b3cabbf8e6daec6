#include "ui/model/chart/explanation.h"

#include "sessions/support/printable.h"
#include "sessions/trace/row_text.h"
#include "ui/model/chart/chart_model.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

QString asSentence(QString clause) {
  return clause.isEmpty() ? clause : clause.replace(0, 1, clause.front().toUpper()) + ".";
}

QString remarkOn(const Frame& frame, const Caption& caption) {
  const QString again = caption.retransmission ? "It is sent again because no answer came in time. " : "";
  switch (frame.fate) {
    case Frame::Fate::Lost: return again + "The link lost this frame.";
    case Frame::Fate::Altered: return again + "This frame was altered on the link.";
    case Frame::Fate::Repeated: return again + "This is an extra copy, made by the link.";
    case Frame::Fate::Arrives: break;
  }
  return again.trimmed();
}

/// A capture has no lesson, and its words may be a stranger's.
Explanation explainCaptured(const ChartModel& chart, FrameId id, std::optional<std::size_t> index) {
  if (!index) return {.name = QString("Frame %1").arg(raw(id)), .text = "The chart leaves this frame out."};
  const ChartRow& row = chart.rows()[*index];
  const MessageText text = messageText(chart.rows(), row, chart.trace());
  const std::string reason = printable(chart.trace().frame(chart.rows().namesake(row, chart.trace())).caption.reason);
  return {.name = toQt(text.name),
          .route = toQt(chart.lifelines().title(row.from) + " → " + chart.lifelines().title(row.to) + "  ·  ") +
                   seconds(row.time) + (text.remark.empty() ? "" : toQt("  ·  " + text.remark)),
          .text = toQt(text.values + (reason.empty() ? "" : "\nIts sender's reason: " + reason + ".")).trimmed()};
}

}  // namespace

Explanation explain(const ChartModel& chart, FrameId id, std::optional<std::size_t> row) {
  if (chart.isCapture()) return explainCaptured(chart, id, row);
  const Trace& trace = chart.trace();
  const Frame frame = trace.frame(id);
  const Frame namesake = trace.frame(chart.setup().transport ? id : trace.journeyStart(id));
  const LessonEntry* lesson = chart.lessonOf(namesake.id);
  const NodeId from = row ? chart.rows()[*row].from : chart.plan()[frame.from].node;
  const NodeId to = row ? chart.rows()[*row].to : chart.plan()[frame.to].node;
  const Lifelines& lifelines = chart.lifelines();
  return {.name = namesake.caption.message,
          .route = toQt(lifelines.title(from) + " → " + lifelines.title(to) + "  ·  " +
                        toString(namesake.caption.protocol) + "  ·  ") +
                   seconds(frame.sent),
          .remark = remarkOn(frame, namesake.caption),
          .text = lesson != nullptr ? toQt(lesson->text) : asSentence(namesake.caption.reason),
          .clause = lesson != nullptr ? toQt(lesson->clause) : "",
          .note = row ? toQt(ChartRows::noteOn(chart.rows()[*row], trace, chart.notes())) : ""};
}

}  // namespace pushlab::ui
