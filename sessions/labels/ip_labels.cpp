#include "emulators/codecs/ip/icmp.h"
#include "emulators/codecs/ip/tcp.h"
#include "emulators/codecs/ip/udp.h"
#include "emulators/codecs/stack/payload_protocol.h"
#include "sessions/labels/values.h"

namespace pushlab::labels {
namespace {

void describeAs(PayloadProtocol protocol, ByteView payload, Values& values) {
  switch (protocol) {
    case PayloadProtocol::At: return describeAt(payload, values);
    case PayloadProtocol::Cbsp: return describeCbsp(payload, values);
    case PayloadProtocol::Cops: return describeCops(payload, values);
    case PayloadProtocol::Diameter: return describeDiameter(payload, values);
    case PayloadProtocol::Dns: return describeDns(payload, values);
    case PayloadProtocol::Gb: return describeGb(payload, values);
    case PayloadProtocol::GtpControl:
    case PayloadProtocol::GtpUser: return describeGtp(payload, values);
    case PayloadProtocol::GtpV2: return describeGtpv2(payload, values);
    case PayloadProtocol::Http: return describeHttp(payload, values);
    case PayloadProtocol::L2tp: return describeL2tp(payload, values);
    case PayloadProtocol::M3ua: return describeM3ua(payload, values);
    case PayloadProtocol::Radius: return describeRadius(payload, values);
    case PayloadProtocol::Rtp: return describeRtp(payload, values);
    case PayloadProtocol::S1ap: return describeS1ap(payload, values);
    case PayloadProtocol::Sip: return describeSip(payload, values);
    case PayloadProtocol::Smpp: return describeSmpp(payload, values);
    case PayloadProtocol::Smtp: return describeSmtp(payload, values);
    case PayloadProtocol::Wsp: return describeConnectionlessPush(payload, values);
    case PayloadProtocol::Wtp: return describeWtp(payload, values);
    case PayloadProtocol::Unknown: return;
  }
}

template <typename Unit>
void describePayload(ip::Protocol transport, const Decoded<Unit>& unit, Values& values) {
  if (unit && !unit->payload.empty()) describeAs(payloadProtocolOf(transport, *unit), unit->payload, values);
}

void describeSctp(ByteView octets, Values& values) {
  const auto packet = sctp::decode(octets);
  if (!packet) return;
  for (const sctp::Chunk& chunk : packet->chunks) {
    if (const auto* data = std::get_if<sctp::Data>(&chunk)) describeAs(payloadProtocolOf(*data), data->payload, values);
  }
}

void describeIcmp(const ip::Packet& packet, Values& values) {
  const auto message = icmp::decode(packet.payload, packet.source, packet.destination);
  if (!message) return;
  const auto* unreachable = std::get_if<icmp::DestinationUnreachable>(&*message);
  if (unreachable == nullptr) return;
  values.add(unreachable->code);
  if (const auto quoted = icmp::readQuote(unreachable->original)) values.add(quoted->destination.address);
}

}  // namespace

void describeIp(ByteView packet, Values& values) {
  const auto ip = ip::decode(packet);
  if (!ip) return;
  if (ip->isFragment()) return values.add(ip->fragmentOffset == 0 ? "in IP fragments" : "a later IP fragment");
  switch (ip->protocol) {
    case ip::Protocol::Udp:
      return describePayload(ip->protocol, udp::decode(ip->payload, ip->source, ip->destination), values);
    case ip::Protocol::Tcp:
      return describePayload(ip->protocol, tcp::decode(ip->payload, ip->source, ip->destination), values);
    case ip::Protocol::Sctp: return describeSctp(ip->payload, values);
    case ip::Protocol::Icmp:
    case ip::Protocol::Icmpv6: return describeIcmp(*ip, values);
    default: return;
  }
}

}  // namespace pushlab::labels
