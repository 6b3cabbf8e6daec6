#include "sessions/live/live_link.h"

#include <fmt/core.h>

#include <QTimer>
#include <algorithm>
#include <set>

#include "emulators/kernel/operations.h"
#include "sessions/live/bridge.h"
#include "sessions/live/live_limits.h"
#include "sessions/live/passwords.h"

namespace pushlab::live {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

class Link final : public LiveLink, private OutsideObserver {
 public:
  Link(LabSession& session, NodeId outside, Options options)
      : session_(session), plan_(session.scenario().plan), outside_(outside), options_(std::move(options)) {
    timer_.setSingleShot(true);
    timer_.setTimerType(Qt::PreciseTimer);
    QObject::connect(&timer_, &QTimer::timeout, &timer_, [this] { catchUp(); });
  }

  ~Link() override {
    std::erase(session_.simulation().observers().outside, static_cast<OutsideObserver*>(this));
    options_ = {.keepsHistory = options_.keepsHistory};
    isClosing_ = true;
    bridges_.clear();
  }

  Result<void> start(const Setup& setup) {
    for (const Attachment& listener : setup.listeners) {
      if (const auto open = listen(listener, setup); !open)
        return failure(fmt::format("{} cannot listen on {}: {}", factsOf(listener.service).name,
                                   toString(listener.endpoint), open.error()));
    }
    for (const Attachment& peer : setup.peers) {
      if (const auto open = peer.service == Service::Gtp ? meetGgsn(peer.endpoint) : Result<void>{}; !open)
        return failure(fmt::format("cannot use the GGSN at {}: {}", peer.endpoint.address.toString(), open.error()));
    }
    letNodesStart();
    session_.simulation().observers().outside.push_back(this);
    startedAt_ = Clock::now();
    labStartedAt_ = session_.now();
    if (usesGgsn_) pingThroughGgsn(setup.pinged);
    catchUp();
    return {};
  }

  std::vector<Attachment> listeners() const override { return listeners_; }

  /// A run that cannot keep up with the clock gives way now and then, so that peers are still heard.
  void catchUp() override {
    constexpr auto kSlice = 20ms;
    constexpr Duration kLongestSleep = 250ms;
    const Clock::time_point began = Clock::now();
    const Time now = labStartedAt_ + std::chrono::duration_cast<Duration>(began - startedAt_);
    auto due = session_.nextDue();
    for (; due && *due <= now && Clock::now() - began < kSlice; due = session_.nextDue()) {
      if (session_.simulation().eventsRun() >= session_.eventLimit())
        return exhaust("the run has reached its limit of events");
      session_.step();
    }
    session_.simulation().advanceTo(now);
    const Duration sleep = std::clamp(due ? *due - now : kLongestSleep, Duration::zero(), kLongestSleep);
    timer_.start(std::chrono::ceil<std::chrono::milliseconds>(sleep));
    options_.advanced();
  }

  Duration takeLeave() override {
    if (!std::exchange(usesGgsn_, false)) return {};
    pings_.stop();
    tellPhone("release-context", {});
    return 600ms;
  }

 private:
  Result<void> listen(const Attachment& listener, const Setup& setup) {
    const ServiceFacts& service = factsOf(listener.service);
    const auto server = serverOf(listener.service, plan_);
    if (!server)
      return failure(
          fmt::format("the scenario has no node of kind {}; live-lab has", split(service.kinds, '|').front()));
    const Endpoint node{plan_.peer(*server).address, service.port};
    std::optional<std::vector<Endpoint>> resultHosts;
    if (listener.service == Service::Pap) resultHosts.emplace();
    for (const Attachment& peer : setup.peers) {
      if (resultHosts && peer.service == Service::Pap) resultHosts->push_back(peer.endpoint);
    }
    auto bridge = service.isStream ? openStreamBridge(labSide_, listener.endpoint, node, std::move(resultHosts))
                                   : openDatagramBridge(labSide_, listener.service, listener.endpoint, node);
    if (!bridge) return failure(bridge.error());
    listeners_.push_back({listener.service, (*bridge)->bound()});
    bridges_.push_back(std::move(*bridge));
    return {};
  }

  Result<void> meetGgsn(Endpoint ggsn) {
    const auto sgsn = clientSgsnOf(session_.scenario());
    if (!sgsn) return failure("the scenario's first subscriber has no SGSN");
    if (std::exchange(usesGgsn_, true)) return failure("another has been named already");
    return openBridgeToGgsn(labSide_, ggsn, plan_.peer(outside_).address, plan_.peer(*sgsn).address)
        .transform([this](std::unique_ptr<Bridge> bridge) { bridges_.push_back(std::move(bridge)); });
  }

