#include "emulators/transport/ppp_links.h"

namespace pushlab {
namespace {

using ppp::Code;
using ppp::Layer;

/// Max-Configure.
constexpr std::uint8_t kMaxConfigure = 10;

}  // namespace

PppLinks::PppLinks(Node& node, User& user)
    : node_(node), user_(user), restart_(node, kRestart, [this](std::uint64_t id) { request(static_cast<Id>(id)); }) {
  node.addAudit([this](Audit& audit) { audit.expectNone(links_.size(), "PPP links are open"); });
}

void PppLinks::open(Id id, IpAddress own, IpAddress peers) {
  links_[id] = {node_.random().next32() | 1U, own.v4Value(), peers.v4Value()};
  request(id);
}

IpAddress PppLinks::addressOf(Id id) {
  const Link* link = links_.find(id);
  return link != nullptr && !link->layer ? IpAddress::v4(link->address) : IpAddress{};
}

void PppLinks::sendFrame(Id id, const ppp::Frame& frame, Caption caption) {
  const Writer octets = ppp::encode(frame);
  caption.journey = journeyOf(octets);
  user_.sendFrame(id, octets, caption);
}

void PppLinks::send(Id id, const ppp::Configure& packet, const char* reason, bool again) {
  sendFrame(id, packet, {nameOf(packet), reason, Protocol::Ppp, Role::Message, again});
}

void PppLinks::request(Id id) {
  Link& link = links_[id];
  if (link.transmissions == kMaxConfigure) {
    links_.erase(id);
    return user_.failed(id);
  }
  const bool isLcp = link.layer == Layer::Lcp;
  restart_.start(link.timer, id);
  send(id, {*link.layer, Code::Request, link.lastRequest, isLcp ? link.magic : link.address},
       isLcp               ? "the link must be agreed before it carries anything"
       : link.address == 0 ? "it needs an address"
                           : "it means to use this address",
       link.transmissions++ > 0);
}

void PppLinks::receive(Id id, ByteView octets) {
  Link* link = links_.find(id);
  if (link == nullptr) return node_.note("Message discarded", "the PPP link is down");
  const auto frame = ppp::decode(octets);
  if (!frame) return node_.discard(frame.error());
  if (const auto* datagram = std::get_if<ppp::Datagram>(&*frame)) {
    return link->layer ? node_.note("Packet discarded", "IPCP is not open yet")
                       : user_.receivedPacket(id, datagram->packet);
  }
  const auto& packet = std::get<ppp::Configure>(*frame);
  if (link->layer == Layer::Lcp && packet.layer == Layer::Ipcp)
    return node_.note("Message discarded", "LCP is not open yet");
  if (packet.code == Code::Request) return answer(id, *link, packet);
  if (packet.layer != link->layer || packet.id != link->lastRequest) return;
  if (packet.code == Code::Ack) {
    link->acknowledged = true;
    return advance(id, *link);
  }
  // Only the end that has no address takes one.
  if (packet.layer != Layer::Ipcp || link->address != 0) return;
  link->address = packet.value;
  link->transmissions = 0;
  ++link->lastRequest;
  request(id);
}

/// A request for a layer that is open means that its answer was lost, so it is answered again and nothing restarts.
void PppLinks::answer(Id id, Link& link, const ppp::Configure& request) {
  if (request.layer == Layer::Ipcp && link.peerAddress != 0 && request.value != link.peerAddress) {
    return send(id, {Layer::Ipcp, Code::Nak, request.id, link.peerAddress}, "this is the address that it is to have");
  }
  send(id, {request.layer, Code::Ack, request.id, request.value}, "the options are acceptable");
  if (request.layer != link.layer) return;
  link.peerAcknowledged = true;
  advance(id, link);
}

void PppLinks::advance(Id id, Link& link) {
  if (!link.acknowledged || !link.peerAcknowledged) return;
  link.acknowledged = link.peerAcknowledged = false;
  link.transmissions = 0;
  if (link.layer == Layer::Lcp) {
    link.layer = Layer::Ipcp;
    ++link.lastRequest;
    return request(id);
  }
  link.layer.reset();
  link.timer.stop();
  node_.entered("PPP", "open");
  user_.up(id);
}

}  // namespace pushlab
