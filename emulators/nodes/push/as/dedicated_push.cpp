#include "emulators/nodes/push/as/dedicated_push.h"

#include "emulators/nodes/push/as/direct_send.h"

namespace pushlab::as {

namespace {

enum class WantedClass : std::uint8_t { Any, Conversational, Streaming, Interactive, Background };
constexpr Setting<WantedClass> kTrafficClass{{.name = "qos",
                                              .help = "The traffic class to ask for, if a context has to be opened",
                                              .fallback = "any",
                                              .clause = "TR 23.974 6.3",
                                              .choices = "any|conversational|streaming|interactive|background"}};
constexpr Setting<std::int64_t> kBitRate{{.name = "kbit_s",
                                          .help = "The bit rate towards the phone that goes with that class",
                                          .fallback = "64",
                                          .clause = "TR 23.974 6.3",
                                          .least = "1",
                                          .most = "8640"}};

}  // namespace

const Action& DedicatedPush::action() {
  static const Action action{"connect-and-push",
                             "Dedicated connection",
                             "Ask the proxy for the user's address, unless it is known, and push straight to it",
                             {&PushBook::kText, &PushBook::kSize, &PushBook::kLink, &kTrafficClass, &kBitRate},
                             Action::Effect::Push};
  return action;
}

DedicatedPush::DedicatedPush(IpStack& ip, HttpClient& client, HttpServer& server, PushBook& book, const Endpoint& proxy)
    : ip_(ip),
      node_(ip.node()),
      client_(client),
      book_(book),
      proxy_(proxy),
      waitsForUser_(node_.live(kWaitForUser)),
      validity_(node_, kValidity, [this](std::uint64_t msisdn) { giveUp(Msisdn::unpack(msisdn)); }) {
  onPush(node_, book, action(), [this](Copy copy, const Stimulus& stimulus) { push(copy, stimulus.arguments); });
  onDeadAddress(ip, [this](IpAddress address) {
    Msisdn holder;
    users_.visitWhile([&](Msisdn msisdn, const User& user) {
      if (user.state == ConnectionStates::Connected && user.address == address) holder = msisdn;
      return holder.empty();
    });
    if (!holder.empty()) forget(holder);
  });
  listen(server, UserNotice::kUpdates, [this](const UserNotice& notice, const User& user) {
    if (user.state == ConnectionStates::Connecting) return connect(notice.user, "address is gone");
    if (user.state == ConnectionStates::Connected && user.address == notice.address) forget(notice.user);
  });
  listen(server, UserNotice::kNotifications, [this](const UserNotice& notice, const User& user) {
    user.state == ConnectionStates::Watched ? connect(notice.user, "user is back")
                                            : machine_.unexpected(user.state, "user is back");
  });
  describe();
  node_.onRestart([this] { resume(); });
}

void DedicatedPush::resume() {
  std::exchange(users_, {}).forEach([this](Msisdn msisdn, const User& before) {
    node_.about(msisdn);
    machine_.takeFrom(before.state, "restart");
    if (before.waiting.empty()) return;
    User& user = users_[msisdn] = {.trafficClass = before.trafficClass,
                                   .kilobits = before.kilobits,
                                   .waiting = before.waiting,
                                   .deadline = before.deadline};
    if (user.deadline) validity_.start(user.validity, msisdn.packed(), *user.deadline - node_.now());
    connect(msisdn, "push to send");
  });
}

void DedicatedPush::describe() {
  node_.addTable("Connections", {"User-ID", "State", "Address", "Pushes waiting"}, [this](StateWriter& out) {
    users_.visitWhile([&](Msisdn msisdn, const User& user) {
      return out.add(msisdn, [&]() -> StateTable::Row {
        return {msisdn.toString(), user.state.name(), user.address.toString(), std::to_string(user.waiting.size())};
      });
    });
  });
  node_.addBeliefs(Tier::Elsewhere, [this](BeliefWriter& out) {
    users_.forEach([&](Msisdn msisdn, const User& user) {
      if (user.state == ConnectionStates::Watched) out.absent(msisdn, "a waiting push");
    });
  });
  node_.addAudit([this](Audit& audit) {
    users_.forEach([&](Msisdn msisdn, const User& user) {
      if (user.state == ConnectionStates::Watched) audit.hold(msisdn, user.validity, user.waiting.size());
    });
  });
}

void DedicatedPush::listen(HttpServer& server, std::string_view target,
                           std::function<void(const UserNotice&, User&)> handle) {
  server.route("POST", target,
               [this, &server, handle = std::move(handle)](const auto& exchange, const http::Request& request) {
                 const auto notice = UserNotice::parse(request.body);
                 if (!notice) return server.respond(exchange, 400, "the request names no user");
                 server.respond(exchange, 204, "the news has been taken");
                 if (User* user = users_.find(notice->user)) handle(*notice, *user);
               });
}

void DedicatedPush::push(Copy copy, const Settings& arguments) {
  if (proxy_.address.empty()) {
    node_.setback("Push not sent", "there is no proxy");
    book_.conclude(copy, PushResult::Failed);
    return;
  }
  const Msisdn msisdn = node_.subscribers().msisdn(copy.recipient);
  User& user = users_[msisdn];
  user.waiting.push_back(copy);
  if (arguments.has(kTrafficClass) && arguments[kTrafficClass] != WantedClass::Any) {
    user.trafficClass = static_cast<TrafficClass>(arguments[kTrafficClass]);
    user.kilobits = static_cast<std::uint16_t>(arguments[kBitRate]);
  }
  if (user.state == ConnectionStates::Unconnected) return connect(msisdn, "push to send");
  machine_.take(user.state, "push to send");
  if (user.state == ConnectionStates::Connected) sendWaiting(user);
}

void DedicatedPush::ask(Msisdn msisdn, std::string_view target, const Caption& caption,
                        void (DedicatedPush::*answered)(Msisdn, const http::Response*)) {
  users_[msisdn].lastRequest = ++lastRequest_;
  client_.request(
      proxy_,
      UserNotice{.user = msisdn, .trafficClass = users_[msisdn].trafficClass, .kilobits = users_[msisdn].kilobits}
          .request(target),
      caption, [this, msisdn, answered, request = lastRequest_](const http::Response* response) {
        const User* user = users_.find(msisdn);
        if (user != nullptr && user->lastRequest == request) (this->*answered)(msisdn, response);
      });
}

void DedicatedPush::forget(Msisdn msisdn) {
  const Node::TurnTo turn(node_, node_.concernedBy(msisdn));
  machine_.take(users_.take(msisdn)->state, "address is gone");
}

void DedicatedPush::connect(Msisdn msisdn, EventOf<ConnectionStates> event) {
  machine_.take(users_[msisdn].state, event);
  ask(msisdn, UserNotice::kConnections,
      {"Connection Request", "the server has no address for the user", Protocol::Http}, &DedicatedPush::connected);
}

void DedicatedPush::connected(Msisdn msisdn, const http::Response* response) {
  User& user = users_[msisdn];
  const auto notice = response != nullptr && response->status == 200 ? UserNotice::parse(response->body) : std::nullopt;
  if (notice && !notice->address.empty()) {
    machine_.take(user.state, "address given");
    user.address = notice->address;
    user.validity.stop();
    user.deadline.reset();
    return sendWaiting(user);
  }
  if (!waitsForUser_ || response == nullptr || response->status != UserNotice::kAbsentStatus) return giveUp(msisdn);
  machine_.take(user.state, "user is absent");
  if (!user.validity.running()) validity_.start(user.validity, msisdn.packed());
  user.deadline = user.validity.due();
  ask(msisdn, UserNotice::kSubscriptions,
      {"Subscribe Request", "the server wants to know when the user is back", Protocol::Http},
      &DedicatedPush::subscribed);
}

void DedicatedPush::subscribed(Msisdn msisdn, const http::Response* response) {
  if (response == nullptr || response->status / 100 != 2) giveUp(msisdn);
}

void DedicatedPush::sendWaiting(User& user) {
  for (const Copy copy : std::exchange(user.waiting, {})) {
    sendDirect(ip_, book_, copy, user.address, "the server has the user's address");
  }
}

void DedicatedPush::giveUp(Msisdn msisdn) {
  machine_.take(users_[msisdn].state, "given up");
  for (const Copy copy : users_[msisdn].waiting) book_.conclude(copy, PushResult::Failed);
  users_.erase(msisdn);
}

}  // namespace pushlab::as
