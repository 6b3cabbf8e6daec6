#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "emulators/kernel/beliefs.h"
#include "emulators/kernel/event_queue.h"
#include "emulators/kernel/inspection.h"
#include "emulators/kernel/node_storage.h"
#include "emulators/kernel/observers.h"
#include "emulators/kernel/random.h"
#include "emulators/kernel/stimulus.h"

namespace pushlab {

class Network;

/// An actor. It takes packets, timer expiries and stimuli in, and gives packets out. Its procedures are classes of
/// their own, which reach the kernel through it and register their actions, tables and audits with it.
class Node {
 public:
  Node(Simulation& simulation, NodeId id);
  Node(const Node&) = delete;
  Node& operator=(const Node&) = delete;
  virtual ~Node() = default;

  // Configuration.
  NodeId id() const { return self_.id; }
  const Peer& self() const { return self_; }
  const std::string& name() const { return plan_[id()].name; }
  const NetworkPlan& plan() const { return plan_; }
  const SubscriberBase& subscribers() const { return subscribers_; }
  /// The value at this moment. Too slow for each message: see live().
  template <typename T>
  T setting(const Setting<T>& spec) const {
    return settingsWith(spec)[spec];
  }
  /// Nothing if the setting is "none", or names a node that this network lacks.
  std::optional<Peer> peer(const Setting<NodeName>& spec) const;
  /// Those of the list that this network has.
  std::vector<Peer> peers(const Setting<NodeList>& spec) const;
  /// A reference that follows the setting through a run. Take it once, in a constructor, and keep it as a reference.
  template <typename T>
  const T& live(const Setting<T>& spec) {
    return derived([this, &spec] { return setting(spec); });
  }
  /// The same for a value that `compute` makes from settings.
  template <typename Compute>
  const std::invoke_result_t<Compute>& derived(Compute compute) {
    const auto value = std::make_shared<std::invoke_result_t<Compute>>(compute());
    onSettingsChange([value, compute] { *value = compute(); });
    return *value;
  }

  // Restarts. Each destroys the node with all its procedures, and makes them anew.
  std::uint32_t restarts() const { return storage_.restarts; }
  /// Only then does the node hold what the scenario's subscribers start with.
  bool isFirstStart() const { return restarts() == 0; }
  /// The node's one `Record`, which outlives restarts. It must hold no pointer to the node's parts, and no callback.
  /// A restart stops its timers.
  template <typename Record>
  Record& stored() {
    std::shared_ptr<void>& record = storage_.records[typeid(Record)];
    if (!record) record = std::make_shared<Record>();
    return *static_cast<Record*>(record.get());
  }
  /// Where a counter of identifiers begins: at zero, or after a restart anywhere below `bound`, so that peers do not
  /// take new transactions for old ones.
  std::uint32_t firstNumber(std::uint32_t bound) {
    return isFirstStart() ? 0 : static_cast<std::uint32_t>(random_.below(bound));
  }

  // The kernel.
  Time now() const { return queue_.now(); }
  EventQueue& queue() { return queue_; }
  Random& random() { return random_; }
  void transmit(PortId from, IpAddress destination, ByteView packet, const Caption& caption);

  // Word to the observers.
  /// Says whom the frames and timers that follow concern, where that is not whoever the last event concerned.
  void about(SubscriberId subscriber) { queue_.setOrigin({queue_.origin().frame, subscriber}); }
  void about(Imsi imsi) { about(subscribers_.find(imsi).value_or(SubscriberId::None)); }
  void about(Msisdn msisdn) { about(subscribers_.find(msisdn).value_or(SubscriberId::None)); }
  SubscriberId concerned() const { return queue_.origin().subscriber; }
  /// Whom to turn to for a transition, which only observers see. So an unwatched run looks nobody up.
  template <typename Number>
  SubscriberId concernedBy(Number number) const {
    return watched() ? subscribers_.find(number).value_or(SubscriberId::None) : concerned();
  }
  /// Turns to another subscriber until the end of the scope, as when a queue lets out someone else's message.
  class TurnTo {
   public:
    TurnTo(Node& node, SubscriberId subscriber) : node_(node), before_(node.concerned()) { node.about(subscriber); }
    TurnTo(const TurnTo&) = delete;
    TurnTo& operator=(const TurnTo&) = delete;
    ~TurnTo() { node_.about(before_); }

