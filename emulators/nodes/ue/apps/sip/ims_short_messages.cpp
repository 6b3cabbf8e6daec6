#include "emulators/nodes/ue/apps/sip/ims_short_messages.h"

#include "emulators/codecs/sms/sms_text.h"
#include "emulators/nodes/common/ims/ims_sms.h"

namespace pushlab::ue {
namespace {

constexpr Setting<std::string> kSmsRecipient{
    {.name = "to", .help = "A phone number", .fallback = "447700900002", .least = "1", .most = "20"}};
constexpr Setting<std::string> kSmsWords{{.name = "text",
                                          .help = "What the user writes, in one short message",
                                          .fallback = "Hello",
                                          .least = "1",
                                          .most = "480"}};

}  // namespace

const Action& ImsShortMessages::action() {
  static const Action action{"send-ims-sms",
                             "Send SMS over IMS",
                             "The user sends a short message in a SIP MESSAGE",
                             {&kSmsRecipient, &kSmsWords}};
  return action;
}

ImsShortMessages::ImsShortMessages(SipEndpoint& sip, SipAccounts& accounts, Inbox& inbox)
    : sip_(sip), accounts_(accounts), inbox_(inbox) {
  node_.onEach(action(), std::bind_front(&ImsShortMessages::submit, this));
  sip.addClaimant(std::bind_front(&ImsShortMessages::claim, this));
}

std::string ImsShortMessages::centreOf(SubscriberId subscriber) const {
  return sip::uriOf(ims_sms::kCentre, accounts_.domainOf(subscriber));
}

void ImsShortMessages::submit(SubscriberId subscriber, const Settings& arguments) {
  if (!isOn_) return node_.note("Not done", "sms_over_ims is off");
  if (!accounts_.maySend(subscriber, DataOff::Service::Sms, "SMS over IMS is not exempt, so no MESSAGE is sent"))
    return;
  const auto recipient = parseMsisdn(arguments[kSmsRecipient]);
  if (!recipient) return node_.note("Not done", "the recipient is not a phone number");
  const auto parts = sms::encodeText(arguments[kSmsWords]).and_then([](const sms::Text& text) {
    return sms::split(text.coding, text.body, std::nullopt, 0);
  });
  if (!parts || parts->size() != 1) return node_.note("Not done", "the text does not fit in one short message");

  const std::uint8_t reference = ++references_[subscriber];
  const Writer submission = tp::encode(tp::Submit{reference, recipient->toString(), false, parts->front()});
  sip::Message request = accounts_.request(subscriber, "MESSAGE", centreOf(subscriber));
  ims_sms::load(request, rp::Data{LinkDirection::Uplink, reference, ims_sms::centreNumber(), submission});
  sip_.request(accounts_.flowOf(subscriber), std::move(request), "the user has written a short message",
               [this](const sip::Message* response) {
                 if (response != nullptr && !response->isSuccess())
                   node_.setback("SMS not sent", sip::reasonPhrase(response->status));
               });
}

bool ImsShortMessages::claim(const SipEndpoint::Exchange& exchange, const sip::Message& request) {
  if (!ims_sms::isCarriedBy(request) || sip_service::applicationOf(request)) return false;
  const SubscriberId subscriber{exchange.flow.interface};
  const auto relayed = rp::decode(octetsOf(request.body));
  if (sip_service::userIn(request.requestUri) != node_.subscribers().msisdn(subscriber)) {
    sip_.respond(exchange, request, 404, "the message is for whoever had this address before");
  } else if (!isOn_ || !relayed) {
    sip_.respond(exchange, request, 415, "the phone cannot read it");
  } else if (!accounts_.isRegistered(subscriber)) {
    sip_.respond(exchange, request, 480, "the phone is not registered");
  } else if (sip::uriIn(request.header(sip_service::kAssertedIdentity)) != centreOf(subscriber)) {
    sip_.respond(exchange, request, 403, "it is not from the user's SMS centre");
  } else {
    sip_.respond(exchange, request, 200, "the phone has the relay protocol's message");
    std::visit(Overloaded{[&](const rp::Data& data) { take(subscriber, request, data); },
                          [&](const rp::Ack&) { node_.note("SMS sent"); },
                          [&](const rp::Error& error) { node_.setback("SMS not sent", rp::toString(error.cause)); },
                          [&](const auto&) { node_.setback("Message discarded", "only a phone sends it"); }},
               *relayed);
  }
  return true;
}

/// TS 24.341 5.3.2.3, 5.3.2.4.
void ImsShortMessages::take(SubscriberId subscriber, const sip::Message& request, const rp::Data& data) {
  const auto message = tp::decode(data.payload);
  if (message && inbox_.isNew(subscriber, octetsOf(request.callId))) {
    inbox_.showInstantMessage(subscriber, {.bearer = "SMS over IMS",
                                           .sender = message->originator,
                                           .text = sms::decodeText(message->userData.coding, message->userData.body)});
  }
  sip::Message report = accounts_.request(subscriber, "MESSAGE", centreOf(subscriber));
  ims_sms::load(report,
                message ? rp::Message(rp::Ack{.reference = data.reference}) : rp::Error{.reference = data.reference},
                request.callId);
  sip_.request(accounts_.flowOf(subscriber), std::move(report),
               message ? "the phone has stored the short message" : "the short message could not be decoded", {});
}

}  // namespace pushlab::ue
