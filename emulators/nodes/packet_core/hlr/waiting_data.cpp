#include "emulators/nodes/packet_core/hlr/waiting_data.h"

#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/common/support/lists.h"

namespace pushlab::hlr {

WaitingData::WaitingData(Node& node, MapService& map, SgsnLookup sgsnOf)
    : node_(node), map_(map), sgsnOf_(std::move(sgsnOf)) {
  const auto handle = [this](const auto& invocation, const auto& argument) { on(invocation, argument); };
  map.serve<map::ReportSmDeliveryStatus>(handle);
  map.serve<map::FailureReport>(handle);
  map.serve<map::ReadyForSm>(handle);

  node.addBeliefs(Tier::Elsewhere, [this](BeliefWriter& out) {
    entries_.forEach([&](SubscriberId user, const Entry&) { out.absent(user, "the MNRG flag"); });
  });
  node.addTable("Waiting data", {"IMSI", "MNRG", "Reason", "Service centres", "GGSNs"}, [this](StateWriter& out) {
    const auto digits = [](NodeNumber number) { return number.toString(); };
    entries_.visitWhile([&](SubscriberId id, const Entry& entry) {
      return out.add(id, [&]() -> StateTable::Row {
        return {node_.subscribers().imsi(id).toString(), flagCell(true), entry.reason ? toString(*entry.reason) : "",
                listCell(entry.serviceCentres, digits), listCell(entry.ggsns, digits)};
      });
    });
  });
}

WaitingData::Entry& WaitingData::setMnrg(SubscriberId subscriber, EventOf<WaitingStates> event) {
  machine_.takeFrom(find(subscriber) != nullptr ? WaitingStates::Set : WaitingStates::Cleared, event);
  return entries_[subscriber];
}

void WaitingData::addServiceCentre(SubscriberId subscriber, NodeNumber centre) {
  addOnce(setMnrg(subscriber, "SMS centre waits").serviceCentres, centre);
}

void WaitingData::addGgsn(SubscriberId subscriber, NodeNumber ggsn) {
  addOnce(setMnrg(subscriber, "GGSN waits").ggsns, ggsn);
}

void WaitingData::on(const MapService::Invocation& invocation, const map::ReportSmDeliveryStatus& report) {
  const auto subscriber = findOrRefuse(node_, map_, invocation, report.msisdn);
  if (!subscriber) return;
  map_.respond(invocation, map::ReportSmDeliveryStatusResult{}, "the message-waiting data are up to date");
  if (report.outcome != map::DeliveryOutcome::SuccessfulTransfer) {
    addServiceCentre(*subscriber, report.serviceCentre);
    entries_[*subscriber].reason = report.diagnostic;
  } else if (Entry* entry = entries_.find(*subscriber)) {
    std::erase(entry->serviceCentres, report.serviceCentre);
    alert(*subscriber);
  }
}

void WaitingData::on(const MapService::Invocation& invocation, const map::FailureReport& report) {
  const auto subscriber = findOrRefuse(node_, map_, invocation, report.imsi);
  if (!subscriber) return;
  addGgsn(*subscriber, report.ggsnNumber);
  map_.respond(invocation, map::FailureReportResult{}, "the GGSN is on the user's list");
}

void WaitingData::on(const MapService::Invocation& invocation, const map::ReadyForSm& ready) {
  const auto subscriber = findOrRefuse(node_, map_, invocation, ready.imsi);
  if (!subscriber) return;
  map_.respond(invocation, map::ReadyForSmResult{}, "the user counts as reachable again");
  alert(*subscriber);
}

void WaitingData::alert(SubscriberId subscriber) {
  const auto entry = entries_.take(subscriber);
  if (!entry) return;
  machine_.takeFrom(WaitingStates::Set, "phone is back");
  for (const NodeNumber centre : entry->serviceCentres) {
    map_.inform({sccp::Subsystem::Msc, centre}, map::AlertServiceCentre{node_.subscribers().msisdn(subscriber), centre},
                "a user for whom it holds a message is back");
  }
  for (const NodeNumber ggsn : entry->ggsns) {
    map_.inform(
        {sccp::Subsystem::Ggsn, ggsn},
        map::NoteMsPresentForGprs{.imsi = node_.subscribers().imsi(subscriber), .sgsnAddress = sgsnOf_(subscriber)},
        "a user whom it could not reach is back");
  }
}

}  // namespace pushlab::hlr
