#include <fmt/core.h>

#include "emulators/codecs/internet/smtp.h"
#include "emulators/codecs/sms/smpp.h"
#include "emulators/codecs/sms/sms_text.h"
#include "emulators/codecs/sms/tp.h"
#include "emulators/codecs/wap/ccpp.h"
#include "emulators/codecs/wap/si.h"
#include "emulators/codecs/wap/sia.h"
#include "emulators/codecs/wap/sl.h"
#include "emulators/codecs/wap/wsp.h"
#include "emulators/codecs/wap/wtp.h"
#include "sessions/labels/values.h"

namespace pushlab::labels {
namespace {

template <typename Push>
void describePush(const Push& push, Values& values) {
  if (!describeContent(push.contentType.media, push.body, values)) {
    push.contentType.media.starts_with("text/") ? values.quote(textOf(push.body)) : values.add(push.contentType.media);
  }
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
    using enum smpp::MessageState;
    const smpp::MessageState state = message.messageState.value_or(Unknown);
    values.refuseIf(state == Expired || state == Deleted || state == Undeliverable || state == Rejected);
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

bool describeContent(std::string_view media, ByteView body, Values& values) {
  if (media == si::kWbxmlContentType) {
    if (const auto indication = si::fromWbxml(body)) values.quote(indication->text);
  } else if (media == sl::kWbxmlContentType || media == sl::kXmlContentType) {
    const auto loading = media == sl::kXmlContentType ? sl::fromXml(textOf(body)) : sl::fromWbxml(body);
    if (loading) values.add("load", loading->href);
  } else if (media == sia::kContentType) {
    const sia::Request request = sia::decode(body).value_or(sia::Request{});
    values.add(sia::Request::kName);
    for (const Endpoint& contact : request.wspContacts) values.add("WSP", contact.address.toString());
    for (const Endpoint& contact : request.httpContacts) values.add("HTTP", contact.address.toString());
  } else if (media == ccpp::kContentType) {
    const ccpp::Profile profile = ccpp::fromXml(textOf(body)).value_or(ccpp::Profile{});
    values.add("CC/PP profile");
    for (const std::string& type : profile.accept) values.add("takes", type);
    for (const std::string& item : profile.blocked) values.add("blocks", item);
  } else {
    return false;
  }
  return true;
}

void describeSmtp(ByteView segment, Values& values) {
  std::string text(textOf(segment));
  if (text.ends_with("\r\n.\r\n")) {
    const auto mail = smtp::decodeMail(std::string_view(text).substr(0, text.size() - 3));
    const std::string media = mail ? http::mediaType(mail->contentType) : "";
    return media == "text/plain" ? values.quote(multipart::decodedBody(*mail).value_or("")) : values.add(media);
  }
  const std::string line = smtp::takeLine(text).value_or("");
  if (const auto reply = smtp::decodeReply(line)) {
    values.refuseIf(reply->code >= 400);
    return values.add(std::to_string(reply->code));
  }
  values.add(smtp::pathIn(line).value_or(""));
}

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
  } else if (const auto submit = tp::decodeSubmit(tpdu)) {
    values.add("to", submit->destination);
    describeUserData(submit->userData.coding, submit->userData.header, submit->userData.body, values);
  } else if (const auto report = tp::decodeStatusReport(tpdu)) {
    values.add(report->status);
  }
}

void describeSmpp(ByteView segment, Values& values) {
  const auto pdu = smpp::decode(segment.first(smpp::firstPduLength(segment).value_or(0)));
  if (!pdu) return;
  values.refuseIf(pdu->status != smpp::Status::Ok);
  if (pdu->status != smpp::Status::Ok) values.add(pdu->status);
  const auto describe = [&](const auto& command) {
    if constexpr (requires { command.message; }) describeShortMessage(command.message, values);
    if constexpr (requires { command.messageId; }) values.add("id", command.messageId);
    if constexpr (requires { command.user; }) values.add(command.user.value);
    if constexpr (requires { command.systemId; }) values.add(command.systemId);
  };
  std::visit(describe, pdu->message);
}

}  // namespace pushlab::labels
