#include "ui/model/chart/explanation.h"

#include "sessions/support/printable.h"
#include "sessions/trace/row_text.h"
#include "ui/model/chart/chart_model.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

/// A capture has no lesson, and its words may be a stranger's.
StepText explainCaptured(const ChartModel& chart, FrameId id, std::optional<std::size_t> index) {
  if (!index) return {.name = QString("Frame %1").arg(raw(id)), .reason = "The chart leaves this frame out."};
  const ChartRow& row = chart.rows()[*index];
  const MessageText text = messageText(chart.rows(), row, chart.trace());
  const std::string reason = printable(chart.trace().frame(chart.rows().namesake(row, chart.trace())).caption.reason);
  return {.name = toQt(text.name),
          .route = toQt(chart.lifelines().title(row.from) + " → " + chart.lifelines().title(row.to) + "  ·  ") +
                   seconds(row.time) + (text.remark.empty() ? "" : toQt("  ·  " + text.remark)),
          .reason = toQt(text.values + (reason.empty() ? "" : "\nIts sender's reason: " + reason + ".")).trimmed()};
}

}  // namespace

StepText explain(const ChartModel& chart, FrameId id, std::optional<std::size_t> index) {
  if (chart.isCapture()) return explainCaptured(chart, id, index);
  const Trace& trace = chart.trace();
  const Lifelines& lifelines = chart.lifelines();
  const ChartRow* row = index ? &chart.rows()[*index] : nullptr;
  const Explanation said =
      row != nullptr ? chart.explainer().of(chart.rows(), *row, trace) : chart.explainer().of(id, trace);
  StepText text{
      .remark = toQt(said.remark), .reason = toQt(said.reason), .clause = toQt(said.clause), .note = toQt(said.note)};
  if (row != nullptr && row->kind == ChartRow::Kind::Happening) {
    text.name = toQt(printable(happeningText(trace.happenings()[row->happening])));
    text.route = toQt(lifelines.title(row->from) + "  ·  ") + seconds(row->time);
    return text;
  }
  const Frame frame = trace.frame(id);
  const Caption caption = trace.frame(chart.setup().transport ? id : trace.journeyStart(id)).caption;
  text.name = caption.message;
  text.route = toQt(lifelines.title(row != nullptr ? row->from : chart.plan()[frame.from].node) + " → " +
                    lifelines.title(row != nullptr ? row->to : chart.plan()[frame.to].node) + "  ·  " +
                    toString(caption.protocol) + "  ·  ") +
               seconds(frame.sent);
  if (row != nullptr) text.note = (toQt(ChartRows::noteOn(*row, trace, chart.notes())) + "\n" + text.note).trimmed();
  if (said.lesson != nullptr) {
    text.story = said.lesson->text;
    text.speaker = said.lesson->speaker;
    text.fields = said.lesson->fields;
  }
  return text;
}

}  // namespace pushlab::ui
