#include "emulators/nodes/ue/apps/push_server.h"

#include <fmt/core.h>
#include "emulators/nodes/common/push/http_ota.h"
#include "emulators/nodes/common/support/cells.h"

namespace pushlab::ue {

namespace {

constexpr Setting<std::string> kBlock{
    {.name = "block",
     .help = "The media types and services that are not wanted, with commas between them",
     .fallback = "none",
     .most = "500"}};

std::string tagOf(const ccpp::Profile& profile) {
  return fmt::format("{:08x}", fingerprint(octetsOf(ccpp::toXml(profile))) >> 32U);
}

void respond(HttpChannel& channel, const http::Response& response, const char* name, const char* reason) {
  channel.send(http::encode(response), {name, reason, Protocol::Http});
}

}  // namespace

SettingList PushServer::settings() { return {&http_ota::kSecret}; }

const Action& PushServer::action() {
  static const Action action{"set-filter",
                             "Set the filter",
                             "The user changes the filter in the profile that the phone gives for HTTP push",
                             {&kBlock}};
  return action;
}

PushServer::PushServer(PacketAccess& sessions, TcpStack& tcp, const Terminals& terminals, PushViewer& viewer)
    : tcp_(tcp),
      node_(tcp.ip().node()),
      terminals_(terminals),
      viewer_(viewer),
      secret_(node_.live(http_ota::kSecret)) {
  sessions.addListener(*this);
  tcp.listen(http::kPort, *this);
  tcp.listen(tls::kPort, *this);
  node_.onEach(action(),
               [this](SubscriberId id, const Settings& arguments) { filters_[id] = itemsOf(arguments[kBlock]); });
  node_.addTable("HTTP push connections", {"MSISDN", "Proxy", "Security", "Filter"}, [this](StateWriter& out) {
    links_.visitWhile([&](SubscriberId id, const Link& link) {
      return out.add(id, [&]() -> StateTable::Row {
        const bool secure = terminals_[id].protocol == OverTheAir::Https;
        return {node_.subscribers().msisdn(id).toString(), link.proxy.toString(),
                !secure                   ? ""
                : link.channel->isReady() ? "TLS"
                                          : "TLS handshake",
                listCell(profileOf(id).blocked, std::identity())};
      });
    });
  });
  node_.addAudit([this, &sessions](Audit& audit) {
    std::size_t orphans = 0;
    links_.forEach([&](SubscriberId id, const Link&) { orphans += sessions.addressOf(id).empty() ? 1 : 0; });
    audit.expectNone(orphans, "HTTP push connections outlive their context");
  });
}

ccpp::Profile PushServer::profileOf(SubscriberId subscriber) {
  ccpp::Profile profile = terminals_[subscriber].profile;
  if (const auto* filter = filters_.find(subscriber)) profile.blocked = *filter;
  return profile;
}

void PushServer::accepted(ConnectionId id, const Flow& flow) {
  const SubscriberId subscriber{flow.interface};
  const Terminal& terminal = terminals_[subscriber];
  const bool secure = flow.local.port == tls::kPort;
  if (terminal.protocol != (secure ? OverTheAir::Https : OverTheAir::Http) ||
      flow.remote.address != terminal.proxy.facing(flow.remote.address)) {
    node_.setback("Connection refused",
                  "the phone takes pushes only from its proxy, and in the way that is provisioned");
    return tcp_.abort(id);
  }
  drop(subscriber);
  owners_[id] = subscriber;
  Link& link = links_[subscriber];
  link.proxy = flow.remote.address;
  link.channel.emplace(tcp_, id, secure ? tls_.connect(node_.random().next()) : nullptr);
}

void PushServer::drop(SubscriberId subscriber) {
  const auto link = links_.empty() ? std::nullopt : links_.take(subscriber);
  if (!link) return;
  owners_.erase(link->channel->id());
  tcp_.abort(link->channel->id());
}

void PushServer::closed(ConnectionId id) {
  if (const auto subscriber = owners_.take(id)) links_.erase(*subscriber);
}

void PushServer::received(ConnectionId /*id*/, const Flow& flow, ByteView octets) {
  const SubscriberId subscriber{flow.interface};
  Link& link = links_[subscriber];
  const auto messages = link.channel->receive(octets);
  if (!messages) {
    node_.discard(messages.error());
    return drop(subscriber);
  }
  for (const http::Message& message : *messages) {
    const auto* request = std::get_if<http::Request>(&message);
    if (request == nullptr) return drop(subscriber);
    if (request->target != http_ota::kPushTarget) {
      respond(*link.channel, {.status = 404}, "404 Not Found", "the phone has no application there");
    } else if (request->method == "OPTIONS") {
      describe(subscriber, link, *request);
    } else if (request->method == "POST") {
      take(subscriber, link, *request);
    } else {
      respond(*link.channel, {405, {{"Allow", "OPTIONS, POST"}}}, "405 Method Not Allowed",
              "the phone takes only OPTIONS and POST");
    }
  }
}

http::Header PushServer::newChallenge(SubscriberId subscriber, Link& link) {
  link.challenge = {node_.subscribers().msisdn(subscriber).toString(), fmt::format("{:016x}", node_.random().next())};
  link.answers = 0;
  return {"WWW-Authenticate", toString(link.challenge)};
}

void PushServer::describe(SubscriberId subscriber, Link& link, const http::Request& request) {
  const ccpp::Profile profile = profileOf(subscriber);
  http::Response response{200,
                          {{"Content-Type", std::string(ccpp::kContentType)}, {http_ota::kProfileTag, tagOf(profile)}},
                          ccpp::toXml(profile)};
  if (http_ota::isSecret(secret_)) {
    response.headers.push_back(newChallenge(subscriber, link));
    if (const auto challenge = http::digest::parseChallenge(http::find(request.headers, http_ota::kAuthenticate))) {
      response.headers.push_back(
          {http_ota::kAuthorization, answer(*challenge, {link.challenge.realm, secret_},
                                            {request.method, request.target}, link.challenge.nonce)});
    }
  }
  respond(*link.channel, response, "HTTP 200 OK", "the phone says who it is and what it takes");
}

void PushServer::take(SubscriberId subscriber, Link& link, const http::Request& request) {
  HttpChannel& channel = *link.channel;
  if (http_ota::isSecret(secret_) &&
      (link.challenge.nonce.empty() ||
       !isAnswer(http::find(request.headers, "Authorization"), link.challenge,
                 {std::string(http_ota::kProxyName), secret_}, {request.method, request.target, ++link.answers}))) {
    return respond(channel, {401, {newChallenge(subscriber, link)}}, "401 Unauthorized",
                   "the proxy has not shown that it knows the secret");
  }
  const std::string_view known = http::find(request.headers, http_ota::kProfileTag);
  if (!known.empty() && known != tagOf(profileOf(subscriber)))
    return respond(channel, {.status = 412}, "412 Precondition Failed", "the proxy has an old profile");

  const std::string media = http::mediaType(http::find(request.headers, "Content-Type"));
  const bool secure = terminals_[subscriber].protocol == OverTheAir::Https;
  if (!viewer_.take(subscriber, {media, octetsOf(request.body), http::find(request.headers, "ETag"),
                                 secure ? "HTTP push over TLS" : "HTTP push", link.proxy.toString()})) {
    return respond(channel, {.status = 415}, "415 Unsupported Media Type", "the phone cannot show the content");
  }
  respond(channel, {.status = 204}, "204 No Content", "the phone has the push");
}

}  // namespace pushlab::ue
