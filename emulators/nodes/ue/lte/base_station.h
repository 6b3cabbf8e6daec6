#pragma once

#include "emulators/codecs/lte/nas.h"
#include "emulators/codecs/lte/s1ap.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/transport/gtp_tunnels.h"
#include "emulators/transport/sctp_stack.h"

namespace pushlab::ue::lte {

struct S1States {
  enum class State : std::uint8_t { Down, Asking, Up };
  using enum State;

  static constexpr MachineText<State> kText{.name = "S1",
                                            .help = "Whether the eNB has introduced itself to the MME",
                                            .clause = "TS 36.413 8.7.3",
                                            .states = {"down", "being set up", "up"}};
  static constexpr auto kRules = rules<State>({
      {{Down, Asking},
       "phone has something to say",
       Asking,
       "TS 36.413 8.7.3.2",
       "The eNB must introduce itself before it speaks for a phone."},
      {Asking, "MME accepts", Up, "TS 36.413 8.7.3.2", "The phones' first messages can now be sent."},
      {Up, "MME accepts", kSame, "TS 36.413 8.7.3.2", "The MME has answered a repeat."},
      {{Asking, Up}, "association lost", Down, "TS 36.413 8.7.3.1", "Every radio connection ends with it."},
  });
};

/// The eNB: S1AP towards the MME, the tunnels to the S-GW, and a radio connection for each phone that is not idle
/// (TS 36.413 8). The air takes no time and loses nothing.
class BaseStation final : private SctpStack::User {
 public:
  static constexpr TimerSpec kInactivity{
      {.title = "User inactivity",
       .name = "inactivity",
       .fallback = "1min",
       .help = "How long the eNB lets an LTE phone be silent before it makes it idle",
       .clause = "TS 23.401 5.3.5",
       .sort = TimerText::Sort::Background,
       .least = "1s"}};

  /// What comes over the air.
  struct Phones {
    std::function<void(SubscriberId, ByteView nas)> received;
    /// The bearers that a new radio connection has.
    std::function<void(SubscriberId, nas::BearerStatus)> established;
    std::function<void(SubscriberId, bool failed)> released;
    std::function<void(eps::MTmsi)> paged;
    std::function<void(SubscriberId, eps::Ebi, ByteView packet)> packet;
  };

  BaseStation(IpStack& ip, Phones phones);

  bool isConnected(SubscriberId subscriber) { return links_.find(subscriber) != nullptr; }
  bool hasBearers(SubscriberId subscriber) { return isConnected(subscriber) && !links_[subscriber].bearers.empty(); }

  /// Sends a NAS message, on a new radio connection unless the MME has answered on the present one.
  void signal(SubscriberId subscriber, ByteView nas, const Caption& caption, s1ap::Establishment why,
              std::optional<eps::MTmsi> tmsi);
  /// Returns false if the bearer is not set up.
  bool send(SubscriberId subscriber, eps::Ebi bearer, ByteView packet, const Caption& caption);
  /// The phone has left its radio connection, if it had one. It is not told of the release.
  void abandon(SubscriberId subscriber);
  /// The connection has no more use, and is not to outlast an MME that fails to release it.
  void expectRelease(SubscriberId subscriber);

 private:
  struct Link {
    s1ap::EnbUeId enbId{};
    std::optional<s1ap::MmeUeId> mmeId;
    std::map<eps::Ebi, TunnelEnd> bearers;
    EventHandle timer;
  };
  /// An Initial UE Message that waits for S1 Setup.
  struct Opening {
    s1ap::Message message;
    Bytes nas;
    Caption caption;
  };

  void received(IpAddress peer, ByteView octets) override;
  void lost(IpAddress peer) override;
  void receiveOnLink(SubscriberId subscriber, const s1ap::Message& message);
  void setUpBearers(SubscriberId subscriber, const s1ap::Message& request, s1ap::Type answer);
  void setUpS1();
  void sendOpenings();
  void erase(SubscriberId subscriber);
  void requestRelease(SubscriberId subscriber, s1ap::Cause cause, const char* reason);
  void timeOut(SubscriberId subscriber);

  bool receivePacket(Teid teid, ByteView packet);
  void tunnelLost(const TunnelEnd& end);
  void transmit(const s1ap::Message& message, const char* reason);
  void transmit(const s1ap::Message& message, const Caption& caption);

  IpStack& ip_;
  Node& node_;
  Phones phones_;
  IpAddress mme_;
  SctpStack sctp_;
  GtpTunnels tunnels_;
  Timer inactivity_;
  /// For a connection with no bearers.
  Timer signalling_;
  Machine<S1States> machine_{node_};
  Current<S1States> s1_;
  Time setupSent_;
  Table<SubscriberId, Link> links_;
  Table<s1ap::EnbUeId, SubscriberId> holders_;
  Table<SubscriberId, Opening> openings_;
  std::uint32_t lastId_;
};

}  // namespace pushlab::ue::lte
