#include "sessions/compare/measurement.h"

#include "sessions/verdict/measures.h"

namespace pushlab {
namespace {

/// Samples a run whose length is not known beforehand: when it has too many, it drops every other one and slows down.
class Sampler {
 public:
  explicit Sampler(const LabSession& session) : session_(session) {}

  /// Nothing changes between now and `time`.
  void holdUntil(Time time) {
    if (session_.pushes().records().empty()) return;
    while (start() + step_ * std::ssize(samples_) < time) {
      samples_.push_back(sampleAt(step_ * std::ssize(samples_)));
      if (samples_.size() == kMostSamples) thin();
    }
  }

  std::vector<Sample> finish() && {
    if (!session_.pushes().records().empty()) samples_.push_back(sampleAt(session_.now() - start()));
    return std::move(samples_);
  }

 private:
  static constexpr std::size_t kMostSamples = 400;

  Time start() const { return session_.pushes().records().front().submitted; }

  Sample sampleAt(Duration time) const {
    const HlrLoad hlr = hlrLoadOf(session_.simulation());
    return {time, session_.pushes().delivered(), hlr.queries, hlr.queue, hlr.heldBack};
  }

  void thin() {
    for (std::size_t i = 0; i < kMostSamples / 2; ++i) samples_[i] = samples_[2 * i];
    samples_.resize(kMostSamples / 2);
    step_ *= 2;
  }

  const LabSession& session_;
  std::vector<Sample> samples_;
  Duration step_ = std::chrono::milliseconds(1);
};

}  // namespace

double progressOf(const LabSession& session) {
  std::uint64_t pushes = 0;
  Time lastStep;
  for (const TimelineStep& step : session.scenario().timeline) {
    const Stimulus& stimulus = step.stimulus;
    if (stimulus.action != nullptr && stimulus.action->effect == Action::Effect::Push)
      pushes += stimulus.subscribers.size();
    lastStep = std::max(lastStep, step.at + stimulus.spread);
  }
  const double ofTimeline = session.now() >= lastStep ? 1 : toSeconds(session.now()) / toSeconds(lastStep);
  if (pushes == 0) return ofTimeline;
  constexpr double kTimelineWeight = 0.05;
  const double ofPushes =
      std::min(1.0, static_cast<double>(session.pushes().concluded()) / static_cast<double>(pushes));
  return kTimelineWeight * ofTimeline + (1 - kTimelineWeight) * ofPushes;
}

std::optional<Measurement> measure(const ScenarioPtr& scenario, std::uint64_t seed, RunControl& control) {
  constexpr std::uint64_t kEventsBetweenChecks = 16'384;
  LabSession session(scenario, seed);
  const bool needsWireshark = !filtersOf(*scenario).empty();
  if (needsWireshark) session.startRecording();
  Sampler sampler(session);
  for (std::uint64_t events = 0; !session.isOver(); ++events) {
    if (events % kEventsBetweenChecks == 0) {
      if (control.cancelled != nullptr && *control.cancelled) return std::nullopt;
      control.progress = progressOf(session);
    }
    sampler.holdUntil(session.nextDue().value_or(session.now()));
    session.step();
  }
  Measurement measurement{
      .label = scenario->origin.name, .report = session.report(), .samples = std::move(sampler).finish()};
  if (const std::vector<Duration> all = latenciesOf(session.pushes()); !all.empty()) {
    for (int percent = 1; percent <= 100; ++percent) measurement.latencies.push_back(percentile(all, percent / 100.0));
  }
  if (needsWireshark)
    measurement.unjudged = std::make_shared<Measurement::Recording>(Measurement::Recording{scenario, session.trace()});
  control.progress = 1;
  return measurement;
}

void Measurement::judgeBy(const std::function<Matcher(const Trace&)>& matcherOf) {
  if (const auto recording = std::exchange(unjudged, nullptr))
    judgeFields(report, *recording->scenario, recording->trace, matcherOf(recording->trace));
}

}  // namespace pushlab
