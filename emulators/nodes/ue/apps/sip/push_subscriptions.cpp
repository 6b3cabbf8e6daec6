#include "emulators/nodes/ue/apps/sip/push_subscriptions.h"

#include "emulators/nodes/common/support/cells.h"

namespace pushlab::ue {
namespace {

constexpr Setting<std::string> kApplication{{.name = "application",
                                             .help = "The push application, without x-wap-application:",
                                             .fallback = sip_service::kDefaultApplication,
                                             .least = "1",
                                             .most = "100"}};
constexpr Setting<std::string> kEvent{
    {.name = "event", .help = "The event package", .fallback = sip_service::kPushEvent, .least = "1", .most = "100"}};
constexpr Setting<std::string> kAccepted{
    {.name = "accept",
     .help = "The media types that it asks for; with 'all', those that the phone takes",
     .fallback = "all",
     .least = "1",
     .most = "500"}};
constexpr Setting<std::string> kWatched{{.name = "watch",
                                         .help = "The phone number whose pushes it asks for, or 'self'",
                                         .fallback = "self",
                                         .least = "1",
                                         .most = "30"}};

const Action kSubscribeToPushes{"sip-subscribe",
                                "SIP subscribe",
                                "The phone subscribes to the pushes of one application, as soon as it is registered",
                                {&kApplication, &kAccepted, &kEvent, &kWatched}};
const Action kUnsubscribeFromPushes{
    "sip-unsubscribe", "SIP unsubscribe", "The phone ends its subscription for one application", {&kApplication}};

constexpr const char* kWantsPushes = "the application wants its pushes";

}  // namespace

std::vector<const Action*> PushSubscriptions::actions() { return {&kSubscribeToPushes, &kUnsubscribeFromPushes}; }

PushSubscriptions::PushSubscriptions(SipEndpoint& sip, SipAccounts& accounts, PushReceiver& receiver)
    : node_(sip.node()), accounts_(accounts), receiver_(receiver), subscriber_(sip, *this) {
  accounts.addListener(*this);
  node_.onEach(kSubscribeToPushes, std::bind_front(&PushSubscriptions::want, this));
  node_.onEach(kUnsubscribeFromPushes, [this](SubscriberId id, const Settings& arguments) {
    const Key key = keyFor(id, arguments[kApplication]);
    wishOf(key).isWanted = false;
    subscriber_.unsubscribe(key, "the application wants no more pushes");
  });
  node_.addTable("Push subscriptions", {"MSISDN", "Applications"}, [this](StateWriter& out) {
    wishes_.visitWhile([&](SubscriberId id, const std::vector<Wish>& wishes) {
      std::vector<std::string> names;
      for (std::size_t i = 0; i < wishes.size(); ++i) {
        if (subscriber_.has(keyOf(id, i))) names.push_back(wishes[i].application);
      }
      return names.empty() || out.add(id, [&]() -> StateTable::Row {
        return {node_.subscribers().msisdn(id).toString(), listCell(names, std::identity{})};
      });
    });
  });
}

std::string PushSubscriptions::acceptOf(SubscriberId subscriber) const {
  const std::vector<std::string>& types = receiver_.terminalOf(subscriber).profile.accept;
  return types.empty() ? "*/*" : listCell(types, std::identity{});
}

/// A phone that is pushed to by NOTIFY starts out with a wish for each of its applications.
std::vector<PushSubscriptions::Wish>& PushSubscriptions::wishesOf(SubscriberId subscriber) {
  std::vector<Wish>& wishes = wishes_[subscriber];
  if (wishes.empty() && receiver_.terminalOf(subscriber).protocol == OverTheAir::SipNotify) {
    for (std::string& application : receiver_.applicationsOf(subscriber))
      wishes.push_back({std::move(application), std::string(sip_service::kPushEvent), acceptOf(subscriber)});
  }
  return wishes;
}

PushSubscriptions::Key PushSubscriptions::keyFor(SubscriberId subscriber, std::string_view application) {
  std::vector<Wish>& wishes = wishesOf(subscriber);
  const std::string_view name = sip_service::applicationIn(application);
  const auto place = static_cast<std::size_t>(std::ranges::find(wishes, name, &Wish::application) - wishes.begin());
  if (place == wishes.size()) wishes.push_back({.application = std::string(name), .isWanted = false});
  return keyOf(subscriber, place);
}

void PushSubscriptions::want(SubscriberId subscriber, const Settings& arguments) {
  const auto watched = arguments[kWatched] == kWatched.fallback ? Msisdn{} : parseMsisdn(arguments[kWatched]);
  if (!watched) return node_.note("Not done", "'watch' is neither a phone number nor 'self'");
  const Key key = keyFor(subscriber, arguments[kApplication]);
  subscriber_.unsubscribe(key, "the application is about to subscribe on other terms");
  Wish& wish = wishOf(key);
  wish = {wish.application, arguments[kEvent],
          arguments[kAccepted] == kAccepted.fallback ? acceptOf(subscriber) : arguments[kAccepted], *watched};
  if (accounts_.isRegistered(subscriber)) subscribe(key, kWantsPushes);
}

void PushSubscriptions::subscribe(Key key, const char* reason) {
  const SubscriberId subscriber = ownerOf(key);
  if (!accounts_.maySend(subscriber, DataOff::Service::Push, "push is not exempt, so no SUBSCRIBE is sent")) return;
  const Wish& wish = wishOf(key);
  sip::Message request = accounts_.request(
      subscriber, "SUBSCRIBE",
      wish.watched.empty() ? accounts_.identityOf(subscriber) : accounts_.uriOf(subscriber, wish.watched.toString()));
  request.contact = accounts_.contactOf(subscriber);
  request.event = wish.event;
  if (wish.event == sip_service::kPushEvent) {
    request.event += ";profile-type=\"application\";auid=" +
                     sip::inQuotes(std::string(sip_service::kApplicationPrefix) + wish.application);
  }
  request.expires = static_cast<std::uint32_t>(expiry_ / std::chrono::seconds(1));
  request.accept = wish.accept;
  subscriber_.subscribe(key, accounts_.flowOf(subscriber), std::move(request), reason);
}

void PushSubscriptions::registered(SubscriberId subscriber) {
  std::vector<Wish>& wishes = wishesOf(subscriber);
  const bool isBarred = !accounts_.allows(subscriber, DataOff::Service::Push);
  for (std::size_t i = 0; i < wishes.size(); ++i) {
    const Key key = keyOf(subscriber, i);
    if (std::exchange(wishes[i].isInDoubt, isBarred) && !isBarred)
      subscriber_.refresh(key, "the sender may have dropped the subscription while data was off");
    if (wishes[i].isWanted && !subscriber_.has(key)) subscribe(key, kWantsPushes);
  }
}

void PushSubscriptions::unregistered(SubscriberId subscriber) {
  for (std::size_t i = 0; i < wishesOf(subscriber).size(); ++i) subscriber_.forget(keyOf(subscriber, i));
}

sip::Subscriber::Answer PushSubscriptions::examine(Key key, const sip::Message& notify) {
  // RFC 3265 3.2.4.
  if (sip::parameterOf(notify.subscriptionState, "reason") == "rejected") wishOf(key).isWanted = false;
  if (notify.contentType.empty()) return {};
  if (!ccpp::isAmong(http::mediaType(notify.contentType), itemsOf(wishOf(key).accept)))
    return {415, "the subscription did not ask for that type"};
  const PushReceiver::Verdict verdict = receiver_.take(ownerOf(key), notify, "SIP NOTIFY", notify.contact);
  return {verdict.status, verdict.reason};
}

/// After a time-out or a server's error, the next registration tries again.
void PushSubscriptions::ended(Key key, unsigned status, bool wasEstablished) {
  Wish& wish = wishOf(key);
  if (status == 481 && wasEstablished && wish.isWanted)
    return subscribe(key, "the sender no longer has the old subscription");
  if (status / 100 != 4 || status == 408 || status == 480 || status == 481) return;
  wish.isWanted = false;
  node_.setback("Subscription refused", sip::reasonPhrase(status));
}

}  // namespace pushlab::ue
