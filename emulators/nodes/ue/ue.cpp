#include <algorithm>
#include "emulators/kernel/simulation.h"
#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/common/support/lists.h"
#include "emulators/nodes/common/support/peers.h"
#include "emulators/nodes/ue/access/access.h"
#include "emulators/nodes/ue/apps/applications.h"
#include "emulators/nodes/ue/apps/isms/isms_phone.h"
#include "emulators/nodes/ue/apps/sip/sip_phone.h"

namespace pushlab {
namespace {

using namespace ue;

/// The accesses that carry packets. A node has the last one to whose peer it is linked, or else the first.
std::array<const AccessKind*, 2> carrierKinds() { return {&gprsAccessKind(), &lteAccessKind()}; }
/// Those that it may have besides.
std::array<const AccessKind*, 2> furtherKinds() { return {&circuitAccessKind(), &broadcastAccessKind()}; }

const AccessKind& carrierKindOf(const NetworkPlan& plan, NodeId id) {
  const AccessKind* chosen = carrierKinds().front();
  for (const AccessKind* kind : carrierKinds()) {
    if (!neighboursOf(plan, id, kind->peer()).empty()) chosen = kind;
  }
  return *chosen;
}

/// Every handset of the run, behind the base stations that serve them: accesses below, and applications above.
class Ue final : public Host, public Handsets {
 public:
  Ue(Simulation& simulation, NodeId id) : Ue(simulation, id, carrierKindOf(simulation.plan(), id)) {}

  HandsetView view(SubscriberId subscriber) const override {
    HandsetView view{.poweredOn = switches_.isOn(subscriber),
                     .inCoverage = switches_.isInCoverage(subscriber),
                     .inbox = applications_.inbox().itemsOf(subscriber),
                     .callState = (isms_ ? isms_->agent() : *sip_).callStateOf(subscriber)};
    carrier_->describe(subscriber, view);
    return view;
  }

 private:
  Ue(Simulation& simulation, NodeId id, const AccessKind& carrier)
      : Host(simulation, id, carrier.mtu), carrier_(carrier.make(siteBeside(nullptr))) {
    carrier_->deliverTo(applications_);
    applications_.messages().storeIn(memory_);
    for (const AccessKind* kind : furtherKinds()) {
      auto access = isLinkedTo(kind->peer()) ? kind->make(siteBeside(carrier_.get())) : nullptr;
      if (access) further_.emplace_back(std::move(access))->deliverTo(applications_);
    }
    if (SmsSubmitter* submitter = isLinkedTo(ismsGatewayKind()) ? carrier_->smsSubmitter() : nullptr) {
      isms_.emplace(stationTcp(), *submitter, *carrier_->data(), applications_.messages(), applications_.inbox());
    } else {
      sip_.emplace(*carrier_->connectionForSip(), applications_.inbox(),
                   SipPhone::Options{carrier_->dataOff(), &applications_.viewer(), carrier_->dataPaths()});
    }
    // An action that has a handler keeps it.
    for (const Action* action : plan()[id].kind->actions)
      on(*action, [this, &carrier](const Stimulus&) { note("Not possible", carrier.refusal); });
  }

  bool isLinkedTo(const NodeKind& kind) const { return !neighboursOf(*this, kind).empty(); }
  TcpStack& stationTcp() { return stationTcp_ ? *stationTcp_ : stationTcp_.emplace(ip(), 1); }
  AccessSite siteBeside(Access* carrier) { return {*this, switches_, std::bind_front(&Ue::stationTcp, this), carrier}; }

  Switches switches_{*this};
  std::optional<TcpStack> stationTcp_;
  std::unique_ptr<Access> carrier_;
  Applications applications_{*carrier_->data()};
  SmsMemory memory_{*this, *carrier_};
  std::vector<std::unique_ptr<Access>> further_;
  std::optional<IsmsPhone> isms_;
  /// With iSMS, the user agent is the one in the tunnel.
  std::optional<SipPhone> sip_;
};

/// A part's list may share items with another's.
template <typename Item>
std::vector<const Item*> withAccesses(std::vector<const Item*> first, std::vector<const Item*> AccessKind::*list,
                                      const std::vector<const Item*>& last) {
  for (const auto& kinds : {carrierKinds(), furtherKinds()}) {
    for (const AccessKind* kind : kinds) {
      for (const Item* item : kind->*list) addOnce(first, item);
    }
  }
  for (const Item* item : last) addOnce(first, item);
  return first;
}

}  // namespace

const NodeKind& ueKind() {
  static const NodeKind kind{
      .name = "ue",
      .title = "UE",
      .help =
          "The phones, with the base stations that join them to Gb; one address for each SGSN. Linked to an MME, they "
          "are LTE phones behind one eNB",
      .settings = withAccesses({}, &AccessKind::settings,
                               joined({Applications::settings(), SipPhone::settings(), IsmsPhone::settings()})),
      .actions = withAccesses(Switches::actions(), &AccessKind::actions,
                              joined<Action>({Applications::actions(), SmsMemory::actions(), SipPhone::actions()})),
      .subscriberSettings = withAccesses({}, &AccessKind::subscriberSettings,
                                         joined({Applications::subscriberSettings(), SipPhone::subscriberSettings()})),
      .machines =
          withAccesses(machinesOf<PowerStates, CoverageStates, MemoryStates>(), &AccessKind::machines,
                       joined<MachineSpec>({Applications::machines(), SipPhone::machines(), IsmsPhone::machines()})),
      .make = makeNode<Ue>};
  return kind;
}

}  // namespace pushlab
