#include "ui/presenter/preview.h"

#include "sessions/trace/row_text.h"

namespace pushlab::ui {
namespace {

std::optional<Preview::Outline> outlineOf(const ScenarioPtr& scenario, std::uint64_t seed, const History& history,
                                          const ChartFilter& filter) {
  constexpr std::uint32_t kMostFrames = 20'000;
  constexpr std::uint32_t kMostSubscribers = 10'000;
  if (scenario->subscribers.size() > kMostSubscribers || filter.frames) return std::nullopt;
  LabSession session(scenario, seed, history.interventions, history.tamperings);
  session.startRecording();
  while (session.stepToFrame()) {
    if (session.trace().frameCount() > kMostFrames) return std::nullopt;
  }
  ChartRows rows(scenario->plan, filter);
  rows.catchUp(session.trace());
  Preview::Outline outline;
  const Trace& trace = session.trace();
  for (std::size_t step = 0; step < rows.stepCount(); ++step) {
    const ChartRow& row = rows[rows.rowOfStep(step)];
    outline.steps.push_back(row.kind == ChartRow::Kind::Message ? trace.frame(rows.namesake(row, trace)).caption.message
                                                                : happeningText(trace.happenings()[row.happening]));
  }
  for (std::size_t i = 0; i < rows.size(); ++i) outline.usedNodes |= rows[i].nodes();
  return outline;
}

}  // namespace

void Preview::follow(const CurrentRun& run, const ChartModel& chart) {
  const History history = run.session().history();
  const auto subject =
      std::tuple(run.session().seed(), history.interventions.size(), history.tamperings.size(),
                 history.tamperings.empty() ? FrameId::None : history.tamperings.back().frame, chart.setup());
  if (scenario_ != run.session().sharedScenario()) {
    scenario_ = run.session().sharedScenario();
    outline_.reset();
  } else if (subject == subject_) {
    return;
  }
  subject_ = subject;
  worker_.run([scenario = scenario_, seed = run.session().seed(), history,
               filter = chart.rows().filter()] { return outlineOf(scenario, seed, history, filter); },
              [this, ticket = ++latest_](const std::optional<Outline>& found) {
                if (ticket != latest_) return;
                outline_ = found;
                arrived();
              });
}

}  // namespace pushlab::ui
