#include "emulators/nodes/push/proxy/reaching/connections.h"

#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/common/support/lists.h"
#include "emulators/nodes/common/support/peers.h"
#include "emulators/nodes/push/proxy/reaching/ggsn_rota.h"

namespace pushlab::proxy {
namespace {

constexpr const char* kConnectionResponse = "Connection Response";
constexpr const char* kSubscribeResponse = "Subscribe Response";

unsigned statusOf(Obstacle obstacle) {
  switch (obstacle) {
    case Obstacle::UnknownUser: return 404;
    case Obstacle::Barred:
    case Obstacle::Refused: return 403;
    case Obstacle::Absent: return UserNotice::kAbsentStatus;
    case Obstacle::NetworkRefuses:
    case Obstacle::NoAddress: return 502;
    case Obstacle::NetworkFailure: break;
  }
  return 504;
}

}  // namespace

Connections::Connections(Node& node, HttpServer& http, GtpEndpoint& lab, UserDirectory& directory, AddressCache& cache,
                         Locator& locator, Courier& courier)
    : node_(node),
      http_(http),
      lab_(lab),
      directory_(directory),
      cache_(cache),
      locator_(locator),
      courier_(courier),
      ggsn_(addressOf(node, GgsnRota::kFirst)) {
  cache.addListener(*this);
  route(UserNotice::kConnections, &Connections::connect);
  route(UserNotice::kSubscriptions, &Connections::subscribe);
  lab.serve<gtp::UeAvailableRequest>([this](const auto& exchange, const gtp::UeAvailableRequest& news) {
    lab_.respond(exchange, Teid{}, gtp::UeAvailableResponse{}, "the news has been taken");
    announce(news.msisdn);
    onAvailable_(news.msisdn);
  });
  // The GGSN may not have had the request.
  node.onRestart([this] {
    std::vector<Msisdn> users;
    subscribers_.forEach([&](Msisdn user, const auto& /*servers*/) { users.push_back(user); });
    for (const Msisdn user : users) {
      node_.about(user);
      // Without a watch, the servers had better try again.
      watch(user, [this, user](std::optional<Obstacle> obstacle) { obstacle ? announce(user) : void(); });
    }
  });
  node.addBeliefs(Tier::Elsewhere, [this](BeliefWriter& out) {
    subscribers_.forEach([&](Msisdn user, const auto& /*servers*/) { out.absent(user, "a server's subscription"); });
  });
  describe("Connections", holders_);
  describe("Subscriptions", subscribers_);
}

void Connections::describe(const char* title, const Servers& servers) {
  node_.addTable(title, {"User-ID", "Servers"}, [&servers](StateWriter& out) {
    servers.visitWhile([&](Msisdn user, const std::vector<IpAddress>& list) {
      return out.add(user, [&]() -> StateTable::Row {
        return {user.toString(), listCell(list, std::mem_fn(&IpAddress::toString))};
      });
    });
  });
}

void Connections::route(std::string_view path, void (Connections::*handle)(const HttpServer::Exchange&, Msisdn)) {
  http_.route("POST", path, [this, handle](const HttpServer::Exchange& exchange, const http::Request& request) {
    const auto notice = UserNotice::parse(request.body);
    if (!notice) return http_.respond(exchange, 400, "the request names no user, or a QoS that there is not");
    locator_.wantQos(notice->user, notice->trafficClass
                                       ? std::optional(downlinkQos(*notice->trafficClass, notice->kilobits))
                                       : std::nullopt);
    (this->*handle)(exchange, notice->user);
  });
}

void Connections::connect(const HttpServer::Exchange& exchange, Msisdn user) {
  locator_.locate(user, [this, exchange, user](const Found<IpAddress>& address) {
    if (!address) return refuse(exchange, user, address.error(), kConnectionResponse);
    addOnce(holders_[user], exchange.client);
    http_.respond(exchange, UserNotice{user, *address}.response(200), kConnectionResponse, "the user has this address");
  });
}

void Connections::watch(Msisdn user, std::function<void(std::optional<Obstacle>)> done) {
  if (!done) done = [](std::optional<Obstacle>) {};
  directory_.lookUp(user, [this, user, done](const Found<Imsi>& imsi) {
    if (!imsi) return done(imsi.error());
    lab_.request<gtp::SubscribeResponse>(
        ggsn_, Teid{}, gtp::SubscribeRequest{*imsi, user}, "a push waits for the user to be back",
        [done](const auto* response) {
          if (response == nullptr) return done(Obstacle::NetworkFailure);
          done(gtp::isAcceptance(response->cause) ? std::nullopt : std::optional(Obstacle::NetworkRefuses));
        });
  });
}

void Connections::subscribe(const HttpServer::Exchange& exchange, Msisdn user) {
  // On the list at once, because the news may overtake a response that had to be repeated.
  addOnce(subscribers_[user], exchange.client);
  watch(user, [this, exchange, user](std::optional<Obstacle> obstacle) {
    if (obstacle) {
      std::erase(subscribers_[user], exchange.client);
      if (subscribers_[user].empty()) subscribers_.erase(user);
      return refuse(exchange, user, *obstacle, kSubscribeResponse);
    }
    http_.respond(exchange, UserNotice{.user = user, .state = "watched"}.response(201), kSubscribeResponse,
                  "the network is watching for the user");
    if (cache_.find(user) != nullptr) announce(user);
  });
}

void Connections::refuse(const HttpServer::Exchange& exchange, Msisdn user, Obstacle obstacle, const char* name) {
  http_.respond(exchange, UserNotice{.user = user, .state = toString(obstacle)}.response(statusOf(obstacle)), name,
                toString(obstacle));
}

void Connections::announce(Msisdn user) {
  tell(subscribers_, {.user = user, .state = "available"}, UserNotice::kNotifications, "Availability Notification",
       "the user can be reached again");
}

void Connections::released(Msisdn user, IpAddress address) {
  tell(holders_, {user, address, "released"}, UserNotice::kUpdates, "Address Update",
       "the address is no longer the user's");
}

void Connections::tell(Servers& servers, const UserNotice& notice, std::string_view target, const char* name,
                       const char* reason) {
  const auto list = servers.take(notice.user);
  if (!list) return;
  for (const IpAddress server : *list) {
    courier_.post(
        {{server, http::kPort}, notice.user, [notice, target] { return notice.request(target); }, name, reason});
  }
}

}  // namespace pushlab::proxy
