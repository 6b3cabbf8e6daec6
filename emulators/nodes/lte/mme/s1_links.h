#pragma once

#include "emulators/codecs/lte/nas.h"
#include "emulators/codecs/lte/s1ap.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/transport/sctp_stack.h"

namespace pushlab::mme {

struct EcmStates {
  enum class State : std::uint8_t { Idle, Connected, WithBearers };
  using enum State;

  static constexpr MachineText<State> kText{.name = "ECM",
                                            .help = "Whether a phone has a signalling connection, and radio bearers",
                                            .clause = "TS 23.401 4.6.3",
                                            .states = {"IDLE", "CONNECTED", "CONNECTED, with bearers"},
                                            .passing = {Connected},
                                            .marked = {Idle, Connected}};
  static constexpr auto kRules = rules<State>({
      {Idle, "phone's first message", Connected, "TS 36.413 8.6.2.1", "The eNB has opened a connection for the phone."},
      {Connected, "bearers wanted", WithBearers, "TS 36.413 8.3.1",
       "The first bearers come with the phone's context at the eNB."},
      {WithBearers, "bearers wanted", kSame, "TS 36.413 8.2.1", "One more bearer is added."},
      {{Connected, WithBearers}, "released", Idle, "TS 23.401 5.3.5", "The phone must be paged from now on."},
  });
};

/// The MME's side of S1: the eNBs, and one signalling connection for each phone that is not idle (TS 36.413 8).
class S1Links final : private SctpStack::User {
 public:
  struct Link {
    IpAddress enb;
    s1ap::EnbUeId enbId{};
    s1ap::MmeUeId mmeId{};
    Current<EcmStates> state;

    /// Initial Context Setup has been asked for.
    bool hasBearers() const { return state == EcmStates::WithBearers; }
  };

  struct Owner {
    /// Must adopt() or refuse() the link.
    std::function<void(const Link&, const nas::Emm&, std::optional<eps::MTmsi>)> opened;
    std::function<void(SubscriberId, const nas::Message&)> received;
    std::function<void(SubscriberId, const std::vector<s1ap::Bearer>&)> bearersSetUp;
    std::function<void(SubscriberId, bool hadBearers)> closed;
  };

  S1Links(IpStack& ip, Owner owner);

  /// Null while the phone is idle.
  const Link* find(SubscriberId subscriber) { return links_.find(subscriber); }
  void adopt(SubscriberId subscriber, const Link& link);
  /// Answers a phone that has no context, and releases its link.
  void refuse(const Link& link, const nas::Emm& answer, const char* reason);
  void release(SubscriberId subscriber, s1ap::Cause cause, const char* reason);

  // These do nothing while the phone is idle.
  void send(SubscriberId subscriber, const nas::Message& message, const char* reason, bool isRepeat = false);
  /// By Initial Context Setup for the first bearers of a link, and by E-RAB Setup for later ones.
  void setUp(SubscriberId subscriber, std::vector<s1ap::Bearer> bearers, const std::optional<nas::Message>& message,
             const char* reason);
  void tearDown(SubscriberId subscriber, const nas::Esm& deactivation, const char* reason);

  void page(Imsi imsi, eps::MTmsi tmsi, const char* reason, bool isRepeat = false);

 private:
  void received(IpAddress enb, ByteView octets) override;
  void lost(IpAddress enb) override;
  void open(IpAddress enb, const s1ap::Message& message);
  void receiveOnLink(SubscriberId subscriber, const s1ap::Message& message);
  std::optional<Link> close(SubscriberId subscriber);

  void carry(SubscriberId subscriber, s1ap::Message carrier, const nas::Message& message, const char* reason,
             bool isRepeat = false);
  void transmit(const Link& link, s1ap::Message message, const char* reason);
  void transmit(const Link& link, s1ap::Message message, const Caption& caption);

  Node& node_;
  Owner owner_;
  Machine<EcmStates> machine_{node_};
  SctpStack sctp_;
  /// Those that have set S1 up.
  std::vector<IpAddress> enbs_;
  Table<SubscriberId, Link> links_;
  Table<s1ap::MmeUeId, SubscriberId> holders_;
  /// The low octet of each downlink NAS COUNT.
  PagedArray<std::uint8_t> counts_;
  std::uint32_t lastId_ = node_.firstNumber(1U << 31U);
};

}  // namespace pushlab::mme
