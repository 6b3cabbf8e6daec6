#pragma once

#include "emulators/kernel/table.h"
#include "emulators/nodes/ue/gprs/primary_contexts.h"

namespace pushlab::ue {

/// One secondary context for each handset, which carries the packets for one of its ports (TS 24.008 6.1.3.2).
class SecondaryContexts final : private SessionManagement::Owner, private ContextListener {
 public:
  static std::vector<const Action*> actions();

  SecondaryContexts(Node& node, SessionManagement& sessions, PrimaryContexts& primaries);

 private:
  struct Context : SessionManagement::Context {
    std::uint16_t port = 0;
  };

  void open(SubscriberId subscriber, std::uint16_t port);

  Context* find(SubscriberId subscriber) override { return contexts_.empty() ? nullptr : contexts_.find(subscriber); }
  Request activation(SubscriberId subscriber) override;
  const char* reasonToRelease() const override { return "the phone has finished with the secondary context"; }
  void ended(SubscriberId subscriber, SmStates::State /*before*/, std::optional<sm::Cause> /*byNetwork*/) override {
    contexts_.erase(subscriber);
  }
  void contextUp(SubscriberId /*subscriber*/) override {}
  void contextDown(SubscriberId subscriber) override {
    sessions_.end(subscriber, gprs::kSecondaryNsapi, "ended locally");
  }

  Node& node_;
  SessionManagement& sessions_;
  PrimaryContexts& primaries_;
  Table<SubscriberId, Context> contexts_;
};

}  // namespace pushlab::ue
