#include "emulators/nodes/ue/apps/push_client.h"

#include <algorithm>
#include "emulators/codecs/wap/sia.h"
#include "emulators/nodes/common/push/wap_push.h"

namespace pushlab::ue {

namespace {

constexpr const char* kBearer = "WAP push";
/// A phone that kept trying would never fall quiet, and so never make the periodic update that finds a dead context.
constexpr unsigned kMostConnects = 5;

}  // namespace

PushClient::PushClient(Node& node, PacketAccess& sessions, const Terminals& terminals, PushViewer& viewer,
                       ProxyRequests& requests)
    : node_(node),
      sessions_(sessions),
      terminals_(terminals),
      viewer_(viewer),
      requests_(requests),
      wtp_(sessions.ip(), kWspClientPort, std::bind_front(&PushClient::receiveConfirmed, this)) {
  sessions.addListener(*this);
  sessions.ip().bindUdp(wsp::kPushPort, std::bind_front(&PushClient::receiveConnectionless, this));
  node.addTable("Other push servers", {"MSISDN", "Server"}, [this](StateWriter& out) {
    visits_.visitWhile([&](SubscriberId id, const Visit& visit) {
      return out.add(id, [&]() -> StateTable::Row {
        return {node_.subscribers().msisdn(id).toString(), visit.contacts.front().address.toString()};
      });
    });
  });
}

void PushClient::receiveSms(SubscriberId subscriber, const SmsOrigin& origin, const wsp::Push& push) {
  if (push.contentType.media == sia::kContentType) {
    const std::string trusted = node_.setting(kTrustedSender);
    if (trusted == kTrustedSender.fallback || parseMsisdn(trusted) == parseMsisdn(origin.originator))
      return initiateSession(subscriber, push.body);
    return node_.setback("Session initiation ignored", "the phone does not trust its sender");
  }
  viewer_.take(subscriber, {push.contentType.media, push.body, push.tag, "WAP push by SMS", origin.originator});
}

/// WAP-235 8.1.3, 8.2.3.
void PushClient::initiateSession(SubscriberId subscriber, ByteView request) {
  auto contacts = sia::decode(request);
  if (!contacts) return node_.discard(contacts.error());
  if (const Duration lockout = node_.setting(kLockout); lockout > Duration::zero()) {
    if (node_.now() < lockedUntil_[subscriber])
      return node_.setback("Session initiation ignored", "another came a moment ago");
    lockedUntil_[subscriber] = node_.now() + lockout;
  }
  node_.note("Session initiation", "a server has asked the phone to get in touch");
  if (contacts->wspContacts.empty()) return requests_.enrol(subscriber, std::move(contacts->httpContacts));

  const bool isOnLine = !sessions_.addressOf(subscriber).empty();
  if (!isOnLine && !sessions_.open(subscriber, PacketAccess::Purpose::OneSession)) return;
  if (contacts->wspContacts.front().address == terminals_[subscriber].proxy.address) {
    if (isOnLine) connectToProxy(subscriber);
    return;
  }
  visits_[subscriber].contacts = std::move(contacts->wspContacts);
  if (isOnLine) visit(subscriber);
}

void PushClient::contextUp(SubscriberId subscriber) {
  connectToProxy(subscriber);
  if (!visits_.empty() && visits_.find(subscriber) != nullptr) visit(subscriber);
}

void PushClient::contextDown(SubscriberId subscriber) {
  if (const auto transaction = connecting_.take(subscriber)) wtp_.cancel(*transaction);
  const auto ended = visits_.empty() ? std::nullopt : visits_.take(subscriber);
  if (ended && ended->connecting) wtp_.cancel(*ended->connecting);
}

std::uint64_t PushClient::connect(SubscriberId subscriber, Endpoint server, const char* reason,
                                  WtpEndpoint::Completion done) {
  return wtp_.invoke(sessions_.flowTo(subscriber, server, kWspClientPort), wtp::Class::ReliableWithResult,
                     wsp::encode(wsp::Connect{node_.subscribers().msisdn(subscriber)}),
                     {wsp::Connect::kName, reason, Protocol::Wap}, std::move(done));
}

void PushClient::connectToProxy(SubscriberId subscriber, unsigned attempt) {
  const Terminal& terminal = terminals_[subscriber];
  const IpAddress proxy = terminal.proxy.facing(sessions_.addressOf(subscriber));
  if (proxy.empty() || terminal.protocol != OverTheAir::Wsp) return;
  if (const auto earlier = connecting_.take(subscriber)) wtp_.cancel(*earlier);
  connecting_[subscriber] = connect(subscriber, {proxy, wtp::kPort}, "confirmed pushes need a session",
                                    [this, subscriber, attempt](const ByteView* reply) {
                                      connecting_.erase(subscriber);
                                      if (reply != nullptr || attempt >= kMostConnects) return;
                                      retries_.later(attempt, [=, this, address = sessions_.addressOf(subscriber)] {
                                        if (!address.empty() && address == sessions_.addressOf(subscriber))
                                          connectToProxy(subscriber, attempt + 1);
                                      });
                                    });
}

void PushClient::visit(SubscriberId subscriber) {
  Visit& visit = visits_[subscriber];
  if (visit.connecting) wtp_.cancel(*visit.connecting);
  const Endpoint* server = reachableFrom(sessions_.addressOf(subscriber), visit.contacts);
  if (server == nullptr) return visits_.erase(subscriber);
  visit.connecting = connect(subscriber, *server, "a Session Initiation Request has named this server", {});
}

bool PushClient::hasSessionWith(SubscriberId subscriber, IpAddress server) {
  if (server == terminals_[subscriber].proxy.facing(server)) return true;
  const Visit* visit = visits_.find(subscriber);
  return visit != nullptr && std::ranges::count(visit->contacts, server, &Endpoint::address) > 0;
}

void PushClient::receiveConnectionless(const Flow& flow, ByteView octets) {
  const auto pushed = wsp::decodeConnectionless(octets);
  if (!pushed) return node_.discard(pushed.error());
  const wsp::Push& push = pushed->push;
  if (push.contentType.media == sia::kContentType) {
    const SubscriberId subscriber{flow.interface};
    if (flow.remote.address == terminals_[subscriber].proxy.facing(flow.remote.address))
      return connectToProxy(subscriber);
    return node_.setback("Session initiation ignored", "over IP, the phone obeys only its proxy");
  }
  viewer_.take(SubscriberId{flow.interface},
               {push.contentType.media, push.body, push.tag, kBearer, flow.remote.address.toString()});
}

/// A push that overtakes the ConnectReply is taken all the same: only a server that got the Connect can send it.
void PushClient::receiveConfirmed(const WtpEndpoint::Exchange& exchange, ByteView octets) {
  const SubscriberId subscriber{exchange.flow.interface};
  const IpAddress server = exchange.flow.remote.address;
  const auto message = wsp::decode(octets);
  const auto* push = message ? std::get_if<wsp::ConfirmedPush>(&*message) : nullptr;
  if (push == nullptr || !hasSessionWith(subscriber, server)) {
    return wtp_.abort(exchange, wtp::AbortReason::SessionProtocolError,
                      "it is not a confirmed push on one of the phone's sessions");
  }
  if (!viewer_.take(subscriber, {push->contentType.media, push->body, push->tag, kBearer, server.toString()})) {
    return wtp_.abort(exchange, wtp::AbortReason::UserRefused, "the phone cannot show the content");
  }
  wtp_.acknowledge(exchange, "the phone has the push");
}

}  // namespace pushlab::ue
