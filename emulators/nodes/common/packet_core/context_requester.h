#pragma once

#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/common/support/pacer.h"
#include "emulators/nodes/common/support/peers.h"
#include "emulators/transport/gtp_endpoint.h"
#include "emulators/transport/map_service.h"

namespace pushlab {

struct RequestedActivationStates {
  enum class State : std::uint8_t { Idle, AskingHlr, Notifying, Awaiting };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "Requested activation",
      .help = "Having a phone asked to open a context",
      .clause = "TS 23.060 9.2.2.2",
      .states = {"idle", "asking the HLR", "notifying the SGSN", "awaiting the context"},
      .passing = {AskingHlr, Notifying, Awaiting},
      .marked = States<State>::all()};
  static constexpr auto kRules = rules<State>({
      {Idle, "context wanted", AskingHlr, "TS 23.060 9.2.2.2.1", "Only the HLR knows which SGSN serves the user."},
      {Idle, "wanted, SGSN cached", Notifying, "TR 23.974 B.4.2",
       "The SGSN that last served the user is tried first, to spare the HLR."},
      {{AskingHlr, Notifying, Awaiting},
       "context wanted",
       kSame,
       "TR 23.974 7.2.1.3",
       "One context serves all who want it, so nothing new is begun."},
      {Awaiting, "wanted afresh", Idle, "TR 23.974 7.2.2.3",
       "The context may have come and gone at another GGSN, so the attempt begins again."},
      {AskingHlr, "SGSN known", Notifying, "TS 29.060 7.3.8", "The HLR has named the SGSN, which can page the phone."},
      {AskingHlr, "user unknown", Idle, "TS 23.060 9.2.2.2.1", "The HLR has no such subscriber."},
      {Notifying, "SGSN accepts", Awaiting, "TS 29.060 7.3.9",
       "The SGSN will try. Only the phone can open the context."},
      {Notifying, "SGSN lacks the user", AskingHlr, "TS 23.060 9.2.2.2.2",
       "The user may have moved, so the HLR is asked once more."},
      {{AskingHlr, Notifying},
       "phone is detached",
       Idle,
       "TR 23.974 7.2.6",
       "The phone is not attached, so nobody can ask it."},
      {{Notifying, Awaiting},
       "phone is silent",
       Idle,
       "TS 29.060 7.3.10",
       "The phone is attached, but does not answer the SGSN."},
      {{Notifying, Awaiting},
       "phone refuses",
       Idle,
       "TS 29.060 7.3.10",
       "The phone will not open a context on request."},
      {{AskingHlr, Notifying},
       "network fails",
       Idle,
       "TS 23.060 9.2.2.2.2",
       "The HLR or the SGSN has not answered, or has failed."},
      {Notifying, "SGSN refuses", Idle, "TS 29.060 7.3.9", "The SGSN will not ask the phone for such a context."},
      {{AskingHlr, Notifying, Awaiting},
       "no address",
       Idle,
       "TS 29.060 7.3.2",
       "The phone has asked for the context, and the GGSN has no address for it."},
      {Awaiting, "wait runs out", Idle, "TS 23.060 9.2.2.2.2", "Neither a context nor a refusal has come."},
      {{AskingHlr, Notifying, Awaiting},
       "context is up",
       Idle,
       "TS 23.060 9.2.2.2.1",
       "The user has a context, which is all that was wanted."},
  });
};

/// Network-requested PDP context activation, on the side that asks for it (TS 23.060 9.2.2.2): a GGSN, or a presence
/// server in its place. The address in the request is null (TR 23.974 7.2.2.1) unless the user has one waiting.
class ContextRequester {
 public:
  static constexpr TimerSpec kWait{{.title = "Activation wait",
                                    .name = "activation_wait",
                                    .fallback = "90s",
                                    .help = "How long to wait for a context once the SGSN has agreed to ask for one",
                                    .clause = "TS 23.060 9.2.2.2"}};
  static constexpr Setting<bool> kCache{
      {.name = "sgsn_cache",
       .help =
           "Try the SGSN that last served a user before asking the HLR; it starts out knowing those who start attached",
       .fallback = "off",
       .clause = "TR 23.974 B.4.2"}};
  static constexpr Setting<IpAddress> kStandIn{{.name = "reserved_address",
                                                .help = "An address that stands for null, for SGSNs that cannot take a "
                                                        "null one. The GGSN that gets the context must know it too",
                                                .fallback = "none",
                                                .clause = "TR 23.976 5.1.5.1, note 3"}};
  static SettingList settings() { return {&kHlrSetting, &kHlrRate, &kCache, &kWait, &kStandIn}; }

  /// NoContext: the SGSN agreed to ask the phone, and nothing has been heard since.
  enum class Failure {
    UnknownUser,
    Detached,
    NotResponding,
    Refused,
    NetworkFailure,
    NoContext,
    NetworkRefuses,
    NoAddress
  };

  struct Request {
    Imsi imsi;
    Msisdn msisdn;
    Apn apn;
    /// Whoever wants to know of a failure.
    IpAddress client;
    PdpAddress address;
    std::optional<Qos> qos;
  };
  using FailureHandler = std::function<void(const Request&, Failure)>;

  ContextRequester(Node& node, MapService& map, GtpEndpoint& gtp, FailureHandler onFailure);

  /// A request for a user who is being asked for already starts nothing new.
  void request(Request request);
  /// The same, but an attempt that only awaits its context begins again, since that may have come and gone elsewhere.
  void requestAfresh(Request request);
  bool isAsking(Imsi imsi) { return attempts_.find(imsi) != nullptr; }
  /// The user has a context, for whatever reason.
  void fulfilled(Imsi imsi);
  /// The phone has asked for its context, and there was no address to give.
  void lacksAddress(Imsi imsi);
  /// Null if nobody has asked for one.
  const Qos* qosFor(Imsi imsi);
  void remember(Imsi imsi, IpAddress sgsn);

 private:
  struct Attempt {
    Request request;
    /// Tells its responses from late ones to an earlier attempt.
    std::uint32_t serial = 0;
    Current<RequestedActivationStates> state;
    /// The SGSN that has said that it does not know the user.
    IpAddress disownedBy;
    IpAddress sgsn;
    EventHandle timer;
  };
  /// Small enough to go in a callback without allocating.
  struct Ticket {
    std::uint32_t slot;
    std::uint32_t serial;
  };

  Attempt* find(Ticket ticket);
  static Teid teidOf(Ticket ticket);
  IpAddress cachedSgsn(Imsi imsi) const;
  void askHlr(Ticket ticket);
  void on(Ticket ticket, const MapService::Outcome<map::SendRoutingInfoForGprs>& routing);
  void notify(Ticket ticket, IpAddress sgsn);
  void on(Ticket ticket, const gtp::PduNotificationResponse* response);
  void on(const GtpEndpoint::Exchange& exchange, const gtp::PduNotificationRejectRequest& reject);
  void fail(Attempt& attempt, Failure failure);

  Node& node_;
  MapService& map_;
  GtpEndpoint& gtp_;
  FailureHandler onFailure_;
  const sccp::Address& hlr_;
  const bool& caches_;
  const IpAddress& standIn_;
  Machine<RequestedActivationStates> machine_{node_};
  Pacer<Ticket> hlrQueries_;
  Timer wait_;
  Table<Imsi, Attempt> attempts_;
  PagedArray<IpAddress> lastSgsn_;
  std::uint32_t lastSerial_ = node_.firstNumber(0x100);
};

const char* toString(ContextRequester::Failure failure);

}  // namespace pushlab
