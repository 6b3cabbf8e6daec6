#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/common/support/peers.h"
#include "emulators/nodes/common/users/user_notice.h"
#include "emulators/nodes/messaging/isms/sms_order.h"
#include "emulators/transport/host.h"
#include "emulators/transport/http_client.h"
#include "emulators/transport/http_server.h"

namespace pushlab {
namespace {

constexpr Setting<NodeName> kGateway{{.name = "gateway",
                                      .help = "The iSMS gateway that sends its short messages",
                                      .fallback = "ismsgw",
                                      .clause = "Lin, Lo and Rao 2003, III",
                                      .choices = "ismsgw"}};
constexpr Setting<NodeName> kAccessServer{{.name = "ras",
                                           .help = "The remote access server that it sends phones to",
                                           .fallback = "ras",
                                           .clause = "Lin, Lo and Rao 2003, step 1",
                                           .choices = "ras"}};

/// Turns a SIP proxy's news of a call into the short message that summons the phone (Lin, Lo and Rao 2003, step 1).
class IsmsServer final : public Host {
 public:
  IsmsServer(Simulation& simulation, NodeId id) : Host(simulation, id) {
    server_.route("POST", isms::kCallsPath, std::bind_front(&IsmsServer::summon, this));
  }

 private:
  void summon(const HttpServer::Exchange& exchange, const http::Request& request) {
    const auto call = UserNotice::parse(request.body);
    if (!call || !call->address.isV4()) return server_.respond(exchange, 400, "it names no user or no SIP proxy");
    if (gateway_.empty() || accessServer_.empty())
      return server_.respond(exchange, 503, "there is no gateway or no RAS");
    const isms::SmsOrder order{call->user, isms::kSmsPort, isms::Summons{accessServer_, call->address}.text()};
    client_.request(Endpoint{gateway_, http::kPort}, order.request(),
                    {"SMS Order", "the phone must be told where to connect", Protocol::Http},
                    [this, exchange](const http::Response* response) {
                      if (response == nullptr || response->status != 204)
                        return server_.respond(exchange, 502, "the gateway could not send the message");
                      server_.respond(exchange, {204}, "Wake-up Response", "the short message is on its way");
                    });
  }

  const IpAddress& gateway_ = addressOf(*this, kGateway);
  const IpAddress& accessServer_ = addressOf(*this, kAccessServer);
  TcpStack tcp_{ip()};
  HttpServer server_{tcp_};
  HttpClient client_{tcp_, HttpClient::Connections::KeepOpen};
};

}  // namespace

const NodeKind& ismsServerKind() {
  static const NodeKind kind{.name = "isms",
                             .title = "iSMS AS",
                             .help = "iSMS application server: summons a called phone by a short message",
                             .settings = joined({{&kGateway, &kAccessServer}, HttpClient::settings()}),
                             .machines = machinesOf<TcpStates>(),
                             .make = makeNode<IsmsServer>};
  return kind;
}

}  // namespace pushlab
