#include "sessions/run/lab_session.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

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

void forbidUnlessExpected(std::string_view name, std::uint64_t count, const std::vector<PushExpectation>& expectations,
                          Report& report) {
  const bool expected = std::ranges::any_of(
      expectations, [&](const PushExpectation& wanted) { return wanted.figure.name == name && wanted.count > 0; });
  if (count > 0 && !expected) report.violations.push_back(fmt::format("pushes {}: {}", name, count));
}

}  // namespace

LabSession::LabSession(ScenarioPtr scenario, std::uint64_t seed, std::vector<Intervention> replay,
                       std::vector<FrameTampering> tamperings)
    : scenario_(std::move(scenario)),
      seed_(seed),
      eventLimit_(eventLimitOf(*scenario_)),
      interventions_(std::move(replay)),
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
  return simulation_.step();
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
  judgePushes(scenario_->expectations.pushes, report);
  return report;
}

Report LabSession::report() const {
  Report report{.scenario = scenario_->origin.name, .seed = seed_, .time = now(), .frames = simulation_.framesSent()};
  faults_.addTo(report);
  tally_->addTo(report);

  addTimings(*ledger_, report);
  addNodeLoads(simulation_, report);
  std::vector<HeldPush> held;
  for (std::size_t i = 0; i < scenario_->plan.nodes.size(); ++i) {
    const Node& node = simulation_.node(static_cast<NodeId>(i));
    const Audit audit = node.audit();
    held.insert(held.end(), audit.held.begin(), audit.held.end());
    for (const std::string& leak : audit.leaks) report.violations.push_back(node.name() + " leaks " + leak);
    for (const UnexpectedEvent& event : node.unexpectedEvents()) report.unexpected.push_back({node.name(), event});
  }
  const PushLedger::Balance balance = ledger_->balance(held, scenario_->subscribers);
  report.pushes = balance.figures;
  report.violations.insert(report.violations.end(), balance.violations.begin(), balance.violations.end());
  if (cutShort_) {
    report.violations.clear();
  } else if (!atRest()) {
    // Work in hand is no leak, so the rest would only mislead.
    report.violations = {isOver()
                             ? fmt::format("the run did not come to rest within its limit of {} events", eventLimit_)
                             : "the run has not come to rest"};
  }

  const auto& expected = scenario_->expectations.pushes;
  forbidUnlessExpected("duplicated", report.pushes.duplicated, expected, report);
  forbidUnlessExpected("misdelivered", report.pushes.misdelivered, expected, report);
  judgePushes(expected, report);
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
