#include "emulators/nodes/common/peers.h"
#include "emulators/nodes/ggsn/activity_watch.h"
#include "emulators/nodes/ggsn/notification_agent.h"
#include "emulators/nodes/ggsn/state_notifier.h"
#include "emulators/nodes/ggsn/user_plane.h"
#include "emulators/nodes/kinds.h"
#include "emulators/transport/gtp_paths.h"

namespace pushlab {
namespace {

class Ggsn final : public Host {
 public:
  Ggsn(Simulation& simulation, NodeId id) : Host(simulation, id, IpStack::kBackboneMtu) {
    contexts_.addListener(agent_);
    contexts_.addListener(accounting_);
    contexts_.addListener(stateNotifier_);
    contexts_.addListener(activityWatch_);
    onRestart([this] { accounting_.reportRestart(stateNotifier_.target()); });
  }

 private:
  void forward(const ip::Packet& packet, ByteView octets) override { userPlane_.downlink(packet, octets); }

  MapService map_{ip(), sccp::Subsystem::Ggsn};
  GtpEndpoint gtp_{ip(), gtp::kControlPort};
  GtpEndpoint lab_{ip(), gtp::kLabPort};
  ggsn::Contexts contexts_{*this, gtp_};
  GtpPaths paths_{*this, gtp_, neighboursOf(*this, sgsnKind()),
                  [this](IpAddress sgsn) { contexts_.sgsnRestarted(sgsn); }};
  ggsn::UserPlane userPlane_{*this, contexts_};
  ggsn::Accounting accounting_{ip()};
  ggsn::StateNotifier stateNotifier_{*this, lab_};
  ggsn::NotificationAgent agent_{*this, map_, gtp_, lab_, contexts_, accounting_};
  ggsn::ActivityWatch activityWatch_{*this, map_, lab_};
};

}  // namespace

const NodeKind& ggsnKind() {
  static const NodeKind kind{.name = "ggsn",
                             .title = "GGSN/NA",
                             .help = "Gateway GPRS support node, with the notification agent that brings contexts up",
                             .settings = joined({ggsn::Contexts::settings(),
                                                 ggsn::Accounting::settings(),
                                                 {&ggsn::StateNotifier::kTarget},
                                                 ContextRequester::settings(),
                                                 GtpEndpoint::settings(),
                                                 MapService::settings()}),
                             .make = makeNode<Ggsn>};
  return kind;
}

}  // namespace pushlab
