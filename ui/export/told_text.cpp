#include "ui/export/told_text.h"

#include <fmt/core.h>

#include <ranges>

#include "sessions/trace/row_text.h"
#include "ui/support/theme.h"

namespace pushlab::ui {

QColor inkOf(const ExportedChart& chart, const ChartRow& row) {
  const Trace& trace = chart.input.trace;
  if (row.kind != ChartRow::Kind::Message) return lightTheme().text;
  if (row.altered || chart.isLost(row) || messageText(chart.rows, row, trace).refusal) return lightTheme().bad;
  return lightTheme().colourOf(trace.frame(chart.rows.namesake(row, trace)).caption.protocol);
}

void addExplanation(TextColumn& column, const ToldStep& step, int pixels) {
  const Theme& colours = lightTheme();
  const Explanation& explanation = step.explanation;
  const TextStyle running{.pixels = pixels, .ink = colours.text, .spaceAbove = pixels / 4};
  column.addPlain(explanation.remark, {pixels, colours.bad, false, running.spaceAbove});
  column.addPlain(explanation.reason, running);
  if (explanation.lesson != nullptr) column.addMarked(explanation.lesson->text, running);
  column.addPlain(step.note, {pixels, colours.text, false, running.spaceAbove, colours.timer});
}

void addEnding(TextColumn& column, const ExportedChart& chart, int pixels,
               const std::function<std::string(std::size_t step)>& reference) {
  const Theme& colours = lightTheme();
  const TextStyle running{.pixels = pixels, .ink = colours.text, .spaceAbove = pixels / 3};
  const Ending ending = endingOf(chart);
  for (const std::string& line : ending.lines) column.addPlain(line, running);
  if (ending.failures.empty()) return;
  column.addPlain(chart.input.scenario->headings["Why it did not arrive"],
                  {pixels * 6 / 5, colours.text, true, pixels});
  for (const Ending::Failure& each : ending.failures) {
    column.addPlain(each.title, {pixels, colours.bad, true, pixels / 2});
    for (const auto& [index, cause] : std::views::enumerate(each.causes)) {
      const std::string where = cause.step ? reference(*cause.step) : "";
      column.add({{.text = fmt::format("{}. {}", index + 1, cause.sentence)},
                  {.text = where.empty() ? "" : " (" + where + ")", .italic = true}},
                 running);
    }
  }
}

}  // namespace pushlab::ui
