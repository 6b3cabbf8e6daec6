#pragma once

#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/packet_core/ggsn/addresses.h"
#include "emulators/transport/gtp_endpoint.h"
#include "emulators/transport/gtp_tunnels.h"

namespace pushlab::ggsn {

struct ContextStates {
  enum class State : std::uint8_t { Inactive, Active, Ending };
  using enum State;

  static constexpr MachineText<State> kText{.name = "PDP",
                                            .help = "A PDP context at the GGSN, primary or secondary",
                                            .clause = "TS 23.060 9.1",
                                            .states = {"INACTIVE", "ACTIVE", "being deleted"},
                                            .passing = {Ending},
                                            .marked = {Inactive, Active}};
  static constexpr auto kRules = rules<State>({
      {Inactive, "SGSN creates it", Active, "TS 29.060 7.3.1", "The context has an address, and a tunnel to the SGSN."},
      {{Active, Ending},
       "SGSN updates it",
       kSame,
       "TS 29.060 7.3.3",
       "The phone has moved, and the tunnel now ends at its new SGSN."},
      {{Active, Ending},
       "SGSN deletes it",
       Inactive,
       "TS 29.060 7.3.5",
       "The phone or the SGSN has ended the context."},
      {{Active, Ending},
       "replaced",
       Inactive,
       "TS 29.060 7.3.1",
       "A request with the same IMSI and NSAPI begins a new session."},
      {{Active, Ending},
       "SGSN has lost it",
       Inactive,
       "TS 23.007 21.2",
       "The SGSN has restarted, or has no such tunnel."},
      {Active, "idle for too long", Ending, "TR 23.974 7.2.4.2",
       "An unused context holds an address, so the SGSN is asked to end it."},
      {Active, "operator ends it", Ending, "TS 23.060 9.2.4.3",
       "The SGSN is asked to end the context, and to tell the phone."},
      {Ending, "operator ends it", kSame, "TS 23.060 9.2.4.3", "The SGSN has been asked already."},
      {Ending, "SGSN has finished", Inactive, "TS 29.060 7.3.6", "Whatever the SGSN has said, the context is gone."},
      {{Active, Ending},
       "primary context ends",
       Inactive,
       "TS 29.060 7.3.5",
       "A secondary context has no address of its own."},
  });
};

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
  /// For a secondary context: its primary's NSAPI, and the port of the phone whose packets it carries.
  Nsapi primary{};
  std::uint16_t filterPort = 0;
  /// For a primary context: how many share its address.
  std::uint8_t secondaries = 0;
  /// TctxtLim applies, because a DNS query or a packet brought it up.
  bool limited = false;
  /// The SGSN has shown that it has the context.
  bool isProven = false;
  Current<ContextStates> state;
  EventHandle idleTimer;

  bool isEnding() const { return state == ContextStates::Ending; }
  bool isSecondary() const { return primary != Nsapi{}; }
};

enum class EndCause { BySgsn, Idle, Replaced, TunnelLost, SgsnRestarted, ByOperator };

/// A mechanism that follows primary contexts, and so addresses, as they come and go.
class ContextListener {
 public:
  virtual ~ContextListener() = default;
  /// The context that is about to be accepted may be given another QoS.
  virtual void negotiate(Imsi /*imsi*/, Qos& /*qos*/) {}
  virtual void lacksAddress(Imsi /*imsi*/) {}
  /// For a secondary context too.
  virtual void created() {}
  virtual void activated(const Context& /*context*/) {}
  /// Its tunnel may now end at another SGSN.
  virtual void moved(const Context& /*context*/) {}
  /// The GGSN has asked the SGSN to delete it. ended() follows.
  virtual void ending(const Context& /*context*/) {}
  virtual void ended(const Context& /*context*/, EndCause /*cause*/) {}
};

