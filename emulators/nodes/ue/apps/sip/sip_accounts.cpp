#include "emulators/nodes/ue/apps/sip/sip_accounts.h"

#include <fmt/ranges.h>
#include "emulators/nodes/common/ims/ims_sms.h"
#include "emulators/nodes/common/packet_core/gprs.h"
#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/common/support/peers.h"

namespace pushlab::ue {
namespace {

const Action kRegister{"sip-register", "SIP register",
                       "The phone registers, and opens a connection for that if it has none"};
const Action kDeregister{"sip-deregister", "SIP de-register",
                         "The phone ends its registration, and keeps its connection"};

/// A challenge, a stale nonce and a 423 may all come in one attempt.
constexpr std::uint8_t kMostRounds = 3;
constexpr std::uint8_t kMostDoublings = 6;

}  // namespace

std::vector<const Action*> SipAccounts::actions() { return {&kRegister, &kDeregister}; }

SipAccounts::SipAccounts(PacketAccess& access, SipEndpoint& sip, const PushReceiver& receiver, DataOff* dataOff,
                         std::function<IpAddress(SubscriberId)> outbound)
    : access_(access),
      sip_(sip),
      node_(sip.node()),
      receiver_(receiver),
      dataOff_(dataOff),
      outbound_(std::move(outbound)),
      start_(node_, "Start of registration", TimerText::Sort::Transport, {},
             [this](std::uint64_t key) { begin(static_cast<SubscriberId>(key), "the phone has an address"); }),
      refresh_(
          node_, "Registration refresh", TimerText::Sort::Background, {},
          [this](std::uint64_t key) { begin(static_cast<SubscriberId>(key), "the registration must not expire"); }),
      retry_(node_, kRetry,
             [this](std::uint64_t key) { begin(static_cast<SubscriberId>(key), "the last attempt has failed"); }) {
  access.addListener(*this);
  if (dataOff != nullptr) dataOff->onChange(std::bind_front(&SipAccounts::dataSwitched, this));
  node_.onEach(kRegister, [this](SubscriberId id, const Settings&) {
    if (servers_.homeOf(id) == nullptr) return node_.note("Not done", "the user has no sip_home");
    if (!access_.addressOf(id).empty()) return begin(id, "the user wants to be reachable");
    if (!access_.open(id, PacketAccess::Purpose::Keep)) node_.note("Not done", "the phone can get no connection");
  });
  node_.onEach(kDeregister, [this](SubscriberId id, const Settings&) {
    deregister(id, Then::Stay, "the user no longer wants to be reachable");
  });
  describe();
  node_.subscribers().forEach(gprs::startsWithContext, [this](const SubscriberGroup&, SubscriberId id) {
    const Node::TurnTo turn(node_, id);
    if (!access_.addressOf(id).empty()) contextUp(id);
  });
}

void SipAccounts::describe() {
  node_.addTable("SIP registrations", {"MSISDN", "Outbound proxy", "Registered until", "Next REGISTER"},
                 [this](StateWriter& out) {
                   accounts_.visitWhile([&](SubscriberId id, const Account& account) {
                     return out.add(id, [&]() -> StateTable::Row {
                       return {node_.subscribers().msisdn(id).toString(), account.flow.remote.address.toString(),
                               account.registeredUntil > node_.now() ? timeCell(account.registeredUntil) : "",
                               dueCell(account.timer)};
                     });
                   });
                 });
}

bool SipAccounts::isRegistered(SubscriberId subscriber) {
  const Account* account = accounts_.find(subscriber);
  return account != nullptr && account->state != AccountStates::Leaving && account->registeredUntil > node_.now();
}

bool SipAccounts::maySend(SubscriberId subscriber, DataOff::Service service, const char* objection) {
  if (!allows(subscriber, service)) {
    node_.setback("Held back by PS Data Off", objection);
    return false;
  }
  if (!isRegistered(subscriber)) node_.note("Not done", "the phone is not registered");
  return isRegistered(subscriber);
}

std::string SipAccounts::identityOf(SubscriberId subscriber) const {
  return servers_.homeOf(subscriber)->uriOf(node_.subscribers().msisdn(subscriber));
}

std::string SipAccounts::contactOf(SubscriberId subscriber) const {
  return sip::uriOf(node_.subscribers().msisdn(subscriber).toString(), {access_.addressOf(subscriber), sip::kPort});
}

std::string SipAccounts::uriOf(SubscriberId subscriber, std::string_view party) const {
  if (const auto named = node_.plan().findNode(party))
    return sip::uriOf(party, {node_.plan().peer(*named).address, sip::kPort});
  const auto number = parseMsisdn(party);
  if (!number) return {};
  const sip_service::Server* home = servers_.homeOf(*number);
  return (home != nullptr ? home : servers_.homeOf(subscriber))->uriOf(*number);
}

sip::Message SipAccounts::request(SubscriberId subscriber, const char* method, const std::string& uri) {
  const Account& account = accounts_[subscriber];
  sip::Message message{.method = method,
                       .requestUri = uri,
                       .from = {identityOf(subscriber), sip_.newToken()},
                       .to = {uri},
                       .callId = sip_.newToken()};
  if (sip::endpointOf(account.serviceRoute) != account.flow.remote)
    message.routes.push_back(sip_service::looseRouteTo(account.flow.remote));
  if (!account.serviceRoute.empty()) {
    message.routes.push_back(account.serviceRoute);
    message.setHeader("P-Preferred-Identity", "<" + message.from.uri + ">");
  }
  return message;
}

/// This stands in for P-CSCF discovery (TS 24.229 9.2.1).
IpAddress SipAccounts::outboundFor(SubscriberId subscriber) const {
  if (outbound_) return outbound_(subscriber);
  if (byMulticast_ && access_.addressOf(subscriber).isV4()) return sip::kAllServers;
  const NetworkPlan& plan = node_.plan();
  const auto isLocal = [&](const sip_service::Server& server) {
    return std::ranges::any_of(plan.neighboursOf(plan.portsOf(server.id).front()), [&](PortId port) {
      return poolsAt(plan, plan[port].address).contains(access_.addressOf(subscriber));
    });
  };
  const sip_service::Server& home = *servers_.homeOf(subscriber);
  const auto local = std::ranges::find_if(servers_.all(), isLocal);
  return isLocal(home) || local == servers_.all().end() ? home.address : local->address;
}

bool SipAccounts::hasService(SubscriberId subscriber) const {
  using enum ExemptService;
  return (takesSms_ && allows(subscriber, Sms)) ||
         std::ranges::any_of(std::array{Voice, Video, Messaging, Push, Ussd},
                             [&](DataOff::Service service) { return allows(subscriber, service); });
}

/// With data off, a phone shows support for the exempt services only.
std::string SipAccounts::featuresOf(SubscriberId subscriber) const {
  std::string tags;
  if (allows(subscriber, DataOff::Service::Voice)) tags += ";audio";
  if (allows(subscriber, DataOff::Service::Video)) tags += ";video";
  if (allows(subscriber, DataOff::Service::Messaging)) tags += ";+g.oma.sip-im";
  if (takesSms_ && allows(subscriber, DataOff::Service::Sms)) tags.append(";").append(ims_sms::kFeatureTag);
  const std::vector<std::string> applications = receiver_.applicationsOf(subscriber);
  if (allows(subscriber, DataOff::Service::Push) && !applications.empty())
    tags +=
        fmt::format(";{}={}", sip_service::kPushTag, sip::inQuotes(fmt::format("{}", fmt::join(applications, ","))));
  if (dataOff_ != nullptr)
    tags += fmt::format(";{}=\"{}\"", sip_service::kDataOffTag, dataOff_->isActive(subscriber) ? "active" : "inactive");
  return tags;
}

/// The timer lets the connection's other listeners hear of it before it can be released again.
void SipAccounts::contextUp(SubscriberId subscriber) {
  if (servers_.homeOf(subscriber) == nullptr) return;
  forget(subscriber);
  start_.start(accounts_[subscriber].timer, raw(subscriber));
}

void SipAccounts::dataSwitched(SubscriberId subscriber) {
  if (servers_.homeOf(subscriber) == nullptr) return;
  const bool wasSuspended = hasService(subscriber) && suspended_.take(subscriber);
  if (wasSuspended && access_.addressOf(subscriber).empty()) {
    access_.open(subscriber, PacketAccess::Purpose::Keep);
  } else if (wasSuspended || accounts_.find(subscriber) != nullptr) {
    begin(subscriber,
          dataOff_->isActive(subscriber) ? "the user has switched data off" : "the user has switched data on");
  }
}

void SipAccounts::begin(SubscriberId subscriber, const char* reason) {
  if (!hasService(subscriber)) {
    suspended_.ensure(subscriber);
    return deregister(subscriber, Then::Release, "data is off, and no SIP service is exempt");
  }
  Account& account = accounts_[subscriber];
  if (account.callId.empty()) account.callId = sip_.newToken();
  // A proxy that has let the registration run out may be gone, so the phone looks for one again.
  if (account.registeredUntil <= node_.now())
    account.flow = access_.flowTo(subscriber, {outboundFor(subscriber), sip::kPort}, sip::kPort);
  account.asked = static_cast<std::uint32_t>(expiry_ / std::chrono::seconds(1));
  account.rounds = 0;
  machine_.take(account.state, "REGISTER is due");
  send(subscriber, reason);
}

void SipAccounts::deregister(SubscriberId subscriber, Then then, const char* reason) {
  Account* account = accounts_.find(subscriber);
  if (account == nullptr || account->state == AccountStates::None) return finishLeaving(subscriber, then);
  machine_.take(account->state, "phone leaves");
  account->asked = 0;
  account->rounds = 0;
  account->then = then;
  send(subscriber, reason);
}

void SipAccounts::send(SubscriberId subscriber, const char* reason) {
  Account& account = accounts_[subscriber];
  sip::Message request{.method = "REGISTER",
                       .requestUri = sip::uriOf("", servers_.homeOf(subscriber)->domain),
                       .from = {identityOf(subscriber), sip_.newToken()},
                       .to = {identityOf(subscriber)},
                       .callId = account.callId,
                       .cseq = {++account.sequence},
                       .contact = contactOf(subscriber),
                       .expires = account.asked,
                       .contactParameters = featuresOf(subscriber)};
  // TR 23.974 7.6.1 step 2.
  request.setHeader("Supported",
                    sip::parameterOf(request.contactParameters, sip_service::kPushTag) ? "path, push" : "path");
  account.digest.authorize(request, {node_.subscribers().msisdn(subscriber).toString(), password_}, request.from.tag);
  account.timer.stop();
  sip_.abandon(account.ticket);
  account.ticket =
      sip_.request(account.flow, std::move(request), reason, std::bind_front(&SipAccounts::answered, this, subscriber));
}

void SipAccounts::answered(SubscriberId subscriber, const sip::Message* response) {
  Account& account = accounts_[subscriber];
  if (response != nullptr) account.flow.remote.address = sip_.responderTo(account.ticket);
  if (response != nullptr && account.rounds++ < kMostRounds) {
    if (response->status == 401 && account.digest.learn(*response)) {
      machine_.take(account.state, "sent back");
      return send(subscriber, "the phone answers the registrar's challenge");
    }
    const auto least = parseInteger<std::uint32_t>(response->header("Min-Expires"));
    if (response->status == 423 && account.asked != 0 && least > account.asked) {
      machine_.take(account.state, "sent back");
      account.asked = *least;
      return send(subscriber, "the registrar wants a longer registration");
    }
  }
  if (account.state == AccountStates::Leaving) return finishLeaving(subscriber, account.then);
  response != nullptr && response->isSuccess() ? succeed(subscriber, *response) : fail(subscriber, response);
}

void SipAccounts::succeed(SubscriberId subscriber, const sip::Message& response) {
  using std::chrono::seconds;
  Account& account = accounts_[subscriber];
  const auto stated = parseInteger<std::uint32_t>(sip::parameterOf(response.contactParameters, "expires").value_or(""));
  const Duration granted =
      seconds(std::clamp(stated.value_or(response.expires.value_or(account.asked)), 1U, account.asked));
  machine_.take(account.state, "accepted");
  account.registeredUntil = node_.now() + granted;
  account.serviceRoute = sip::uriIn(response.header("Service-Route"));
  account.failures = 0;
  // TS 24.229 5.1.1.4.1.
  refresh_.start(account.timer, raw(subscriber), granted > seconds(1200) ? granted - seconds(600) : granted / 2);
  for (Listener* listener : listeners_) listener->registered(subscriber);
}

void SipAccounts::fail(SubscriberId subscriber, const sip::Message* response) {
  Account& account = accounts_[subscriber];
  node_.setback("Registration failed",
                response == nullptr ? "the registrar has not answered" : sip::reasonPhrase(response->status));
  machine_.take(account.state, "attempt fails");
  account.digest = {};
  retry_.start(account.timer, raw(subscriber), retry_.duration() * (1 << account.failures));
  if (account.failures < kMostDoublings) ++account.failures;
}

void SipAccounts::finishLeaving(SubscriberId subscriber, Then then) {
  forget(subscriber);
  if (then == Then::Release) access_.release(subscriber);
}

void SipAccounts::forget(SubscriberId subscriber) {
  auto account = accounts_.take(subscriber);
  if (!account) return;
  sip_.abandon(account->ticket);
  machine_.end(account->state, "account ends");
  for (Listener* listener : listeners_) listener->unregistered(subscriber);
}

}  // namespace pushlab::ue
