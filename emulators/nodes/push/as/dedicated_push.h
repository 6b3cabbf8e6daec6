#pragma once

#include <optional>
#include "emulators/codecs/gprs/qos.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/common/users/user_notice.h"
#include "emulators/nodes/push/as/push_book.h"
#include "emulators/transport/http_client.h"
#include "emulators/transport/http_server.h"

namespace pushlab::as {

struct ConnectionStates {
  enum class State : std::uint8_t { Unconnected, Connecting, Connected, Watched };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "Connection",
      .help = "The server's dedicated connection to one user",
      .clause = "TR 23.974 7.2.2.1",
      .states = {"not connected", "asking the proxy", "connected", "waiting for the user"},
      .passing = {Connecting},
      .marked = States<State>::all()};
  static constexpr auto kRules = rules<State>({
      {Unconnected, "push to send", Connecting, "TR 23.974 7.2.2.1",
       "The server has no address for the user, and only the proxy can get one."},
      {{Connecting, Connected, Watched},
       "push to send",
       kSame,
       "TR 23.974 7.2.2.1",
       "The push goes as soon as there is an address."},
      {Connecting, "address given", Connected, "TR 23.974 7.2.2.1",
       "From now on the server talks to the phone directly."},
      {Connecting, "address is gone", kSame, "TR 23.974 7.2.3",
       "The news may have overtaken the address that it is about, so the server asks again."},
      {Connected, "address is gone", Unconnected, "TR 23.974 7.2.3",
       "The address may pass to somebody else, so it must not be used again."},
      {Connecting, "user is absent", Watched, "TR 23.974 7.2.6",
       "The server keeps the push, and asks to be told when the user is back."},
      {Watched, "user is back", Connecting, "TR 23.974 7.2.6", "A context can now be had, so the server asks again."},
      {{Connecting, Watched},
       "given up",
       Unconnected,
       "TR 23.974 7.2.2.1",
       "No address can be had, or not in time, so the pushes that wait have failed."},
      {{Connecting, Connected, Watched},
       "restart",
       Unconnected,
       "TR 23.974 7.2.2.1",
       "The pushes that wait are kept, and the addresses are not."},
  });
};

/// The dedicated connection mode: gets a user's address from the proxy, and pushes straight to it (TR 23.974 7.2.1.1).
class DedicatedPush {
 public:
  static constexpr Setting<bool> kWaitForUser{
      {.name = "wait_for_user",
       .help = "Keep a push for an absent user, and ask to be told when they are back",
       .fallback = "off",
       .clause = "TR 23.974 7.2.6"}};
  static constexpr TimerSpec kValidity{{.title = "Validity",
                                        .name = "validity",
                                        .fallback = "24h",
                                        .help = "How long it waits for an absent user",
                                        .sort = TimerText::Sort::Background}};
  static SettingList settings() { return {&kWaitForUser, &kValidity}; }
  static const Action& action();

  DedicatedPush(IpStack& ip, HttpClient& client, HttpServer& server, PushBook& book, const Endpoint& proxy);

 private:
  struct User {
    Current<ConnectionStates> state;
    std::optional<TrafficClass> trafficClass;
    std::uint16_t kilobits = 0;
    IpAddress address;
    std::vector<Copy> waiting;
    /// Tells the answer to its latest request from that to an earlier one.
    std::uint32_t lastRequest = 0;
    EventHandle validity;
    /// When that timer is due, for a restart.
    std::optional<Time> deadline;
  };

  struct Stored {
    Table<Msisdn, User> users;
  };

  void push(Copy copy, const Settings& arguments);
  void ask(Msisdn msisdn, std::string_view target, const Caption& caption,
           void (DedicatedPush::*answered)(Msisdn, const http::Response*));
  void connect(Msisdn msisdn, EventOf<ConnectionStates> event);
  void forget(Msisdn msisdn);
  void connected(Msisdn msisdn, const http::Response* response);
  void subscribed(Msisdn msisdn, const http::Response* response);
  void sendWaiting(User& user);
  void giveUp(Msisdn msisdn);
  void listen(HttpServer& server, std::string_view target, std::function<void(const UserNotice&, User&)> handle);
  void resume();
  void describe();

  IpStack& ip_;
  Node& node_;
  HttpClient& client_;
  PushBook& book_;
  const Endpoint& proxy_;
  const bool& waitsForUser_;
  Machine<ConnectionStates> machine_{node_};
  Timer validity_;
  Table<Msisdn, User>& users_ = node_.stored<Stored>().users;
  std::uint32_t lastRequest_ = 0;
};

}  // namespace pushlab::as
