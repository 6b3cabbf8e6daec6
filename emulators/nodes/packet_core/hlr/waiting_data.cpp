#include "emulators/nodes/packet_core/hlr/waiting_data.h"

#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/common/support/lists.h"

namespace pushlab::hlr {
namespace {

/// How long a report may take, by way of a proxy and a server, from the failure that it is about.
constexpr std::chrono::minutes kSlowestReport{15};

}  // namespace

WaitingData::WaitingData(Node& node, MapService& map, SgsnLookup sgsnOf)
    : node_(node), map_(map), sgsnOf_(std::move(sgsnOf)), check_(node, kCheck, [this](std::uint64_t subscriber) {
        alert(static_cast<SubscriberId>(subscriber), "report is in doubt");
      }) {
  node.onRestart([this] {
    stored_.alerts.forEach([this](std::uint64_t serial, const Alert&) { send(serial); });
    entries_.forEach([this](SubscriberId id, const Entry& entry) {
      node_.about(id);
      if (entry.isDoubtful) check_.start(entries_[id].check, raw(id));
    });
  });
  const auto handle = [this](const auto& invocation, const auto& argument) { on(invocation, argument); };
  map.serve<map::ReportSmDeliveryStatus>(handle);
  map.serve<map::FailureReport>(handle);
  map.serve<map::ReadyForSm>(handle);

  node.addBeliefs(Tier::Elsewhere, [this](BeliefWriter& out) {
    entries_.forEach([&](SubscriberId user, const Entry& entry) {
      if (!entry.isFull) out.absent(user, "the MNRG flag");
    });
  });
  node.addTable("Waiting data", {"IMSI", "MNRG", "Reason", "Service centres", "GGSNs"}, [this](StateWriter& out) {
    const auto digits = [](NodeNumber number) { return number.toString(); };
    entries_.visitWhile([&](SubscriberId id, const Entry& entry) {
      return out.add(id, [&]() -> StateTable::Row {
        return {node_.subscribers().imsi(id).toString(), flagCell(true),
                entry.isFull   ? "memory capacity exceeded"
                : entry.reason ? toString(*entry.reason)
                               : "",
                listCell(entry.serviceCentres, digits), listCell(entry.ggsns, digits)};
      });
    });
  });
}

WaitingData::Entry& WaitingData::setMnrg(SubscriberId subscriber, EventOf<WaitingStates> event) {
  machine_.takeFrom(find(subscriber) != nullptr ? WaitingStates::Set : WaitingStates::Cleared, event);
  Entry& entry = entries_[subscriber];
  const Time* doubtfulUntil = stored_.doubtfulUntil.find(raw(subscriber));
  if (doubtfulUntil != nullptr && node_.now() < *doubtfulUntil && !entry.isDoubtful &&
      check_.duration() > Duration::zero()) {
    entry.isDoubtful = true;
    check_.start(entry.check, raw(subscriber));
  }
  return entry;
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
    entries_[*subscriber].isFull = report.outcome == map::DeliveryOutcome::MemoryCapacityExceeded;
  } else if (Entry* entry = entries_.find(*subscriber)) {
    std::erase(entry->serviceCentres, report.serviceCentre);
    alert(*subscriber, "phone is back");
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
  Entry* entry = entries_.find(*subscriber);
  if (entry != nullptr && ready.reason == map::AlertReason::MemoryAvailable) entry->isFull = false;
  heard(*subscriber);
}

void WaitingData::heard(SubscriberId subscriber) {
  stored_.doubtfulUntil[raw(subscriber)] = node_.now() + kSlowestReport;
  const Entry* entry = find(subscriber);
  if (entry == nullptr) return;
  if (!entry->isFull || !entry->ggsns.empty()) return alert(subscriber, "phone is back");
  machine_.takeFrom(WaitingStates::Set, "phone is back, but full");
}

void WaitingData::alert(SubscriberId subscriber, EventOf<WaitingStates> event) {
  const auto entry = entries_.take(subscriber);
  machine_.takeFrom(WaitingStates::Set, event);
  for (const auto& [subsystem, numbers] :
       {std::pair(sccp::Subsystem::Msc, &entry->serviceCentres), std::pair(sccp::Subsystem::Ggsn, &entry->ggsns)}) {
    for (const NodeNumber number : *numbers) {
      // The phone is back in the CS domain alone.
      if (subsystem == sccp::Subsystem::Ggsn && sgsnOf_(subscriber).empty()) {
        addGgsn(subscriber, number);
        continue;
      }
      stored_.alerts[++stored_.lastAlert] = {subscriber, {subsystem, number}};
      send(stored_.lastAlert);
    }
  }
}

void WaitingData::send(std::uint64_t serial) {
  const auto [subscriber, to] = stored_.alerts[serial];
  const auto settled = [this, serial] { stored_.alerts.erase(serial); };
  node_.about(subscriber);
  if (to.subsystem == sccp::Subsystem::Msc) {
    return map_.insist(to, map::AlertServiceCentre{node_.subscribers().msisdn(subscriber), to.number},
                       "a user for whom it holds a message may be back", settled);
  }
  map_.insist(
      to, map::NoteMsPresentForGprs{.imsi = node_.subscribers().imsi(subscriber), .sgsnAddress = sgsnOf_(subscriber)},
      "a user whom it could not reach may be back", settled);
}

}  // namespace pushlab::hlr
