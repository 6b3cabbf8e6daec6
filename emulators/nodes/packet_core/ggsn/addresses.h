#pragma once

#include <optional>
#include "emulators/codecs/gtp/gtp.h"
#include "emulators/kernel/by_apn.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/kernel/table.h"
#include "emulators/kernel/timer.h"
#include "emulators/nodes/packet_core/ggsn/address_pool.h"

namespace pushlab::ggsn {

struct ReservationStates {
  enum class State : std::uint8_t { None, Reserved, Offered };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Address",
                                            .help = "A dynamic address that is kept for a user who has no context",
                                            .clause = "TR 23.974 7.3.4",
                                            .states = {"not reserved", "reserved", "being offered"},
                                            .passing = {Offered},
                                            .marked = {None, Reserved}};
  static constexpr auto kRules = rules<State>({
      {None, "query for the user", Reserved, "TR 23.974 7.3.11",
       "The answer needs an address at once, so one is set aside for Tctxt."},
      {{Reserved, Offered},
       "query for the user",
       kSame,
       "TR 23.974 7.3.5",
       "The address has been given out again, so Tctxt starts afresh."},
      {None, "context ends", Reserved, "TR 23.974 7.3.5.2",
       "Servers may have the address cached, so nobody else gets it for Tctxt."},
      {Reserved, "phone is asked", Offered, "TR 23.974 7.3.6",
       "The address must not lapse while the phone is asked to take it."},
      {Offered, "phone is asked", kSame, "TR 23.974 7.3.6", "The phone is being asked already."},
      {Offered, "attempt is over", Reserved, "TR 23.974 7.3.6",
       "No context has taken the address, which stays the user's for the rest of Tctxt."},
      {Reserved, "Tctxt is over", None, "TR 23.974 7.3.5.2",
       "Nobody may still have the address cached, so it goes back to the pool."},
      {Offered, "Tctxt is over", kSame, "TR 23.974 7.3.6", "The address is kept until the phone has answered."},
      {{Reserved, Offered}, "context takes it", None, "TR 23.974 7.3.6", "From now on the context holds the address."},
  });
};

/// An address that is kept for a user whether or not there is a context: a static one, or a dynamic one for Tctxt.
struct Lease {
  Imsi imsi;
  Apn apn;
  IpAddress address;
  bool isStatic = false;
  /// Stays at the first for a static address.
  Current<ReservationStates> state;
  EventHandle timer;
};

/// The pools, and whether each address in use is held by a context or by a lease (TR 23.974 7.3.4, 7.3.6).
class Addresses {
 public:
  static constexpr Setting<IpPrefix> kPool{
      {.name = "pool", .help = "The addresses that it gives to phones", .fallback = "10.0.0.0/8"}};
  static constexpr Setting<Ipv6Prefix> kPool6{{.name = "pool6",
                                               .help = "The IPv6 networks that it gives to phones, a /64 to each",
                                               .fallback = "none",
                                               .clause = "TS 23.060 9.2.1.1"}};
  static constexpr TimerSpec kTctxt{{.title = "Tctxt",
                                     .name = "tctxt",
                                     .fallback = "0",
                                     .help = "How long a dynamic address stays its user's without a context, which is "
                                             "also its TTL in the DNS; 0 for not at all",
                                     .clause = "TR 23.974 7.3.4",
                                     .sort = TimerText::Sort::Background,
                                     .least = "0",
                                     .perApn = true}};
  static SettingList settings() { return {&kPool, &kPool6, &kTctxt}; }

  explicit Addresses(Node& node);

  bool owns(IpAddress address) const { return prefix_.contains(address) || prefix6_.contains(address); }
  /// The slot of the context that holds an address.
  std::optional<std::uint32_t> contextAt(IpAddress address) const;
  std::size_t heldByContexts() const { return heldByContexts_; }
  Duration reservationTime(const Apn& apn) const { return tctxt_[apn]; }

  /// Gives the context in `slot` the address that is kept for the user, or else a new one.
  std::expected<IpAddress, gtp::Cause> take(std::uint32_t slot, Imsi imsi, const Apn& apn, const PdpAddress& wanted);
  void giveBack(IpAddress address, Imsi imsi, const Apn& apn);

  const Lease* leaseOf(Imsi imsi, const Apn& apn);
  /// Null while a context holds the address.
  const Lease* leaseAt(IpAddress address);
  /// Keeps an address for a user who has no context, for Tctxt from now. Null if that cannot be done.
  const Lease* reserve(Imsi imsi, const Apn& apn, PdpType type);
  void pin(Imsi imsi, bool pinned);

 private:
  /// So that a restart does not give anyone an address that others still connect with someone else.
  struct Stored {
    std::uint32_t last = 0;
    std::uint32_t last6 = 0;
  };

  /// Set in a holder that is the slot of a lease, and not of a context.
  static constexpr std::uint32_t kLeased = 1U << 30U;

  AddressPool& poolOf(IpAddress address) { return address.isV4() ? pool_ : pool6_; }
  std::uint32_t placeOf(IpAddress address) const;
  std::optional<std::uint32_t> holderOf(IpAddress address) const;
  std::expected<IpAddress, gtp::Cause> allocate(PdpType type, std::uint32_t holder);
  void release(IpAddress address);
  Lease& addLease(Imsi imsi, const Apn& apn, IpAddress address);
  void lapse(Imsi imsi);
  void describe();

  Node& node_;
  IpPrefix prefix_;
  Ipv6Prefix prefix6_;
  AddressPool pool_;
  AddressPool pool6_;
  ByApn<Duration> tctxt_;
  Machine<ReservationStates> machine_{node_};
  Timer timer_;
  Gauge& count_;
  std::size_t heldByContexts_ = 0;
  Table<Imsi, Lease> leases_;
};

}  // namespace pushlab::ggsn
