#include "emulators/nodes/ue/apps/sip/instant_messages.h"

#include "emulators/nodes/common/push/push_content.h"

namespace pushlab::ue {
namespace {

constexpr Setting<std::string> kAddressee{
    {.name = "to", .help = "A node's name or a phone number", .fallback = "caller", .least = "1", .most = "100"}};
constexpr Setting<std::string> kWords{{.name = "text",
                                       .help = "What the user writes",
                                       .fallback = "Hello",
                                       .clause = "RFC 3428 8",
                                       .least = "1",
                                       .most = "700"}};

}  // namespace

const Action& InstantMessages::action() {
  static const Action action{
      "send-message", "Send SIP message", "The user sends an instant message by SIP", {&kAddressee, &kWords}};
  return action;
}

InstantMessages::InstantMessages(SipEndpoint& sip, SipAccounts& accounts, PushReceiver& receiver, Inbox& inbox)
    : sip_(sip), accounts_(accounts), receiver_(receiver), inbox_(inbox) {
  sip.node().onEach(action(), std::bind_front(&InstantMessages::send, this));
  sip.addClaimant([this](const SipEndpoint::Exchange& exchange, const sip::Message& request) {
    if (request.method != "MESSAGE") return false;
    const PushReceiver::Verdict verdict = receive(SubscriberId{exchange.flow.interface}, request);
    sip_.respond(exchange, request, verdict.status, verdict.reason);
    return true;
  });
}

void InstantMessages::send(SubscriberId subscriber, const Settings& arguments) {
  if (!accounts_.maySend(subscriber, DataOff::Service::Messaging, "messaging is not exempt, so no MESSAGE is sent"))
    return;
  const std::string uri = accounts_.uriOf(subscriber, arguments[kAddressee]);
  if (uri.empty()) return sip_.node().note("Not done", "the addressee is neither a node nor a phone number");
  sip::Message request = accounts_.request(subscriber, "MESSAGE", uri);
  request.contentType = "text/plain;charset=UTF-8";
  request.body = arguments[kWords];
  sip_.request(accounts_.flowOf(subscriber), std::move(request), "the user has written a message", {});
}

PushReceiver::Verdict InstantMessages::receive(SubscriberId subscriber, const sip::Message& request) {
  Node& node = sip_.node();
  if (sip_service::userIn(request.requestUri) != node.subscribers().msisdn(subscriber))
    return {404, "the message is for whoever had this address before"};
  const auto application = sip_service::applicationOf(request);
  const std::string_view sender = sip::uriIn(request.header(sip_service::kAssertedIdentity));
  if (!application) {
    inbox_.showInstantMessage(subscriber,
                              {.bearer = "Instant message",
                               .sender = sender.empty() ? request.from.uri : std::string(sender),
                               .text = captionOf(http::mediaType(request.contentType), octetsOf(request.body))});
    node.total("instant_messages").add(1);
    return {200, "the phone has the message"};
  }
  if (sender.empty()) return {403, "nobody has asserted who the push is from"};
  const PushReceiver::Verdict verdict = receiver_.examine(subscriber, request.method, *application);
  return verdict.status != 200 ? verdict : receiver_.take(subscriber, request, "SIP MESSAGE", std::string(sender));
}

}  // namespace pushlab::ue
