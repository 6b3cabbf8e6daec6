#include "emulators/nodes/as/direct_side.h"
#include "emulators/nodes/as/invitations.h"
#include "emulators/nodes/as/mail_push.h"
#include "emulators/nodes/as/pap_initiator.h"
#include "emulators/nodes/as/pap_queries.h"
#include "emulators/nodes/as/sms_push.h"
#include "emulators/nodes/common/peers.h"
#include "emulators/nodes/kinds.h"
#include "emulators/transport/host.h"

namespace pushlab {
namespace {

using namespace as;

constexpr Setting<NodeName> kProxy{
    {.name = "proxy", .help = "The operator's push proxy", .fallback = "proxy", .choices = "proxy"}};

class ApplicationServer final : public Host {
 public:
  ApplicationServer(Simulation& simulation, NodeId id) : Host(simulation, id) {
    server_.route("GET", PushBook::kPagesTarget, std::bind_front(&ApplicationServer::servePage, this));
  }

 private:
  /// The page behind a push's link repeats its text.
  void servePage(const HttpServer::Exchange& exchange, const http::Request& request) {
    const auto serial =
        parseInteger<std::uint32_t>(std::string_view(request.target).substr(PushBook::kPagesTarget.size()));
    const PushBook::Push* push = book_.find(serial.value_or(0));
    if (push == nullptr) return server_.respond(exchange, 404, "there is no such page");
    server_.respond(exchange, {.headers = {{"Content-Type", "text/plain; charset=utf-8"}}, .body = push->content.text},
                    "HTTP 200 OK", "this is the page behind the link");
  }

  const Endpoint& proxy_ = derived([this] { return Endpoint{peer(kProxy).value_or(Peer{}).address, http::kPort}; });
  TcpStack tcp_{ip()};
  HttpClient client_{tcp_, HttpClient::Connections::KeepOpen};
  HttpServer server_{tcp_};
  PushBook book_{*this};
  DirectSide direct_{ip(), client_, server_, book_, proxy_};
  PapClient papClient_{*this, client_, proxy_};
  PapAnswers answers_{*this};
  PapInitiator pap_{*this, papClient_, server_, book_, answers_};
  PapQueries queries_{*this, papClient_, book_, answers_};
  MailPush mail_{tcp_, book_, proxy_};
  SmsPush sms_{tcp_, book_};
  Invitations invitations_{ip(), sms_.sender(), book_};
};

}  // namespace

const NodeKind& applicationServerKind() {
  static const NodeKind kind{
      .name = "as",
      .title = "AS",
      .help = "Application server: the push initiator, outside the operator's network",
      .settings = joined({{&kProxy, &PushBook::kResultWait},
                          Account::settings(),
                          DirectSide::settings(),
                          Invitations::settings(),
                          SmsSender::settings(),
                          HttpClient::settings()}),
      .actions = joined<Action>({DirectSide::actions(),
                                 {&PapInitiator::action(), &SmsPush::action(), &MailPush::action()},
                                 Invitations::actions(),
                                 PapQueries::actions()}),
      .make = makeNode<ApplicationServer>};
  return kind;
}

}  // namespace pushlab
