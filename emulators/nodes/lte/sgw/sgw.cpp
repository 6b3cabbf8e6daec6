#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/common/support/peers.h"
#include "emulators/nodes/lte/sgw/user_plane.h"
#include "emulators/transport/host.h"

namespace pushlab {
namespace {

class Sgw final : public Host {
 public:
  Sgw(Simulation& simulation, NodeId id) : Host(simulation, id, IpStack::kBackboneMtu) {}

 private:
  std::vector<Peer> controlPeers() const {
    std::vector<Peer> all = neighboursOf(*this, mmeKind());
    std::ranges::copy(neighboursOf(*this, pgwKind()), std::back_inserter(all));
    return all;
  }

  Gtpv2Endpoint gtp_{ip(), controlPeers(), [this](IpAddress peer) { relay_.peerRestarted(peer); }};
  sgw::Connections connections_{*this};
  sgw::SessionRelay relay_{*this, gtp_, connections_,
                           [this](sgw::Connection& connection) { userPlane_.resume(connection); }};
  sgw::UserPlane userPlane_{ip(), gtp_, connections_, relay_};
};

}  // namespace

const NodeKind& sgwKind() {
  static const NodeKind kind{
      .name = "sgw",
      .title = "S-GW",
      .help = "Serving gateway: joins the eNB's tunnels to the P-GWs', and holds an idle phone's packets",
      .settings = joined({sgw::UserPlane::settings(), Gtpv2Endpoint::settings()}),
      .machines = machinesOf<sgw::RelayStates, sgw::DownlinkStates>(),
      .make = makeNode<Sgw>};
  return kind;
}

}  // namespace pushlab
