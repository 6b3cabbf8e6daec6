#include "emulators/nodes/packet_core/hlr/routing_queries.h"

namespace pushlab::hlr {

RoutingQueries::RoutingQueries(Node& node, MapService& map, const Locations& locations,
                               const CircuitLocations& circuitLocations, WaitingData& waiting)
    : node_(node),
      map_(map),
      locations_(locations),
      circuitLocations_(circuitLocations),
      waiting_(waiting),
      screens_(node.live(kScreens)),
      trustedCentres_(node.derived([&node] { return node.peers(kTrustedCentres); })),
      queueLimit_(node.live(kQueueLimit)),
      received_(node.total("routing_queries")),
      queue_(node, kCapacity, "queue", [this](const Query& query) {
        std::visit([&](const auto& argument) { answer(query.invocation, argument); }, query.argument);
      }) {
  const auto handle = [this](const auto& invocation, const auto& argument) { admit({invocation, argument}); };
  map.serve<map::SendRoutingInfoForGprs>(handle);
  map.serve<map::SendRoutingInfoForSm>(handle);
}

void RoutingQueries::admit(const Query& query) {
  received_.add(1);
  if (queue_.waiting() >= static_cast<std::size_t>(queueLimit_))
    return map_.refuse(query.invocation, {}, "the HLR is overloaded");
  queue_.submit(query);
}

/// TS 23.060 9.2.2.2.1, step 2.
void RoutingQueries::answer(const MapService::Invocation& invocation, const map::SendRoutingInfoForGprs& query) {
  const auto subscriber = findOrRefuse(node_, map_, invocation, query.imsi);
  if (!subscriber) return;
  const Location location = locations_.of(*subscriber);
  if (!location.known()) {
    waiting_.addGgsn(*subscriber, query.ggsnNumber);
    return map_.refuse(invocation, {map::ErrorCode::AbsentSubscriber}, "no SGSN has registered the user");
  }
  const WaitingData::Entry* entry = waiting_.find(*subscriber);
  const auto reason = entry != nullptr ? entry->reason : std::nullopt;
  if (reason && reason != map::AbsentDiagnostic::NoPagingResponseViaSgsn)
    waiting_.addGgsn(*subscriber, query.ggsnNumber);
  map_.respond(invocation, map::SendRoutingInfoForGprsResult{location.sgsnAddress, reason},
               "this SGSN serves the user");
}

/// A priority message is tried even while the user counts as absent (TS 23.040 3.2.5).
void RoutingQueries::answer(const MapService::Invocation& invocation, const map::SendRoutingInfoForSm& query) {
  // The calling address is where the answer goes, so it cannot be forged to any gain.
  if (screens_ && std::ranges::count(trustedCentres_, invocation.peer.number, &Peer::number) == 0) {
    return map_.refuse(invocation, {map::ErrorCode::CallBarred}, "that SMS centre is not trusted");
  }
  const auto subscriber = findOrRefuse(node_, map_, invocation, query.msisdn);
  if (!subscriber) return;
  const Location location = locations_.of(*subscriber);
  const bool byGprs = query.gprsSupport && location.known();
  const NodeNumber server = byGprs ? location.sgsnNumber : circuitLocations_.mscOf(*subscriber);
  const WaitingData::Entry* entry = waiting_.find(*subscriber);
  if (!server.empty() && (entry == nullptr || query.priority)) {
    return map_.respond(invocation,
                        map::SendRoutingInfoForSmResult{node_.subscribers().imsi(*subscriber), server, byGprs,
                                                        byGprs ? circuitLocations_.mscOf(*subscriber) : NodeNumber{}},
                        byGprs ? "this SGSN serves the user" : "this MSC serves the user");
  }
  const auto unregistered =
      query.gprsSupport ? map::AbsentDiagnostic::DeregisteredForGprs : map::AbsentDiagnostic::DeregisteredForNonGprs;
  const auto reason = server.empty() ? unregistered : entry->reason;
  waiting_.addServiceCentre(*subscriber, query.serviceCentre);
  map_.refuse(invocation, {map::ErrorCode::AbsentSubscriberSm, reason},
              "the user is absent, and the centre will be alerted");
}

}  // namespace pushlab::hlr
