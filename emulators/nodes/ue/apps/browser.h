#pragma once

#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/ue/access/packet_access.h"
#include "emulators/transport/http_client.h"

namespace pushlab::ue {

struct ClickStates {
  enum class State : std::uint8_t { None, Reading, Connecting };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Click",
                                            .help = "A user who follows the link in a push",
                                            .clause = "TR 23.974 7.4.2.2",
                                            .states = {"none", "reading", "awaiting a context"},
                                            .passing = {Reading, Connecting}};
  static constexpr auto kRules = rules<State>({
      {{None, Reading, Connecting},
       "link catches the eye",
       Reading,
       "TR 23.974 C.3",
       "The user will follow the link, after reading for a while."},
      {Reading, "user clicks", Connecting, "TR 23.974 7.4.2.2",
       "The page needs a context, which is opened if there is none."},
      {Connecting, "context is up", None, "TR 23.974 7.4.2.2", "The page is fetched."},
      {Connecting, "no context", None, "TR 23.974 7.4.2.2",
       "The phone cannot get on line, so the page is not fetched."},
  });
};

/// Users who follow the link in a push, and the handset's HTTP fetch (TR 23.974 7.4.2.2, C.3).
class Browser final : public ContextListener {
 public:
  static constexpr Setting<double> kClickRate{{.name = "click_rate",
                                               .help = "The chance that a user follows the link in a push",
                                               .fallback = "0",
                                               .clause = "TR 23.974 C.3",
                                               .least = "0",
                                               .most = "1"}};
  static constexpr TimerSpec kReading{
      {.title = "Reading", .name = "click_delay", .fallback = "5s", .help = "How long a user reads before clicking"}};
  static SettingList settings() { return joined({{&kClickRate, &kReading}, HttpClient::settings()}); }

  Browser(Node& node, PacketAccess& sessions);

  /// The phones' one TCP, which other applications share.
  TcpStack& tcp() { return tcp_; }

  /// A link is in front of the user.
  void offer(SubscriberId subscriber, const std::string& link);

  void contextUp(SubscriberId subscriber) override;
  void contextDown(SubscriberId subscriber) override;

 private:
  struct Click {
    Endpoint server;
    std::string target;
    Current<ClickStates> state;
    EventHandle reading;
  };

  void click(SubscriberId subscriber);

  Node& node_;
  PacketAccess& sessions_;
  const double& clickRate_;
  Machine<ClickStates> machine_{node_};
  Timer reading_;
  Gauge& pagesFetched_;
  TcpStack tcp_;
  HttpClient http_;
  Table<SubscriberId, Click> clicks_;
};

}  // namespace pushlab::ue
