#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/common/support/peers.h"
#include "emulators/nodes/lte/pgw/user_plane.h"

namespace pushlab {
namespace {

class Pgw final : public Host {
 public:
  Pgw(Simulation& simulation, NodeId id) : Host(simulation, id, IpStack::kBackboneMtu) {}

 private:
  void forward(const ip::Packet& packet, ByteView octets) override { userPlane_.downlink(packet, octets); }

  Gtpv2Endpoint gtp_{ip(), neighboursOf(*this, sgwKind()), [this](IpAddress sgw) { sessions_.sgwRestarted(sgw); }};
  pgw::Sessions sessions_{ip(), gtp_};
  pgw::UserPlane userPlane_{*this, sessions_};
};

}  // namespace

const NodeKind& pgwKind() {
  static const NodeKind kind{
      .name = "pgw",
      .title = "P-GW",
      .help = "PDN gateway: gives LTE phones their addresses, and gates their downlink while data is off",
      .settings = joined({pgw::Sessions::settings(), Gtpv2Endpoint::settings()}),
      .subscriberSettings = {&kStaticAddress},
      .machines = machinesOf<DataOffStates, PolicyLinkStates, TcpStates>(),
      .make = makeNode<Pgw>};
  return kind;
}

}  // namespace pushlab
