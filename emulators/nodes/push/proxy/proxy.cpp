#include "emulators/nodes/common/messaging/sip_sms_sender.h"
#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/common/support/peer_link.h"
#include "emulators/nodes/push/proxy/reaching/dial_up.h"
#include "emulators/nodes/push/proxy/reaching/network_side.h"
#include "emulators/nodes/push/proxy/services/mail_service.h"
#include "emulators/nodes/push/proxy/services/pap_service.h"
#include "emulators/nodes/push/proxy/sip/session_push.h"
#include "emulators/transport/host.h"
#include "emulators/transport/sip/subscriber.h"

namespace pushlab {
namespace {

using namespace proxy;

class Proxy final : public Host {
 public:
  using Host::Host;

 private:
  void conclude(const SharedPush& push, Msisdn recipient, const Outcome& outcome) {
    history_.record(push, recipient, outcome);
    if (outcome.state == pap::MessageState::Delivered) charging_.delivered(push, recipient, outcome.via);
    pap_.report(push, recipient, outcome);
  }

  TcpStack tcp_{ip()};
  HttpServer http_{tcp_};
  Courier courier_{tcp_};
  Terminals terminals_{*this, self()};
  NetworkSide network_{tcp_, http_, courier_, terminals_};
  Charging charging_{*this};
  Subscriptions subscriptions_{*this, http_, network_.cache(), terminals_, charging_};
  WspSessions sessions_{ip(), network_.cache(), terminals_, [this](Msisdn user) { deliveries_.present(user); }};
  HttpPush httpPush_{tcp_, http_, network_.cache(), terminals_, [this](Msisdn user) { deliveries_.present(user); }};
  Deliveries deliveries_{
      tcp_, network_, terminals_, subscriptions_, sessions_, httpPush_, std::bind_front(&Proxy::conclude, this)};
  PushHistory history_{*this};
  Initiators initiators_{*this};
  Admission admission_{*this, deliveries_, history_};
  PapService pap_{*this, http_, initiators_, admission_, deliveries_, history_, httpPush_, courier_};
  MailService mail_{tcp_, initiators_, admission_};
};

}  // namespace

const NodeKind& proxyKind() {
  static const NodeKind kind{
      .name = "proxy",
      .title = "Proxy",
      .help = "Push proxy: the operator's front door for servers, which finds each user and a bearer to them",
      .settings = joined({NetworkSide::settings(),
                          Deliveries::settings(),
                          WspSessions::settings(),
                          HttpPush::settings(),
                          Initiators::settings(),
                          {&Admission::kBarredTypes, &PushHistory::kLength},
                          Charging::settings(),
                          Courier::settings()}),
      .actions = {&SipPush::action()},
      .machines = machinesOf<proxy::DeliveryStates, proxy::CacheStates, proxy::HttpPushStates, proxy::SessionPushStates,
                             proxy::DialUpStates, SmppClientStates, SipSubmissionStates, PolicyLinkStates,
                             MailTransactionStates, sip::SessionStates, sip::SubscriptionStates, sip::ClientStates,
                             sip::ServerStates, PppStates, PppOptionStates, L2tpStates, TcpStates>(),
      .make = makeNode<Proxy>};
  return kind;
}

}  // namespace pushlab
