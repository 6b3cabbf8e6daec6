#include <vector>
#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/common/packet_core/absence_reports.h"
#include "emulators/nodes/common/packet_core/context_requester.h"
#include "emulators/nodes/common/packet_core/gprs.h"
#include "emulators/nodes/common/push/presence_event.h"
#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/push/presence/watchers.h"
#include "emulators/transport/host.h"
#include "emulators/transport/radius_accounting.h"

namespace pushlab {
namespace {

struct PresenceStates {
  enum class State : std::uint8_t { Closed, Open };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Presence",
                                            .help = "Whether a user has an address",
                                            .clause = "TR 23.976 5.1.5.2",
                                            .states = {"closed", "open"},
                                            .marked = States<State>::all()};
  static constexpr auto kRules = rules<State>({
      {Closed, "accounting Start", Open, "TR 23.976 5.1.5.2",
       "The GGSN has reported an address, which the watchers are told."},
      {Open, "accounting Start", kSame, "TR 23.976 5.1.5.2",
       "The GGSN has reported an address again, which the watchers are told."},
      {Open, "context ends", Closed, "TR 23.976 5.1.4.7",
       "The GGSN has sent a Stop or has restarted, and the watchers are told."},
  });
};

constexpr Setting<bool> kActivates{
    {.name = "activate_on_subscribe",
     .help = "Ask the SGSN for a context when someone subscribes to a user who has no address",
     .fallback = "on",
     .clause = "TR 23.976 5.1.5.2"}};

constexpr Setting<bool> kWatchesAttach{
    {.name = "watch_attach",
     .help = "Have the HLR say when a user who was found detached is back, and then tell the watchers",
     .fallback = "off",
     .clause = "TR 23.976 5.1.5.3"}};
constexpr Setting<NodeName> kReportingGgsn{
    {.name = "ggsn",
     .help = "A GGSN that it asks for contexts; with none it asks the SGSN itself",
     .fallback = "none",
     .clause = "TR 23.976 5.1.5.2",
     .choices = "ggsn"}};

/// Learns addresses from the GGSN's accounting, and has a context opened for a watcher who needs one.
class PresenceServer final : public Host, private presence::Watchers::Source {
 public:
  PresenceServer(Simulation& simulation, NodeId id) : Host(simulation, id) {
    subscribers().forEach(
        [this](const SubscriberGroup& group) {
          return isFirstStart() && gprs::startsWithContext(group) && group.apn == apn_;
        },
        [this](const SubscriberGroup&, SubscriberId user) {
          addresses_[subscribers().msisdn(user)] = subscribers().initialAddress(user);
        });
    addTable("Presentities", {"MSISDN", "Address"}, [this](StateWriter& out) {
      addresses_.visitWhile([&](Msisdn user, IpAddress address) {
        return out.add(user, [&]() -> StateTable::Row { return {user.toString(), address.toString()}; });
      });
    });
  }

 private:
  bool knows(Msisdn user) override {
    const auto subscriber = subscribers().find(user);
    return subscriber && subscribers().groupOf(*subscriber).provisioned;
  }

  IpAddress addressOf(Msisdn user) override {
    const IpAddress* address = addresses_.find(user);
    return address != nullptr ? *address : IpAddress{};
  }

  void wanted(Msisdn user) override {
    if (!activates_ || !addressOf(user).empty()) return;
    const Imsi imsi = subscribers().imsi(*subscribers().find(user));
    if (ggsn_.empty()) return requester_.request({imsi, user, apn_});
    lab_.request<gtp::NotificationResponse>(ggsn_, Teid{}, gtp::NotificationRequest{imsi, apn_, user},
                                            "a watcher needs an address that the user lacks",
                                            [this, user](const auto* response) {
                                              if (response == nullptr || !gtp::isAcceptance(response->cause))
                                                giveUp(user, "the GGSN has not taken the request");
                                            });
  }

  void failed(const ContextRequester::Request& request, ContextRequester::Failure failure) {
    if (watchesAttach_ && failure == ContextRequester::Failure::Detached) absences_.set(request.imsi);
    giveUp(request.msisdn, toString(failure));
  }

