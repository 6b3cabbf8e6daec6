#pragma once

#include "emulators/kernel/state_machine.h"
#include "emulators/transport/map_service.h"

namespace pushlab::hlr {

struct WaitingStates {
  enum class State : std::uint8_t { Cleared, Set };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "MNRG",
      .help = "Mobile not reachable for GPRS: whether anybody waits to hear that the phone is back",
      .clause = "TS 23.040 3.2.6",
      .states = {"cleared", "set"},
      .marked = States<State>::all()};
  static constexpr auto kRules = rules<State>({
      {Cleared, "SMS centre waits", Set, "TS 23.040 3.2.6",
       "A short message cannot be delivered, so its centre is put on the list."},
      {Cleared, "GGSN waits", Set, "TR 23.974 7.2.6", "A context cannot be had, so the GGSN is put on the list."},
      {Set, "SMS centre waits", kSame, "TS 23.040 3.2.6", "The centre is on the list of those to alert."},
      {Set, "GGSN waits", kSame, "TR 23.974 7.2.6", "The GGSN is on the list of those to tell."},
      {Set, "phone is back", Cleared, "TS 23.040 10.3", "The phone has been heard from, so all on the list are told."},
      {Set, "phone is back, but full", kSame, "TS 23.040 3.2.6", "The centres go on waiting until the phone has room."},
      {Set, "report is in doubt", Cleared, "TS 23.040 3.2.6",
       "The report may have crossed the phone's return, of which no more word would come. So all on the list try "
       "again."},
  });
};

/// The subscriber with that IMSI or MSISDN. If the HLR has none, the operation is refused.
template <typename Number>
std::optional<SubscriberId> findOrRefuse(Node& node, MapService& map, const MapService::Invocation& invocation,
                                         Number number) {
  const auto subscriber = node.subscribers().find(number);
  if (subscriber && node.subscribers().groupOf(*subscriber).provisioned) return subscriber;
  map.refuse(invocation, {map::ErrorCode::UnknownSubscriber}, "the HLR has no such subscriber");
  return std::nullopt;
}

/// The MNRG flag, and who is to be told when it clears: the message-waiting data of TS 23.040 3.2.6 and the GGSN list
/// of TS 23.060 9.2.2.2.
class WaitingData {
 public:
  /// MNRG is set for exactly the subscribers who have one.
  struct Entry {
    /// MNRR.
    std::optional<map::AbsentDiagnostic> reason;
    std::vector<NodeNumber> serviceCentres;
    std::vector<NodeNumber> ggsns;
    /// MCEF: the centres wait for room in the phone, and not for its return.
    bool isFull = false;
    /// The phone may have been back before the flag was set.
    bool isDoubtful = false;
    EventHandle check;
  };
  static constexpr TimerSpec kCheck{
      {.title = "Flag check",
       .name = "flag_check",
       .fallback = "30min",
       .help = "How long a report of absence is believed if the phone was heard just before it; 0 for ever",
       .sort = TimerText::Sort::Background,
       .least = "0"}};

  using SgsnLookup = std::function<IpAddress(SubscriberId)>;

  WaitingData(Node& node, MapService& map, SgsnLookup sgsnOf);

  const Entry* find(SubscriberId subscriber) { return entries_.find(subscriber); }
  void addServiceCentre(SubscriberId subscriber, NodeNumber centre);
  void addGgsn(SubscriberId subscriber, NodeNumber ggsn);

  /// The phone has been heard from: clears MNRG and tells all who wait.
  void heard(SubscriberId subscriber);

 private:
  /// Word of a return that has yet to be answered.
  struct Alert {
    SubscriberId subscriber{};
    sccp::Address to;
  };
  struct Stored {
    Table<SubscriberId, Entry> entries;
    Table<std::uint64_t, Alert> alerts;
    std::uint64_t lastAlert = 0;
    /// For each subscriber: until when a report of absence may be older than the phone's return.
    PagedArray<Time> doubtfulUntil;
  };

  void alert(SubscriberId subscriber, EventOf<WaitingStates> event);
  void send(std::uint64_t serial);
  Entry& setMnrg(SubscriberId subscriber, EventOf<WaitingStates> event);
  void on(const MapService::Invocation& invocation, const map::ReportSmDeliveryStatus& report);
  void on(const MapService::Invocation& invocation, const map::FailureReport& report);
  void on(const MapService::Invocation& invocation, const map::ReadyForSm& ready);

  Node& node_;
  MapService& map_;
  SgsnLookup sgsnOf_;
  Machine<WaitingStates> machine_{node_};
  Timer check_;
  Stored& stored_ = node_.stored<Stored>();
  Table<SubscriberId, Entry>& entries_ = stored_.entries;
};

}  // namespace pushlab::hlr
