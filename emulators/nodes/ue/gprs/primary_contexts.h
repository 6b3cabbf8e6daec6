#pragma once

#include "emulators/codecs/gprs/sm.h"
#include "emulators/nodes/common/users/subscription.h"
#include "emulators/nodes/ue/access/access.h"
#include "emulators/nodes/ue/access/packet_access.h"
#include "emulators/nodes/ue/gprs/mobility.h"
#include "emulators/nodes/ue/gprs/session_management.h"
#include "emulators/transport/sndcp_entity.h"

namespace pushlab::ue {

/// The context that a handset's applications use: when it is opened and released, and the IP stack on top of it.
class PrimaryContexts final : public PacketAccess, private SessionManagement::Owner, private AttachListener {
 public:
  static constexpr TimerSpec kReleaseAfter{
      {.title = "Push session",
       .name = "release_after",
       .fallback = "0",
       .help = "How long a context that was opened for a push or a click may stay idle; 0 for ever",
       .clause = "TR 23.974 B.2.1",
       .least = "0"}};
  static constexpr Setting<bool> kAlwaysOn{
      {.name = "always_on",
       .help = "Open a context after every attach, and again if the network loses it or fails to give it",
       .fallback = "off",
       .clause = "TR 23.974 B.2.2"}};
  static constexpr Setting<bool> kAcceptRequests{{.name = "accept_activation",
                                                  .help = "Open a context when the network asks for one",
                                                  .fallback = "on",
                                                  .clause = "TS 24.008 6.1.3.1.2"}};
  static constexpr Setting<bool> kReestablishes{
      {.name = "reestablish",
       .help = "Open the context again when the network ends it, unless the cause is barring",
       .fallback = "off",
       .clause = "TR 23.976 5.1.4.6"}};
  static constexpr TimerSpec kRetry{
      {.title = "Context retry",
       .name = "context_retry",
       .fallback = "5min",
       .help = "With always_on or reestablish: the pause after an activation that the network has failed",
       .sort = TimerText::Sort::Background}};
  static SettingList settings() { return {&kAlwaysOn, &kRetry, &kReestablishes, &kAcceptRequests, &kReleaseAfter}; }

  PrimaryContexts(Node& node, Mobility& mobility, SessionManagement& sessions);

  IpStack& ip() override { return ip_; }
  IpAddress addressOf(SubscriberId subscriber) const override;
  Apn apnOf(SubscriberId subscriber) const;
  Current<SmStates> stateOf(SubscriberId subscriber) const;

  /// On the subscriber's own APN.
  bool open(SubscriberId subscriber, Purpose purpose) override;
  void release(SubscriberId subscriber) override;

  void receiveData(SubscriberId subscriber, ByteView segment) { reassembler_.receive(subscriber, segment); }

 private:
  struct Context : SessionManagement::Context {
    Purpose purpose = Purpose::Keep;
    /// The user asked for a context before the handset was attached.
    bool openOnAttach = false;
    /// The network has offered an address of this type.
    bool isOfferedIpv6 = false;
    Apn apn;
  };

  Context& of(SubscriberId subscriber) { return contexts_[raw(subscriber)]; }
  Context* find(SubscriberId subscriber) override { return &of(subscriber); }
  Request activation(SubscriberId subscriber) override;
  const char* reasonToRelease() const override { return "the phone has finished with the context"; }
  void activated(SubscriberId subscriber) override;
  void releasing(SubscriberId subscriber) override { reportDown(subscriber); }
  void ended(SubscriberId subscriber, SmStates::State before, std::optional<sm::Cause> byNetwork) override;
  void attached(SubscriberId subscriber) override;
  void givenUp(SubscriberId subscriber) override;
  void reopen(SubscriberId subscriber) { open(subscriber, of(subscriber).purpose); }
  void detached(SubscriberId subscriber) override { sessions_.end(subscriber, gprs::kFirstNsapi, "ended locally"); }

  void prepare(SubscriberId subscriber, Apn apn, IpAddress address, Purpose purpose);
  void invited(SubscriberId subscriber, l3::TransactionId transaction, const sm::RequestActivation& request);
  /// The second primary context, which shares the IP stack. Null unless it is active and has that address.
  SessionManagement::Context* otherWith(SubscriberId subscriber, IpAddress address);
  void sendPacket(SubscriberId subscriber, ByteView packet, const Caption& caption);
  void receivePacket(SubscriberId subscriber, Nsapi nsapi, ByteView octets);
  void touch(SubscriberId subscriber);

  Node& node_;
  Mobility& mobility_;
  SessionManagement& sessions_;
  const bool& alwaysOn_;
  const bool& acceptsRequests_;
  const bool& reestablishes_;
  ByGroup<IpVersion> types_;
  Timer pushSession_;
  Timer retry_;
  IpStack ip_;
  SndcpReassembler reassembler_;
  PagedArray<Context> contexts_;
};

}  // namespace pushlab::ue
