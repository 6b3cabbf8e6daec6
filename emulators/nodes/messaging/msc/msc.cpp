#include "emulators/nodes/common/messaging/circuit_domain.h"
#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/common/support/peers.h"
#include "emulators/nodes/messaging/msc/data_calls.h"
#include "emulators/nodes/messaging/msc/sms_relay.h"
#include "emulators/transport/host.h"

namespace pushlab {
namespace {

class Msc final : public Host {
 public:
  Msc(Simulation& simulation, NodeId id) : Host(simulation, id, IpStack::kBackboneMtu) {}

 private:
  MapService map_{ip(), sccp::Subsystem::Msc};
  msc::Channels channels_{map_.sccp()};
  msc::Visitors visitors_{*this, map_, channels_};
  msc::SmsRelay smsRelay_{*this, map_, channels_, visitors_};
  msc::DataCalls dataCalls_{ip(), channels_, visitors_};
};

}  // namespace

const NodeKind& mscKind() {
  static const NodeKind kind{
      .name = "msc",
      .title = "MSC/VLR",
      .help = "Mobile switching centre with its VLR and IWF: short messages and data calls in the CS domain",
      .settings = joined({{&kHlrSetting, &L2tpTunnels::kRetry}, msc::Channels::settings(), MapService::settings()}),
      .subscriberSettings = {&cs::kServingMsc},
      .machines = machinesOf<msc::VisitorStates, msc::MnrfStates, msc::ChannelStates, msc::DataCallStates, L2tpStates,
                             SccpConnectionStates, M3uaStates, SctpStates>(),
      .make = makeNode<Msc>};
  return kind;
}

}  // namespace pushlab