  /// So that a peer does not meet a phone that has yet to register. The timeline's later steps keep their times.
  void letNodesStart() {
    constexpr Duration kLongestPause = 1s;
    Time limit = Time(10s);
    for (const TimelineStep& step : session_.scenario().timeline) {
      if (step.at > Time{}) limit = std::min(limit, step.at);
    }
    for (auto due = session_.nextDue();
         due && !session_.isOver() && *due < limit && *due - session_.now() < kLongestPause; due = session_.nextDue())
      session_.step();
  }

  void pingThroughGgsn(IpAddress pinged) {
    Stimulus choose{.node = *clientSgsnOf(session_.scenario()), .action = &operation::kSet};
    setArgument(choose, operation::kSetting, "ggsn");
    setArgument(choose, operation::kValue, plan_[outside_].name);
    apply(std::move(choose));
    const auto ping = [this, to = pinged.empty() ? "none" : pinged.toString()] { tellPhone("ping", to); };
    ping();
    QObject::connect(&pings_, &QTimer::timeout, &pings_, [this, ping, left = 2]() mutable {
      if (--left == 0) pings_.stop();
      ping();
    });
    pings_.start(1s);
  }

  /// `argument` is for the action's first, if it takes any.
  void tellPhone(std::string_view name, const std::string& argument) {
    for (std::size_t i = 0; i < plan_.nodes.size(); ++i) {
      const auto& actions = plan_.nodes[i].kind->actions;
      const auto action = std::ranges::find(actions, name, &Action::name);
      if (action == actions.end()) continue;
      Stimulus stimulus{.node = static_cast<NodeId>(i), .action = *action};
      if (!argument.empty()) setArgument(stimulus, *(*action)->arguments.front(), argument);
      return apply(std::move(stimulus));
    }
  }

  void apply(Stimulus stimulus) {
    if (!isClosing_) catchUp();
    options_.keepsHistory ? session_.intervene(std::move(stimulus)) : session_.stimulate(std::move(stimulus));
    if (!isClosing_) catchUp();
  }

  void enter(const Crossing& crossing) {
    // Roughly what an intervention costs besides its octets.
    constexpr std::size_t kOverhead = 100;
    if (options_.keepsHistory && (keptOctets_ += crossing.octets.size() + kOverhead) > kMostKeptOctets)
      exhaust(fmt::format("peers have sent the {} MiB that a session can keep", kMostKeptOctets >> 20U));
    if (!isExhausted_ || crossing.kind == Crossing::Kind::Close) apply(crossing.asStimulus(outside_));
  }

  void left(const Crossing& crossing) override {
    if (std::ranges::any_of(bridges_, [&](const auto& bridge) { return bridge->leave(crossing); })) return;
    if (crossing.kind != Crossing::Kind::Connect) return;
    QTimer::singleShot(0, &timer_, [this, crossing] {
      enter({Crossing::Kind::Close, crossing.outside, crossing.inside});
    });
  }

  void warn(const std::string& sentence) {
    constexpr std::size_t kMostWarnings = 100;
    if (warnings_.size() < kMostWarnings && warnings_.insert(sentence).second) options_.warned(sentence);
  }

  void exhaust(const std::string& reason) {
    if (!std::exchange(isExhausted_, true)) options_.exhausted(reason);
  }

  LabSession& session_;
  const NetworkPlan& plan_;
  NodeId outside_;
  Options options_;
  Clock::time_point startedAt_;
  Time labStartedAt_;
  std::size_t keptOctets_ = 0;
  bool usesGgsn_ = false;
  bool isExhausted_ = false;
  bool isClosing_ = false;
  std::set<std::string> warnings_;
  std::vector<Attachment> listeners_;
  QTimer timer_;
  QTimer pings_;
  LabSide labSide_{Aliases(plan_), std::bind_front(&Link::enter, this), std::bind_front(&Link::warn, this)};
  std::vector<std::unique_ptr<Bridge>> bridges_;
};

}  // namespace

Result<std::unique_ptr<LiveLink>> LiveLink::open(LabSession& session, const Setup& setup, Options options) {
  const auto outside = session.scenario().plan.outside();
  if (!outside) return failure("the scenario has no node that a real peer could meet; live-lab has");
  if (const auto safe = checkPasswords(setup, session.simulation()); !safe) return failure(safe.error());
  auto link = std::make_unique<Link>(session, *outside, std::move(options));
  return link->start(setup).transform([&]() -> std::unique_ptr<LiveLink> { return std::move(link); });
}

}  // namespace pushlab::live
