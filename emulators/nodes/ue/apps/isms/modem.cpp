#include "emulators/nodes/ue/apps/isms/modem.h"

#include "emulators/codecs/sms/tp.h"

namespace pushlab::ue {

Modem::Modem(TcpStack& tcp, SmsSubmitter& submissions)
    : tcp_(tcp), node_(tcp.ip().node()), submissions_(submissions), number_(node_.live(kNumber)) {
  tcp.listen(at::kPort, *this);
}

void Modem::received(ConnectionId connection, const Flow& /*flow*/, ByteView octets) {
  constexpr std::size_t kLongestInput = 512;
  Line& line = lines_[connection];
  for (const char character : textOf(octets)) {
    if (character != (line.state == ModemStates::Pdu ? at::kEndOfPdu : at::kEndOfCommand)) {
      if (line.input.size() < kLongestInput) line.input += character;
      continue;
    }
    const std::string input = std::exchange(line.input, {});
    if (line.state == ModemStates::Pdu) {
      machine_.take(line.state, "end of the PDU");
      send(connection, line.length, input);
    } else if (const auto length = at::readSendCommand(input)) {
      machine_.take(line.state, "AT+CMGS");
      line.length = *length;
      answer(connection, at::kPrompt, "AT prompt", "the modem is ready for the PDU", Role::Transport);
    } else {
      answer(connection, at::kError, "AT ERROR", "the modem knows no such command");
    }
  }
}

void Modem::send(ConnectionId connection, std::size_t length, std::string_view digits) {
  auto pdu = at::decodePdu(digits);
  auto message = pdu.and_then([](const at::Pdu& given) { return tp::decodeSubmit(given.tpdu); });
  if (!message || pdu->tpdu.size() != length)
    return refuse(connection, at::Failure::InvalidPdu, "the PDU is no SMS-SUBMIT of that length");
  const auto handset = node_.subscribers().find(number_);
  if (!handset || submissions_.isBusy(*handset))
    return refuse(connection, at::Failure::NoNetworkService, "the modem has no SIM, or is still sending");
  message->reference = ++lastReference_;
  pdu->tpdu = copyOf(tp::encode(*message));
  submissions_.submit(*handset, *pdu,
                      [this, connection, reference = lastReference_](std::optional<at::Failure> failure) {
                        failure ? refuse(connection, *failure, "the network has not taken the message")
                                : answer(connection, at::sent(reference), "AT OK", "the SMS centre has the message");
                      });
}

void Modem::answer(ConnectionId connection, std::string_view text, const char* name, const char* reason, Role role) {
  tcp_.send(connection, octetsOf(text), {name, reason, Protocol::Sms, role});
}

void Modem::refuse(ConnectionId connection, at::Failure failure, const char* reason) {
  answer(connection, at::failed(failure), "CMS ERROR", reason);
}

}  // namespace pushlab::ue
