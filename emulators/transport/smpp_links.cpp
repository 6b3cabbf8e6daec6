#include "emulators/transport/smpp_links.h"

namespace pushlab {

SmppLinks::SmppLinks(TcpStack& tcp, Handler onPdu, CloseHandler onClose)
    : tcp_(tcp), onPdu_(std::move(onPdu)), onClose_(std::move(onClose)) {}

std::uint32_t SmppLinks::nextSequence() {
  constexpr std::uint32_t kHighest = 0x7fff'ffff;
  return lastSequence_ = lastSequence_ % kHighest + 1;
}

void SmppLinks::send(ConnectionId connection, const smpp::Pdu& pdu, const char* reason) {
  tcp_.send(connection, smpp::encode(pdu), {smpp::commandName(pdu.message), reason, Protocol::Smpp});
}

void SmppLinks::abort(ConnectionId connection) {
  tcp_.abort(connection);
  closed(connection);
}

void SmppLinks::close(ConnectionId connection) {
  tcp_.close(connection);
  closed(connection);
}

void SmppLinks::closed(ConnectionId connection) {
  partials_.erase(connection);
  peers_.erase(connection);
  stalls_.forget(connection);
  onClose_(connection);
}

void SmppLinks::giveUpOn(ConnectionId connection, bool awaitedMessage) {
  if (awaitedMessage) {
    send(connection, {0, smpp::Status::InvalidCommandLength, smpp::GenericNack{}}, "no whole PDU has come in time");
  } else {
    send(connection, {.sequence = nextSequence(), .message = smpp::Unbind{}}, "the client has been silent too long");
  }
  close(connection);
}

void SmppLinks::received(ConnectionId connection, const Flow& flow, ByteView octets) {
  peers_[connection] = flow.remote.address;
  auto earlier = partials_.take(connection);
  if (earlier) {
    earlier->insert(earlier->end(), octets.begin(), octets.end());
    octets = *earlier;
  }
  while (!octets.empty()) {
    const auto length = smpp::firstPduLength(octets);
    if (!length) {
      send(connection, {0, smpp::Status::InvalidCommandLength, smpp::GenericNack{}},
           "the PDU has an impossible length");
      return close(connection);
    }
    if (*length == 0) {
      partials_[connection] = copyOf(octets);
      return stalls_.messageBegun(connection);
    }
    stalls_.messageEnded(connection);
    if (!take(connection, octets.first(*length))) return;
    octets = octets.subspan(*length);
  }
}

bool SmppLinks::take(ConnectionId connection, ByteView octets) {
  const auto pdu = smpp::decode(octets);
  if (!pdu) {
    const auto header = smpp::decodeHeader(octets);
    const bool unknown = pdu.error().kind == DecodeError::Kind::UnknownMessage;
    if (!header || header->isResponse()) {
      tcp_.ip().node().discard(pdu.error());
    } else {
      send(connection,
           {header->sequence, unknown ? smpp::Status::InvalidCommandId : smpp::Status::InvalidMessageLength,
            smpp::GenericNack{}},
           "the PDU could not be decoded");
    }
  } else if (std::holds_alternative<smpp::EnquireLink>(pdu->message)) {
    send(connection, {.sequence = pdu->sequence, .message = smpp::EnquireLinkResp{}}, "the session is alive");
  } else if (std::holds_alternative<smpp::Unbind>(pdu->message)) {
    send(connection, {.sequence = pdu->sequence, .message = smpp::UnbindResp{}}, "the peer has ended the session");
    close(connection);
    return false;
  } else {
    onPdu_(connection, *pdu);
  }
  return true;
}

}  // namespace pushlab
