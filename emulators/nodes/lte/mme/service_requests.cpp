#include "emulators/nodes/lte/mme/service_requests.h"

#include "emulators/nodes/common/packet_core/gprs.h"

namespace pushlab::mme {
namespace {

constexpr std::int64_t kPagings = 3;

}  // namespace

ServiceRequests::ServiceRequests(Node& node, Gtpv2Endpoint& gtp, Contexts& contexts, S1Links& links, Sessions& sessions,
                                 Releases& releases)
    : node_(node),
      gtp_(gtp),
      contexts_(contexts),
      links_(links),
      sessions_(sessions),
      releases_(releases),
      paging_(node, kT3413, kPagings,
              {.guard = [this](SubscriberId id) -> Guard& { return contexts_[id].pagingGuard; },
               .send =
                   [this](SubscriberId id, bool isRepeat) {
                     links_.page(node_.subscribers().imsi(id), Contexts::tmsiOf(id), "a packet waits for an idle phone",
                                 isRepeat);
                   },
               .expired =
                   [this](SubscriberId id) { contexts_.machines().paging.take(contexts_[id].paging, "T3413 expires"); },
               .giveUp =
                   [this](SubscriberId id) {
                     contexts_.machines().paging.take(contexts_[id].paging, "no answer");
                     node_.setback("Paging failed", "the phone does not answer");
                   }}),
      reachable_(node, kGrace, [this](std::uint64_t key) {
        releases_.forget(static_cast<SubscriberId>(key), "implicit detach", "the phone has missed its periodic update");
      }) {
  gtp.serve(gtpv2::Type::DownlinkDataNotification,
            [this](const Gtpv2Endpoint::Exchange& exchange, const gtpv2::Message&) { notified(exchange); });
}

void ServiceRequests::connected(SubscriberId subscriber) { contexts_[subscriber].reachableTimer.stop(); }

void ServiceRequests::wentIdle(SubscriberId subscriber, bool hadBearers) {
  Context* context = contexts_.find(subscriber);
  if (context == nullptr) return;
  if (context->state != EmmStates::Registered)
    return releases_.forget(subscriber, "S1 connection ends", "the attach was cut short");
  contexts_.machines().update.end(context->update, "phone has gone");
  for (Connection& connection : context->connections) connection.enbUser = {};
  if (hadBearers) sessions_.releaseAccess(subscriber);
  reachable_.start(context->reachableTimer, raw(subscriber), contexts_.updatePeriod() + reachable_.duration());
  // A phone opens one connection at a time.
  const auto unconfirmed = std::ranges::find_if(
      context->connections, [](const Connection& one) { return one.state == PdnStates::Activating; });
  if (unconfirmed != context->connections.end()) releases_.drop(subscriber, *unconfirmed);
}

void ServiceRequests::setUpBearers(SubscriberId subscriber) {
  Context& context = contexts_[subscriber];
  context.pagingGuard.timer.stop();
  contexts_.machines().paging.end(context.paging, "phone answers");
  if (links_.find(subscriber)->hasBearers()) return;
  std::vector<s1ap::Bearer> bearers;
  for (const eps::Ebi bearer : context.bearersUp())
    bearers.push_back(sessions_.radioBearerOf(*context.connection(bearer)));
  links_.setUp(subscriber, std::move(bearers), std::nullopt, "the phone needs its radio bearers");
}

void ServiceRequests::bearersSetUp(SubscriberId subscriber, const std::vector<s1ap::Bearer>& bearers) {
  Context* context = contexts_.find(subscriber);
  for (const s1ap::Bearer& bearer : bearers) {
    Connection* connection = context != nullptr ? context->connection(bearer.id) : nullptr;
    if (connection == nullptr) continue;
    connection->enbUser = {bearer.address, bearer.teid};
    openDownlink(subscriber, *connection);
  }
}

void ServiceRequests::openDownlink(SubscriberId subscriber, const Connection& connection) {
  const TunnelEnd& enb = connection.enbUser;
  if (connection.state != PdnStates::Active || enb.address.empty()) return;
  sessions_.modify(
      subscriber, connection,
      {.bearer = gtpv2::Bearer{connection.bearer, gtpv2::FTeid{gtpv2::Interface::EnbUser, enb.address, enb.teid}}},
      "the S-GW must know the eNB's end of the tunnel",
      [this, subscriber](Connection& current, const gtpv2::Message* response) {
        if (response == nullptr || response->cause != gtpv2::Cause::ContextNotFound) return;
        releases_.release(subscriber, current, nas::EsmCause::ReactivationRequested,
                          "the S-GW has lost the connection");
      });
}

void ServiceRequests::notified(const Gtpv2Endpoint::Exchange& exchange) {
  const auto subscriber = contexts_.holderOf(exchange.teid);
  if (!subscriber) return gtp_.refuseAsUnknown(exchange);
  Context& context = contexts_[*subscriber];
  gtp_.respond(exchange, context.sgwTeid, {.cause = gtpv2::Cause::RequestAccepted}, "the MME will find the phone");
  const S1Links::Link* link = links_.find(*subscriber);
  if (link != nullptr && link->hasBearers()) {
    // A release has overtaken the news that the phone is back.
    for (const Connection& connection : context.connections) openDownlink(*subscriber, connection);
  } else if (context.paging == MmePagingStates::Idle) {
    contexts_.machines().paging.take(context.paging, "packet waits");
    paging_.start(*subscriber);
  }
}

}  // namespace pushlab::mme
