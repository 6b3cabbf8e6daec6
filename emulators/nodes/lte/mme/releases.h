#pragma once

#include "emulators/nodes/lte/mme/s1_links.h"
#include "emulators/nodes/lte/mme/sessions.h"

namespace pushlab::mme {

/// The ways in which a PDN connection, or a whole registration, ends (TS 23.401 5.3.8, 5.4.4.1, 5.10.3).
class Releases {
 public:
  Releases(Node& node, Gtpv2Endpoint& gtp, Contexts& contexts, S1Links& links, Sessions& sessions);

  /// `handler` hears when a connection has gone and its phone is still attached.
  void onReleased(std::function<void(SubscriberId)> handler) { onReleased_ = std::move(handler); }

  /// Ends a connection that is up, and tells the phone. A phone cannot stay attached without one, so the end of the
  /// last is a detach, after which the context is gone.
  void release(SubscriberId subscriber, Connection& connection, nas::EsmCause cause, const char* reason,
               std::uint8_t transaction = 0);
  /// Ends a connection that the phone no longer has.
  void drop(SubscriberId subscriber, Connection& connection);
  /// Ends the context without a word to the phone. `done` is called once the gateways have answered.
  void forget(SubscriberId subscriber, EventOf<EmmStates> event, const char* reason,
              const std::function<void()>& done = {});

  void disconnect(SubscriberId subscriber, const nas::Esm& request);
  void detachByPhone(SubscriberId subscriber, const nas::Emm& request);
  void sgwRestarted();

 private:
  void detach(SubscriberId subscriber, bool reattach, const char* reason);
  void wake(SubscriberId subscriber);
  void withdrawn(const Gtpv2Endpoint::Exchange& exchange, const gtpv2::Message& request);
  /// Runs `next` once the connection is gone, if the phone is still attached.
  std::function<void()> whenGone(SubscriberId subscriber, std::function<void()> next);
  void tellPhone(SubscriberId subscriber, const nas::Esm& deactivation, const char* reason);

  Node& node_;
  Gtpv2Endpoint& gtp_;
  Contexts& contexts_;
  S1Links& links_;
  Sessions& sessions_;
  std::function<void(SubscriberId)> onReleased_;
};

}  // namespace pushlab::mme
