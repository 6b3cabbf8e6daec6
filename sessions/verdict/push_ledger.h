#pragma once

#include <optional>
#include <string>
#include <vector>

#include "emulators/kernel/hash_containers.h"
#include "emulators/kernel/inspection.h"
#include "emulators/kernel/neighbour_hash.h"
#include "emulators/kernel/observers.h"
#include "sessions/scenario/scenario.h"
#include "sessions/verdict/undelivered.h"
#include "sessions/verdict/violation.h"

namespace pushlab {

/// Follows each push to each recipient from outside the nodes. It knows a text only by its fingerprint.
class PushLedger final : public PushObserver {
 public:
  struct Record {
    Time submitted;
    /// Once `delivered`. Until then it is when the result came, if one has.
    Time shown;
    std::uint64_t text = 0;
    SubscriberId recipient{};
    /// The next push of the same text to the same user.
    std::uint32_t next = kNone;
    std::optional<PushResult> result;
    bool delivered = false;
  };

  struct Balance {
    PushFigures figures;
    /// What must not be so once a run has come to rest.
    std::vector<Violation> violations;
    std::vector<Undelivered> undelivered;
  };

  void submitted(Time time, const PushRef& push, std::string_view text) override;
  void concluded(Time time, const PushRef& push, PushResult result) override;
  void shown(Time time, SubscriberId user, std::string_view text) override;
  void takenFromOutside(Time time, SubscriberId recipient) override;
  void instantMessageShown(Time time, SubscriberId user) override { showOldest(time, {kAnyText, user}); }

  /// In order of submission.
  const std::vector<Record>& records() const { return records_; }
  std::uint64_t delivered() const { return delivered_; }
  std::uint64_t concluded() const { return concluded_; }

  /// Settles the account against what the nodes say that they still hold.
  Balance balance(const std::vector<HeldPush>& held, const SubscriberBase& subscribers) const;

 private:
  static constexpr std::uint32_t kNone = 0xffff'ffff;
  /// Of a real peer's push, which is taken to be whatever its recipient is next shown that no other push explains.
  static constexpr std::uint64_t kAnyText = 0;

  /// The pushes of one text to one user, which no handset can tell apart.
  struct Series {
    std::uint32_t oldestUnshown = kNone;
    std::uint32_t newest = kNone;
    std::uint32_t shown = 0;
    std::uint32_t confirmed = 0;
  };

  /// A push, or a text, with its recipient.
  struct Key {
    std::uint64_t what = 0;
    SubscriberId recipient{};

    bool operator==(const Key&) const = default;
    std::size_t neighbourHash() const { return NeighbourHash::of(raw(recipient), what); }
  };

  static Key keyOf(const PushRef& push) {
    return {std::uint64_t{raw(push.server)} << 32U | push.serial, push.recipient};
  }

  void add(const Record& record);
  Undelivered undelivered(const Record& record, std::string_view outcome, const SubscriberBase& subscribers) const;
  /// Returns false if the series has no push that has yet to be shown.
  bool showOldest(Time time, const Key& key);

  std::vector<Record> records_;
  absl::flat_hash_map<Key, std::uint32_t, NeighbourHash> byReference_;
  absl::flat_hash_map<Key, Series, NeighbourHash> series_;
  /// How often each text was shown to someone for whom it was not meant.
  absl::flat_hash_map<std::uint64_t, std::uint64_t> strays_;
  std::uint64_t delivered_ = 0;
  std::uint64_t concluded_ = 0;
  std::uint64_t duplicated_ = 0;
  std::uint64_t misdelivered_ = 0;
  std::uint64_t concludedTwice_ = 0;
  std::uint64_t concludedUnsubmitted_ = 0;
};

}  // namespace pushlab
