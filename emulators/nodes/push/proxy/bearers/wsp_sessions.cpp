#include "emulators/nodes/push/proxy/bearers/wsp_sessions.h"

#include "emulators/codecs/wap/sia.h"
#include "emulators/codecs/wap/wsp.h"
#include "emulators/nodes/common/push/wap_push.h"

namespace pushlab::proxy {
namespace {

constexpr std::chrono::seconds kConnectWait{20};

}  // namespace

WspSessions::WspSessions(IpStack& ip, AddressCache& cache, const Terminals& terminals,
                         std::function<void(Msisdn)> onConnect)
    : ip_(ip),
      cache_(cache),
      terminals_(terminals),
      onConnect_(std::move(onConnect)),
      wtp_(ip, wtp::kPort, std::bind_front(&WspSessions::receive, this)),
      waiting_(ip.node(), kWait, false) {
  cache.addFirstListener(*this);
  waiting_.remindAfter(ip.node(), "Connect wait", kConnectWait, std::bind_front(&WspSessions::callIn, this));
}

/// The phone may hold a session that the proxy has forgotten with the address, and then would not connect by itself.
void WspSessions::callIn(Msisdn user) {
  const IpAddress address = cache_.find(user)->address;
  const sia::Request request{.wspContacts = {{terminals_[user].proxy.facing(address), wtp::kPort}}};
  ip_.sendUdp(flowTo(user, {address, wsp::kPushPort}, wsp::kConnectionlessPort),
              connectionlessPush({std::string(sia::kContentType), copyOf(sia::encode(request))}, 0),
              {wsp::Push::kName, "a push waits, and the phone has not opened its session", Protocol::Wap});
}

void WspSessions::bound(Msisdn user, IpAddress address) {
  const auto session = early_.empty() ? std::nullopt : early_.take(user);
  if (session && session->address == address) cache_.bind(user, address, session->port);
}

void WspSessions::receive(const WtpEndpoint::Exchange& exchange, ByteView octets) {
  const auto message = wsp::decode(octets);
  const auto* connect = message ? std::get_if<wsp::Connect>(&*message) : nullptr;
  if (connect == nullptr || connect->msisdn.empty()) {
    return wtp_.abort(exchange, wtp::AbortReason::SessionProtocolError, "it is not a Connect with the user's number");
  }
  wtp_.respond(exchange, wsp::encode(wsp::ConnectReply{++lastSession_}),
               {wsp::ConnectReply::kName, "the session is open", Protocol::Wap});
  const AddressCache::Binding* known = cache_.find(connect->msisdn);
  if (!learnsAddress_ && (known == nullptr || known->address != exchange.flow.remote.address)) {
    early_[connect->msisdn] = exchange.flow.remote;
    return;
  }
  cache_.bind(connect->msisdn, exchange.flow.remote.address, exchange.flow.remote.port);
  waiting_.release(connect->msisdn, true);
  onConnect_(connect->msisdn);
}

/// Two users may have one address, so the user decides by which of the proxy's ports the packet leaves.
Flow WspSessions::flowTo(Msisdn user, Endpoint phone, std::uint16_t localPort) const {
  const ProxyPort& port = terminals_[user].proxy;
  if (port.interface == 0) return ip_.flowTo(phone, localPort);
  return {{port.facing(phone.address), localPort}, phone, port.interface};
}

void WspSessions::pushUnconfirmed(Msisdn user, IpAddress address, ByteView pdu) {
  ip_.sendUdp(flowTo(user, {address, wsp::kPushPort}, wsp::kConnectionlessPort), pdu,
              {wsp::Push::kName, "there is a push for the user", Protocol::Wap});
}

void WspSessions::awaitSession(Msisdn user, Completion done) {
  const AddressCache::Binding* binding = cache_.find(user);
  if (binding == nullptr || binding->sessionPort != 0) return done(binding != nullptr);
  waiting_.join(user, std::move(done));
}

void WspSessions::push(Msisdn user, const Content& content, Completion done) {
  const AddressCache::Binding& binding = *cache_.find(user);
  const std::uint64_t transaction =
      wtp_.invoke(flowTo(user, {binding.address, binding.sessionPort}, wtp::kPort), wtp::Class::Reliable,
                  confirmedPush(content), {wsp::ConfirmedPush::kName, "there is a push for the user", Protocol::Wap},
                  [this, user, done = std::move(done)](const ByteView* confirmation) {
                    if (--outstanding_[user].open == 0) outstanding_.erase(user);
                    done(confirmation != nullptr);
                  });
  Outstanding& outstanding = outstanding_[user];
  outstanding.transactions.push_back(transaction);
  ++outstanding.open;
}

std::uint64_t WspSessions::pushOn(const Flow& flow, const Content& content, Completion done) {
  return wtp_.invoke(
      flow, wtp::Class::Reliable, confirmedPush(content),
      {wsp::ConfirmedPush::kName, "the phone's answer has given this address for the data", Protocol::Wap},
      [done = std::move(done)](const ByteView* confirmation) { done(confirmation != nullptr); });
}

/// A retransmission could reach whoever gets the address next.
void WspSessions::released(Msisdn user, IpAddress /*address*/) {
  waiting_.release(user, false);
  const Outstanding* outstanding = outstanding_.find(user);
  if (outstanding == nullptr) return;
  const auto transactions = outstanding->transactions;
  for (const std::uint64_t transaction : transactions) wtp_.abandon(transaction);
}

}  // namespace pushlab::proxy
