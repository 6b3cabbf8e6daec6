#include "ui/model/run/loss_explorer.h"

#include <fmt/core.h>

#include <atomic>
#include <mutex>

#include "sessions/explore/trials.h"
#include "sessions/support/printable.h"
#include "sessions/verdict/push_ledger.h"

namespace pushlab::ui {
namespace {

bool isSameIntervention(const Intervention& one, const Intervention& other) {
  const Stimulus& a = one.stimulus;
  const Stimulus& b = other.stimulus;
  if (one.moment != other.moment || a.node != b.node || a.action != b.action ||
      a.subscribers.first != b.subscribers.first || a.subscribers.size() != b.subscribers.size())
    return false;
  return a.action == nullptr || std::ranges::all_of(a.action->arguments, [&](const SettingSpec* spec) {
           return a.arguments.text(*spec) == b.arguments.text(*spec);
         });
}

bool isSameTampering(const FrameTampering& one, const FrameTampering& other) {
  return one.frame == other.frame && one.what.kind == other.what.kind && one.what.delay == other.what.delay &&
         one.what.edit == other.what.edit;
}

/// When each push was shown in a trial, earliest first. The last alone would hide the delay of an earlier one.
std::vector<Time> showingsIn(const ScenarioPtr& scenario, std::uint64_t seed, const History& history,
                             const explore::TrialResult& result) {
  LabSession session(scenario, seed, history.interventions, history.tamperings);
  while (session.pushes().delivered() < result.delivered && session.now() <= result.lastShown && session.step()) {
  }
  std::vector<Time> times;
  for (const PushLedger::Record& push : session.pushes().records()) {
    if (push.delivered) times.push_back(push.shown);
  }
  std::ranges::sort(times);
  return times;
}

/// The run with no loss.
struct Baseline {
  const ScenarioPtr& scenario;
  const History& history;
  const explore::Trials& trials;
  std::vector<Time> showings = showingsIn(scenario, trials.seed(), history, trials.undisturbed());
};

/// What goes wrong with no loss too is not the loss's doing.
LossOutcome tryLossOf(const Frame& frame, const Baseline& base) {
  const explore::Trials& trials = base.trials;
  const std::array faults{
      explore::Disturbance{FaultKind::Drop, frame.sent, frame.caption.message, FrameTampering{frame.id}}};
  const explore::TrialResult result = trials.run(faults);
  const explore::TrialResult& usual = trials.undisturbed();
  const DeclaredLoss* declared = nullptr;
  for (const explore::Ending& ending : result.endings) {
    if (std::ranges::count(usual.endings, ending.what, &explore::Ending::what) > 0) continue;
    if (ending.declared == nullptr) return {frame.id, Harm::Violation, "the run ends badly: " + ending.what + "."};
    declared = ending.declared;
  }
  if (declared != nullptr) {
    return {frame.id, Harm::Declared,
            fmt::format("the run ends in a loss that the scenario declares ({}). {}", printable(declared->clause, 80),
                        printable(declared->text, 400))};
  }
  if (result.delivered < usual.delivered) {
    const std::uint64_t lost = usual.delivered - result.delivered;
    return {frame.id, Harm::PushLost,
            fmt::format("{}{}.", lost == 1 ? "a push never arrives" : fmt::format("{} pushes never arrive", lost),
                        trials.canProbe() ? ", but the service recovers" : "")};
  }
  if (result.delivered > usual.delivered)
    return {frame.id, Harm::None, "no push is lost, and more arrive than otherwise would."};
  History history = base.history;
  explore::addTo(history, faults.front());
  const std::vector<Time> shown = showingsIn(base.scenario, trials.seed(), history, result);
  double delay = 0;
  for (std::size_t i = 0; i < std::min(shown.size(), base.showings.size()); ++i)
    delay = std::max(delay, toSeconds(shown[i]) - toSeconds(base.showings[i]));
  // Less would read as no time at all.
  if (delay >= 0.0005) {
    return {
        frame.id, Harm::Later,
        fmt::format("{} {:.3f} s later.", usual.delivered == 1 ? "the push arrives" : "pushes arrive up to", delay)};
  }
  return {frame.id, Harm::None, "no harm is done."};
}

}  // namespace

/// Shared with the worker.
struct LossExplorer::Job {
  std::atomic<bool> cancelled = false;
  std::atomic<std::size_t> frames = 0;
  std::mutex mutex;
  std::vector<LossOutcome> fresh;