   private:
    Node& node_;
    SubscriberId before_;
  };
  void note(const char* what, const char* why = "") {
    if (watched()) report({.kind = Happening::Kind::Note, .title = what, .detail = why});
  }
  void setback(const char* what, const char* why = "") {
    if (watched()) report({.kind = Happening::Kind::Note, .title = what, .detail = why, .setback = true});
  }
  void discard(const DecodeError& error) { setback("Message discarded", error.what); }
  bool watched() const { return !observers_.nodes.empty(); }
  /// Fills in the time, the node and the origin.
  void report(Happening happening);
  const std::vector<PushObserver*>& pushObservers() const { return observers_.pushes; }
  const std::vector<OutsideObserver*>& outsideObservers() const { return observers_.outside; }
  /// Has the push counted, unless the number is nobody's.
  void tookPushFromOutside(Msisdn recipient) const;

  // Registration, by the node's procedures.
  void on(const Action& action, std::function<void(const Stimulus&)> handler);
  /// For an action that takes the subscribers one at a time.
  void onEach(const Action& action, std::function<void(SubscriberId, const Settings&)> handler);
  void addTable(std::string title, StateTable::Row columns, std::function<void(StateWriter&)> fill);
  void addAudit(std::function<void(Audit&)> audit) { audits_.push_back(std::move(audit)); }
  void addBeliefs(Tier tier, std::function<void(BeliefWriter&)> fill) { beliefs_.emplace_back(tier, std::move(fill)); }
  void onSettingsChange(std::function<void()> follow) { followers_.push_back(std::move(follow)); }
  /// `recover` is called after a restart, once the whole node has been made.
  void onRestart(std::function<void()> recover) { recoveries_.push_back(std::move(recover)); }
  /// Procedures that ask for one name share one gauge.
  Gauge& gauge(const char* name);
  Gauge& total(const char* name) {
    Gauge& counter = gauge(name);
    counter.isTotal = true;
    return counter;
  }

  // For its state machines.
  /// Throws unless the node's kind lists the machine.
  void checkDescribed(const MachineSpec& machine) const;
  void took(const MachineSpec& machine, const Transition& transition, bool isMarked);
  void unexpected(const MachineSpec& machine, const char* state, const char* event);

  // For the simulation and those who look into it.
  virtual void receive(PortId port, ByteView packet) = 0;
  void perform(const Stimulus& stimulus);
  void followSettings();
  void recover();
  std::vector<StateTable> state(const StateQuery& query) const;
  Audit audit() const;
  void tell(Beliefs& beliefs) const;
  const std::deque<Gauge>& gauges() const { return storage_.gauges; }
  const std::vector<UnexpectedEvent>& unexpectedEvents() const { return storage_.unexpected; }
  /// Null if the node keeps no such figure.
  const Gauge* findGauge(std::string_view name) const;

 private:
  struct TableSource {
    StateTable heading;
    std::function<void(StateWriter&)> fill;
  };

  const Settings& settingsWith(const SettingSpec& spec) const;

  const NetworkPlan& plan_;
  const SubscriberBase& subscribers_;
  EventQueue& queue_;
  Network& network_;
  Random& random_;
  const Observers& observers_;
  NodeStorage& storage_;
  Peer self_;
  std::vector<std::pair<const Action*, std::function<void(const Stimulus&)>>> handlers_;
  std::vector<TableSource> tables_;
  std::vector<std::function<void(Audit&)>> audits_;
  std::vector<std::pair<Tier, std::function<void(BeliefWriter&)>>> beliefs_;
  std::vector<std::function<void()>> followers_;
  std::vector<std::function<void()>> recoveries_;
};

}  // namespace pushlab
