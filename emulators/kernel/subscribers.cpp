#include "emulators/kernel/subscribers.h"

#include <fmt/core.h>

#include <algorithm>

namespace pushlab {
namespace {

template <typename Number>
std::uint64_t sortKey(Number number) {
  return std::uint64_t{number.length()} << 56U | number.value();
}

template <typename Number>
bool hasRoomFor(Number first, std::uint32_t count) {
  return std::to_string(first.value() + count - 1).size() <= first.length();
}

}  // namespace

/// A subscriber who has one of the `count` numbers from `first`.
template <typename Number>
std::optional<SubscriberId> SubscriberBase::findIn(const Index& index, Number first, std::uint32_t count) {
  const std::uint64_t key = sortKey(first);
  const auto after = index.upper_bound(key + count - 1);
  if (after == index.begin()) return std::nullopt;
  const auto& [start, range] = *std::prev(after);
  if (key >= start + range.count) return std::nullopt;
  return static_cast<SubscriberId>(raw(range.first) + (std::max(key, start) - start));
}

Result<void> SubscriberBase::add(SubscriberGroup group, const NetworkPlan& plan) {
  if (!group.usesGprs && group.start == SubscriberGroup::Start::WithContext)
    return failure("a phone without GPRS cannot start with a context");
  if (group.count == 0) return failure("a group needs at least one subscriber");
  if (group.count > kMaxSubscribers - size_) {
    return failure(fmt::format("the population is above the limit of {} subscribers", kMaxSubscribers));
  }
  if (!hasRoomFor(group.firstImsi, group.count) || !hasRoomFor(group.firstMsisdn, group.count)) {
    return failure(fmt::format("the first IMSI or MSISDN leaves no room for {} consecutive numbers", group.count));
  }
  if (const auto other = findIn(byImsi_, group.firstImsi, group.count)) {
    return failure(fmt::format("the IMSI {} is given to two subscribers", imsi(*other).toString()));
  }
  if (const auto other = findIn(byMsisdn_, group.firstMsisdn, group.count)) {
    return failure(fmt::format("the MSISDN {} is given to two subscribers", msisdn(*other).toString()));
  }
  if (group.start == SubscriberGroup::Start::WithContext) {
    const IpPrefix pool = plan.poolOf(group.ggsn).value_or(IpPrefix{});
    std::uint32_t& contexts = contextsAt_[group.ggsn];
    // The first and last addresses of a pool are not given out.
    if (contexts + group.count + 2 > pool.size) {
      return failure(fmt::format("the pool of {} is too small for {} contexts", plan[group.ggsn].name, group.count));
    }
    group.firstContext = std::exchange(contexts, contexts + group.count);
    group.firstAddress = pool.first + (group.firstContext + 1);
  }
  group.first = static_cast<SubscriberId>(std::exchange(size_, size_ + group.count));
  byImsi_[sortKey(group.firstImsi)] = byMsisdn_[sortKey(group.firstMsisdn)] = {group.count, group.first};
  groups_.push_back(std::move(group));
  return {};
}

const SubscriberGroup& SubscriberBase::groupOf(SubscriberId id) const {
  return *std::prev(std::ranges::upper_bound(groups_, id, {}, &SubscriberGroup::first));
}

std::optional<SubscriberId> SubscriberBase::find(Imsi imsi) const { return findIn(byImsi_, imsi); }
std::optional<SubscriberId> SubscriberBase::find(Msisdn msisdn) const { return findIn(byMsisdn_, msisdn); }

Imsi SubscriberBase::imsi(SubscriberId id) const {
  const SubscriberGroup& group = groupOf(id);
  return group.firstImsi + (raw(id) - raw(group.first));
}

Msisdn SubscriberBase::msisdn(SubscriberId id) const {
  const SubscriberGroup& group = groupOf(id);
  return group.firstMsisdn + (raw(id) - raw(group.first));
}

IpAddress SubscriberBase::initialAddress(SubscriberId id) const {
  const SubscriberGroup& group = groupOf(id);
  return group.firstAddress + (raw(id) - raw(group.first));
}

std::uint32_t SubscriberBase::initialContext(SubscriberId id) const {
  const SubscriberGroup& group = groupOf(id);
  return group.firstContext + (raw(id) - raw(group.first));
}

}  // namespace pushlab
