#include "emulators/nodes/packet_core/ggsn/addresses.h"

#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/common/users/subscription.h"

namespace pushlab::ggsn {

Addresses::Addresses(Node& node)
    : node_(node),
      prefix_(node.setting(kPool)),
      prefix6_(node.setting(kPool6)),
      pool_(prefix_.size, node.stored<Stored>().last),
      pool6_(prefix6_.size, node.stored<Stored>().last6),
      tctxt_(node, kTctxt),
      timer_(node, kTctxt, [this](std::uint64_t imsi) { lapse(Imsi::unpack(imsi)); }),
      count_(node.gauge("addresses")) {
  const SubscriberBase& subscribers = node.subscribers();
  const StaticAddresses statics(subscribers);
  subscribers.forEach([&](const SubscriberGroup& group) { return prefix_.contains(statics[group.first]); },
                      [&](const SubscriberGroup& group, SubscriberId id) {
                        addLease(subscribers.imsi(id), group.apn, statics[id]).isStatic = true;
                      });
  count_.set(pool_.inUse());
  describe();
}

void Addresses::describe() {
  node_.addTable("Reserved addresses", {"IMSI", "APN", "Address", "Until"}, [this](StateWriter& out) {
    leases_.visitWhile([&](Imsi imsi, const Lease& lease) {
      return out.add(imsi, [&]() -> StateTable::Row {
        return {imsi.toString(), lease.apn.toString(), lease.address.toString(),
                lease.isStatic ? "static" : dueCell(lease.timer)};
      });
    });
  });
  node_.addAudit([this](Audit& audit) {
    std::size_t leased = 0;
    std::size_t endless = 0;
    leases_.forEach([&](Imsi, const Lease& lease) {
      leased += contextAt(lease.address) ? 0U : 1U;
      endless += lease.isStatic || lease.timer.running() ? 0U : 1U;
    });
    audit.expectNone(pool_.inUse() + pool6_.inUse() - heldByContexts_ - leased, "addresses have no holder");
    audit.expectNone(endless, "reserved addresses will never lapse");
  });
}

std::uint32_t Addresses::placeOf(IpAddress address) const {
  return address.isV4() ? address.v4Value() - prefix_.first.v4Value()
                        : static_cast<std::uint32_t>(address.high() - prefix6_.first);
}

std::optional<std::uint32_t> Addresses::holderOf(IpAddress address) const {
  if (!owns(address)) return std::nullopt;
  return (address.isV4() ? pool_ : pool6_).holderOf(placeOf(address));
}

std::optional<std::uint32_t> Addresses::contextAt(IpAddress address) const {
  const auto holder = holderOf(address);
  return holder && (*holder & kLeased) == 0 ? holder : std::nullopt;
}

const Lease* Addresses::leaseAt(IpAddress address) {
  const auto holder = holderOf(address);
  return holder && (*holder & kLeased) != 0 ? leases_.at(*holder & ~kLeased) : nullptr;
}

const Lease* Addresses::leaseOf(Imsi imsi, const Apn& apn) {
  const Lease* lease = leases_.empty() ? nullptr : leases_.find(imsi);
  return lease != nullptr && lease->apn == apn ? lease : nullptr;
}

std::expected<IpAddress, gtp::Cause> Addresses::allocate(PdpType type, std::uint32_t holder) {
  const bool v4 = type == PdpType::Ipv4;
  if (!v4 && (type != PdpType::Ipv6 || !pool6_.exists())) return std::unexpected(gtp::Cause::UnknownPdpAddressOrType);
  const auto place = (v4 ? pool_ : pool6_).allocate(holder);
  if (!place) return std::unexpected(gtp::Cause::AllDynamicAddressesOccupied);
  count_.add(1);
  return v4 ? prefix_.first + *place : IpAddress::v6(prefix6_.first + *place, 1);
}

void Addresses::release(IpAddress address) {
  poolOf(address).release(placeOf(address));
  count_.add(-1);
}

std::expected<IpAddress, gtp::Cause> Addresses::take(std::uint32_t slot, Imsi imsi, const Apn& apn,
                                                     const PdpAddress& wanted) {
  const Lease* lease = leaseOf(imsi, apn);
  if (lease != nullptr && !contextAt(lease->address) &&
      (wanted.address.empty() ? wanted.type == pdpAddressOf(lease->address).type : wanted.address == lease->address)) {
    const IpAddress address = lease->address;
    poolOf(address).assign(placeOf(address), slot);
    if (!lease->isStatic) machine_.take(leases_.take(imsi)->state, "context takes it");
    ++heldByContexts_;
    return address;
  }
  if (!wanted.address.empty()) return std::unexpected(gtp::Cause::UnknownPdpAddressOrType);
  const auto address = allocate(wanted.type, slot);
  if (address) ++heldByContexts_;
  return address;
}

void Addresses::giveBack(IpAddress address, Imsi imsi, const Apn& apn) {
  --heldByContexts_;
  const Lease* lease = leases_.empty() ? nullptr : leases_.find(imsi);
  if (lease != nullptr && lease->address == address)
    return poolOf(address).assign(placeOf(address), kLeased | leases_.ensure(imsi));
  if (lease != nullptr || tctxt_[apn] == Duration::zero()) return release(address);
  Lease& kept = addLease(imsi, apn, address);
  machine_.take(kept.state, "context ends");
  timer_.start(kept.timer, imsi.packed(), tctxt_[apn]);
}

Lease& Addresses::addLease(Imsi imsi, const Apn& apn, IpAddress address) {
  poolOf(address).assign(placeOf(address), kLeased | leases_.ensure(imsi));
  return leases_[imsi] = {imsi, apn, address};
}

const Lease* Addresses::reserve(Imsi imsi, const Apn& apn, PdpType type) {
  Lease* lease = leases_.find(imsi);
  if (lease != nullptr && lease->apn != apn) return nullptr;
  if (lease != nullptr && lease->isStatic) return lease;
  if (tctxt_[apn] == Duration::zero()) return nullptr;
  if (lease == nullptr) {
    const auto address = allocate(type, kLeased);
    if (!address) return nullptr;
    lease = &addLease(imsi, apn, *address);
  }
  machine_.take(lease->state, "query for the user");
  timer_.start(lease->timer, imsi.packed(), tctxt_[apn]);
  return lease;
}

void Addresses::pin(Imsi imsi, bool pinned) {
  Lease* lease = leases_.empty() ? nullptr : leases_.find(imsi);
  if (lease == nullptr || lease->isStatic) return;
  if (pinned) machine_.take(lease->state, "phone is asked");
  if (!pinned && lease->state == ReservationStates::Offered) machine_.take(lease->state, "attempt is over");
  if (!pinned && !lease->timer.running()) lapse(imsi);
}

void Addresses::lapse(Imsi imsi) {
  Lease& lease = *leases_.find(imsi);
  machine_.take(lease.state, "Tctxt is over");
  if (lease.state == ReservationStates::Offered) return;
  release(lease.address);
  leases_.erase(imsi);
}

}  // namespace pushlab::ggsn
