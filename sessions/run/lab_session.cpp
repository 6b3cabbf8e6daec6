#include "sessions/run/lab_session.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <ranges>
#include <stdexcept>

#include "sessions/support/printable.h"
#include "sessions/verdict/agreement.h"
#include "sessions/verdict/frame_tally.h"
#include "sessions/verdict/measures.h"
#include "sessions/verdict/push_ledger.h"

namespace pushlab {
namespace {

constexpr std::uint64_t kEventsForAnyRun = 2'000'000;
constexpr std::uint64_t kEventsForEachTurn = 1'000;
// Frame numbers have 32 bits.
constexpr std::uint64_t kMostEvents = 2'000'000'000;

std::uint64_t eventLimitOf(const Scenario& scenario) {
  std::uint64_t turns = scenario.subscribers.size();
  for (const TimelineStep& step : scenario.timeline) turns += step.stimulus.subscribers.size();
  return std::min(kEventsForAnyRun + kEventsForEachTurn * turns, kMostEvents);
}

void judgePushes(const std::vector<PushExpectation>& expectations, Report& report) {
  std::vector<ExpectationResult> results;
  for (const auto& [figure, count] : expectations) {
    const std::uint64_t actual = report.pushes.*figure.member;
    results.push_back({.description = fmt::format("{} {} {}", count, count == 1 ? "push" : "pushes", figure.name),
                       .met = actual == count,
                       .actual = fmt::format("{} {}", actual, figure.name)});
  }
  report.expectations.insert(report.expectations.begin(), results.begin(), results.end());
}

void forbidUnlessExpected(Violation::Kind kind, std::string_view name, std::uint64_t count,
                          const std::vector<PushExpectation>& expectations, Report& report) {
  const bool expected = std::ranges::any_of(
      expectations, [&](const PushExpectation& wanted) { return wanted.figure.name == name && wanted.count > 0; });
  if (count > 0 && !expected)
    report.violations.push_back({kind, fmt::format("pushes {}", name), fmt::format("pushes {}: {}", name, count)});
}

std::vector<DueTimer> timersOf(const std::vector<HeldPush>& held, const NetworkPlan& plan) {
  std::vector<DueTimer> timers;
  for (const HeldPush& push : held) {
    const auto event = push.timer != nullptr ? push.timer->pending() : std::nullopt;
    if (!event) continue;
    const std::string& node = plan[event->node].name;
    auto known = std::ranges::find_if(
        timers, [&](const DueTimer& due) { return due.node == node && due.timer == event->title; });
    if (known == timers.end()) known = timers.insert(known, {node, std::string(event->title), event->due});
    known->at = std::min(known->at, event->due);
    ++known->pushes;
  }
  std::ranges::stable_sort(timers, {}, &DueTimer::at);
  return timers;
}

void nameTimers(std::vector<Undelivered>& pushes, const std::vector<HeldPush>& held, const Scenario& scenario) {
  for (Undelivered& push : pushes) {
    if (push.outcome != "pending") continue;
    const Msisdn recipient = scenario.subscribers.msisdn(push.subscriber);
    auto own = held | std::views::filter([&](const HeldPush& each) { return each.recipient == recipient; });
    const std::vector<DueTimer> due = timersOf(own | std::ranges::to<std::vector>(), scenario.plan);
    if (due.empty()) continue;
    push.causes.back().sentence = fmt::format("The {} still holds the push; its timer “{}” runs out at {:.3f} s.",
                                              printable(scenario.plan[*scenario.plan.findNode(due.front().node)].title),
                                              due.front().timer, toSeconds(due.front().at));
  }
}

std::vector<HeldPush> heldIn(const Simulation& simulation, std::vector<Violation>& leaks) {
  std::vector<HeldPush> held;
  for (std::size_t i = 0; i < simulation.plan().nodes.size(); ++i) {
    const Node& node = simulation.node(static_cast<NodeId>(i));
    const Audit audit = node.audit();
    held.insert(held.end(), audit.held.begin(), audit.held.end());
    for (const auto& [count, what] : audit.leaks) {
      leaks.push_back({Violation::Kind::Leak, fmt::format("{} leaks: {}", node.name(), what),
                       fmt::format("{} leaks {} {}", node.name(), count, what)});
    }
  }
  return held;
}

}  // namespace

LabSession::LabSession(ScenarioPtr scenario, std::uint64_t seed, std::vector<Intervention> replay,
                       std::vector<FrameTampering> tamperings)
    : scenario_(std::move(scenario)),
      seed_(seed),
      eventLimit_(eventLimitOf(*scenario_)),
      interventions_(std::move(replay)),
      settles_(scenario_->settles),
      faults_(*scenario_, std::move(tamperings)),
      tally_(std::make_unique<FrameTally>(*scenario_)),
      ledger_(std::make_unique<PushLedger>()),
      simulation_(scenario_->plan, scenario_->subscribers, seed) {
  watch(*tally_);
  if (!faults_.isIdle()) {
    simulation_.network().intercept([this](const Frame& frame, Fault& fault) { faults_.intercept(frame, fault); });
  }
  simulation_.observers().pushes.push_back(ledger_.get());
  for (const TimelineStep& step : scenario_->timeline) simulation_.schedule(step.at, step.stimulus);
  for (const Intervention& done : interventions_) allowFor(done.stimulus);
}

/// One read from a real peer may hold many messages.
void LabSession::allowFor(const Stimulus& stimulus) {
  constexpr std::size_t kDigitsOfAMessage = 64;
  std::uint64_t turns = stimulus.subscribers.size();
  if (stimulus.action != nullptr) {
    for (const SettingSpec* spec : stimulus.action->arguments)
      turns += stimulus.arguments.text(*spec).size() / kDigitsOfAMessage;
  }
  eventLimit_ = std::min(eventLimit_ + kEventsForEachTurn * turns, kMostEvents);
}

LabSession::~LabSession() = default;

void LabSession::startRecording() {
  watch(recorder_);
  simulation_.observers().nodes.push_back(&recorder_);
}

void LabSession::stopRecording() {
  std::erase(simulation_.observers().frames, &recorder_);
  std::erase(simulation_.observers().nodes, &recorder_);
}

/// The time leads, so that a release whose nodes take more or fewer events still acts when the user did.
bool LabSession::isReplayDue() {
  if (replayed_ == interventions_.size()) return false;
  const Moment& moment = interventions_[replayed_].moment;
  const Time next = simulation_.nextDue().value_or(Time::max());
  return next > moment.time || (next == moment.time && simulation_.eventsRun() >= moment.events);
}

void LabSession::replayDue() {
  while (isReplayDue()) {
    const Intervention& intervention = interventions_[replayed_++];
    simulation_.advanceTo(intervention.moment.time);
    simulation_.schedule(now(), intervention.stimulus);
  }
}

void LabSession::intervene(Stimulus stimulus) {
  interventions_.resize(replayed_);
  faults_.dropFuture();
  allowFor(stimulus);
  interventions_.push_back({moment(), std::move(stimulus)});
  replayDue();
}

void LabSession::stimulate(Stimulus stimulus) {
  allowFor(stimulus);
  simulation_.schedule(now(), std::move(stimulus));
}

std::optional<Time> LabSession::nextDue() {
  return isReplayDue() ? interventions_[replayed_].moment.time : simulation_.nextDue();
}

bool LabSession::step() {
  if (replayed_ < interventions_.size()) replayDue();
  const bool hasRun = simulation_.step();
  if (!hasRun) settles_ = false;
  return hasRun;
}

bool LabSession::stepToFrame() {
  const std::uint32_t before = simulation_.framesSent();
  while (simulation_.framesSent() == before && !isOver()) step();
  return simulation_.framesSent() != before;
}

void LabSession::runUntil(Time time) {
  for (auto due = nextDue(); due && *due <= time; due = nextDue()) step();
  simulation_.advanceTo(time);
}

void LabSession::runTo(Moment moment) {
  while (simulation_.eventsRun() < moment.events && step()) {
  }
  simulation_.advanceTo(moment.time);
}

bool LabSession::runSome(std::uint64_t events) {
  for (; events > 0 && !isOver(); --events) step();
  return isOver();
}

bool LabSession::runToRest() {
  runSome(eventLimit_);
  return atRest();
}

Report LabSession::progress() const {
  Report report{.scenario = scenario_->origin.name,
                .seed = seed_,
                .time = now(),
                .frames = simulation_.framesSent(),
                .pushes = {.submitted = ledger_->records().size(), .delivered = ledger_->delivered()}};
  faults_.addTo(report);
  tally_->addTo(report);
  if (scenario_->expectations.agreement) {
    const std::vector<std::string> found = disagreementsAmong(beliefsIn(simulation_), scenario_->plan);
    // Before the messages, which must stay last for Wireshark's judgement to find them.
    report.expectations.insert(
        report.expectations.begin(),
        {"the nodes agree", found.empty(), found.empty() ? "they do" : fmt::format("{}", fmt::join(found, "; "))});
  }
  judgePushes(scenario_->expectations.pushes, report);
  return report;
}

bool LabSession::awaitsOutcome() const {
  const std::size_t submitted = ledger_->records().size();
  if (ledger_->concluded() < submitted) return true;
  if (ledger_->delivered() == submitted) return false;
  if (now() < nextAudit_ && ledger_->delivered() < deliveredByNextAudit_) return true;
  // A server that asks for no word of a push has done with it, while another node may still hold it.
  std::vector<Violation> leaks;
  const std::vector<HeldPush> held = heldIn(simulation_, leaks);
  const std::uint64_t pending = ledger_->balance(held, scenario_->subscribers).figures.pending;
  deliveredByNextAudit_ = ledger_->delivered() + pending;
  for (const HeldPush& push : held) {
    if (push.timer != nullptr) nextAudit_ = std::max(nextAudit_, push.timer->due().value_or(now()));
  }
  return pending > 0;
}

Report LabSession::invariants() const {
  Report report{.scenario = scenario_->origin.name, .seed = seed_, .time = now(), .frames = simulation_.framesSent()};
  const std::vector<HeldPush> held = heldIn(simulation_, report.violations);
  PushLedger::Balance balance = ledger_->balance(held, scenario_->subscribers);
  report.pushes = balance.figures;
  report.undelivered = std::move(balance.undelivered);
  nameTimers(report.undelivered, held, *scenario_);
  if (report.pushes.pending > 0) report.due = timersOf(held, scenario_->plan);
  report.violations.insert(report.violations.end(), balance.violations.begin(), balance.violations.end());

  if (cutShort_) {
    report.violations.clear();
  } else if (!atRest()) {
    // Work in hand is no leak, so the rest would only mislead.
    report.violations = {{Violation::Kind::NoRest, "the run does not come to rest",
                          isOver()
                              ? fmt::format("the run did not come to rest within its limit of {} events", eventLimit_)
                              : "the run has not come to rest"}};
  }
  const auto& expected = scenario_->expectations.pushes;
  forbidUnlessExpected(Violation::Kind::Duplicate, "duplicated", report.pushes.duplicated, expected, report);
  forbidUnlessExpected(Violation::Kind::WrongPhone, "misdelivered", report.pushes.misdelivered, expected, report);
  return report;
}

Report LabSession::report() const {
  Report report = invariants();
  faults_.addTo(report);
  tally_->addTo(report);
  addTimings(*ledger_, report);
  addNodeLoads(simulation_, report);
  for (std::size_t i = 0; i < scenario_->plan.nodes.size(); ++i) {
    const Node& node = simulation_.node(static_cast<NodeId>(i));
    for (const UnexpectedEvent& event : node.unexpectedEvents()) report.unexpected.push_back({node.name(), event});
  }
  if (scenario_->expectations.agreement) {
    const std::vector<std::string> found = disagreementsAmong(beliefsIn(simulation_), scenario_->plan);
    // Before the messages, which must stay last for Wireshark's judgement to find them.
    report.expectations.insert(
        report.expectations.begin(),
        {"the nodes agree", found.empty(), found.empty() ? "they do" : fmt::format("{}", fmt::join(found, "; "))});
  }
  judgePushes(scenario_->expectations.pushes, report);
  return report;
}

std::unique_ptr<LabSession> openSession(const std::string& scenario, NodeKinds kinds, const Overrides& overrides,
                                        std::uint64_t seed) {
  const auto read = scenario.find(": ") != std::string::npos ? readScenario({.text = scenario}, overrides, kinds)
                                                             : loadScenario(scenario, overrides, kinds);
  if (!read) throw std::invalid_argument(read.error().toString());
  auto session = std::make_unique<LabSession>(*read, seed);
  session->startRecording();
  return session;
}

}  // namespace pushlab
