#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/ims/sip/core.h"
#include "emulators/nodes/ims/sip/media_relay.h"
#include "emulators/nodes/ims/sip/sms_wake_up.h"
#include "emulators/transport/host.h"

namespace pushlab {
namespace {

/// A registrar and proxy outside IMS (TR 23.974 7.6.2).
class SipProxy final : public Host {
 public:
  SipProxy(Simulation& simulation, NodeId id) : Host(simulation, id) {
    core_.router.setHolder(wakeUp_);
    core_.router.setWatcher(relay_);
  }

 private:
  sip_server::Core core_{ip()};
  sip_server::SmsWakeUp wakeUp_{ip()};
  sip_server::MediaRelay relay_{ip()};
};

}  // namespace

const NodeKind& sipProxyKind() {
  static const NodeKind kind{
      .name = "sipproxy",
      .title = "SIP proxy",
      .help = "SIP proxy and registrar for the domain NAME.example, where NAME is its own",
      .settings =
          joined({sip_server::Core::settings(), {&sip_server::MediaRelay::kIsOn}, sip_server::SmsWakeUp::settings()}),
      .machines = machinesOf<sip_server::BindingStates, sip::ClientStates, sip::ServerStates, TcpStates>(),
      .make = makeNode<SipProxy>,
      .group = sip::kAllServers};
  return kind;
}

}  // namespace pushlab
