#include "emulators/transport/ppp_links.h"

namespace pushlab {
namespace {

using ppp::Code;
using ppp::Layer;

/// Max-Configure.
constexpr std::int64_t kMaxConfigure = 10;

}  // namespace

PppLinks::PppLinks(Node& node, User& user)
    : node_(node),
      user_(user),
      request_(node, kRestart, kMaxConfigure,
               {.guard = [this](Id id) -> Guard& { return links_[id].guard; },
                .send = std::bind_front(&PppLinks::request, this),
                .expired = [this](Id id) { negotiation_.take(links_[id].options, "restart timer expires"); },
                .giveUp =
                    [this](Id id) {
                      end(id, "no answer");
                      user_.failed(id);
                    }}) {
  node.addAudit([this](Audit& audit) { audit.expectNone(links_.size(), "PPP links are open"); });
}

void PppLinks::open(Id id, IpAddress own, IpAddress peers) {
  close(id);
  Link& link = links_[id] = {node_.random().next32() | 1U, own.v4Value(), peers.v4Value()};
  phases_.take(link.phase, "carrier is up");
  negotiation_.take(link.options, "phase begins");
  request_.start(id);
}

void PppLinks::end(Id id, EventOf<PppStates> event) {
  auto link = links_.take(id);
  if (!link) return;
  negotiation_.end(link->options, "link ends");
  phases_.take(link->phase, event);
}

IpAddress PppLinks::addressOf(Id id) {
  const Link* link = links_.find(id);
  return link != nullptr && !link->layer() ? IpAddress::v4(link->address) : IpAddress{};
}

void PppLinks::sendFrame(Id id, const ppp::Frame& frame, Caption caption) {
  const Writer octets = ppp::encode(frame);
  caption.journey = journeyOf(octets);
  user_.sendFrame(id, octets, caption);
}

void PppLinks::send(Id id, const ppp::Configure& packet, const char* reason, bool again) {
  sendFrame(id, packet, {nameOf(packet), reason, Protocol::Ppp, Role::Message, again});
}

void PppLinks::request(Id id, bool isRepeat) {
  const Link& link = links_[id];
  const bool isLcp = link.layer() == Layer::Lcp;
  send(id, {*link.layer(), Code::Request, link.lastRequest, isLcp ? link.magic : link.address},
       isLcp               ? "the link must be agreed before it carries anything"
       : link.address == 0 ? "it needs an address"
                           : "it means to use this address",
       isRepeat);
}

void PppLinks::receive(Id id, ByteView octets) {
  Link* link = links_.find(id);
  if (link == nullptr) return phases_.stray("frame");
  const auto frame = ppp::decode(octets);
  if (!frame) return node_.discard(frame.error());
  if (const auto* datagram = std::get_if<ppp::Datagram>(&*frame)) {
    return link->layer() ? phases_.unexpected(link->phase, "IP packet") : user_.receivedPacket(id, datagram->packet);
  }
  const auto& packet = std::get<ppp::Configure>(*frame);
  if (link->layer() == Layer::Lcp && packet.layer == Layer::Ipcp)
    return phases_.unexpected(link->phase, "IPCP message");
  if (packet.code == Code::Request) return answer(id, *link, packet);
  if (packet.layer != link->layer() || packet.id != link->lastRequest)
    return negotiation_.unexpected(link->options, "answer to an earlier request");
  if (packet.code == Code::Ack) {
    negotiation_.take(link->options, "Configure-Ack");
    return advance(id, *link);
  }
  // Only the end that has no address takes one.
  if (packet.layer != Layer::Ipcp || link->address != 0) return negotiation_.unexpected(link->options, "Configure-Nak");
  negotiation_.take(link->options, "Configure-Nak");
  link->address = packet.value;
  ++link->lastRequest;
  request_.start(id);
}

/// A request for a layer that is open means that its answer was lost, so it is answered again and nothing restarts.
void PppLinks::answer(Id id, Link& link, const ppp::Configure& request) {
  if (request.layer == Layer::Ipcp && link.peerAddress != 0 && request.value != link.peerAddress) {
    return send(id, {Layer::Ipcp, Code::Nak, request.id, link.peerAddress}, "this is the address that it is to have");
  }
  send(id, {request.layer, Code::Ack, request.id, request.value}, "the options are acceptable");
  if (request.layer != link.layer()) return;
  negotiation_.take(link.options, "good request");
  advance(id, link);
}

void PppLinks::advance(Id id, Link& link) {
  if (link.options != PppOptionStates::Idle) return;
  phases_.take(link.phase, "both ends agree");
  if (link.phase == PppStates::Open) {
    link.guard.timer.stop();
    return user_.up(id);
  }
  negotiation_.take(link.options, "phase begins");
  ++link.lastRequest;
  request_.start(id);
}

}  // namespace pushlab
