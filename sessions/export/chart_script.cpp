#include "sessions/export/chart_script.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "sessions/support/printable.h"
#include "sessions/trace/row_text.h"

namespace pushlab {
namespace {

using Step = ChartScript::Step;

std::string idOf(std::string name, NodeId node) {
  std::ranges::replace_if(
      name, [](unsigned char letter) { return std::isalnum(letter) == 0; }, '_');
  return fmt::format("n{}_{}", raw(node), name);
}

/// Not every language wraps a note by itself.
ChartScript::Lines folded(std::string_view note) {
  constexpr std::size_t kWidth = 60;
  ChartScript::Lines lines;
  for (const std::string& paragraph : printableLines(note)) {
    std::string_view rest = paragraph;
    while (rest.size() > kWidth) {
      std::size_t end = rest.rfind(' ', kWidth);
      if (end == std::string_view::npos) {
        // Some scripts have no spaces, and may break before any character. A long ASCII word stays whole.
        const auto canBreak = [](unsigned char octet) { return octet == ' ' || octet >= 0xc0; };
        end = static_cast<std::size_t>(std::find_if(rest.begin() + kWidth, rest.end(), canBreak) - rest.begin());
      }
      if (end == rest.size()) break;
      lines.emplace_back(rest.substr(0, end));
      rest.remove_prefix(rest[end] == ' ' ? end + 1 : end);
    }
    lines.emplace_back(rest);
  }
  return lines;
}

Step messageStep(const ExportedChart& chart, const ChartRow& row) {
  const Trace& trace = chart.input.trace;
  MessageText words = messageText(chart.rows, row, trace);
  // Its colour alone would be lost on paper.
  if (words.refusal) words.remark.insert(0, words.remark.empty() ? "refusal" : "refusal, ");
  Step step{.from = chart.lifelines.column(row.from).value_or(0),
            .to = chart.lifelines.column(row.to).value_or(0),
            .text = {words.name + (words.remark.empty() ? "" : " (" + words.remark + ")") +
                     chart.whose(trace.subscriberOf(row.frame))},
            .lost = chart.isLost(row),
            .altered = row.altered,
            .refusal = words.refusal,
            .again = chart.isSentAgain(row)};
  if (!words.values.empty()) step.text.push_back(words.values);
  if (const std::string note = chart.noteOn(row); !note.empty()) step.note = folded(note);
  return step;
}

Step happeningStep(const ExportedChart& chart, const ChartRow& row) {
  const TracedHappening& happening = chart.input.trace.happenings()[row.happening];
  return {.kind = happening.kind == Happening::Kind::State ? Step::Kind::State : Step::Kind::Event,
          .from = chart.lifelines.column(row.from).value_or(0),
          .text = {happeningText(happening) + chart.whose(happening.origin.subscriber)}};
}

}  // namespace

ChartScript::ChartScript(const ExportedChart& chart) : title(chart.title()) {
  for (const NodeId node : chart.lifelines.shown()) {
    actors.push_back({idOf(chart.input.scenario->plan[node].name, node), printable(chart.lifelines.title(node))});
  }
  for (std::size_t i = 0; i < chart.rows.size(); ++i) {
    const ChartRow& row = chart.rows[i];
    switch (row.kind) {
      case ChartRow::Kind::Message: steps.push_back(messageStep(chart, row)); break;
      case ChartRow::Kind::Happening: steps.push_back(happeningStep(chart, row)); break;
      case ChartRow::Kind::Phase:
        steps.push_back({.kind = Step::Kind::Pause, .text = {phaseText(chart.rows, row)}});
        break;
      case ChartRow::Kind::Pause:
        steps.push_back({.kind = Step::Kind::Pause, .text = {pauseText(chart.rows, i)}});
        break;
    }
  }
}

std::string joinLines(const ChartScript::Lines& lines, std::string (*escape)(std::string_view),
                      std::string_view lineBreak) {
  std::string text;
  for (const std::string& line : lines) {
    if (&line != &lines.front()) text += lineBreak;
    text += escape(line);
  }
  return text;
}

}  // namespace pushlab
