#pragma once

#include <absl/container/inlined_vector.h>

#include <memory>

#include "emulators/kernel/node.h"
#include "emulators/kernel/table.h"
#include "emulators/nodes/ue/access/handsets.h"

namespace pushlab::ue {

/// What the handsets have shown their users.
class Inbox {
 public:
  using LinkHandler = std::function<void(SubscriberId, const std::string& link)>;

  /// `onLink` hears of each link that is shown.
  Inbox(Node& node, LinkHandler onLink);

  /// Whether this handset meets `identity` for the first time. It is how repeats are kept from the user.
  bool isNew(SubscriberId subscriber, ByteView identity);

  void show(SubscriberId subscriber, InboxItem item);
  void showInstantMessage(SubscriberId subscriber, InboxItem item);
  /// Unless it repeats one.
  void showBroadcast(SubscriberId subscriber, std::uint32_t identity, std::uint16_t topic, const std::string& text);
  /// Shows the content of a push, on any bearer, unless it repeats one. Returns false if it cannot be read.
  bool showPush(SubscriberId subscriber, std::string_view mediaType, ByteView body, const char* bearer,
                std::string sender, std::string_view tag = {});

  std::vector<InboxItem> itemsOf(SubscriberId subscriber) const;

 private:
  struct Entry {
    Time arrived;
    /// Shared by the handsets of a campaign.
    std::shared_ptr<const InboxItem> item;
  };

  struct Stored {
    PagedArray<absl::InlinedVector<Entry, 1>> entries;
    PagedArray<absl::InlinedVector<std::uint64_t, 2>> seen;
  };

  void add(SubscriberId subscriber, InboxItem item);

  Node& node_;
  LinkHandler onLink_;
  PagedArray<absl::InlinedVector<Entry, 1>>& entries_ = node_.stored<Stored>().entries;
  /// The fingerprints of what each handset has met.
  PagedArray<absl::InlinedVector<std::uint64_t, 2>>& seen_ = node_.stored<Stored>().seen;
  std::shared_ptr<const InboxItem> latest_;
};

}  // namespace pushlab::ue
