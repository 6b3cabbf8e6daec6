#include "emulators/nodes/push/proxy/bearers/http_push.h"

#include <fmt/core.h>
#include <algorithm>
#include <array>
#include "emulators/nodes/common/push/http_ota.h"
#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/push/proxy/model/adaptation.h"

namespace pushlab::proxy {

namespace {

using pap::Code;
using pap::MessageState;

std::string freshNonce(Node& node) { return fmt::format("{:016x}", node.random().next()); }

}  // namespace

SettingList HttpPush::settings() { return {&kStaticProfiles, &http_ota::kSecret, &kWait, &kIdle}; }

HttpPush::HttpPush(TcpStack& tcp, HttpServer& server, AddressCache& cache, const Terminals& terminals,
                   std::function<void(Msisdn)> onPresent)
    : tcp_(tcp),
      node_(tcp.ip().node()),
      server_(server),
      cache_(cache),
      terminals_(terminals),
      onPresent_(std::move(onPresent)),
      secret_(node_.live(http_ota::kSecret)),
      wait_(node_, kWait, [this](std::uint64_t user) { end(Msisdn::unpack(user)); }),
      idle_(node_, kIdle, [this](std::uint64_t user) {
        machine_.take(links_[Msisdn::unpack(user)].state, "connection ends");
        tcp_.close(links_[Msisdn::unpack(user)].channel->id());
        users_.erase(links_.take(Msisdn::unpack(user))->channel->id());
      }) {
  cache.addListener(*this);
  server.route("POST", http_ota::kRegisterTarget, std::bind_front(&HttpPush::enrol, this));
  node_.addTable("HTTP push connections", {"User-ID", "Address", "State", "Pushes waiting"}, [this](StateWriter& out) {
    links_.visitWhile([&](Msisdn user, const Link& link) {
      return out.add(user, [&]() -> StateTable::Row {
        return {user.toString(), link.address.toString(), link.state.name(), std::to_string(link.errands.size())};
      });
    });
  });
  node_.addTable("Profiles", {"User-ID", "Accepts", "Largest push", "Blocks"}, [this](StateWriter& out) {
    profiles_.visitWhile([&](Msisdn user, const ccpp::Profile& profile) {
      return out.add(user, [&]() -> StateTable::Row {
        return {user.toString(), profile.accept.empty() ? "*/*" : listCell(profile.accept, std::identity()),
                profile.largestPush != 0 ? std::to_string(profile.largestPush) : "",
                listCell(profile.blocked, std::identity())};
      });
    });
  });
  node_.addAudit([this](Audit& audit) {
    std::size_t busy = 0;
    links_.forEach(
        [&](Msisdn, const Link& link) { busy += link.state != HttpPushStates::Idle || !link.errands.empty() ? 1 : 0; });
    audit.expectNone(busy, "connections to phones are in the middle of a push");
  });
}

const ccpp::Profile* HttpPush::profileOf(Msisdn user) {
  const Terminal& terminal = terminals_[user];
  return staticProfiles_ || !isHttp(terminal.protocol) ? &terminal.profile : profiles_.find(user);
}

/// As with a WSP Connect, the proxy takes the phone's word. The digest shows later whether it was true.
void HttpPush::enrol(const HttpServer::Exchange& exchange, const http::Request& request) {
  const auto user = Msisdn::from(http::find(request.headers, http_ota::kUser));
  if (!user || !isHttp(terminals_[*user].protocol))
    return server_.respond(exchange, 400, "the request names no user of HTTP push");
  server_.respond(exchange, 204, "the proxy knows where the phone is");
  cache_.bind(*user, exchange.client);
  onPresent_(*user);
}

void HttpPush::push(Msisdn user, IpAddress address, SharedPush push, Completion done) {
  const Terminal& terminal = terminals_[user];
  if (terminal.proxy.facing(address).empty()) return done(nullptr);
  if (const Link* old = links_.find(user); old != nullptr && old->address != address) end(user);

  Link& link = links_[user];
  const auto first = link.errands.begin() + (link.state == HttpPushStates::Posting ? 1 : 0);
  const auto place = std::find_if(first, link.errands.end(),
                                  [&](const Errand& errand) { return errand.push->priority < push->priority; });
  link.errands.insert(place, {std::move(push), std::move(done)});
  if (link.state == HttpPushStates::Idle) return postNext(user);
  if (link.state != HttpPushStates::None) return;

  const bool secure = terminal.protocol == OverTheAir::Https;
  if (secure) machine_.take(link.state, "secure connection wanted");
  const ConnectionId id = tcp_.connect(
      {{terminal.proxy.facing(address)}, {address, secure ? tls::kPort : http::kPort}, terminal.proxy.interface},
      *this);
  users_[id] = user;
  link.address = address;
  link.channel.emplace(tcp_, id, secure ? tls_.accept(node_.random().next()) : nullptr);
  secure ? wait_.start(link.timer, user.packed()) : begin(user, link);
}

void HttpPush::begin(Msisdn user, Link& link) {
  machine_.take(link.state, "connected");
  if (!staticProfiles_ || http_ota::isSecret(secret_))
    return query(user, link, "phone not known",
                 "the connection is new, so the proxy asks who is there and what they take");
  postNext(user);
}

void HttpPush::send(Msisdn user, Link& link, Event event, http::Request request, const Caption& caption) {
  machine_.take(link.state, event);
  request.target = http_ota::kPushTarget;
  request.headers.insert(request.headers.begin(), {"Host", http::hostOf(link.address)});
  link.channel->send(http::encode(request), caption);
  wait_.start(link.timer, user.packed());
}

void HttpPush::query(Msisdn user, Link& link, Event event, const char* reason) {
  http::Request request{.method = "OPTIONS"};
  link.challenge = {node_.name() + ".example", freshNonce(node_)};
  if (http_ota::isSecret(secret_)) request.headers.push_back({http_ota::kAuthenticate, toString(link.challenge)});
  send(user, link, event, std::move(request), {"HTTP OPTIONS", reason, Protocol::Http});
}

void HttpPush::queried(Msisdn user, Link& link, const http::Response& response) {
  const auto profile = ccpp::fromXml(response.body);
  if (response.status != 200 || !profile) return end(user);
  if (http_ota::isSecret(secret_) && !isAnswer(http::find(response.headers, http_ota::kAuthorization), link.challenge,
                                               {user.toString(), secret_}, {"OPTIONS", http_ota::kPushTarget})) {
    // Most likely the address has passed to someone else, so the user counts as absent.
    node_.setback("Phone not trusted", "its digest is not that of the user");
    return end(user);
  }
  profiles_[user] = *profile;
  link.profileTag = http::find(response.headers, http_ota::kProfileTag);
  link.phoneChallenge = http::digest::parseChallenge(http::find(response.headers, "WWW-Authenticate"));
  link.answers = 0;
  machine_.take(link.state, "profile given");
  postNext(user);
}

/// A completion may start another push, so the link is looked up again after each.
void HttpPush::postNext(Msisdn user) {
  for (Link* link = links_.find(user); link != nullptr && link->state == HttpPushStates::Idle;
       link = links_.find(user)) {
    if (link->errands.empty()) return idle_.start(link->timer, user.packed());
    const SharedPush& push = link->errands.front().push;
    const ccpp::Profile* profile = profileOf(user);
    if (profile == nullptr) return query(user, *link, "phone not known", "the proxy has no profile of the phone");
    auto content = fit(push, *profile);
    if (push->deadline && *push->deadline <= node_.now()) content = std::unexpected(Outcome::expired());
    if (!content) {
      const Completion done = std::move(link->errands.front().done);
      link->errands.pop_front();
      node_.setback("Push not sent", content.error().description);
      done(&content.error());
      continue;
    }

    const Content& form = **content;
    http::Request request{
        .headers = {{"Content-Type", form.media + (form.media.starts_with("text/") ? "; charset=utf-8" : "")}},
        .body = std::string(textOf(form.body))};
    if (!form.tag.empty()) request.headers.push_back({"ETag", form.tag});
    if (!staticProfiles_ && !link->profileTag.empty())
      request.headers.push_back({http_ota::kProfileTag, link->profileTag});
    if (link->phoneChallenge) {
      request.headers.push_back(
          {"Authorization", answer(*link->phoneChallenge, {std::string(http_ota::kProxyName), secret_},
                                   {"POST", http_ota::kPushTarget, ++link->answers}, freshNonce(node_))});
    }
    send(user, *link, "push to send", std::move(request),
         {"HTTP POST",
          &form == &push->content ? "there is a push for the user"
                                  : "there is a push for the user, adapted to the phone's profile",
          Protocol::Http});
  }
}

void HttpPush::posted(Msisdn user, Link& link, const http::Response& response) {
  constexpr unsigned kPreconditionFailed = 412;
  if (response.status == kPreconditionFailed && !std::exchange(link.errands.front().hasRequeried, true))
    return query(user, link, "profile has changed", "the phone's profile has changed");
  const Outcome outcome =
      response.status / 100 == 2
          ? Outcome::delivered(Outcome::Via::Http, "the phone has confirmed the push")
          : Outcome{MessageState::Aborted, Code::MobileClientAborted,
                    response.status == 401 ? "the phone does not trust the proxy" : "the phone has refused the push"};
  const Completion done = std::move(link.errands.front().done);
  link.errands.pop_front();
  machine_.take(link.state, "phone answers");
  done(&outcome);
  postNext(user);
}

void HttpPush::received(ConnectionId id, const Flow& /*flow*/, ByteView octets) {
  const Msisdn user = users_[id];
  node_.about(user);
  Link& link = links_[user];
  const auto messages = link.channel->receive(octets);
  if (!messages) {
    node_.discard(messages.error());
    return end(user);
  }
  if (link.state == HttpPushStates::Securing && link.channel->isReady()) return begin(user, link);
  if (messages->empty()) return;
  const auto* response = std::get_if<http::Response>(&messages->front());
  if (response == nullptr || link.state == HttpPushStates::Idle) {
    machine_.unexpected(link.state, "message that answers no request");
    return end(user);
  }
  link.state == HttpPushStates::Querying ? queried(user, link, *response) : posted(user, link, *response);
}

void HttpPush::closed(ConnectionId id) {
  const auto user = users_.take(id);
  if (!user) return;
  node_.about(*user);
  end(*user);
}

void HttpPush::end(Msisdn user) {
  auto link = links_.empty() ? std::nullopt : links_.take(user);
  if (!link) return;
  link->timer.stop();
  machine_.take(link->state, "connection ends");
  if (users_.take(link->channel->id())) tcp_.abort(link->channel->id());
  for (const Errand& errand : link->errands) errand.done(nullptr);
}

}  // namespace pushlab::proxy
