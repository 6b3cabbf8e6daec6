#include <array>

#include "emulators/nodes/common/ims/ims_sms.h"
#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/common/support/peers.h"
#include "emulators/nodes/common/users/terminals.h"
#include "emulators/nodes/ims/sip/core.h"
#include "emulators/nodes/ims/sip/registration_events.h"
#include "emulators/nodes/ims/sip/sms_gateway.h"
#include "emulators/nodes/ims/sip/ussd_server.h"
#include "emulators/transport/host.h"

namespace pushlab {
namespace {

constexpr Setting<NodeName> kApplicationServer{
    {.name = "application_server",
     .help = "The push proxy on its ISC interface, which it trusts and which gets the users' subscriptions",
     .fallback = "proxy",
     .clause = "TR 23.976 5.3.1",
     .choices = "proxy"}};

constexpr Setting<std::string> kOutsideIdentity{
    {.name = "outside_identity",
     .help = "The identity that it asserts for a real peer, whatever that claims",
     .fallback = "sip:lab@outside.example",
     .clause = "RFC 3325 5",
     .least = "5",
     .most = "200"}};

constexpr Setting<bool> exemption(std::string_view name, std::string_view help, std::string_view fallback) {
  return Setting<bool>{{.name = name, .help = help, .fallback = fallback, .clause = "PS Data Off study 6.5.1.2"}};
}

/// In the order of sip_service::Service. USSD has none, since only a phone starts it.
constexpr std::array kExemptions{
    exemption("exempt_voice", "Let voice calls through to a phone whose data is off", "on"),
    exemption("exempt_video", "Let calls that have only video through to a phone whose data is off", "off"),
    exemption("exempt_messaging", "Let instant messages through to a phone whose data is off", "off"),
    exemption("exempt_push", "Let pushes through to a phone whose data is off", "off"),
    exemption("exempt_sms", "Let short messages over IMS through to a phone whose data is off", "off")};

/// The P-CSCF, I-CSCF and S-CSCF in one (TR 23.974 7.6.1). For a visitor it is only the P-CSCF.
class Cscf final : public Host, private sip_server::Policy {
 public:
  Cscf(Simulation& simulation, NodeId id) : Host(simulation, id) { core_.router.setPolicy(*this); }

 private:
  IpAddress findServer() const {
    const auto server = peer(kApplicationServer);
    if (!server) return {};
    return sip_service::Server{server->id, server->address, sip_service::address6Of(plan(), server->id)}.addressFrom(
        *this);
  }

  bool isServer(IpAddress address) const {
    return !server_.empty() && nodeAt(plan(), address) == nodeAt(plan(), server_);
  }

  /// RFC 3325 5: an identity is asserted for a phone or a real peer, kept from a trusted node, and taken from anyone
  /// else.
  void admit(const Flow& flow, Msisdn sender, sip::Message& request) override {
    const sip_service::Server* other = core_.servers.find(flow.remote.address);
    if (isServer(flow.remote.address) || (other != nullptr && other->isIms)) return;
    const sip_service::Server* home = core_.servers.homeOf(sender);
    const std::string identity = home != nullptr                         ? home->uriOf(sender)
                                 : plan().isOutside(flow.remote.address) ? setting(kOutsideIdentity)
                                                                         : "";
    request.setHeader("P-Preferred-Identity", {});
    request.setHeader(sip_service::kAssertedIdentity, identity.empty() ? "" : "<" + identity + ">");
  }

  bool takeForService(const SipEndpoint::Exchange& exchange, const sip::Message& request) override {
    const bool isSms = ims_sms::isCarriedBy(request) && sip::userOf(request.requestUri) == ims_sms::kCentre;
    if (!isSms && !sip_server::UssdServer::isMeantBy(request)) return false;
    const Msisdn sender = sip_service::userIn(sip::uriIn(request.header(sip_service::kAssertedIdentity)));
    if (!core_.registrar.serves(sender)) {
      core_.sip.respond(exchange, request, 403, "the service is only for the domain's users");
    } else if (!core_.sip.refuseExtensions(exchange, request)) {
      isSms ? sms_.receive(exchange, sender, request) : ussd_.receive(exchange, request);
    }
    return true;
  }

  bool serve(const SipEndpoint::Exchange& exchange, Msisdn user, const sip::Message& request) override {
    if (request.method != "PUBLISH") return false;
    if (sip_service::userIn(sip::uriIn(request.header(sip_service::kAssertedIdentity))) == user) {
      core_.presence.publish(exchange, user, request);
    } else {
      core_.sip.respond(exchange, request, 403, "only the user may publish the user's presence");
    }
    return true;
  }

  IpAddress serverFor(const Flow& flow, const sip::Message& request) override {
    return request.method == "SUBSCRIBE" && !isServer(flow.remote.address) ? server_ : IpAddress{};
  }

  const char* objectionTo(const sip::Message& request, const sip_server::Binding& binding) override {
    const auto service = binding.hasDataOff() ? sip_service::serviceOf(request) : std::nullopt;
    if (!service || setting(kExemptions[raw(*service)])) return nullptr;
    constexpr std::array kObjections{"the user has switched data off, and voice is not exempt",
                                     "the user has switched data off, and video is not exempt",
                                     "the user has switched data off, and messaging is not exempt",
                                     "the user has switched data off, and push is not exempt",
                                     "the user has switched data off, and SMS over IMS is not exempt"};
    setback("Rejected by PS Data Off", kObjections[raw(*service)]);
    total("data_off_rejections").add(1);
    return kObjections[raw(*service)];
  }

  const IpAddress& server_ = derived([this] { return findServer(); });
  sip_server::Core core_{ip()};
  sip_server::RegistrationEvents events_{core_.sip, core_.registrar, server_};
  sip_server::SmsGateway sms_{core_.sip, core_.registrar, *this};
  sip_server::UssdServer ussd_{core_.sip};
};

}  // namespace

const NodeKind& cscfKind() {
  static const NodeKind kind{
      .name = "cscf",
      .title = "CSCF",
      .help = "The IMS core: registrar and proxy for the domain NAME.example, where NAME is its own",
      .settings = joined(
          {{&kApplicationServer, &kOutsideIdentity, &sip_server::RegistrationEvents::kThirdParty, &kExemptions[0],
            &kExemptions[1], &kExemptions[2], &kExemptions[3], &kExemptions[4], &sip_server::UssdServer::kAnswer},
           sip_server::Core::settings()}),
      .machines = machinesOf<sip_server::BindingStates, sip::SessionStates, sip::ClientStates, sip::ServerStates>(),
      .make = makeNode<Cscf>};
  return kind;
}

}  // namespace pushlab
