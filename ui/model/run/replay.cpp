#include "ui/model/run/replay.h"

#include <QThreadPool>
#include <algorithm>

#include "sessions/compare/measurement.h"

namespace pushlab::ui {
namespace {

double shareDone(const LabSession& session, const Destination& to) {
  const auto ratio = [](auto done, auto all) { return static_cast<double>(done) / static_cast<double>(all); };
  if (to.until || to.time) return progressOf(session);
  if (to.frame != FrameId::None) return ratio(session.simulation().framesSent(), raw(to.frame));
  return ratio(session.moment().events, to.moment.events + 1);
}

}  // namespace

Replayed replay(const ScenarioPtr& scenario, std::uint64_t seed, const Branch& branch, Destination to,
                ReplayControl& control) {
  constexpr std::uint64_t kEventsBetweenReports = 4096;
  if (control.cancelled) return {};
  // Freeing a large population takes a while.
  const auto freeElsewhere = [](Run* run) { QThreadPool::globalInstance()->start([run] { delete run; }); };
  const std::shared_ptr<Run> run(new Run(scenario, seed, branch.history), freeElsewhere);
  LabSession& session = run->session;
  if (branch.filed && !branch.departs) session.watch(run->check.emplace(*branch.filed));

  const auto runWhile = [&](const auto& goOn) {
    while (!control.cancelled && session.nextDue() && session.moment().events < session.eventLimit() && goOn()) {
      run->step();
      if (session.moment().events % kEventsBetweenReports == 0) control.progress = shareDone(session, to);
    }
  };
  const auto lastSent = [&] { return FrameId{session.trace().frameCount()}; };

  runWhile([&] { return session.moment().events < to.moment.events && *session.nextDue() <= to.moment.time; });
  session.simulation().advanceTo(to.moment.time);
  runWhile([&] { return session.simulation().framesSent() < raw(to.frame); });
  runWhile([&] { return session.trace().happenings().size() < to.happenings; });
  if (to.time) {
    runWhile([&] { return *session.nextDue() <= *to.time; });
    session.simulation().advanceTo(*to.time);
  }
  Replayed replayed{run, std::min(to.cursor.value_or(lastSent()), lastSent())};
  if (to.frame != FrameId::None || to.happenings > 0) replayed.expiries = to.happenings;
  if (to.until) {
    std::optional<FrameId> found;
    const auto look = [&] { return found = to.until(session, std::exchange(replayed.cursor, lastSent())); };
    runWhile([&] { return !look() && !session.isOver(); });
    replayed.missed = !found && !look();
    replayed.cursor = found.value_or(lastSent());
  }
  return control.cancelled ? Replayed{} : replayed;
}

Replayed replayWithFuture(const ScenarioPtr& scenario, std::uint64_t seed, const Branch& branch, const Destination& to,
                          ReplayControl& control) {
  std::optional<Trace> whole;
  if (to.moment.events < branch.reached.events) {
    const Replayed furthest = replay(scenario, seed, branch, {branch.reached}, control);
    if (furthest.run) whole = furthest.run->session.trace();
  }
  Replayed replayed = replay(scenario, seed, branch, to, control);
  replayed.whole = std::move(whole);
  return replayed;
}

}  // namespace pushlab::ui
