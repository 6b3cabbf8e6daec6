#pragma once

#include "emulators/nodes/packet_core/ggsn/activations.h"

namespace pushlab::ggsn {

struct WatchStates {
  enum class State : std::uint8_t { None, Trying, AtHlr, Announcing };
  using enum State;
  static constexpr MachineText<State> kText{
      .name = "Watch",
      .help = "Waiting for an absent user on a proxy's behalf",
      .clause = "TR 23.974 7.2.6",
      .states = {"none", "trying now and then", "awaiting the HLR", "telling the proxies"}};
  static constexpr auto kRules = rules<State>({
      {{None, Announcing},
       "proxy subscribes",
       Trying,
       "TR 23.974 7.2.6",
       "The proxy is to hear when the user is back."},
      {{Trying, AtHlr}, "proxy subscribes", kSame, "TR 23.974 7.2.6", "The user is watched already."},
      {Trying, "phone is detached", AtHlr, "TR 23.974 7.2.6",
       "The phone must attach before it can be reached, and the HLR will hear of that."},
      {Trying, "time to try", kSame, "TR 23.974 7.2.4.1",
       "A phone that is only silent may come back without a word, so it is asked again."},
      {{Trying, AtHlr},
       "user is back",
       Announcing,
       "TR 23.974 7.2.6",
       "The phone has been heard from, and each proxy is told."},
      {Announcing, "all are told", None, "TR 23.974 7.2.6", "Nobody waits for the user any more."},
  });
};

/// Watches for an absent user on a proxy's behalf (TR 23.974 7.2.6).
class ActivityWatch final : private ActivationListener {
 public:
  static constexpr TimerSpec kRetry{{.title = "Watch retry",
                                     .name = "watch_retry",
                                     .fallback = "5min",
                                     .help = "How often it tries again for a watched user who is attached, but silent",
                                     .clause = "TR 23.974 7.2.4.1",
                                     .sort = TimerText::Sort::Background,
                                     .least = "1s"}};

  ActivityWatch(Node& node, GtpEndpoint& lab, Activations& activations);

 private:
  struct Watch {
    Current<WatchStates> state;
    Msisdn msisdn;
    std::vector<IpAddress> proxies;
    EventHandle retry;
  };
  struct Stored {
    Table<Imsi, Watch> watches;
  };

  void subscribe(const GtpEndpoint::Exchange& exchange, const gtp::SubscribeRequest& request);
  void leaveToHlr(Imsi imsi, Watch& watch);
  void tryAgain(std::uint64_t key);
  void announce(Imsi imsi, const Watch& watch);
  void succeeded(Imsi imsi, IpAddress /*address*/) override { present(imsi); }
  void present(Imsi imsi) override;
  void failed(const ContextRequester::Request& request, ContextRequester::Failure failure) override;

  Node& node_;
  GtpEndpoint& lab_;
  Activations& activations_;
  Machine<WatchStates> machine_{node_};
  Timer retry_;
  Table<Imsi, Watch>& watches_ = node_.stored<Stored>().watches;
  /// Those whom the latest attempt has found detached.
  Table<Imsi, bool> detached_;
};

}  // namespace pushlab::ggsn
