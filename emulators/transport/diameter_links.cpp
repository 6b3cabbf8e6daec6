#include "emulators/transport/diameter_links.h"

namespace pushlab {

namespace {

using diameter::Command;

constexpr const char* kRealm = "operator.example";

}  // namespace

DiameterLinks::DiameterLinks(TcpStack& tcp, Handler onMessage, MessageStreams::CloseHandler onClose,
                             std::uint32_t application)
    : node_(tcp.ip().node()),
      application_(application),
      onMessage_(std::move(onMessage)),
      streams_(tcp, {diameter::kPort, diameter::kHeaderSize, diameter::lengthOf},
               std::bind_front(&DiameterLinks::receive, this), std::move(onClose)),
      identity_(node_.name() + "." + kRealm) {}

ConnectionId DiameterLinks::connect(IpAddress server) {
  const ConnectionId connection = streams_.connect(server);
  request(connection, {.command = Command::CapabilitiesExchange}, "Diameter peers first say who they are");
  return connection;
}

void DiameterLinks::request(ConnectionId connection, diameter::Message request, const char* reason) {
  request.hopByHop = request.endToEnd = ++lastRequest_;
  if (request.command != Command::CapabilitiesExchange) request.destinationRealm = kRealm;
  send(connection, std::move(request), reason);
}

void DiameterLinks::answer(ConnectionId connection, const diameter::Message& request, diameter::ResultCode result,
                           const char* reason, std::optional<diameter::CreditControl> credit) {
  send(connection,
       {.command = request.command,
        .isRequest = false,
        .hopByHop = request.hopByHop,
        .endToEnd = request.endToEnd,
        .sessionId = request.sessionId,
        .result = result,
        .credit = std::move(credit)},
       reason);
}

void DiameterLinks::send(ConnectionId connection, diameter::Message message, const char* reason) {
  message.application = application_;
  message.originHost = identity_;
  message.originRealm = kRealm;
  if (message.command == Command::CapabilitiesExchange) message.hostAddress = node_.self().address;
  streams_.send(connection, diameter::encode(message), {diameter::nameOf(message), reason, Protocol::Diameter});
}

void DiameterLinks::receive(ConnectionId connection, ByteView octets) {
  const auto message = diameter::decode(octets);
  if (!message) return node_.discard(message.error());
  if (message->command != Command::CapabilitiesExchange || !message->isRequest) return onMessage_(connection, *message);
  answer(connection, *message, diameter::ResultCode::Success,
         application_ == diameter::kGx ? "both peers speak Gx" : "both peers speak Gq");
}

}  // namespace pushlab
