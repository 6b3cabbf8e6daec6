#include <nlohmann/json.hpp>

#include "emulators/codecs/internet/dns.h"
#include "emulators/codecs/internet/http.h"
#include "emulators/codecs/internet/multipart.h"
#include "emulators/codecs/policy/radius.h"
#include "emulators/codecs/sip/pidf.h"
#include "emulators/codecs/sip/reginfo.h"
#include "emulators/codecs/sip/sdp.h"
#include "emulators/codecs/sip/sip.h"
#include "emulators/codecs/wap/pap.h"
#include "emulators/codecs/wap/si.h"
#include "sessions/labels/values.h"

namespace pushlab::labels {
namespace {

constexpr unsigned kFirstPapError = 2000;

void describeRecipient(const pap::Address& address, Values& values) {
  std::visit(Overloaded{[&](const pap::PlmnAddress& number) { values.add(number.msisdn); },
                        [&](const std::string& other) { values.add(other); }},
             address);
}

void describePap(const pap::Message& document, Values& values) {
  const auto describe =
      Overloaded{[&](const pap::PushMessage& push) {
                   if (push.priority != pap::Priority::Medium) values.add("priority", toString(push.priority));
                   values.add("replaces", push.replacePushId);
                   if (push.addresses.size() == 1) return describeRecipient(push.addresses[0], values);
                   values.add(std::to_string(push.addresses.size()), "recipients");
                 },
                 [&](const pap::ResultNotification& result) {
                   values.add(result.state);
                   values.refuseIf(result.state != pap::MessageState::Delivered);
                   describeRecipient(result.address, values);
                 },
                 [&](const pap::CapabilitiesQuery& query) { describeRecipient(query.address, values); },
                 [&](const auto& other) {
                   if constexpr (requires { other.code; }) {
                     values.add(other.code);
                     values.refuseIf(raw(other.code) >= kFirstPapError);
                   } else if constexpr (requires { other.results; }) {
                     for (const pap::RecipientResult& result : other.results)
                       values.refuseIf(raw(result.code) >= kFirstPapError);
                     for (const pap::RecipientResult& result :
                          std::span(other.results).first(std::min<std::size_t>(3, other.results.size())))
                       result.state ? values.add(result.state) : values.add(result.code);
                   } else {
                     values.add("push", other.pushId);
                   }
                 }};
  std::visit(describe, document);
}

void describeJson(std::string_view text, Values& values) {
  const auto json = nlohmann::ordered_json::parse(text, nullptr, false);
  if (!json.is_object()) return;
  for (const auto& member : json.items()) {
    if (member.value().is_string()) values.add(member.key(), member.value().get_ref<const std::string&>());
  }
}

void describeSdp(std::string_view text, Values& values) {
  const auto session = sdp::decode(text);
  if (!session) return;
  for (const sdp::Media& stream : session->media) {
    const IpAddress address = session->endpointOf(stream).address;
    const std::string host = address.isV4() ? address.toString() : "[" + address.toString() + "]";
    values.add(stream.type, stream.port == 0 ? "refused" : host + ":" + std::to_string(stream.port));
    if (stream.bandwidth != 0) values.add(std::to_string(stream.bandwidth), "kbit/s");
  }
}

void describeBody(std::string_view contentType, std::string_view body, Values& values) {
  const std::string media = http::mediaType(contentType);
  if (media == "application/json") {
    describeJson(body, values);
  } else if (media == "text/plain") {
    values.quote(body);
  } else if (media == pap::kContentType) {
    if (const auto document = pap::fromXml(body)) describePap(*document, values);
  } else if (media == si::kXmlContentType) {
    if (const auto indication = si::fromXml(body)) values.quote(indication->text);
  } else if (media == pidf::kContentType) {
    if (const auto presence = pidf::fromXml(body)) {
      values.add(presence->open ? "open" : "closed");
      values.add(presence->contact);
      for (const std::string& method : presence->capabilities.methods) values.add(method);
    }
  } else if (media == reginfo::kContentType) {
    if (const auto document = reginfo::fromXml(body))
      values.add(document->event.empty() ? "not registered" : document->event);
  } else if (media == sdp::kContentType) {
    describeSdp(body, values);
  } else if (media == "application/vnd.3gpp.sms") {
    describeRp(octetsOf(body), values);
  } else if (const auto parts = multipart::split(contentType, body)) {
    for (const multipart::Part& part : *parts) describeBody(part.contentType, part.body, values);
  } else if (!describeContent(media, octetsOf(body), values)) {
    values.add(media);
  }
}

}  // namespace

void describeHttp(ByteView segment, Values& values) {
  const auto decoded = http::decode(segment);
  if (!decoded) return;
  if (const auto* request = std::get_if<http::Request>(&*decoded); request != nullptr && request->body.empty())
    values.add(request->target);
  const auto* response = std::get_if<http::Response>(&*decoded);
  values.refuseIf(response != nullptr && response->status >= 400);
  if (response != nullptr && response->status >= 300) values.add("status", std::to_string(response->status));
  std::visit(
      [&](const auto& message) { describeBody(http::find(message.headers, "Content-Type"), message.body, values); },
      *decoded);
}

void describeSip(ByteView datagram, Values& values) {
  const auto message = sip::decode(datagram);
  if (!message) return;
  if (!message->isRequest()) values.add("for", message->cseq.method);
  if (message->subscriptionState.starts_with("terminated")) values.add("terminated");
  if (!message->body.empty()) return describeBody(message->contentType, message->body, values);
  if (!message->isRequest()) return;
  values.add(sip::userOf(message->method == "REGISTER" ? message->to.uri : message->requestUri));
  values.add(sip::tokenOf(message->event));
  if (message->expires) values.add("expires", std::to_string(*message->expires));
  if (!message->header("Authorization").empty()) values.add("with digest");
  if (sip::parameterOf(message->contactParameters, "+g.3gpp.ps-data-off") == "active") values.add("data off");
}

void describeTtl(std::uint32_t seconds, Values& values) {
  values.add("TTL", seconds == dns::kLongestTtl ? "for ever" : std::to_string(seconds) + " s");
}

void describeDns(ByteView datagram, Values& values) {
  const auto message = dns::decode(datagram);
  if (!message) return;
  if (const auto* query = std::get_if<dns::Query>(&*message)) return values.add(query->question.name);
  if (const auto* update = std::get_if<dns::Update>(&*message)) {
    values.add(update->name);
    return values.add(update->removes ? "delete" : "add", update->address.toString());
  }
  const auto& response = std::get<dns::Response>(*message);
  values.refuseIf(response.rcode != dns::Rcode::NoError);
  if (response.rcode != dns::Rcode::NoError) values.add(response.rcode);
  if (response.referral) values.add("ask", response.referral->server);
  for (const dns::Record& record : response.answers) {
    std::visit(Overloaded{[&](IpAddress address) {
                            values.add(address);
                            describeTtl(record.ttlSeconds, values);
                          },
                          [&](const dns::Ptr& pointer) { values.add(pointer.name); },
                          [&](const dns::Txt& text) {
                            for (const std::string& string : text.strings) values.add(string);
                          }},
               record.data);
  }
}

void describeRadius(ByteView datagram, Values& values) {
  const auto request = radius::decodeUnverified(datagram);
  if (!request) return;
  values.add(request->framedAddress);
  values.add(request->msisdn);
}

}  // namespace pushlab::labels
