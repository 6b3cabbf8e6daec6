#pragma once

#include "emulators/nodes/common/peers.h"
#include "emulators/nodes/ggsn/contexts.h"

namespace pushlab::ggsn {

/// Tells a push function that a context has ended (TR 23.976 5.1.4.2, Annex A).
class StateNotifier final : public ContextListener {
 public:
  static constexpr Setting<NodeName> kTarget{{.name = "state_notification",
                                              .help = "Who gets a PDP Context State Notification when a context ends",
                                              .fallback = "none",
                                              .clause = "TR 23.976 5.1.4.2",
                                              .choices = "proxy"}};

  StateNotifier(Node& node, GtpEndpoint& lab) : lab_(lab), target_(addressOf(node, kTarget)) {}

  IpAddress target() const { return target_; }

  void ended(const Context& context, EndCause /*cause*/) override {
    if (target_.empty()) return;
    lab_.inform(target_, Teid{},
                gtp::StateNotificationRequest{.address = {.address = context.address},
                                              .apn = context.apn,
                                              .msisdn = context.msisdn,
                                              .state = gtp::ContextState::Inactive},
                "the address is no longer the user's");
  }

 private:
  GtpEndpoint& lab_;
  const IpAddress& target_;
};

}  // namespace pushlab::ggsn
