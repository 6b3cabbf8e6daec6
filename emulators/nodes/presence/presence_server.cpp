#include <vector>
#include "emulators/nodes/common/context_requester.h"
#include "emulators/nodes/common/gprs.h"
#include "emulators/nodes/common/presence_event.h"
#include "emulators/nodes/kinds.h"
#include "emulators/nodes/presence/watchers.h"
#include "emulators/transport/host.h"
#include "emulators/transport/radius_accounting.h"

namespace pushlab {
namespace {

constexpr Setting<bool> kActivates{
    {.name = "activate_on_subscribe",
     .help = "Ask the SGSN for a context when someone subscribes to a user who has no address",
     .fallback = "on",
     .clause = "TR 23.976 5.1.5.2"}};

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
    if (activates_ && addressOf(user).empty())
      requester_.request({subscribers().imsi(*subscribers().find(user)), user, apn_});
  }

  void account(const radius::AccountingRequest& record) {
    if (record.status == radius::StatusType::AccountingOn) return closeAll(poolAt(plan(), record.nasAddress));
    if (record.apn != apn_ || record.framedAddress.empty()) return;
    if (record.status == radius::StatusType::Start) {
      requester_.fulfilled(record.imsi);
      addresses_[record.msisdn] = record.framedAddress;
      entered("Presence", "open");
      watchers_.notify(record.msisdn, {}, "the user now has an address");
    } else if (record.status == radius::StatusType::Stop && addressOf(record.msisdn) == record.framedAddress) {
      close(record.msisdn);
    }
  }

  void close(Msisdn user) {
    addresses_.erase(user);
    entered("Presence", "closed");
    watchers_.notify(user, {}, "the user's context has ended");
  }

  void closeAll(IpPrefix pool) {
    std::vector<Msisdn> users;
    addresses_.forEach([&](Msisdn user, IpAddress address) {
      if (pool.contains(address)) users.push_back(user);
    });
    for (const Msisdn user : users) {
      about(user);
      close(user);
    }
  }

  const Apn& apn_ = live(kPushApn);
  const bool& activates_ = live(kActivates);
  Table<Msisdn, IpAddress> addresses_;
  // Towards the HLR and the SGSN it stands in for a GGSN.
  MapService map_{ip(), sccp::Subsystem::Ggsn};
  GtpEndpoint gtp_{ip(), gtp::kControlPort};
  RadiusServer radius_{ip(), std::bind_front(&PresenceServer::account, this)};
  presence::Watchers watchers_{ip(), *this};
  ContextRequester requester_{*this, map_, gtp_, [this](const auto& request, auto failure) {
                                watchers_.notify(request.msisdn, presence_event::kUnreachableNote, toString(failure));
                              }};
};

}  // namespace

const NodeKind& presenceServerKind() {
  static const NodeKind kind{
      .name = "presence",
      .title = "Presence",
      .help = "Presence server: tells its watchers each user's address, and can have a context opened",
      .settings = joined({{&kPushApn, &kActivates},
                          ContextRequester::settings(),
                          RadiusServer::settings(),
                          SipEndpoint::settings(),
                          GtpEndpoint::settings(),
                          MapService::settings()}),
      .make = makeNode<PresenceServer>};
  return kind;
}

}  // namespace pushlab
