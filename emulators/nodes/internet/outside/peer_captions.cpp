#include "emulators/nodes/internet/outside/peer_captions.h"

#include "emulators/codecs/gtp/gtp.h"
#include "emulators/codecs/internet/dns.h"
#include "emulators/codecs/policy/radius.h"
#include "emulators/codecs/sms/smpp.h"
#include "emulators/codecs/stack/payload_protocol.h"
#include "emulators/nodes/common/push/pap_transport.h"
#include "emulators/transport/ip_stack.h"
#include "emulators/transport/sip/captions.h"

namespace pushlab::outside {
namespace {

constexpr const char* kReason = "a real peer has sent it";
constexpr Caption kPart{"TCP segment", "the rest of the message has yet to come", Protocol::Tcp, Role::Transport};

Caption unreadable(Protocol protocol) { return {"Unreadable data", kReason, protocol}; }

Caption tunnelledCaption(ByteView octets) {
  const auto packet = ip::decode(octets);
  if (!packet) return unreadable(Protocol::GtpU);
  Caption caption{
      .message = gtp::GPdu::kName, .reason = kReason, .protocol = Protocol::GtpU, .journey = journeyOf(*packet)};
  if (packet->protocol != icmp::protocolFor(packet->source)) return caption;
  if (const auto message = icmp::decode(packet->payload, packet->source, packet->destination)) {
    caption.message = nameOf(*message);
    caption.protocol = Protocol::Icmp;
  }
  return caption;
}

Caption gtpCaption(Protocol plane, ByteView octets) {
  const auto packet = gtp::decode(octets);
  if (!packet) return unreadable(plane);
  const auto* pdu = std::get_if<gtp::GPdu>(&packet->message);
  return pdu != nullptr ? tunnelledCaption(pdu->payload) : Caption{nameOf(packet->message), kReason, plane};
}

const char* httpName(const http::Message& message) {
  const auto* request = std::get_if<http::Request>(&message);
  if (request == nullptr) return "PAP Result Notification Response";
  const auto control = pap::fromXml(pap_transport::partsOf(request->headers, request->body).front().body);
  if (!control) return http::Request::kName;
  return std::visit(
      Overloaded{[](const pap::PushMessage&) { return "PAP Push"; }, [](const pap::Cancel&) { return "PAP Cancel"; },
                 [](const pap::StatusQuery&) { return "PAP Status Query"; },
                 [](const pap::CapabilitiesQuery&) { return "PAP Capabilities Query"; },
                 [](const auto&) { return http::Request::kName; }},
      *control);
}

}  // namespace

Caption datagramCaption(std::uint16_t nodePort, ByteView octets) {
  switch (payloadProtocolAt(ip::Protocol::Udp, nodePort, octets)) {
    case PayloadProtocol::GtpV2:
    case PayloadProtocol::GtpControl: return gtpCaption(Protocol::GtpC, octets);
    case PayloadProtocol::GtpUser: return gtpCaption(Protocol::GtpU, octets);
    case PayloadProtocol::Dns: {
      const auto message = dns::decode(octets);
      return message ? Caption{nameOf(*message), kReason, Protocol::Dns} : unreadable(Protocol::Dns);
    }
    case PayloadProtocol::Sip: {
      const auto message = sip::decode(octets);
      return message ? sip::captionOf(*message, kReason) : unreadable(Protocol::Sip);
    }
    case PayloadProtocol::Radius:
      return radius::isRequest(octets) ? Caption{radius::AccountingRequest::kName, kReason, Protocol::Radius}
                                       : unreadable(Protocol::Radius);
    default: return unreadable(Protocol::Ip);
  }
}

void StreamCaptions::cut(std::uint16_t nodePort, ByteView octets, const Sink& send) {
  if (payloadProtocolAt(ip::Protocol::Tcp, nodePort, octets) == PayloadProtocol::Smpp) return cutSmpp(octets, send);
  const auto messages = (http_ ? *http_ : http_.emplace()).feed(octets);
  if (!messages) return send(octets, unreadable(Protocol::Http));
  send(octets, messages->empty() ? kPart : Caption{httpName(messages->back()), kReason, Protocol::Http});
}

void StreamCaptions::cutSmpp(ByteView octets, const Sink& send) {
  std::size_t gone = begun_.size();
  begun_.insert(begun_.end(), octets.begin(), octets.end());
  ByteView rest = begun_;
  while (!rest.empty()) {
    const auto length = smpp::firstPduLength(rest);
    if (length && *length == 0) {
      send(rest.subspan(gone), kPart);
      break;
    }
    const ByteView whole = rest.first(length.value_or(rest.size()));
    const auto pdu = smpp::decode(whole);
    send(whole.subspan(std::exchange(gone, 0)),
         pdu ? Caption{smpp::commandName(pdu->message), kReason, Protocol::Smpp} : unreadable(Protocol::Smpp));
    rest = rest.subspan(whole.size());
  }
  begun_ = copyOf(rest);
}

}  // namespace pushlab::outside
