#include "emulators/nodes/lte/mme/sessions.h"

namespace pushlab::mme {
namespace {

eps::Ebi freeBearerOf(Context& context) {
  for (unsigned number = raw(eps::Ebi::First); number <= raw(eps::Ebi::Last); ++number) {
    if (context.connection(static_cast<eps::Ebi>(number)) == nullptr) return static_cast<eps::Ebi>(number);
  }
  return eps::Ebi::None;
}

}  // namespace

Sessions::Sessions(Node& node, Gtpv2Endpoint& gtp, Contexts& contexts)
    : node_(node),
      gtp_(gtp),
      contexts_(contexts),
      sgw_(addressOf(node, kSgw)),
      homeGateways_(node, kPgw),
      localGateways_(node, kLocalBreakout),
      qcis_(node, kQci),
      mayBreakOut_(node.subscribers(), kVisitedGgsnAllowed),
      staticAddresses_(node.subscribers()) {}

void Sessions::create(SubscriberId subscriber, const Apn& apn, std::uint8_t transaction,
                      std::function<void(Outcome)> done) {
  Context& context = contexts_[subscriber];
  const bool breaksOut = mayBreakOut_[subscriber] && !localGateways_[apn].empty();
  const IpAddress pgw = breaksOut ? localGateways_[apn] : homeGateways_[apn];
  if (pgw.empty() || sgw_.empty())
    return done(std::unexpected(Refusal{nas::EsmCause::UnknownApn, "no gateway serves the APN"}));
  const eps::Ebi bearer = freeBearerOf(context);
  if (bearer == eps::Ebi::None)
    return done(std::unexpected(Refusal{nas::EsmCause::TooManyBearers, "all bearer identities are in use"}));

  const Ticket ticket{subscriber, contexts_.nextSerial()};
  context.connections.push_back({.serial = ticket.serial,
                                 .bearer = bearer,
                                 .apn = apn,
                                 .pgw = pgw,
                                 .transaction = transaction,
                                 .dataOff = context.dataOff});
  contexts_.machines().pdn.take(context.connections.back().state, "phone asks for it");
  const SubscriberBase& subscribers = node_.subscribers();
  // A static address is of the home network, and of the default APN.
  const IpAddress own =
      breaksOut || apn != subscribers.groupOf(subscriber).apn ? IpAddress{} : staticAddresses_[subscriber];
  const gtpv2::Message request{.type = gtpv2::Type::CreateSessionRequest,
                               .imsi = subscribers.imsi(subscriber),
                               .msisdn = subscribers.msisdn(subscriber),
                               .apn = apn,
                               .address = own.empty() ? IpAddress::v4(0) : own,
                               .sender = gtp_.localEnd(gtpv2::Interface::MmeControl, contexts_.teidOf(subscriber)),
                               .pgw = gtpv2::FTeid{gtpv2::Interface::PgwControl, pgw},
                               .bearer = gtpv2::Bearer{.id = bearer, .qci = qciOf(apn)},
                               .options = {context.dataOff}};
  gtp_.request(
      {sgw_, context.sgwTeid}, request,
      breaksOut ? "the roamer's connection breaks out in the visited network" : "the phone wants a PDN connection",
      [=, this, sgwTeid = context.sgwTeid, done = std::move(done)](const gtpv2::Message* response) {
        if (response == nullptr) sweep(subscriber, sgwTeid, request);
        created(ticket, response, done);
      });
}

/// Only the response may have been lost. If it held the phone's TEID, nothing can be deleted before a new request has
/// replaced what the S-GW has (TS 29.274 7.2.1), so the MME makes one if the phone does not.
void Sessions::sweep(SubscriberId subscriber, Teid sgwTeid, const gtpv2::Message& request) {
  constexpr const char* kReason = "the S-GW may hold a connection that the MME has given up";
  const eps::Ebi bearer = request.bearer->id;
  if (sgwTeid != Teid{}) {
    return gtp_.renew({sgw_, sgwTeid}, deletionOf(request.sender->teid, bearer), kReason,
                      whileUnused(subscriber, sgwTeid, bearer));
  }
  const auto isNeeded = [this, subscriber] {
    const Context* context = contexts_.find(subscriber);
    return context == nullptr || context->connections.empty();
  };
  gtp_.renew({sgw_}, request, kReason, isNeeded, [=, this](const gtpv2::Message* response) {
    if (response->isAcceptance() && response->sender)
      deleteAt(subscriber, response->sender->teid, Teid{}, bearer, "the phone has left meanwhile");
  });
}

void Sessions::created(Ticket ticket, const gtpv2::Message* response, const std::function<void(Outcome)>& done) {
  Connection* connection = contexts_.find(ticket);
  const bool isMade = response != nullptr && response->isAcceptance() && response->sender;
  if (connection == nullptr) {
    if (isMade)
      deleteAt(ticket.subscriber, response->sender->teid, Teid{}, response->bearer->id, "the phone has left meanwhile");
    return;
  }
  if (!isMade) {
    contexts_.erase(ticket, "not created");
    const bool isFull = response != nullptr && response->cause == gtpv2::Cause::AllAddressesOccupied;
    return done(
        std::unexpected(isFull ? Refusal{nas::EsmCause::InsufficientResources, "the P-GW has no address left"}
                               : Refusal{nas::EsmCause::NetworkFailure, "the gateways have not made the connection"}));
  }
  Context& context = contexts_[ticket.subscriber];
  context.sgwTeid = response->sender->teid;
  contexts_.machines().pdn.take(connection->state, "gateways accept");
  connection->address = response->address;
  connection->sgwUser = endOf(*response->bearer->user);
  connection->supportsDataOff = response->options.supportsDataOff;
  if (connection->supportsDataOff || connection->dataOff != true) return done(connection);

  constexpr const char* kReason = "data is off, and the P-GW shows no support for gating it";
  remove(ticket.subscriber, *connection, kReason, [this, ticket, serial = context.serial, done] {
    const Context* current = contexts_.find(ticket.subscriber);
    if (current != nullptr && current->serial == serial)
      done(std::unexpected(Refusal{nas::EsmCause::ServiceOptionNotSupported, kReason}));
  });
}

void Sessions::modify(SubscriberId subscriber, const Connection& connection, gtpv2::Message request, const char* reason,
                      std::function<void(Connection&, const gtpv2::Message*)> done) {
  request.type = gtpv2::Type::ModifyBearerRequest;
  if (!request.bearer) request.bearer = gtpv2::Bearer{connection.bearer};
  const TunnelEnd sgw{sgw_, contexts_[subscriber].sgwTeid};
  const Ticket ticket{subscriber, connection.serial};
  const auto isStillThere = [this, ticket, enb = connection.enbUser] {
    const Connection* current = contexts_.find(ticket);
    return current != nullptr && current->isUp() && current->enbUser == enb;
  };
  const auto tell = [this, ticket, done = std::move(done)](const gtpv2::Message* response) {
    Connection* current = contexts_.find(ticket);
    if (current != nullptr && current->isUp()) done(*current, response);
  };
  gtp_.request(sgw, request, reason, [=, this](const gtpv2::Message* response) {
    if (response == nullptr && request.bearer->user) gtp_.renew(sgw, request, reason, isStillThere, tell);
    tell(response);
  });
}

void Sessions::remove(SubscriberId subscriber, Connection& connection, const char* reason, std::function<void()> done) {
  contexts_.machines().pdn.take(connection.state, "released");
  deleteAt(subscriber, contexts_[subscriber].sgwTeid, contexts_.teidOf(subscriber), connection.bearer, reason,
           [this, ticket = Ticket{subscriber, connection.serial}, done = std::move(done)](const gtpv2::Message*) {
             if (contexts_.find(ticket) != nullptr) contexts_.erase(ticket, "gateways have finished");
             done();
           });
}

void Sessions::deleteAt(SubscriberId subscriber, Teid sgwTeid, Teid own, eps::Ebi bearer, const char* reason,
                        Gtpv2Endpoint::Completion done) {
  gtp_.insist({sgw_, sgwTeid}, deletionOf(own, bearer), reason, whileUnused(subscriber, sgwTeid, bearer),
              std::move(done));
}

gtpv2::Message Sessions::deletionOf(Teid own, eps::Ebi bearer) const {
  return {.type = gtpv2::Type::DeleteSessionRequest,
          .sender = gtp_.localEnd(gtpv2::Interface::MmeControl, own),
          .linkedBearer = bearer};
}

Gtpv2Endpoint::Need Sessions::whileUnused(SubscriberId subscriber, Teid sgwTeid, eps::Ebi bearer) {
  return [=, this] {
    Context* context = contexts_.find(subscriber);
    return context == nullptr || context->sgwTeid != sgwTeid || context->connection(bearer) == nullptr;
  };
}

void Sessions::releaseAccess(SubscriberId subscriber) {
  const Teid sgwTeid = contexts_[subscriber].sgwTeid;
  gtp_.insist({sgw_, sgwTeid}, {gtpv2::Type::ReleaseAccessBearersRequest}, "the phone is going idle", [=, this] {
    const Context* context = contexts_.find(subscriber);
    return context != nullptr && context->sgwTeid == sgwTeid &&
           std::ranges::all_of(context->connections, [](const Connection& one) { return one.enbUser.address.empty(); });
  });
}

s1ap::Bearer Sessions::radioBearerOf(const Connection& connection) const {
  return {connection.bearer, connection.sgwUser.address, connection.sgwUser.teid, qciOf(connection.apn)};
}

nas::Esm Sessions::activationOf(const Connection& connection) const {
  return {.type = nas::EsmType::ActivateDefaultBearerRequest,
          .bearer = connection.bearer,
          .transaction = connection.transaction,
          .apn = connection.apn,
          .address = connection.address,
          .qci = qciOf(connection.apn),
          .options = {.supportsDataOff = connection.supportsDataOff}};
}

}  // namespace pushlab::mme
