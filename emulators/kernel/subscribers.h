#pragma once

#include <cmath>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "emulators/kernel/network_plan.h"

namespace pushlab {

/// Subscribers with consecutive numbers and the same subscription. One subscriber is a group of one.
struct SubscriberGroup {
  /// Those who start attached are STANDBY, and reached that state without signalling.
  enum class Start { Off, Attached, WithContext };

  std::string name;
  Imsi firstImsi;
  Msisdn firstMsisdn;
  std::uint32_t count = 1;
  Apn apn;
  Start start = Start::Off;
  /// The SGSN in whose area they start.
  NodeId sgsn{};
  /// Where the contexts that they start with end.
  NodeId ggsn{};
  /// False for a SIM that the HLR and the address resolver have never heard of.
  bool provisioned = true;
  /// False for a phone that has only the CS domain.
  bool usesGprs = true;
  /// What the address resolver says of their push subscription.
  bool pushAllowed = true;
  /// The values of the node kinds' subscriber settings. See ByGroup.
  Settings profile;

  // Set by SubscriberBase::add().
  SubscriberId first{};
  std::uint32_t firstContext = 0;
  IpAddress firstAddress;

  bool startsWithGprs() const { return start != Start::Off && usesGprs; }
  SubscriberId at(std::uint32_t offset) const { return static_cast<SubscriberId>(raw(first) + offset); }
};

/// An evenly spread share of `count` consecutive subscribers.
struct Selection {
  SubscriberId first{};
  std::uint32_t count = 1;
  double share = 1;

  std::uint32_t size() const { return static_cast<std::uint32_t>(std::llround(count * share)); }
  SubscriberId operator[](std::uint32_t index) const {
    return static_cast<SubscriberId>(raw(first) + std::uint64_t{index} * count / size());
  }

  template <typename Visit>
  void forEach(Visit&& visit) const {
    for (std::uint32_t i = 0, end = size(); i < end; ++i) visit((*this)[i]);
  }
};

/// The numbering plan and what was provisioned before the run. It never changes, so nodes may share it. It gives
/// each subscriber a dense index, by which a node can keep a million records in an array.
class SubscriberBase {
 public:
  static constexpr std::uint32_t kMaxSubscribers = 10'000'000;

  /// Fails if the numbers overlap those of another group or run out of digits, if the contexts do not fit the
  /// GGSN's pool, or past kMaxSubscribers.
  Result<void> add(SubscriberGroup group, const NetworkPlan& plan);

  std::uint32_t size() const { return size_; }
  const std::vector<SubscriberGroup>& groups() const { return groups_; }
  const SubscriberGroup& groupOf(SubscriberId id) const;

  std::optional<SubscriberId> find(Imsi imsi) const;
  std::optional<SubscriberId> find(Msisdn msisdn) const;
  Imsi imsi(SubscriberId id) const;
  Msisdn msisdn(SubscriberId id) const;

  /// For those who start with a context: its address, and its position among those at its GGSN.
  IpAddress initialAddress(SubscriberId id) const;
  std::uint32_t initialContext(SubscriberId id) const;

  /// Calls `visit(group, id)` for each subscriber of the groups that `wanted` accepts.
  template <typename Wanted, typename Visit>
  void forEach(Wanted&& wanted, Visit&& visit) const {
    for (const SubscriberGroup& group : groups_) {
      if (!wanted(group)) continue;
      for (std::uint32_t i = 0; i < group.count; ++i) visit(group, group.at(i));
    }
  }

 private:
  struct Range {
    std::uint32_t count;
    SubscriberId first;
  };
  /// By length, then by first number.
  using Index = std::map<std::uint64_t, Range>;

  template <typename Number>
  static std::optional<SubscriberId> findIn(const Index& index, Number first, std::uint32_t count = 1);

  std::vector<SubscriberGroup> groups_;
  Index byImsi_;
  Index byMsisdn_;
  std::map<NodeId, std::uint32_t> contextsAt_;
  std::uint32_t size_ = 0;
};

}  // namespace pushlab
