#pragma once

#include <set>

#include "emulators/nodes/common/support/peers.h"
#include "emulators/nodes/packet_core/ggsn/contexts.h"

namespace pushlab::ggsn {

/// Tells a push function that a context has ended (TR 23.976 5.1.4.2, Annex A).
class StateNotifier final : public ContextListener {
 public:
  static constexpr Setting<NodeName> kTarget{{.name = "state_notification",
                                              .help = "Who gets a PDP Context State Notification when a context ends",
                                              .fallback = "none",
                                              .clause = "TR 23.976 5.1.4.2",
                                              .choices = "proxy|notifier",
                                              .perApn = true}};

  StateNotifier(Node& node, GtpEndpoint& lab) : lab_(lab), target_(node, kTarget) {}

  const AddressByApn& targets() const { return target_; }

  /// When the GGSN itself ends the context, it does not wait for the SGSN.
  void ending(const Context& context) override {
    notifiedEarly_.insert(context.teid);
    notify(context);
  }
  void ended(const Context& context, EndCause /*cause*/) override {
    if (notifiedEarly_.erase(context.teid) == 0) notify(context);
  }

 private:
  void notify(const Context& context) {
    const IpAddress target = target_[context.apn];
    if (target.empty()) return;
    lab_.insist({target, Teid{},
                 gtp::StateNotificationRequest{.address = pdpAddressOf(context.address),
                                               .apn = context.apn,
                                               .msisdn = context.msisdn,
                                               .state = gtp::ContextState::Inactive},
                 "the address is no longer the user's"});
  }

  GtpEndpoint& lab_;
  AddressByApn target_;
  std::set<Teid> notifiedEarly_;
};

}  // namespace pushlab::ggsn
