#pragma once

#include <algorithm>
#include <functional>

#include "emulators/kernel/node.h"

namespace pushlab::ue::lte {

/// Handles one of the actions that LTE phones share with GPRS phones.
inline void onShared(Node& node, std::string_view name, std::function<void(SubscriberId)> handler) {
  node.onEach(**std::ranges::find(node.plan()[node.id()].kind->actions, name, &Action::name),
              [handler = std::move(handler)](SubscriberId subscriber, const Settings&) { handler(subscriber); });
}

}  // namespace pushlab::ue::lte
