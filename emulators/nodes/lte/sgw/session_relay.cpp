#include "emulators/nodes/lte/sgw/session_relay.h"

namespace pushlab::sgw {

using gtpv2::Cause;
using gtpv2::Interface;
using gtpv2::Type;

SessionRelay::SessionRelay(Node& node, Gtpv2Endpoint& gtp, Connections& connections,
                           std::function<void(Connection&)> onEnb)
    : node_(node), gtp_(gtp), connections_(connections), onEnb_(std::move(onEnb)) {
  gtp.serve(Type::CreateSessionRequest, std::bind_front(&SessionRelay::create, this));
  gtp.serve(Type::ModifyBearerRequest, std::bind_front(&SessionRelay::modify, this));
  gtp.serve(Type::DeleteSessionRequest, std::bind_front(&SessionRelay::remove, this));
}

/// With the collisions of TS 29.274 7.2.1: a request with no TEID replaces all that the phone had.
void SessionRelay::create(const Exchange& exchange, gtpv2::Message request) {
  node_.about(request.imsi);
  const TunnelEnd mme = endOf(*request.sender);
  if (!request.pgw)
    return gtp_.respond(exchange, mme.teid, {.cause = Cause::MandatoryElementMissing}, "it names no P-GW");
  const Teid control = connections_.controlOf(request.imsi);
  if (exchange.teid != Teid{} && exchange.teid != control) return gtp_.refuseAsUnknown(exchange);
  const std::vector<Teid> others = connections_.ofPhone(control);
  const auto replace = [&] {
    for (const Teid other : others) {
      if (exchange.teid == Teid{} || connections_.find(other)->bearer == request.bearer->id) abandon(other);
    }
  };
  // The phone keeps its TEID on S11 only for as long as it has some connection.
  if (exchange.teid == Teid{}) replace();
  const Connection& connection =
      connections_.add({.imsi = request.imsi, .apn = request.apn, .bearer = request.bearer->id, .mme = mme});
  if (exchange.teid != Teid{}) replace();

  const IpAddress pgw = std::exchange(request.pgw, std::nullopt)->address;
  request.sender = gtp_.localEnd(Interface::SgwCoreControl, connection.coreTeid());
  request.bearer->user = gtp_.localEnd(Interface::SgwCoreUser, connection.coreTeid());
  request.recovery.reset();
  gtp_.request({pgw}, request, "the MME has chosen this P-GW for the APN",
               [=, this, id = connection.id](const gtpv2::Message* response) {
                 if (response == nullptr) sweep(pgw, request);
                 created(exchange, mme.teid, id, response);
               });
}

/// Only the response may have been lost, and a session cannot be deleted without the TEID that it held. Any new request
/// for the APN replaces that session (TS 29.274 7.2.1), so the S-GW makes one if the phone does not.
void SessionRelay::sweep(IpAddress pgw, const gtpv2::Message& request) {
  const auto isNeeded = [this, imsi = request.imsi, apn = request.apn] {
    return std::ranges::none_of(connections_.ofPhone(connections_.controlOf(imsi)),
                                [&](Teid id) { return connections_.find(id)->apn == apn; });
  };
  gtp_.renew({pgw}, request, "the P-GW may hold a session whose TEID was lost", isNeeded,
             [this](const gtpv2::Message* response) {
               if (response->isAcceptance())
                 deleteAtPgw(endOf(*response->pgw), response->bearer->id, "the connection was given up meanwhile");
             });
}

void SessionRelay::created(const Exchange& exchange, Teid mmeTeid, Teid id, const gtpv2::Message* response) {
  if (response == nullptr || !response->isAcceptance()) {
    connections_.erase(id);
    return gtp_.respond(exchange, mmeTeid,
                        {.cause = response != nullptr ? response->cause : Cause::RemotePeerNotResponding},
                        "the P-GW has not made the connection");
  }
  Connection* connection = connections_.find(id);
  if (connection == nullptr) {
    deleteAtPgw(endOf(*response->pgw), response->bearer->id, "the connection was given up meanwhile");
    return gtp_.refuseAsUnknown(exchange);
  }
  connections_.machine().take(connection->state, "P-GW accepts");
  connection->pgwControl = endOf(*response->pgw);
  connection->pgwUser = endOf(*response->bearer->user);
  gtp_.respond(exchange, mmeTeid,
               {.cause = Cause::RequestAccepted,
                .address = response->address,
                .sender = gtp_.localEnd(Interface::SgwAccessControl, connections_.controlOf(connection->imsi)),
                .pgw = response->pgw,
                .bearer = gtpv2::Bearer{connection->bearer, gtp_.localEnd(Interface::SgwAccessUser, id)},
                .options = response->options},
               "the P-GW has made the connection");
}

void SessionRelay::modify(const Exchange& exchange, const gtpv2::Message& request) {
  Connection* connection = connections_.find(exchange.teid, request.bearer->id);
  if (connection == nullptr || !connection->isEstablished()) return gtp_.refuseAsUnknown(exchange);
  const Teid mmeTeid = connection->mme.teid;
  const gtpv2::Bearer bearer{connection->bearer, gtp_.localEnd(Interface::SgwAccessUser, connection->id)};
  if (request.options.empty()) {
    gtp_.respond(exchange, mmeTeid, {.cause = Cause::RequestAccepted, .bearer = bearer},
                 "the downlink now leads to the eNB");
  } else {
    gtp_.request(connection->pgwControl,
                 {.type = Type::ModifyBearerRequest, .bearer = gtpv2::Bearer{bearer.id}, .options = request.options},
                 "a Data Off status must reach the P-GW", [=, this](const gtpv2::Message* response) {
                   if (response == nullptr)
                     return gtp_.respond(exchange, mmeTeid, {.cause = Cause::RemotePeerNotResponding},
                                         "the P-GW does not answer");
                   gtp_.respond(exchange, mmeTeid,
                                {.cause = response->cause, .bearer = bearer, .options = response->options},
                                "the P-GW has answered");
                 });
  }
  if (!request.bearer->user) return;
  connection->enb = endOf(*request.bearer->user);
  onEnb_(*connection);
}

void SessionRelay::remove(const Exchange& exchange, const gtpv2::Message& request) {
  const Connection* connection = connections_.find(exchange.teid, *request.linkedBearer);
  if (connection == nullptr) return gtp_.refuseAsUnknown(exchange);
  if (!connection->isEstablished()) {
    gtp_.respond(exchange, connection->mme.teid, {.cause = Cause::RequestAccepted}, "the connection is given up");
    return connections_.erase(connection->id);
  }
  deleteAtPgw(connection->pgwControl, connection->bearer, "the MME is ending the connection",
              [this, exchange, mmeTeid = connection->mme.teid](const gtpv2::Message* /*response*/) {
                gtp_.respond(exchange, mmeTeid, {.cause = Cause::RequestAccepted}, "the connection is gone");
              });
  connections_.erase(connection->id);
}

void SessionRelay::deleteAtPgw(const TunnelEnd& pgw, eps::Ebi bearer, const char* reason,
                               Gtpv2Endpoint::Completion done) {
  gtp_.insist(pgw, {.type = Type::DeleteSessionRequest, .linkedBearer = bearer}, reason, {}, std::move(done));
}

void SessionRelay::abandon(Teid id) {
  const Connection* connection = connections_.find(id);
  if (connection != nullptr && connection->isEstablished())
    deleteAtPgw(connection->pgwControl, connection->bearer, "the MME no longer has the connection");
  connections_.erase(id);
}

void SessionRelay::withdraw(Teid id) {
  const Connection& connection = *connections_.find(id);
  gtp_.insist(
      connection.mme,
      {.type = Type::DeleteBearerRequest, .cause = Cause::ReactivationRequested, .linkedBearer = connection.bearer},
      "the P-GW has lost the connection", [this, imsi = connection.imsi, bearer = connection.bearer] {
        return connections_.find(connections_.controlOf(imsi), bearer) == nullptr;
      });
  connections_.erase(id);
}

void SessionRelay::peerRestarted(IpAddress peer) {
  for (const Teid id : connections_.where([peer](const Connection& one) { return one.mme.address == peer; }))
    abandon(id);
  for (const Teid id : connections_.where([peer](const Connection& one) { return one.pgwControl.address == peer; }))
    withdraw(id);
}

}  // namespace pushlab::sgw
