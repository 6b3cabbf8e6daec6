#include "emulators/nodes/ims/sip/media_relay.h"

#include "emulators/codecs/sip/rtp.h"
#include "emulators/codecs/sip/sdp.h"

namespace pushlab::sip_server {

MediaRelay::MediaRelay(IpStack& ip)
    : ip_(ip),
      isOn_(ip.node().live(kIsOn)),
      firstPort_(ip.bindUdpBlock(std::bind_front(&MediaRelay::relay, this))),
      disuse_(ip.node(), "Relay disuse", TimerText::Sort::Housekeeping, std::chrono::minutes(5),
              [this](std::uint64_t slot) { relays_.erase(relays_.keyAt(slot)); }) {
  ip.node().addTable("Voice relays", {"Call-ID", "Caller", "Packets from it", "Callee", "Packets from it"},
                     [this](StateWriter& out) {
                       relays_.visitWhile([&](const std::string& callId, const Relay& call) {
                         return out.addForAll([&]() -> StateTable::Row {
                           return {callId, call.parties[0].address.toString(), std::to_string(call.packets[0]),
                                   call.parties[1].address.toString(), std::to_string(call.packets[1])};
                         });
                       });
                     });
}

void MediaRelay::forwarding(sip::Message& message, const Flow& from, const Flow& to) {
  if (message.contentType != sdp::kContentType) return;
  const bool isKnown = relays_.find(message.callId) != nullptr;
  if (!isKnown && (!isOn_ || message.method != "INVITE")) return;
  auto session = sdp::decode(message.body);
  const sdp::Media* voice = session ? session->find("audio") : nullptr;
  if (voice == nullptr) return;
  if (!isKnown && relays_.size() == IpStack::kPortBlockSize / kPortsOfACall)
    return ip_.node().note("Voice not relayed", "every port is in use");

  const std::size_t slot = relays_.ensure(message.callId);
  Relay& call = *relays_.at(slot);
  if (!isKnown) call.callerSignalling = from.remote;
  const std::size_t side = from.remote == call.callerSignalling ? 0 : 1;
  call.parties[side] = session->endpointOf(*voice);
  disuse_.start(call.disuse, slot);

  session->address = to.local.address;
  for (sdp::Media& stream : session->media) {
    stream.address = {};
    stream.port = &stream == voice ? portFacing(slot, 1 - side) : std::uint16_t{0};
  }
  message.body = sdp::encode(*session);
}

void MediaRelay::relay(const Flow& flow, ByteView packet) {
  const std::size_t place = flow.local.port - firstPort_;
  const std::size_t slot = place / kPortsOfACall;
  const std::size_t side = place / 2 % 2;
  Relay* call = relays_.at(slot);
  // The last packets of a call cross its BYE.
  if (call == nullptr) return;
  if (flow.remote != call->parties[side] || call->parties[1 - side].address.empty())
    return ip_.node().setback("Packet discarded", "it is from no party to a call");
  ++call->packets[side];
  disuse_.start(call->disuse, slot);
  ip_.sendUdp(ip_.flowTo(call->parties[1 - side], portFacing(slot, 1 - side)), packet,
              {rtp::Packet::kName, "the proxy relays the voice", Protocol::Rtp, Role::Hop});
}

}  // namespace pushlab::sip_server
