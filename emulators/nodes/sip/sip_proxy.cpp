#include "emulators/nodes/kinds.h"
#include "emulators/nodes/sip/core.h"
#include "emulators/transport/host.h"

namespace pushlab {
namespace {

/// A registrar and proxy outside IMS (TR 23.974 7.6.2).
class SipProxy final : public Host {
 public:
  using Host::Host;

 private:
  sip_server::Core core_{ip()};
};

}  // namespace

const NodeKind& sipProxyKind() {
  static const NodeKind kind{.name = "sipproxy",
                             .title = "SIP proxy",
                             .help = "SIP proxy and registrar for the domain NAME.example, where NAME is its own",
                             .settings = sip_server::Core::settings(),
                             .make = makeNode<SipProxy>};
  return kind;
}

}  // namespace pushlab
