#pragma once

#include "emulators/kernel/node.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/kernel/table.h"
#include "emulators/nodes/common/support/peers.h"

namespace pushlab::proxy {

struct CacheStates {
  enum class State : std::uint8_t { Empty, Cached };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Cache",
                                            .help = "Whether the proxy has an address for a user",
                                            .clause = "TR 23.974 7.2.1.3",
                                            .states = {"no address", "address cached"},
                                            .marked = States<State>::all()};
  static constexpr auto kRules = rules<State>({
      {Empty, "address learnt", Cached, "TR 23.974 7.2.1.3",
       "Pushes for the user can now go without asking the network."},
      {Cached, "address gone", Empty, "TR 23.974 7.2.3",
       "The address may pass to somebody else, so it must not be used again."},
  });
};

/// The address of each user who has a push context, however the proxy came to know it (TR 23.974 7.2.1.3, 7.5.6).
class AddressCache {
 public:
  struct Binding {
    IpAddress address;
    /// The phone's end of its WSP session; zero if it has none.
    std::uint16_t sessionPort = 0;
  };

  class Listener {
   public:
    virtual ~Listener() = default;
    virtual void bound(Msisdn /*user*/, IpAddress /*address*/) {}
    virtual void released(Msisdn /*user*/, IpAddress /*address*/) {}
  };

  AddressCache(Node& node, const Apn& apn);

  void addListener(Listener& listener) { listeners_.push_back(&listener); }
  /// For one that completes a binding, before the others act on it.
  void addFirstListener(Listener& listener) { listeners_.insert(listeners_.begin(), &listener); }

  const Binding* find(Msisdn user) { return bindings_.find(user); }
  /// A port of zero leaves a session on the same address as it is.
  void bind(Msisdn user, IpAddress address, std::uint16_t sessionPort = 0);
  /// Late news of an address that the user has since replaced changes nothing.
  void release(Msisdn user, IpAddress address);
  void releaseAll(const Pools& pools);
  /// Whoever seems to have the address.
  std::vector<Msisdn> usersAt(IpAddress address);

  bool empty() const { return bindings_.empty(); }
  /// `visit(user, binding)` must not change the cache.
  template <typename Visit>
  void forEach(Visit&& visit) const {
    bindings_.forEach(visit);
  }

 private:
  /// A phone opens its WSP session only once, so the proxy keeps them in a database.
  struct Stored {
    Table<Msisdn, Binding> bindings;
  };

  Node& node_;
  Machine<CacheStates> machine_{node_};
  Gauge& count_;
  Table<Msisdn, Binding>& bindings_ = node_.stored<Stored>().bindings;
  std::vector<Listener*> listeners_;
  /// Made when it is first needed, which in most runs is never.
  std::optional<Table<IpAddress, std::vector<Msisdn>>> users_;
};

}  // namespace pushlab::proxy
