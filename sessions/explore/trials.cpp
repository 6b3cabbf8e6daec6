#include "sessions/explore/trials.h"

#include <fmt/core.h>

#include <algorithm>

#include "emulators/base/text.h"
#include "sessions/support/exception_text.h"
#include "sessions/verdict/agreement.h"
#include "sessions/verdict/push_ledger.h"

namespace pushlab::explore {
namespace {

constexpr std::size_t kMostProbes = 4;
constexpr std::chrono::minutes kBetweenProbes{10};
/// No timer falls due at such a time, so a saved scenario puts the same events in the same order.
constexpr Duration kOffBeat{500};

class TransitionWatch final : public NodeObserver {
 public:
  explicit TransitionWatch(TakenTransitions* taken) : taken_(taken) {}
  void happened(const Happening& happening) override {
    if (happening.transition != nullptr) taken_->insert(happening.transition);
  }

 private:
  TakenTransitions* taken_;
};

bool differsOnlyInText(const Stimulus& one, const Stimulus& other) {
  const auto isSame = [&](const SettingSpec* spec) {
    return spec->name == "text" || one.arguments.text(*spec) == other.arguments.text(*spec);
  };
  return one.node == other.node && one.action == other.action && one.subscribers.first == other.subscribers.first &&
         one.subscribers.size() == other.subscribers.size() && std::ranges::all_of(one.action->arguments, isSame);
}

/// The latest of each different push, with a text of its own.
std::vector<Stimulus> probesFor(const Scenario& scenario, const History& history) {
  std::vector<Stimulus> probes;
  const auto add = [&](const Stimulus& push) {
    if (push.action == nullptr || push.action->effect != Action::Effect::Push) return;
    std::erase_if(probes, std::bind_front(differsOnlyInText, push));
    probes.push_back(push);
  };
  for (const TimelineStep& step : scenario.timeline) add(step.stimulus);
  for (const Intervention& done : history.interventions) add(done.stimulus);
  if (probes.size() > kMostProbes) probes.erase(probes.begin(), probes.end() - kMostProbes);
  for (std::size_t i = 0; i < probes.size(); ++i) {
    for (const SettingSpec* spec : probes[i].action->arguments) {
      // Any short text suits the setting.
      if (spec->name == "text") std::ignore = probes[i].arguments.set(*spec, fmt::format("probe {}", i + 1));
    }
  }
  return probes;
}

BadEnd endOf(Violation::Kind kind) {
  switch (kind) {
    case Violation::Kind::NoRest: return BadEnd::NoRest;
    case Violation::Kind::Leak: return BadEnd::Leak;
    case Violation::Kind::Duplicate: return BadEnd::Duplicate;
    case Violation::Kind::WrongPhone: return BadEnd::WrongPhone;
    case Violation::Kind::Outcome: break;
  }
  return BadEnd::Outcome;
}

void waitUntil(LabSession& session, Time time) {
  session.simulation().schedule(time, {});
  session.runToRest();
}

}  // namespace

Trials::Trials(ScenarioPtr scenario, std::uint64_t seed, History base)
    : scenario_(std::move(scenario)), seed_(seed), base_(std::move(base)), probes_(probesFor(*scenario_, base_)) {}

Result<Trials> Trials::of(ScenarioPtr scenario, std::uint64_t seed, History base) {
  const auto tooLarge = [&](std::uint32_t limit, const char* what) {
    return failure(
        fmt::format("{} has more than the {} {} that can be explored; make its population smaller with --set",
                    scenario->origin.name, limit, what));
  };
  if (scenario->subscribers.size() > kMostSubscribers) return tooLarge(kMostSubscribers, "subscribers");
  Trials trials(scenario, seed, std::move(base));
  const auto session = trials.start({});
  while (session->simulation().framesSent() <= kMostFrames && session->stepToFrame()) {
  }
  if (session->simulation().framesSent() > kMostFrames) return tooLarge(kMostFrames, "frames");

  Course course = trials.follow({}, nullptr);
  trials.undisturbed_ = std::move(course.result);
  trials.usualBeliefs_ = std::move(course.beliefs);
  trials.usualArrivals_ = std::move(course.arrivals);
  return trials;
}

bool Trials::canProbe() const {
  return std::ranges::any_of(usualArrivals_, [](const Arrival& arrival) { return arrival.latency.has_value(); });
}

/// The steps are scheduled as a timeline's are, so that a saved scenario repeats the run exactly.
std::unique_ptr<LabSession> Trials::start(std::span<const Disturbance> faults) const {
  History history = base_;
  for (const Disturbance& fault : faults) {
    if (fault.tampering) addTo(history, fault);
  }
  auto session =
      std::make_unique<LabSession>(scenario_, seed_, std::move(history.interventions), std::move(history.tamperings));
  for (const Disturbance& fault : faults) {
    for (const TimelineStep& step : fault.steps) session->simulation().schedule(step.at, step.stimulus);
  }
  return session;
}

Trace Trials::record(std::span<const Disturbance> faults) const {
  const auto session = start(faults);
  session->startRecording();
  try {
    while (session->simulation().framesSent() < kMostFrames && session->stepToFrame()) {
    }
  } catch (const std::logic_error&) {
    // run() reports it.
  }
  return session->trace();
}

Trials::Course Trials::follow(std::span<const Disturbance> faults, TakenTransitions* taken) const {
  Course course;
  TrialResult& result = course.result;
  TransitionWatch watch(taken);
  const auto session = start(faults);
  if (taken != nullptr) session->simulation().observers().nodes.push_back(&watch);
  session->runToRest();

  session->settle(false);
  result.quiet = std::chrono::ceil<std::chrono::seconds>(session->now()) + kQuietTime + kOffBeat;
  waitUntil(*session, result.quiet);
  for (const PushLedger::Record& push : session->pushes().records()) {
    result.delivered += push.delivered ? 1 : 0;
    if (push.delivered) result.lastShown = std::max(result.lastShown, push.shown);
  }
  if (session->atRest()) {
    course.beliefs = beliefsIn(session->simulation());
    for (std::string& what : disagreementsAmong(course.beliefs, scenario_->plan))
      result.endings.push_back({BadEnd::Disagreement, std::move(what)});
    probe(*session, course);
  }

  Report report = session->invariants();
  result.pushes = report.pushes;
  for (Violation& violation : report.violations)
    result.endings.push_back({endOf(violation.kind), std::move(violation.what)});
  return course;
}

void Trials::probe(LabSession& session, Course& course) const {
  std::vector<TimelineStep>& steps = course.result.probes;
  Time at = std::chrono::ceil<std::chrono::seconds>(session.now()) + kOffBeat;
  for (const Stimulus& push : probes_) steps.push_back({at += kBetweenProbes, push});
  const std::size_t before = session.pushes().records().size();
  for (const TimelineStep& step : steps) session.simulation().schedule(step.at, step.stimulus);
  session.settle(true);
  session.runToRest();

  const auto& records = session.pushes().records();
  for (std::size_t i = before; i < records.size(); ++i) {
    const PushLedger::Record& push = records[i];
    const auto next = std::ranges::upper_bound(steps, push.submitted, {}, &TimelineStep::at);
    course.arrivals.push_back({static_cast<std::size_t>(next - steps.begin()) - 1, push.recipient,
                               push.delivered ? std::optional(push.shown - push.submitted) : std::nullopt});
  }
}

TrialResult Trials::run(std::span<const Disturbance> faults, TakenTransitions* taken) const try {
  Course course = follow(faults, taken);
  for (Ending& ending : course.result.endings) {
    for (std::uint32_t user = 0; ending.end <= BadEnd::WrongPhone && user < scenario_->subscribers.size(); ++user) {
      if (ending.declared == nullptr)
        ending.declared = declared(ending.end, changeOf(SubscriberId{user}, course.beliefs), faults);
    }
  }
  judgeRecovery(course, faults);
  return std::move(course.result);
} catch (const std::bad_alloc&) {
  throw;
} catch (...) {
  return {.endings = {{BadEnd::Crash, describeException()}}};
}

void Trials::judgeRecovery(Course& course, std::span<const Disturbance> faults) const {
  constexpr std::array kChanges{"", ", and the phone has no context", ", and the phone has another address"};
  std::vector<Ending>& endings = course.result.endings;
  for (std::size_t i = 0; i < std::min(usualArrivals_.size(), course.arrivals.size()); ++i) {
    const std::optional<Duration> usual = usualArrivals_[i].latency;
    const auto& [probe, user, latency] = course.arrivals[i];
    if (!usual || (latency && *latency <= *usual + kProbeGrace)) continue;
    course.result.missed += latency ? 0 : 1;
    const PhoneChange change = changeOf(user, course.beliefs);
    Ending ending{BadEnd::NoRecovery,
                  fmt::format("a fresh {} {}{}", probes_[probe].action->name,
                              latency ? "comes more than an hour late" : "does not arrive", kChanges[raw(change)]),
                  declared(BadEnd::NoRecovery, change, faults)};
    if (std::ranges::count(endings, ending.what, &Ending::what) == 0) endings.push_back(std::move(ending));
  }
}

PhoneChange Trials::changeOf(SubscriberId user, const Beliefs& beliefs) const {
  const auto addressesIn = [user](const Beliefs& some) {
    std::vector<IpAddress> addresses;
    for (const Belief& belief : std::ranges::equal_range(some.all, user, {}, &Belief::user)) {
      if (belief.kind == Belief::Kind::Context && belief.tier == Tier::Phone &&
          std::ranges::count(addresses, belief.address) == 0)
        addresses.push_back(belief.address);
    }
    return addresses;
  };
  const std::vector<IpAddress> usual = addressesIn(usualBeliefs_);
  const std::vector<IpAddress> present = addressesIn(beliefs);
  if (present.size() < usual.size()) return PhoneChange::NoContext;
  return usual.empty() || std::ranges::is_permutation(usual, present) ? PhoneChange::None : PhoneChange::OtherAddress;
}

const DeclaredLoss* Trials::declared(BadEnd end, PhoneChange phone, std::span<const Disturbance> faults) const {
  const auto isAmongFaults = [&](const DeclaredLoss::Cause& cause) {
    return std::ranges::any_of(faults, [&](const Disturbance& fault) {
      return fault.kind == cause.kind && (cause.subject.empty() || equalIgnoringCase(cause.subject, fault.subject));
    });
  };
  for (const DeclaredLoss& loss : scenario_->losses) {
    if (loss.end == end && loss.phone.value_or(phone) == phone &&
        (loss.after.empty() || std::ranges::any_of(loss.after, isAmongFaults)))
      return &loss;
  }
  return nullptr;
}

}  // namespace pushlab::explore
