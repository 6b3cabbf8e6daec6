#include <fmt/core.h>

#include "emulators/codecs/si.h"
#include "emulators/codecs/smpp.h"
#include "emulators/codecs/sms_text.h"
#include "emulators/codecs/tp.h"
#include "emulators/codecs/wsp.h"
#include "emulators/codecs/wtp.h"
#include "sessions/labels/values.h"

namespace pushlab::labels {
namespace {

template <typename Push>
void describePush(const Push& push, Values& values) {
  if (push.contentType.media != si::kWbxmlContentType) {
    return push.contentType.media.starts_with("text/") ? values.quote(textOf(push.body))
                                                       : values.add(push.contentType.media);
  }
  if (const auto indication = si::fromWbxml(push.body)) values.quote(indication->text);
}

void describeWsp(ByteView octets, Values& values) {
  const auto decoded = wsp::decode(octets);
  if (!decoded) return;
  const auto describe = [&](const auto& message) {
    if constexpr (requires { message.body; }) describePush(message, values);
    values.addUsual(message);
  };
  std::visit(describe, *decoded);
}

void describeUserData(tp::Coding coding, const tp::Header& header, ByteView body, Values& values) {
  if (const auto& parts = header.concatenation) values.add(fmt::format("part {} of {}", parts->part, parts->total));
  if (header.ports && header.ports->destination == wsp::kPushPort) {
    values.add("WAP push");
    if (!header.concatenation) describeConnectionlessPush(body, values);
  } else if (coding != tp::Coding::Octets) {
    values.quote(sms::decodeText(coding, body));
  }
}

void describeShortMessage(const smpp::ShortMessage& message, Values& values) {
  if ((message.esmClass & smpp::kEsmDeliveryReceipt) != 0) {
    values.add("receipt");
    return values.add(message.messageState);
  }
  values.add("to", message.destination.value);
  tp::HeadedBody content{.body = message.userData};
  if ((message.esmClass & smpp::kEsmUserDataHeader) != 0) {
    content = tp::decodeHeader(message.userData).value_or(tp::HeadedBody{});
  }
  if (message.destinationPort) content.header.ports = tp::Ports{.destination = *message.destinationPort};
  describeUserData(tp::codingOf(message.dataCoding), content.header, content.body, values);
}

}  // namespace

void describeConnectionlessPush(ByteView datagram, Values& values) {
  if (const auto message = wsp::decodeConnectionless(datagram)) describePush(message->push, values);
}

void describeWtp(ByteView datagram, Values& values) {
  if (const auto decoded = wtp::decode(datagram)) {
    std::visit(Overloaded{[&](const wtp::Abort& abort) { values.add(abort.reason); }, [](const wtp::Ack&) {},
                          [&](const auto& message) { describeWsp(message.payload, values); }},
               *decoded);
  }
}

void describeTpdu(ByteView tpdu, Values& values) {
  if (const auto deliver = tp::decode(tpdu)) {
    describeUserData(deliver->userData.coding, deliver->userData.header, deliver->userData.body, values);
  }
}

void describeSmpp(ByteView segment, Values& values) {
  const auto pdu = smpp::decode(segment.first(smpp::firstPduLength(segment).value_or(0)));
  if (!pdu) return;
  if (pdu->status != smpp::Status::Ok) values.add(pdu->status);
  const auto describe = [&](const auto& command) {
    if constexpr (requires { command.message; }) describeShortMessage(command.message, values);
    if constexpr (requires { command.messageId; }) values.add("id", command.messageId);
    if constexpr (requires { command.systemId; }) values.add(command.systemId);
  };
  std::visit(describe, pdu->message);
}

}  // namespace pushlab::labels
