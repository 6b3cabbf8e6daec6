#include "emulators/nodes/ue/push_client.h"

#include "emulators/nodes/common/peers.h"
#include "emulators/nodes/common/wap_push.h"

namespace pushlab::ue {
namespace {

constexpr const char* kBearer = "WAP push";

}  // namespace

PushClient::PushClient(Node& node, Sessions& sessions, Inbox& inbox)
    : node_(node),
      sessions_(sessions),
      inbox_(inbox),
      proxy_(addressOf(node, kProxy)),
      wtp_(sessions.ip(), kWspClientPort, std::bind_front(&PushClient::receiveConfirmed, this)) {
  sessions.addListener(*this);
  sessions.ip().bindUdp(wsp::kPushPort, std::bind_front(&PushClient::receiveConnectionless, this));
}

void PushClient::contextUp(SubscriberId subscriber) {
  if (proxy_.empty()) return;
  connecting_[subscriber] =
      wtp_.invoke(sessions_.flowTo(subscriber, {proxy_, wtp::kPort}, kWspClientPort), wtp::Class::ReliableWithResult,
                  wsp::encode(wsp::Connect{node_.subscribers().msisdn(subscriber)}),
                  {wsp::Connect::kName, "confirmed pushes need a session", Protocol::Wap},
                  [this, subscriber](const ByteView* /*reply*/) { connecting_.erase(subscriber); });
}

void PushClient::contextDown(SubscriberId subscriber) {
  if (const auto transaction = connecting_.take(subscriber)) wtp_.cancel(*transaction);
}

void PushClient::receiveConnectionless(const Flow& flow, ByteView octets) {
  const auto pushed = wsp::decodeConnectionless(octets);
  if (!pushed) return node_.discard(pushed.error());
  inbox_.showPush(SubscriberId{flow.interface}, pushed->push.contentType.media, pushed->push.body, kBearer,
                  flow.remote.address.toString());
}

/// A push that overtakes the ConnectReply is taken all the same: only the proxy that got the Connect can send it.
void PushClient::receiveConfirmed(const WtpEndpoint::Exchange& exchange, ByteView octets) {
  const auto message = wsp::decode(octets);
  const auto* push = message ? std::get_if<wsp::ConfirmedPush>(&*message) : nullptr;
  if (push == nullptr || exchange.flow.remote.address != proxy_) {
    return wtp_.abort(exchange, wtp::AbortReason::SessionProtocolError,
                      "it is not a confirmed push from the phone's proxy");
  }
  if (!inbox_.showPush(SubscriberId{exchange.flow.interface}, push->contentType.media, push->body, kBearer,
                       proxy_.toString())) {
    return wtp_.abort(exchange, wtp::AbortReason::UserRefused, "the phone cannot show the content");
  }
  wtp_.acknowledge(exchange, "the phone has the push");
}

}  // namespace pushlab::ue
