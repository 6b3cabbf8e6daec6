#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/messaging/smsc/mobile_submission.h"
#include "emulators/nodes/messaging/smsc/sip_server.h"
#include "emulators/nodes/messaging/smsc/smpp_server.h"
#include "emulators/transport/host.h"

namespace pushlab {
namespace {

class Smsc final : public Host {
 public:
  Smsc(Simulation& simulation, NodeId id) : Host(simulation, id) { smsc::serveMobiles(*this, map_, store_); }

 private:
  TcpStack tcp_{ip()};
  // Towards the network it is the SMS gateway MSC, whose subsystem number is an MSC's.
  MapService map_{ip(), sccp::Subsystem::Msc};
  smsc::StoreAndForward store_{*this, map_};
  smsc::SmppServer server_{tcp_, store_};
  smsc::SipServer sipServer_{ip(), store_};
};

}  // namespace

const NodeKind& smscKind() {
  static const NodeKind kind{
      .name = "smsc",
      .title = "SMSC",
      .help =
          "SMS centre with its gateway: takes messages by SMPP, by SIP and from phones, stores them and delivers "
          "through an SGSN or an MSC",
      .settings = joined({smsc::SmppServer::settings(), smsc::StoreAndForward::settings(), MapService::settings(),
                          TcpStack::settings(), SipEndpoint::settings()}),
      .machines =
          machinesOf<smsc::MailboxStates, smsc::WaitingListStates, smsc::SmppAlertStates, smsc::StatusReportStates,
                     sip::ClientStates, sip::ServerStates, M3uaStates, SctpStates, TcpStates>(),
      .make = makeNode<Smsc>};
  return kind;
}

}  // namespace pushlab