  /// Gives what is wrong with the run even with no loss, if anything.
  Result<std::string> run(const ScenarioPtr& scenario, std::uint64_t seed, const History& history) {
    if (cancelled) return {};
    const auto trials = explore::Trials::of(scenario, seed, history);
    if (!trials) return failure(trials.error());
    const Trace trace = trials->record({});
    std::vector<Frame> candidates;
    trace.forEachFrame([&](const Frame& frame) {
      if (frame.fate == Frame::Fate::Arrives &&
          std::ranges::count(history.tamperings, frame.id, &FrameTampering::frame) == 0)
        candidates.push_back(frame);
    });
    const Baseline base{scenario, history, *trials};
    frames = candidates.size();
    for (const Frame& frame : candidates) {
      if (cancelled) break;
      LossOutcome outcome = tryLossOf(frame, base);
      const std::scoped_lock lock(mutex);
      fresh.push_back(std::move(outcome));
    }
    const auto& endings = trials->undisturbed().endings;
    return endings.empty() ? "" : endings.front().what;
  }
};

LossExplorer::LossExplorer(CurrentRun& run, Notices& notices) : run_(run), notices_(notices) {
  collection_.setInterval(std::chrono::milliseconds{100});
  QObject::connect(&collection_, &QTimer::timeout, [this] {
    collect();
    changed();
  });
  run.opened.listen([this] { clear(); });
  run.changed.listen([this] { checkRun(); });
}

void LossExplorer::start() {
  clear();
  const LabSession& session = run_.session();
  tried_ = session.history();
  job_ = std::make_shared<Job>();
  worker_.run([job = job_, scenario = session.sharedScenario(), seed = session.seed(),
               history = *tried_] { return job->run(scenario, seed, history); },
              [this, job = job_](const Result<std::string>& flaw) {
                if (job != job_) return;
                flaw ? cancel() : clear();
                if (!flaw) return notices_.warn("The run cannot be explored: " + flaw.error() + ".");
                if (!flaw->empty())
                  notices_.warn("The marks leave out what goes wrong even with no loss: " + *flaw + ".");
              });
  collection_.start();
  changed();
}

void LossExplorer::cancel() {
  if (!isBusy()) return;
  collect();
  abandon();
  changed();
}

void LossExplorer::clear() {
  abandon();
  tried_.reset();
  isStale_ = false;
  outcomes_.clear();
  framesToTry_ = 0;
  changed();
}

void LossExplorer::abandon() {
  collection_.stop();
  if (const auto job = std::exchange(job_, nullptr)) job->cancelled = true;
}

void LossExplorer::collect() {
  const std::scoped_lock lock(job_->mutex);
  for (const LossOutcome& outcome : std::exchange(job_->fresh, {})) outcomes_[outcome.frame] = outcome;
  framesToTry_ = job_->frames;
}

void LossExplorer::checkRun() {
  if (!tried_) return;
  if (!run_.isOpen()) return clear();
  const LabSession& session = run_.session();
  const bool isSame = std::ranges::equal(tried_->interventions, session.interventions(), isSameIntervention) &&
                      std::ranges::equal(tried_->tamperings, session.history().tamperings, isSameTampering);
  if (std::exchange(isStale_, !isSame) == isSame) changed();
}

const LossOutcome* LossExplorer::outcomeOf(const ChartRows& rows, const ChartRow& row) const {
  if (isStale_ || outcomes_.empty() || !run_.isOpen() || row.kind != ChartRow::Kind::Message) return nullptr;
  const LossOutcome* worst = nullptr;
  for (const FrameId frame : rows.framesOf(row, run_.trace())) {
    const auto found = outcomes_.find(frame);
    if (found != outcomes_.end() && (worst == nullptr || found->second.harm > worst->harm)) worst = &found->second;
  }
  return worst;
}

}  // namespace pushlab::ui