/// The PDP contexts, and the GTP-C procedures that create, move and delete them (TS 29.060 7.3.1 to 7.3.6).
class Contexts {
 public:
  static constexpr TimerSpec kIdle{{.title = "Idle timer",
                                    .name = "idle_timeout",
                                    .fallback = "0",
                                    .help = "How long a context may carry nothing before it is ended; 0 for ever",
                                    .clause = "TR 23.974 7.2.4.2",
                                    .sort = TimerText::Sort::Background,
                                    .least = "0",
                                    .perApn = true}};
  static constexpr TimerSpec kTctxtLim{
      {.title = "TctxtLim",
       .name = "tctxt_lim",
       .fallback = "0",
       .help = "The same, for a context that a DNS query or a packet has brought up; 0 to treat it like any other",
       .clause = "TR 23.974 7.3.5.1",
       .sort = TimerText::Sort::Background,
       .least = "0",
       .perApn = true}};
  static SettingList settings() { return {&kIdle, &kTctxtLim}; }
  static const Action& endAction();

  Contexts(Node& node, GtpEndpoint& gtp, Addresses& addresses);

  void addListener(ContextListener& listener) { listeners_.push_back(&listener); }

  /// For one whose message is to leave before the others'.
  void addFirstListener(ContextListener& listener) { listeners_.insert(listeners_.begin(), &listener); }

  Context* find(Teid teid);
  // These two find primary contexts.
  Context* find(IpAddress address);
  /// Not one that is ending.
  Context* find(Imsi imsi, const Apn& apn);
  /// The secondary context whose filter takes a port, or else the primary itself.
  Context& bearerFor(Context& primary, std::uint16_t port);

  template <typename Visit>
  void forEachPrimary(Visit visit) const {
    contexts_.forEach([&](const Key&, const Context& context) {
      if (!context.isSecondary()) visit(context);
    });
  }
  template <typename Visit>
  void forEach(Visit visit) const {
    contexts_.forEach([&](const Key&, const Context& context) { visit(context); });
  }
  bool empty() const { return contexts_.empty(); }
  /// Higher than any before it, even across a restart.
  std::uint32_t newChargingId() { return ++lastChargingId_; }

  /// The context has carried a packet.
  void touch(Context& context);
  /// Puts the context with this address, if it is here, under TctxtLim.
  void limit(IpAddress address);
  /// The SGSN has said that it has no such tunnel (TS 29.060 7.3.7).
  void tunnelLost(const TunnelEnd& sgsnUser);
  void remove(Context& context, EndCause cause);
  /// The Delete for a context that is gone here, and of which the SGSN may not know.
  GtpEndpoint::News farewellTo(const Context& context, const char* reason);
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

  /// So that a restart does not give anyone a charging id that others still connect with someone else.
  struct Stored {
    std::uint32_t lastChargingId = 0;
  };

  std::expected<Context*, gtp::Cause> add(Context context, const PdpAddress& wanted, std::uint8_t generation);
  std::vector<Context*> of(Imsi imsi);
  /// A primary context and its secondary ones share a control TEID.
  Context* find(Teid control, Nsapi nsapi);
  void addSecondary(const GtpEndpoint::Exchange& exchange, const gtp::CreatePdpContextRequest& request);
  void accept(const GtpEndpoint::Exchange& exchange, const Context& context, const Qos& qos, IpAddress allocated,
              const char* reason);
  void on(const GtpEndpoint::Exchange& exchange, const gtp::CreatePdpContextRequest& request);
  void on(const GtpEndpoint::Exchange& exchange, const gtp::UpdatePdpContextRequest& request);
  void on(const GtpEndpoint::Exchange& exchange, const gtp::DeletePdpContextRequest& request);
  void expire(std::uint64_t teid);
  void end(Context& context, EndCause cause, const char* reason);
  void describe();

  Node& node_;
  GtpEndpoint& gtp_;
  Addresses& addresses_;
  const IpAddress& standIn_;
  ByApn<Duration> idleTime_;
  ByApn<Duration> limitedTime_;
  Machine<ContextStates> machine_{node_};
  Timer idleTimer_;
  Timer limitTimer_;
  Gauge& contextCount_;

  Table<Key, Context> contexts_;
  std::vector<ContextListener*> listeners_;
  std::uint32_t& lastChargingId_ = node_.stored<Stored>().lastChargingId;
};

}  // namespace pushlab::ggsn
