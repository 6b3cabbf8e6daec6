#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/packet_core/hlr/routing_queries.h"
#include "emulators/transport/host.h"

namespace pushlab {
namespace {

class Hlr final : public Host {
 public:
  using Host::Host;

 private:
  MapService map_{ip(), sccp::Subsystem::Hlr};
  hlr::WaitingData waiting_{*this, map_, [this](SubscriberId id) { return locations_.of(id).sgsnAddress; }};
  hlr::Subscriptions subscriptions_{*this, map_, [this](SubscriberId id) { return locations_.of(id).sgsnNumber; }};
  hlr::Locations locations_{*this, map_, waiting_, subscriptions_};
  hlr::CircuitLocations circuitLocations_{*this, map_, waiting_};
  hlr::RoutingQueries queries_{*this, map_, locations_, circuitLocations_, waiting_};
};

}  // namespace

const NodeKind& hlrKind() {
  static const NodeKind kind{
      .name = "hlr",
      .title = "HLR",
      .help = "Home location register: subscriptions, where each user is, and who waits for them",
      .settings = joined({hlr::RoutingQueries::settings(), {&hlr::WaitingData::kCheck}, MapService::settings()}),
      .actions = hlr::Subscriptions::actions(),
      .subscriberSettings = hlr::Subscriptions::subscriberSettings(),
      .machines = machinesOf<hlr::WaitingStates, M3uaStates, SctpStates>(),
      .make = makeNode<Hlr>};
  return kind;
}

}  // namespace pushlab
