#pragma once
#include "emulators/kernel/by_group.h"
#include "emulators/kernel/table.h"
#include "emulators/nodes/common/users/subscription.h"
#include "emulators/nodes/ue/access/services.h"
#include "emulators/nodes/ue/gprs/session_management.h"

namespace pushlab::ue {

/// A second primary context on the user's `data_apn`, which lasts as long as the push sessions that use it
/// (TR 23.974 7.6.1 step 6; TS 24.008 6.1.3.1.1).
class DataContexts final : public DataPaths, private SessionManagement::Owner, private AttachListener {
 public:
  DataContexts(Node& node, SessionManagement& sessions, Mobility& mobility);

  void open(SubscriberId subscriber, const Qos& qos, std::function<void(IpAddress)> done) override;
  void release(SubscriberId subscriber) override { sessions_.release(subscriber, SessionManagement::kDataNsapi); }

 private:
  struct Context : SessionManagement::Context {
    Qos qos;
    std::vector<std::function<void(IpAddress)>> waiting;
  };

  Context* find(SubscriberId subscriber) override { return contexts_.find(subscriber); }
  Request activation(SubscriberId subscriber) override;
  const char* reasonToRelease() const override { return "the push session is over"; }
  void activated(SubscriberId subscriber) override;
  void ended(SubscriberId subscriber, SmStates::State before, std::optional<sm::Cause> byNetwork) override;
  void detached(SubscriberId subscriber) override {
    sessions_.end(subscriber, SessionManagement::kDataNsapi, "ended locally");
  }

  Node& node_;
  SessionManagement& sessions_;
  DataApns apns_;
  ByGroup<IpVersion> types_;
  Table<SubscriberId, Context> contexts_;
};

}  // namespace pushlab::ue
