#pragma once

#include "emulators/codecs/gprs/qos.h"
#include "emulators/nodes/common/support/waiting_room.h"
#include "emulators/nodes/push/proxy/reaching/address_cache.h"
#include "emulators/nodes/push/proxy/reaching/user_directory.h"

namespace pushlab::proxy {

/// A way to have a context opened. The address turns up in the cache, and a failure goes to Locator::fail().
class Waker {
 public:
  virtual ~Waker() = default;
  virtual void wake(Msisdn user, Imsi imsi) = 0;
  /// It would not hear of a context's end, so it is asked even when the cache has an address.
  virtual bool checksEachTime() const { return false; }
};

/// Finds the address at which a user can be pushed to (TR 23.974 7.2.1.3, steps 1 to 5).
class Locator final : private AddressCache::Listener {
 public:
  static constexpr TimerSpec kWait{{.title = "Address wait",
                                    .name = "address_wait",
                                    .fallback = "2min",
                                    .help = "How long to wait for an address after asking for a context"}};

  using Completion = WaitingRoom<Found<IpAddress>>::Waiter;

  Locator(Node& node, UserDirectory& directory, AddressCache& cache)
      : directory_(directory), cache_(cache), waiting_(node, kWait, std::unexpected(Obstacle::NetworkFailure)) {
    cache.addListener(*this);
  }

  /// Without one, a user who has no address counts as absent.
  void wakeWith(Waker& waker) { waker_ = &waker; }
  void wakeNobody() { waker_ = nullptr; }

  /// May call `done` at once.
  void locate(Msisdn user, Completion done) {
    directory_.lookUp(user, [this, user, done = std::move(done)](const Found<Imsi>& imsi) {
      if (!imsi) return done(std::unexpected(imsi.error()));
      const AddressCache::Binding* binding = cache_.find(user);
      if (binding != nullptr && (waker_ == nullptr || !waker_->checksEachTime())) return done(binding->address);
      if (waker_ == nullptr) return done(std::unexpected(Obstacle::Absent));
      if (waiting_.join(user, done)) waker_->wake(user, *imsi);
    });
  }

  /// For a context that has to be opened, until the next call (TR 23.974 6.3).
  void wantQos(Msisdn user, const std::optional<Qos>& qos) { qos ? void(wanted_[user] = *qos) : wanted_.erase(user); }
  std::optional<Qos> qosFor(Msisdn user) {
    return wanted_.empty() || wanted_.find(user) == nullptr ? std::nullopt : std::optional(wanted_[user]);
  }
  /// For an address that may be in the cache already.
  void found(Msisdn user, IpAddress address) {
    cache_.bind(user, address);
    waiting_.release(user, address);
  }

  void fail(Msisdn user, Obstacle obstacle) { waiting_.release(user, std::unexpected(obstacle)); }

 private:
  void bound(Msisdn user, IpAddress address) override { waiting_.release(user, address); }

  UserDirectory& directory_;
  AddressCache& cache_;
  WaitingRoom<Found<IpAddress>> waiting_;
  Table<Msisdn, Qos> wanted_;
  Waker* waker_ = nullptr;
};

}  // namespace pushlab::proxy
