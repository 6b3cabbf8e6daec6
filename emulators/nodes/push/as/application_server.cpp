#include "emulators/nodes/common/messaging/sip_sms_sender.h"
#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/common/support/peers.h"
#include "emulators/nodes/push/as/broadcast_push.h"
#include "emulators/nodes/push/as/dedicated_push.h"
#include "emulators/nodes/push/as/direct_side.h"
#include "emulators/nodes/push/as/invitations.h"
#include "emulators/nodes/push/as/mail_push.h"
#include "emulators/nodes/push/as/pages.h"
#include "emulators/nodes/push/as/pap_initiator.h"
#include "emulators/nodes/push/as/pap_queries.h"
#include "emulators/nodes/push/as/registered_push.h"
#include "emulators/nodes/push/as/sms_push.h"
#include "emulators/transport/host.h"
#include "emulators/transport/smtp_client.h"

namespace pushlab {
namespace {

using namespace as;

constexpr Setting<NodeName> kProxy{
    {.name = "proxy", .help = "The operator's push proxy", .fallback = "proxy", .choices = "proxy"}};

class ApplicationServer final : public Host {
 public:
  using Host::Host;

 private:
  const Endpoint& proxy_ = derived([this] { return Endpoint{peer(kProxy).value_or(Peer{}).address, http::kPort}; });
  TcpStack tcp_{ip()};
  HttpClient client_{tcp_, HttpClient::Connections::KeepOpen};
  HttpServer server_{tcp_};
  PushBook book_{*this};
  Pages pages_{*this, server_, book_};
  DirectSide direct_{ip(), client_, server_, book_, proxy_};
  PapClient papClient_{*this, client_, proxy_};
  PapAnswers answers_{*this};
  PapInitiator pap_{*this, papClient_, server_, book_, answers_};
  PapQueries queries_{*this, papClient_, book_, answers_};
  MailPush mail_{tcp_, book_, proxy_};
  SmsPush sms_{tcp_, book_};
  BroadcastPush broadcast_{*this, client_, book_};
  Invitations invitations_{ip(), sms_.sender(), book_};
};

}  // namespace

const NodeKind& applicationServerKind() {
  static const NodeKind kind{
      .name = "as",
      .title = "AS",
      .help = "Application server: the push initiator, outside the operator's network",
      .settings =
          joined({{&kProxy, &PushBook::kResultWait, &Pages::kPrice, &SmsPush::kResends, &BroadcastPush::kCentre},
                  Account::settings(),
                  DirectSide::settings(),
                  Invitations::settings(),
                  SmsSender::settings(),
                  HttpClient::settings()}),
      .actions =
          joined<Action>({DirectSide::actions(),
                          {&PapInitiator::action(), &SmsPush::action(), &MailPush::action(), &BroadcastPush::action()},
                          Invitations::actions(),
                          PapQueries::actions()}),
      .machines =
          machinesOf<as::CopyStates, as::ConnectionStates, as::KeptSmsStates, as::WaitingPushStates, SmppClientStates,
                     SipSubmissionStates, MailClientStates, sip::ClientStates, sip::ServerStates, TcpStates>(),
      .make = makeNode<ApplicationServer>};
  return kind;
}

}  // namespace pushlab
