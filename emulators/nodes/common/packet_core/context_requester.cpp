#include "emulators/nodes/common/packet_core/context_requester.h"

#include "emulators/nodes/common/packet_core/gprs.h"

namespace pushlab {
namespace {

using Failure = ContextRequester::Failure;

Failure failureOf(gtp::Cause cause) {
  switch (cause) {
    case gtp::Cause::ImsiNotKnown:
    case gtp::Cause::MsGprsDetached: return Failure::Detached;
    case gtp::Cause::MsNotGprsResponding:
    case gtp::Cause::MsNotGprsRespondingRejection: return Failure::NotResponding;
    case gtp::Cause::MsRefuses:
    case gtp::Cause::MsRefusesRejection: return Failure::Refused;
    case gtp::Cause::ServiceNotSupported: return Failure::NetworkRefuses;
    default: return Failure::NetworkFailure;
  }
}

Failure failureOf(map::ErrorCode code) {
  switch (code) {
    case map::ErrorCode::UnknownSubscriber: return Failure::UnknownUser;
    case map::ErrorCode::AbsentSubscriber: return Failure::Detached;
    default: return Failure::NetworkFailure;
  }
}

EventOf<RequestedActivationStates> eventOf(Failure failure) {
  switch (failure) {
    case Failure::UnknownUser: return "user unknown";
    case Failure::Detached: return "phone is detached";
    case Failure::NotResponding: return "phone is silent";
    case Failure::Refused: return "phone refuses";
    case Failure::NoContext: return "wait runs out";
    case Failure::NetworkRefuses: return "SGSN refuses";
    case Failure::NoAddress: return "no address";
    case Failure::NetworkFailure: break;
  }
  return "network fails";
}

}  // namespace

const char* toString(Failure failure) {
  switch (failure) {
    case Failure::UnknownUser: return "the HLR does not know the user";
    case Failure::Detached: return "the phone is detached";
    case Failure::NoContext:
    case Failure::NotResponding: return "the phone does not respond";
    case Failure::Refused: return "the phone has refused";
    case Failure::NetworkFailure: return "the network has failed";
    case Failure::NetworkRefuses: return "the SGSN has refused";
    case Failure::NoAddress: return "the address pool is used up";
  }
  return "";
}

ContextRequester::ContextRequester(Node& node, MapService& map, GtpEndpoint& gtp, FailureHandler onFailure)
    : node_(node),
      map_(map),
      gtp_(gtp),
      onFailure_(std::move(onFailure)),
      hlr_(hlrOf(node)),
      caches_(node.live(kCache)),
      standIn_(node.live(kStandIn)),
      hlrQueries_(node, kHlrRate, "waiting_queries", [this](Ticket ticket) { askHlr(ticket); }),
      wait_(node, kWait, [this](std::uint64_t slot) { fail(*attempts_.at(slot), Failure::NoContext); }) {
  gtp.serve<gtp::PduNotificationRejectRequest>(
      [this](const auto& exchange, const auto& reject) { on(exchange, reject); });
  node.subscribers().forEach(
      [&](const SubscriberGroup& group) { return caches_ && node.isFirstStart() && group.startsWithGprs(); },
      [&](const SubscriberGroup& group, SubscriberId id) {
        lastSgsn_[raw(id)] = node.plan().peer(group.sgsn).address;
      });

  node.addTable("Activations in progress", {"IMSI", "APN", "State", "SGSN"}, [this](StateWriter& out) {
    attempts_.visitWhile([&](Imsi imsi, const Attempt& attempt) {
      return out.add(imsi, [&]() -> StateTable::Row {
        return {imsi.toString(), attempt.request.apn.toString(), attempt.state.name(), attempt.sgsn.toString()};
      });
    });
  });
  node.addAudit([this](Audit& audit) { audit.expectNone(attempts_.size(), "activations are unfinished"); });
}

ContextRequester::Attempt* ContextRequester::find(Ticket ticket) {
  Attempt* attempt = attempts_.at(ticket.slot);
  return attempt != nullptr && attempt->serial == ticket.serial ? attempt : nullptr;
}

/// The serial keeps a late reject from the attempt that has the slot next.
Teid ContextRequester::teidOf(Ticket ticket) {
  return gprs::ggsnTeid(ticket.slot, static_cast<std::uint8_t>(ticket.serial));
}

void ContextRequester::remember(Imsi imsi, IpAddress sgsn) {
  if (!caches_) return;
  if (const auto subscriber = node_.subscribers().find(imsi)) lastSgsn_[raw(*subscriber)] = sgsn;
}

IpAddress ContextRequester::cachedSgsn(Imsi imsi) const {
  const auto subscriber = caches_ ? node_.subscribers().find(imsi) : std::nullopt;
  const IpAddress* sgsn = subscriber ? lastSgsn_.find(raw(*subscriber)) : nullptr;
  return sgsn != nullptr ? *sgsn : IpAddress{};
}

void ContextRequester::request(Request request) {
  const std::uint32_t slot = attempts_.ensure(request.imsi);
  Attempt& attempt = *attempts_.at(slot);
  if (attempt.state != RequestedActivationStates::Idle) {
    machine_.take(attempt.state, "context wanted");
    if (attempt.request.client.empty() && !request.client.empty()) {
      attempt.request.client = request.client;
      attempt.request.msisdn = request.msisdn;
    }
    return;
  }
  attempt.serial = ++lastSerial_;
  attempt.request = std::move(request);
  const Ticket ticket{slot, attempt.serial};
  const IpAddress sgsn = cachedSgsn(attempt.request.imsi);
  if (!sgsn.empty()) {
    machine_.take(attempt.state, "wanted, SGSN cached");
    return notify(ticket, sgsn);
  }
  machine_.take(attempt.state, "context wanted");
  hlrQueries_.submit(ticket);
}

void ContextRequester::requestAfresh(Request request) {
  Attempt* attempt = attempts_.find(request.imsi);
  if (attempt != nullptr && attempt->state == RequestedActivationStates::Awaiting) {
    machine_.take(attempt->state, "wanted afresh");
    attempts_.erase(request.imsi);
  }
  this->request(std::move(request));
}

void ContextRequester::fulfilled(Imsi imsi) {
  Attempt* attempt = attempts_.find(imsi);
  if (attempt == nullptr) return;
  machine_.take(attempt->state, "context is up");
  attempts_.erase(imsi);
}

void ContextRequester::lacksAddress(Imsi imsi) {
  if (Attempt* attempt = attempts_.find(imsi)) fail(*attempt, Failure::NoAddress);
}

const Qos* ContextRequester::qosFor(Imsi imsi) {
  const Attempt* attempt = attempts_.find(imsi);
  return attempt != nullptr && attempt->request.qos ? &*attempt->request.qos : nullptr;
}

void ContextRequester::askHlr(Ticket ticket) {
  const Attempt* attempt = find(ticket);
  if (attempt == nullptr) return;
  map_.invoke(hlr_, map::SendRoutingInfoForGprs{attempt->request.imsi, node_.self().address, node_.self().number},
              attempt->disownedBy.empty() ? "only the HLR knows which SGSN serves the user"
                                          : "the user may have moved to another SGSN",
              [this, ticket](const auto& routing) { on(ticket, routing); });
}

void ContextRequester::on(Ticket ticket, const MapService::Outcome<map::SendRoutingInfoForGprs>& routing) {
  Attempt* attempt = find(ticket);
  if (attempt == nullptr) return routing ? machine_.stray("SGSN known") : void();
  if (!routing) return fail(*attempt, failureOf(routing.error().code));
  // A phone that once missed its paging is worth another try; one that is known to be gone is not.
  const bool knownAbsent =
      routing->notReachableReason && routing->notReachableReason != map::AbsentDiagnostic::NoPagingResponseViaSgsn;
  if (knownAbsent || routing->sgsnAddress == attempt->disownedBy) return fail(*attempt, Failure::Detached);
  remember(attempt->request.imsi, routing->sgsnAddress);
  machine_.take(attempt->state, "SGSN known");
  notify(ticket, routing->sgsnAddress);
}

void ContextRequester::notify(Ticket ticket, IpAddress sgsn) {
  Attempt& attempt = *find(ticket);
  attempt.sgsn = sgsn;
  const PdpAddress& wanted = attempt.request.address;
  const PdpAddress offered = wanted.address.empty() && !standIn_.empty() ? pdpAddressOf(standIn_) : wanted;
  gtp_.request<gtp::PduNotificationResponse>(sgsn, Teid{},
                                             gtp::PduNotificationRequest{.imsi = attempt.request.imsi,
                                                                         .controlTeid = teidOf(ticket),
                                                                         .address = offered,
                                                                         .apn = attempt.request.apn,
                                                                         .ggsnControlAddress = node_.self().address},
                                             "the phone must be asked to open a context",
                                             [this, ticket](const auto* response) { on(ticket, response); });
}

void ContextRequester::on(Ticket ticket, const gtp::PduNotificationResponse* response) {
  Attempt* attempt = find(ticket);
  if (attempt == nullptr) return response != nullptr ? machine_.stray("PDU Notification Response") : void();
  if (response == nullptr) return fail(*attempt, Failure::NetworkFailure);
  if (gtp::isAcceptance(response->cause)) {
    machine_.take(attempt->state, "SGSN accepts");
    return wait_.start(attempt->timer, ticket.slot);
  }
  if (response->cause != gtp::Cause::ImsiNotKnown || !attempt->disownedBy.empty()) {
    return fail(*attempt, failureOf(response->cause));
  }
  machine_.take(attempt->state, "SGSN lacks the user");
  attempt->disownedBy = attempt->sgsn;
  hlrQueries_.submit(ticket);
}

void ContextRequester::on(const GtpEndpoint::Exchange& exchange, const gtp::PduNotificationRejectRequest& reject) {
  const std::uint32_t slot = gprs::slotOfGgsnTeid(exchange.teid);
  Attempt* attempt = attempts_.at(slot);
  if (attempt == nullptr || teidOf({slot, attempt->serial}) != exchange.teid || attempt->sgsn != exchange.peer()) {
    machine_.stray("PDU Notification Reject Request");
    return gtp_.respond(exchange, Teid{}, gtp::PduNotificationRejectResponse{gtp::Cause::NonExistent},
                        "no activation is waiting");
  }
  gtp_.respond(exchange, reject.controlTeid, gtp::PduNotificationRejectResponse{}, "the activation is given up");
  fail(*attempt, failureOf(reject.cause));
}

void ContextRequester::fail(Attempt& attempt, Failure failure) {
  machine_.take(attempt.state, eventOf(failure));
  const Request request = std::move(attempt.request);
  attempts_.erase(request.imsi);
  onFailure_(request, failure);
}

}  // namespace pushlab
