#include "emulators/nodes/ue/access/switches.h"

#include <algorithm>

namespace pushlab::ue {
namespace {

const Action kPowerOn{"power-on", "Switch on", "The phone is switched on, and attaches"};
const Action kPowerOff{"power-off", "Switch off", "The phone detaches, if it has coverage, and is switched off"};
const Action kLeaveCoverage{"leave-coverage", "Leave coverage", "The phone loses the network, which is not told"};
const Action kEnterCoverage{"enter-coverage", "Enter coverage", "The phone finds the network again"};

}  // namespace

std::vector<const Action*> Switches::actions() { return {&kPowerOn, &kPowerOff, &kLeaveCoverage, &kEnterCoverage}; }

Switches::Switches(Node& node) : node_(node) {
  node.onEach(kPowerOn, [this](SubscriberId id, const Settings&) { switchOn(id); });
  node.onEach(kPowerOff, [this](SubscriberId id, const Settings&) { switchOff(id); });
  node.onEach(kLeaveCoverage, [this](SubscriberId id, const Settings&) { setCoverage(id, false); });
  node.onEach(kEnterCoverage, [this](SubscriberId id, const Settings&) { setCoverage(id, true); });
  node.addBeliefs(Tier::Phone, [this](BeliefWriter& out) {
    for (std::uint32_t i = 0; i < handsets_.size(); ++i) {
      if (isOn(SubscriberId{i}) && !isInCoverage(SubscriberId{i})) out.unheard(SubscriberId{i});
    }
  });
  node.onRestart([this] { powerCycle(); });
  if (!node.isFirstStart()) return;
  handsets_.resize(node.subscribers().size());
  node.subscribers().forEach([](const SubscriberGroup& group) { return group.start != SubscriberGroup::Start::Off; },
                             [this](const SubscriberGroup&, SubscriberId id) {
                               handsets_[raw(id)].power = Current<PowerStates>::startingAs(PowerStates::On);
                             });
}

void Switches::switchOn(SubscriberId subscriber) {
  if (isOn(subscriber)) return;
  power_.take(handsets_[raw(subscriber)].power, "switched on");
  for (Listener* listener : listeners_) listener->switchedOn(subscriber);
}

void Switches::switchOff(SubscriberId subscriber) {
  if (!isOn(subscriber)) return;
  std::for_each(listeners_.rbegin(), listeners_.rend(),
                [&](Listener* listener) { listener->switchingOff(subscriber); });
  power_.take(handsets_[raw(subscriber)].power, "switched off");
  for (Listener* listener : listeners_) listener->switchedOff(subscriber);
}

void Switches::setCoverage(SubscriberId subscriber, bool inCoverage) {
  if (isInCoverage(subscriber) == inCoverage) return;
  Current<CoverageStates>& coverage = handsets_[raw(subscriber)].coverage;
  inCoverage ? coverage_.take(coverage, "enters coverage") : coverage_.take(coverage, "leaves coverage");
  for (Listener* listener : listeners_) listener->coverageChanged(subscriber);
}

void Switches::powerCycle() {
  for (std::uint32_t i = 0; i < handsets_.size(); ++i) {
    const SubscriberId subscriber{i};
    if (!isOn(subscriber)) continue;
    node_.about(subscriber);
    for (Listener* listener : listeners_) listener->restarted(subscriber);
  }
}

}  // namespace pushlab::ue
