#include "sessions/export/narration.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <ranges>

#include "sessions/support/printable.h"
#include "sessions/trace/row_text.h"

namespace pushlab {
namespace {

std::optional<std::size_t> stepOf(const ExportedChart& chart, const Undelivered::Cause& cause) {
  const ChartRows& rows = chart.rows;
  const auto stepAt = [&](std::size_t row) {
    const std::size_t step = rows.stepsAmong(row);
    return step < rows.stepCount() && rows.rowOfStep(step) == row ? std::optional(step) : std::nullopt;
  };
  const Trace& trace = chart.input.trace;
  return cause.happening.and_then([&](std::size_t index) { return rows.rowOfHappening(index, trace); })
      .and_then(stepAt)
      .or_else([&] {
        return cause.frame == FrameId::None ? std::nullopt : rows.rowOf(cause.frame, trace).and_then(stepAt);
      });
}

std::vector<Ending::Failure> failuresOf(const ExportedChart& chart, const Report& report) {
  constexpr std::size_t kMostTold = 5;
  std::vector<std::pair<const Undelivered*, std::size_t>> kinds;
  for (const Undelivered& push : report.undelivered) {
    const auto like = std::ranges::find_if(kinds, [&](const auto& kind) {
      return kind.first->outcome == push.outcome && kind.first->reason() == push.reason();
    });
    ++(like != kinds.end() ? *like : kinds.emplace_back(&push, 0)).second;
  }
  std::vector<Ending::Failure> failures;
  std::uint64_t untold = report.pushes.failed + report.pushes.pending + report.pushes.misdelivered;
  for (const auto& [push, count] : kinds | std::views::take(kMostTold)) {
    Ending::Failure& told = failures.emplace_back(fmt::format(
        "{}{}: {}", push->recipient, count > 1 ? fmt::format(" and {} more", count - 1) : "", push->outcome));
    for (const Undelivered::Cause& cause : push->causes) told.causes.push_back({cause.sentence, stepOf(chart, cause)});
    untold -= std::min<std::uint64_t>(untold, count);
  }
  if (untold > 0 && !failures.empty()) failures.push_back({fmt::format("{} more did not arrive.", untold)});
  return failures;
}

}  // namespace

std::string ToldStep::facts() const {
  std::string line = fmt::format("{}  ·  {} s", route, time);
  for (const std::string* more : {&values, &explanation.clause}) {
    if (!more->empty()) line += "  ·  " + *more;
  }
  return line;
}

ToldStep Narrator::step(std::size_t index) {
  const Trace& trace = chart_.input.trace;
  const ChartRow& row = chart_.rows[chart_.rows.rowOfStep(index)];
  ToldStep told{.row = chart_.rows.rowOfStep(index),
                .route = printable(chart_.lifelines.title(row.from)),
                .time = fmt::format("{:.3f}", toSeconds(row.time))};
  if (!chart_.input.capture) told.explanation = explainer_.of(chart_.rows, row, trace);
  if (row.kind != ChartRow::Kind::Message) {
    const TracedHappening& happening = trace.happenings()[row.happening];
    told.name = happeningText(happening);
    told.route += chart_.whose(happening.origin.subscriber);
    return told;
  }
  MessageText text = messageText(chart_.rows, row, trace);
  told.name = text.name + (text.remark.empty() ? "" : " (" + text.remark + ")");
  told.values = std::move(text.values);
  told.route += " → " + printable(chart_.lifelines.title(row.to)) + chart_.whose(trace.subscriberOf(row.frame));
  told.note = chart_.noteOn(row);
  if (const std::string& saved = told.explanation.note; !saved.empty())
    told.note = saved + (told.note.empty() ? "" : "\n") + told.note;
  // A capture has no transitions. One of the lab's own has the sender's reason in each comment.
  const std::string_view reason = trace.frame(chart_.rows.namesake(row, trace)).caption.reason;
  if (chart_.input.capture && !reason.empty()) told.explanation.reason = fmt::format("Sent because {}.", reason);
  return told;
}

Ending endingOf(const ExportedChart& chart) {
  if (!chart.input.report) return {.lines = {caveatOf(chart.input)}};
  const Report& report = *chart.input.report;
  const Headings& headings = chart.input.scenario->headings;
  Ending ending{.failures = failuresOf(chart, report)};
  std::vector<std::string> figures;
  for (const PushFigure& figure : kPushFigures) {
    const std::uint64_t count = report.pushes.*figure.member;
    if (count > 0 || figure.member == &PushFigures::delivered)
      figures.push_back(fmt::format("{} {}", count, figure.name));
  }
  if (report.pushes.submitted > 0)
    ending.lines.push_back(fmt::format("{}: {}.", headings["Pushes"], fmt::join(figures, ", ")));
  ending.lines.push_back(fmt::format("{}: {}, after {} frames and {:.3f} s.", headings["Verdict"],
                                     report.passed() ? "pass" : "fail", report.frames, toSeconds(report.time)));
  constexpr std::size_t kMostUnmet = 5;
  std::vector<std::string> unmet;
  for (const ExpectationResult& result : report.expectations) {
    if (!result.met) unmet.push_back(fmt::format("Expected {}: {}.", result.description, result.actual));
  }
  for (const Violation& violation : report.violations) unmet.push_back("Invariant: " + violation.text);
  if (const std::size_t all = unmet.size(); all > kMostUnmet + 1) {
    unmet.resize(kMostUnmet);
    unmet.push_back(fmt::format("{} more do not hold.", all - kMostUnmet));
  }
  ending.lines.append_range(unmet);
  return ending;
}

std::string caveatOf(const ExportInput& input) {
  if (input.capture) return input.capture->warning;
  if (input.report) return "";
  const Trace& trace = input.trace;
  const Time reached = trace.frameCount() > 0 ? trace.frame(FrameId{trace.frameCount()}).sent : Time{};
  return fmt::format("{} (0 – {:.3f} s).", input.scenario->headings["The run is not over"], toSeconds(reached));
}

}  // namespace pushlab
