#include "emulators/nodes/push/proxy/reaching/address_cache.h"

#include "emulators/nodes/common/packet_core/gprs.h"
#include "emulators/nodes/common/push/wap_push.h"

namespace pushlab::proxy {

AddressCache::AddressCache(Node& node, const Apn& apn) : node_(node), count_(node.gauge("addresses")) {
  const SubscriberBase& subscribers = node.subscribers();
  subscribers.forEach(
      [&](const SubscriberGroup& group) {
        return node.isFirstStart() && gprs::startsWithContext(group) && group.apn == apn;
      },
      [&](const SubscriberGroup&, SubscriberId id) {
        bindings_[subscribers.msisdn(id)] = {subscribers.initialAddress(id), kWspClientPort};
      });
  count_.set(bindings_.size());
  node.addTable("Address cache", {"User-ID", "Address", "WSP session"}, [this](StateWriter& out) {
    bindings_.visitWhile([&](Msisdn user, const Binding& binding) {
      return out.add(user, [&]() -> StateTable::Row {
        return {user.toString(), binding.address.toString(), binding.sessionPort != 0 ? "open" : ""};
      });
    });
  });
}

void AddressCache::bind(Msisdn user, IpAddress address, std::uint16_t sessionPort) {
  if (Binding* known = bindings_.find(user)) {
    if (known->address == address) {
      if (sessionPort != 0) known->sessionPort = sessionPort;
      return;
    }
    release(user, known->address);
  }
  bindings_[user] = {address, sessionPort};
  if (users_) (*users_)[address].push_back(user);
  count_.add(1);
  machine_.takeFrom(CacheStates::Empty, "address learnt");
  for (Listener* listener : listeners_) listener->bound(user, address);
}

void AddressCache::release(Msisdn user, IpAddress address) {
  const Binding* known = find(user);
  if (known == nullptr || known->address != address) return;
  bindings_.erase(user);
  if (users_) {
    std::erase((*users_)[address], user);
    if ((*users_)[address].empty()) users_->erase(address);
  }
  count_.add(-1);
  machine_.takeFrom(CacheStates::Cached, "address gone");
  for (Listener* listener : listeners_) listener->released(user, address);
}

std::vector<Msisdn> AddressCache::usersAt(IpAddress address) {
  if (!users_) {
    users_.emplace();
    bindings_.forEach([this](Msisdn user, const Binding& binding) { (*users_)[binding.address].push_back(user); });
  }
  const std::vector<Msisdn>* users = users_->find(address);
  return users != nullptr ? *users : std::vector<Msisdn>{};
}

void AddressCache::releaseAll(const Pools& pools) {
  std::vector<std::pair<Msisdn, IpAddress>> doomed;
  bindings_.forEach([&](Msisdn user, const Binding& binding) {
    if (pools.contains(binding.address)) doomed.emplace_back(user, binding.address);
  });
  for (const auto& [user, address] : doomed) {
    node_.about(user);
    release(user, address);
  }
}

}  // namespace pushlab::proxy