  void attached(Imsi imsi) {
    const auto subscriber = subscribers().find(imsi);
    if (!subscriber || !watchers_.isWatched(subscribers().msisdn(*subscriber))) return;
    watchers_.notify(subscribers().msisdn(*subscriber), presence_event::kAttachedNote, "the phone has attached");
    wanted(subscribers().msisdn(*subscriber));
  }

  void giveUp(Msisdn user, const char* reason) { watchers_.notify(user, presence_event::kUnreachableNote, reason); }

  /// A record may give only the IMSI, or the number as the user's name.
  Msisdn userOf(const radius::AccountingRequest& record) const {
    if (!record.msisdn.empty()) return record.msisdn;
    const auto subscriber = subscribers().find(record.imsi);
    return subscriber ? subscribers().msisdn(*subscriber) : Msisdn::from(record.userName).value_or(Msisdn{});
  }

  void account(const radius::AccountingRequest& record) {
    if (record.status == radius::StatusType::AccountingOn) return closeAll(poolsAt(plan(), record.nasAddress));
    if (!record.apn.empty() && record.apn != apn_) return;
    const Msisdn user = userOf(record);
    if (!knows(user)) return note("Record ignored", "it is about no subscriber");
    about(user);
    const IpAddress address = record.framedAddress;
    if (record.status == radius::StatusType::Failed) return giveUp(user, "the GGSN could not get a context");
    if (record.status == radius::StatusType::Start) {
      if (address.empty()) return note("Record ignored", "it gives no address");
      requester_.fulfilled(record.imsi);
      absences_.clear(record.imsi);
      machine_.takeFrom(addressOf(user).empty() ? PresenceStates::Closed : PresenceStates::Open, "accounting Start");
      addresses_[user] = address;
      total("presence_changes").add(1);
      watchers_.notify(user, {}, "the user now has an address");
    } else if (record.status == radius::StatusType::Stop && !addressOf(user).empty() &&
               (address.empty() || address == addressOf(user))) {
      close(user);
    }
  }

  void close(Msisdn user) {
    addresses_.erase(user);
    total("presence_changes").add(1);
    machine_.takeFrom(PresenceStates::Open, "context ends");
    watchers_.notify(user, {}, "the user's context has ended");
  }

  void closeAll(const Pools& pools) {
    std::vector<Msisdn> users;
    addresses_.forEach([&](Msisdn user, IpAddress address) {
      if (pools.contains(address)) users.push_back(user);
    });
    for (const Msisdn user : users) {
      about(user);
      close(user);
    }
  }

  const Apn& apn_ = live(kPushApn);
  const bool& activates_ = live(kActivates);
  const IpAddress& ggsn_ = pushlab::addressOf(*this, kReportingGgsn);
  const bool& watchesAttach_ = live(kWatchesAttach);
  Machine<PresenceStates> machine_{*this};
  Table<Msisdn, IpAddress> addresses_;
  // Towards the HLR and the SGSN it stands in for a GGSN.
  MapService map_{ip(), sccp::Subsystem::Ggsn};
  GtpEndpoint gtp_{ip(), gtp::kControlPort};
  GtpEndpoint lab_{ip(), gtp::kLabPort};
  RadiusServer radius_{ip(), std::bind_front(&PresenceServer::account, this)};
  presence::Watchers watchers_{ip(), *this};
  ContextRequester requester_{*this, map_, gtp_, std::bind_front(&PresenceServer::failed, this)};
  AbsenceReports absences_{*this, map_, std::bind_front(&PresenceServer::attached, this)};
};

}  // namespace

const NodeKind& presenceServerKind() {
  static const NodeKind kind{
      .name = "presence",
      .title = "Presence",
      .help = "Presence server: tells its watchers each user's address, and can have a context opened",
      .settings = joined({{&kPushApn, &kActivates, &kWatchesAttach, &kReportingGgsn},
                          ContextRequester::settings(),
                          RadiusServer::settings(),
                          SipEndpoint::settings(),
                          GtpEndpoint::settings(),
                          MapService::settings()}),
      .machines = machinesOf<PresenceStates, RequestedActivationStates, AbsenceStates, sip::ClientStates,
                             sip::ServerStates, M3uaStates, SctpStates>(),
      .make = makeNode<PresenceServer>};
  return kind;
}

}  // namespace pushlab
