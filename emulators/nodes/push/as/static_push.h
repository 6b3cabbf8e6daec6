#pragma once

#include "emulators/nodes/common/users/subscription.h"
#include "emulators/nodes/push/as/direct_send.h"

namespace pushlab::as {

/// Pushes to an address that the server has been given, and leaves the rest to the network (TR 23.976 5.1.2).
class StaticPush {
 public:
  static constexpr Setting<IpAddress> kAddress{
      {.name = "address", .help = "Where to send it; none for each user's static_address", .fallback = "none"}};

  static const Action& action() {
    static const Action action{"push-to-address",
                               "Push to an address",
                               "Push straight to an address, with no look-up",
                               {&PushBook::kText, &PushBook::kSize, &PushBook::kLink, &kAddress},
                               Action::Effect::Push};
    return action;
  }

  StaticPush(IpStack& ip, PushBook& book) : addresses_(ip.node().subscribers()) {
    onPush(ip.node(), book, action(), [this, &ip, &book](Copy copy, const Stimulus& stimulus) {
      const IpAddress given = stimulus.arguments[kAddress];
      const IpAddress address = given.empty() ? addresses_[copy.recipient] : given;
      if (!address.empty())
        return sendDirect(ip, book, copy, address, "the server takes this to be the user's address");
      ip.node().setback("Push not sent", "the user has no static address");
      book.conclude(copy, PushResult::Failed);
    });
  }

 private:
  StaticAddresses addresses_;
};

}  // namespace pushlab::as
