#include "emulators/transport/gtp_tunnels.h"

namespace pushlab {

GtpTunnels::GtpTunnels(IpStack& ip, PacketHandler onPacket, ErrorHandler onError)
    : ip_(ip), onPacket_(std::move(onPacket)), onError_(std::move(onError)) {
  ip.bindUdp(gtp::kUserPort, std::bind_front(&GtpTunnels::receive, this));
}

void GtpTunnels::send(const TunnelEnd& end, ByteView packet, std::uint64_t journey) {
  send(end, packet,
       {.message = gtp::GPdu::kName,
        .reason = "a user packet crosses the backbone in its tunnel",
        .protocol = Protocol::GtpU,
        .role = Role::Hop,
        .journey = journey});
}

void GtpTunnels::send(const TunnelEnd& end, ByteView packet, const Caption& caption) {
  ip_.sendUdp(flowTo(end.address), gtp::encode({.teid = end.teid, .message = gtp::GPdu{packet}}), caption);
}

void GtpTunnels::receive(const Flow& flow, ByteView octets) {
  const auto packet = gtp::decode(octets);
  if (!packet) return ip_.node().discard(packet.error());
  std::visit(Overloaded{
                 [&](const gtp::GPdu& pdu) {
                   if (onPacket_(packet->teid, pdu.payload)) return;
                   ip_.sendUdp(flowTo(flow.remote.address),
                               gtp::encode({.message = gtp::ErrorIndication{packet->teid, flow.local.address}}),
                               {gtp::ErrorIndication::kName, "no context has that TEID", Protocol::GtpU});
                 },
                 [&](const gtp::ErrorIndication& error) {
                   onError_({error.gsnAddress, error.dataTeid});
                 },
                 [&](const gtp::EchoRequest&) {
                   ip_.sendUdp(flow, gtp::encode({.sequence = packet->sequence, .message = gtp::EchoResponse{}}),
                               {gtp::EchoResponse::kName, "the path is alive", Protocol::GtpU});
                 },
                 [&](const auto&) { ip_.node().setback("Message discarded", "it does not belong on the user plane"); },
             },
             packet->message);
}

}  // namespace pushlab
