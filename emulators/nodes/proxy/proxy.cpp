#include "emulators/nodes/kinds.h"
#include "emulators/nodes/proxy/network_side.h"
#include "emulators/nodes/proxy/pap_service.h"
#include "emulators/transport/host.h"

namespace pushlab {
namespace {

using namespace proxy;

class Proxy final : public Host {
 public:
  using Host::Host;

 private:
  TcpStack tcp_{ip()};
  HttpServer http_{tcp_};
  Courier courier_{tcp_};
  NetworkSide network_{tcp_, http_, courier_};
  WspSessions sessions_{ip(), network_.cache()};
  Deliveries deliveries_{
      tcp_, network_.locator(), sessions_,
      [this](const auto& push, Msisdn recipient, const auto& outcome) { pap_.report(push, recipient, outcome); }};
  PapService pap_{*this, http_, deliveries_, courier_};
};

}  // namespace

const NodeKind& proxyKind() {
  static const NodeKind kind{
      .name = "proxy",
      .title = "Proxy",
      .help = "Push proxy: the operator's front door for servers, which finds each user and a bearer to them",
      .settings =
          joined({NetworkSide::settings(), Deliveries::settings(), WspSessions::settings(), Courier::settings()}),
      .make = makeNode<Proxy>};
  return kind;
}

}  // namespace pushlab
