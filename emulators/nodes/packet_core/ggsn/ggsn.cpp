#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/common/support/peers.h"
#include "emulators/nodes/packet_core/ggsn/activity_watch.h"
#include "emulators/nodes/packet_core/ggsn/context_checks.h"
#include "emulators/nodes/packet_core/ggsn/name_service.h"
#include "emulators/nodes/packet_core/ggsn/notification_agent.h"
#include "emulators/nodes/packet_core/ggsn/path_watch.h"
#include "emulators/nodes/packet_core/ggsn/policy_client.h"
#include "emulators/nodes/packet_core/ggsn/push_requests.h"
#include "emulators/nodes/packet_core/ggsn/state_notifier.h"
#include "emulators/nodes/packet_core/ggsn/user_plane.h"
#include "emulators/transport/gtp_paths.h"

namespace pushlab {
namespace {

class Ggsn final : public Host {
 public:
  Ggsn(Simulation& simulation, NodeId id) : Host(simulation, id, IpStack::kBackboneMtu) {
    contexts_.addListener(accounting_);
    contexts_.addListener(stateNotifier_);
    onRestart([this] { accounting_.reportRestart(contexts_.newChargingId(), stateNotifier_.targets()); });
  }

 private:
  void forward(const ip::Packet& packet, ByteView octets) override { userPlane_.downlink(packet, octets); }

  MapService map_{ip(), sccp::Subsystem::Ggsn};
  GtpEndpoint gtp_{ip(), gtp::kControlPort};
  GtpEndpoint lab_{ip(), gtp::kLabPort};
  ggsn::Addresses addresses_{*this};
  ggsn::Contexts contexts_{*this, gtp_, addresses_};
  ggsn::Activations activations_{*this, map_, gtp_, contexts_, addresses_};
  GtpPaths paths_{*this, gtp_, neighboursOf(*this, sgsnKind()),
                  [this](IpAddress sgsn) { contexts_.sgsnRestarted(sgsn); }};
  ggsn::PathWatch pathWatch_{*this, gtp_, paths_, contexts_};
  ggsn::ContextChecks checks_{*this, gtp_, contexts_};
  ggsn::UserPlane userPlane_{*this, contexts_, addresses_, activations_};
  ggsn::Accounting accounting_{ip()};
  ggsn::StateNotifier stateNotifier_{*this, lab_};
  ggsn::NotificationAgent agent_{lab_, contexts_, activations_, accounting_};
  ggsn::ActivityWatch activityWatch_{*this, lab_, activations_};
  DnsClient dns_{ip()};
  ggsn::ResolverUpdates resolverUpdates_{*this, lab_, dns_, contexts_, activations_};
  ggsn::PushRequests pushRequests_{*this, lab_, dns_, contexts_, addresses_, activations_};
  ggsn::AddressQueries addressQueries_{*this, lab_, contexts_, addresses_, activations_};
  ggsn::NameService nameService_{ip(), dns_, addressQueries_};
  ggsn::PolicyClient policyClient_{ip(), contexts_};
};

}  // namespace

const NodeKind& ggsnKind() {
  static const NodeKind kind{
      .name = "ggsn",
      .title = "GGSN/NA",
      .help = "Gateway GPRS support node, with the notification agent that brings contexts up",
      .settings =
          joined({ggsn::Addresses::settings(),
                  ggsn::Contexts::settings(),
                  {&ggsn::PathWatch::kInterval, &ggsn::ContextChecks::kInterval, &ggsn::ActivityWatch::kRetry},
                  ggsn::UserPlane::settings(),
                  ggsn::Accounting::settings(),
                  {&ggsn::StateNotifier::kTarget, &ggsn::ResolverUpdates::kResolver, &ggsn::AddressQueries::kTiming},
                  ggsn::NameService::settings(),
                  ggsn::PolicyClient::settings(),
                  ggsn::Activations::settings(),
                  DnsClient::settings(),
                  GtpEndpoint::settings(),
                  MapService::settings()}),
      .actions = {&ggsn::Contexts::endAction()},
      .subscriberSettings = {&ggsn::Screening::kUsersSources},
      .machines =
          machinesOf<RequestedActivationStates, AbsenceStates, ggsn::WatchStates, ggsn::ContextStates,
                     ggsn::ReservationStates, PolicyLinkStates, GtpPathStates, M3uaStates, SctpStates, TcpStates>(),
      .make = makeNode<Ggsn>};
  return kind;
}

}  // namespace pushlab
