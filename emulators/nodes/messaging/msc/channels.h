#pragma once

#include "emulators/codecs/circuit/mm.h"
#include "emulators/kernel/guarded_request.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/transport/a_interface.h"

namespace pushlab::msc {

struct ChannelStates {
  enum class State : std::uint8_t { None, Paging, Open };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Channel",
                                            .help = "A phone's signalling channel",
                                            .clause = "TS 48.008 3.1.16",
                                            .states = {"none", "paging", "open"},
                                            .passing = {Paging, Open}};
  static constexpr auto kRules = rules<State>({
      {None, "call or message for the phone", Paging, "TS 48.008 3.1.10", "The phone has no channel, so it is paged."},
      {Paging, "T3113 expires", kSame, "TS 48.008 3.1.10", "The phone has not answered, and is paged again."},
      {Paging, "phone answers", Open, "TS 48.008 3.1.16", "The phone has opened a channel for whatever waits."},
      {Paging, "no answer", None, "TS 48.008 3.1.10", "The phone has been paged three times."},
      {None, "phone opens it", Open, "TS 48.008 3.1.16", "The phone has something to say about its registration."},
      {{Paging, Open}, "done with", None, "TS 48.008 3.1.9.1", "The service has no more use for the channel."},
      {{Paging, Open},
       "lost",
       None,
       "TS 48.008 3.1.9.2",
       "The phone has gone, has begun something else, or takes too long."},
  });
};

/// Each phone's signalling channel: paging, the connection through the base stations, and its clearing (TS 48.008
/// 3.1.9, 3.1.10). A phone has one at most, and one service has the use of it.
class Channels final : private AInterface::User {
 public:
  static constexpr TimerSpec kPaging{{.title = "T3113",
                                      .name = "t3113",
                                      .fallback = "5s",
                                      .help = "How long to wait for an answer to each of three pagings",
                                      .clause = "TS 44.018 11.1.2"}};
  static constexpr TimerSpec kGuard{
      {.title = "Transaction",
       .name = "transaction_timeout",
       .fallback = "40s",
       .help = "How long a location update, a short message or a call's set-up may take"}};
  static SettingList settings() { return {&kPaging, &kGuard}; }

  enum class Loss { NoPagingResponse, RadioFailure, Timeout };

  class Service {
   public:
    virtual ~Service() = default;
    /// The phone has answered its paging.
    virtual void connected(SubscriberId /*subscriber*/) {}
    virtual void received(SubscriberId /*subscriber*/, ByteView /*message*/) {}
    virtual void assigned(SubscriberId /*subscriber*/) {}
    /// Not called after the service's own clear().
    virtual void lost(SubscriberId subscriber, Loss loss) = 0;
  };

  /// Is given the first message of each channel that a phone opens by itself. `owner` has the use of that channel.
  void onRegistration(Service& owner, std::function<void(SubscriberId, const mm::Message&)> handler);

  explicit Channels(SccpService& sccp);

  /// Empty if the MSC has no link to base stations.
  const Peer& baseStations() const { return bss_; }
  /// Returns false if the phone has a channel already.
  bool page(SubscriberId subscriber, Service& owner);
  void send(SubscriberId subscriber, ByteView message, const Caption& caption);
  void assign(SubscriberId subscriber, bssap::Circuit circuit);
  /// The guard runs from when the channel opens, until it is stopped.
  void setGuard(SubscriberId subscriber, bool running);
  void clear(SubscriberId subscriber) { end(subscriber, "done with"); }

 private:
  struct Channel {
    Service* owner = nullptr;
    /// Nothing while the phone is being paged.
    std::optional<AInterface::Connection> connection;
    /// Its timer is also the transaction's.
    [[no_unique_address]] Guard guard;
    Current<ChannelStates> state;
  };

  void received(AInterface::Connection connection, const bssap::Message& message) override;
  void closed(AInterface::Connection connection) override;
  void opened(AInterface::Connection connection, ByteView first);
  void sendPaging(SubscriberId subscriber, bool isRepeat);
  void end(SubscriberId subscriber, EventOf<ChannelStates> event);
  void clear(AInterface::Connection connection);
  void lose(SubscriberId subscriber, Loss loss);

  Node& node_;
  AInterface link_;
  Peer bss_;
  Machine<ChannelStates> machine_{node_};
  GuardedRequest<SubscriberId> paging_;
  Timer guard_;
  Service* registrar_ = nullptr;
  std::function<void(SubscriberId, const mm::Message&)> onRegistration_;
  Table<SubscriberId, Channel> channels_;
  Table<AInterface::Connection, SubscriberId> holders_;
};

}  // namespace pushlab::msc
