#pragma once

#include "emulators/nodes/ggsn/address_pool.h"
#include "emulators/transport/gtp_endpoint.h"
#include "emulators/transport/gtp_tunnels.h"

namespace pushlab::ggsn {

struct Context {
  Imsi imsi;
  Msisdn msisdn;
  Apn apn;
  IpAddress address;
  TunnelEnd sgsnControl;
  TunnelEnd sgsnUser;
  /// For both planes.
  Teid teid{};
  std::uint32_t chargingId = 0;
  Nsapi nsapi{};
  EventHandle idleTimer;
};

enum class EndCause { BySgsn, Idle, Replaced, TunnelLost, SgsnRestarted };

/// A mechanism that follows contexts as they come and go.
class ContextListener {
 public:
  virtual ~ContextListener() = default;
  virtual void activated(const Context& /*context*/) {}
  virtual void ended(const Context& /*context*/, EndCause /*cause*/) {}
};

/// The PDP contexts, and the GTP-C procedures that create, move and delete them (TS 29.060 7.3.1 to 7.3.6).
class Contexts {
 public:
  static constexpr Setting<IpPrefix> kPool{
      {.name = "pool", .help = "The addresses that it gives to phones", .fallback = "10.0.0.0/8"}};
  static constexpr TimerSpec kIdle{{.title = "Idle timer",
                                    .name = "idle_timeout",
                                    .fallback = "0",
                                    .help = "How long a context may carry nothing before it is ended; 0 for ever",
                                    .clause = "TR 23.974 7.2.4.2",
                                    .sort = TimerText::Sort::Background,
                                    .least = "0"}};
  static SettingList settings() { return {&kPool, &kIdle}; }

  Contexts(Node& node, GtpEndpoint& gtp);

  void addListener(ContextListener& listener) { listeners_.push_back(&listener); }

  Context* find(Teid teid);
  Context* find(IpAddress address);
  Context* find(Imsi imsi, const Apn& apn);

  /// The context has carried a packet.
  void touch(Context& context);
  /// The SGSN has said that it has no such tunnel (TS 29.060 7.3.7).
  void tunnelLost(const TunnelEnd& sgsnUser);
  /// TS 23.007 18.
  void sgsnRestarted(IpAddress sgsn);

 private:
  struct Key {
    Imsi imsi;
    Nsapi nsapi;

    bool operator==(const Key&) const = default;
    /// Leaves out the NSAPI, so that looking through a user's contexts touches one place in the table.
    std::size_t neighbourHash() const { return NeighbourHash()(imsi); }
  };

  /// So that a restart does not give anyone an address or a charging id that others still connect with someone else.
  struct Stored {
    std::uint32_t lastAddress = 0;
    std::uint32_t lastChargingId = 0;
  };

  Context* add(Context context, std::uint8_t generation);
  void remove(Context& context, EndCause cause);
  void on(const GtpEndpoint::Exchange& exchange, const gtp::CreatePdpContextRequest& request);
  void on(const GtpEndpoint::Exchange& exchange, const gtp::UpdatePdpContextRequest& request);
  void on(const GtpEndpoint::Exchange& exchange, const gtp::DeletePdpContextRequest& request);
  void endIdle(Context& context);
  void describe();

  Node& node_;
  GtpEndpoint& gtp_;
  AddressPool pool_;
  Timer idleTimer_;
  Gauge& contextCount_;
  Gauge& addressCount_;
  Table<Key, Context> contexts_;
  std::vector<ContextListener*> listeners_;
  std::uint32_t& lastChargingId_ = node_.stored<Stored>().lastChargingId;
};

}  // namespace pushlab::ggsn
