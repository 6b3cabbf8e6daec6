#pragma once

#include <deque>
#include <functional>
#include <optional>
#include "emulators/codecs/internet/http_auth.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/kernel/table.h"
#include "emulators/kernel/timer.h"
#include "emulators/nodes/push/proxy/model/push.h"
#include "emulators/nodes/push/proxy/reaching/address_cache.h"
#include "emulators/transport/http_channel.h"
#include "emulators/transport/http_server.h"

namespace pushlab::proxy {

struct HttpPushStates {
  enum class State : std::uint8_t { None, Securing, Querying, Idle, Posting };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "HTTP push",
      .help = "The connection to one phone, which carries one request at a time",
      .clause = "TR 23.974 7.7.4",
      .states = {"none", "TLS handshake", "awaiting the profile", "idle", "awaiting confirmation"},
      .passing = {Securing, Querying, Posting}};
  static constexpr auto kRules = rules<State>({
      {None, "secure connection wanted", Securing, "TR 23.974 7.7.8", "The phone takes pushes only over TLS."},
      {{None, Securing}, "connected", Idle, "TR 23.974 7.7.4", "The connection can carry requests."},
      {Idle, "phone not known", Querying, "TR 23.974 7.7.5",
       "The proxy asks who is at the address, and what the phone can take."},
      {Querying, "profile given", Idle, "TR 23.974 7.7.5", "The proxy can now fit each push to the phone."},
      {Idle, "push to send", Posting, "TR 23.974 7.7.4", "The push goes in a POST, whose response confirms it."},
      {Posting, "phone answers", Idle, "TR 23.974 7.7.7", "The phone has taken or refused the push."},
      {Posting, "profile has changed", Querying, "TR 23.974 7.7.5",
       "The push was made for an old profile, so the proxy asks for the new one."},
      {{Securing, Querying, Idle, Posting},
       "connection ends",
       None,
       "TR 23.974 7.7.4",
       "The phone has gone or is not trusted, or the connection has been idle for long."},
  });
};

/// Push by HTTP (TR 23.974 7.7.4): the proxy connects to the phone, learns who it is and what it takes with OPTIONS,
/// and sends each push in a POST.
class HttpPush final : private TcpUser, private AddressCache::Listener {
 public:
  static constexpr Setting<bool> kStaticProfiles{
      {.name = "static_profiles",
       .help = "Trust the provisioned profiles. If there is no push_secret either, OPTIONS is left out",
       .fallback = "off",
       .clause = "TR 23.974 7.7.4"}};
  static constexpr TimerSpec kWait{{.title = "HTTP push wait",
                                    .name = "http_push_wait",
                                    .fallback = "1min",
                                    .help = "How long to wait for each answer from a phone that is pushed to by HTTP"}};
  static constexpr TimerSpec kIdle{{.title = "HTTP push idle",
                                    .name = "http_push_idle",
                                    .fallback = "10min",
                                    .help = "How long an idle connection to a phone stays open",
                                    .clause = "TR 23.974 7.7.4",
                                    .sort = TimerText::Sort::Background}};
  static SettingList settings();

  /// Gets null if the phone could not be reached.
  using Completion = std::function<void(const Outcome*)>;

  /// `onPresent` hears of each phone that answers a Session Initiation Request.
  HttpPush(TcpStack& tcp, HttpServer& server, AddressCache& cache, const Terminals& terminals,
           std::function<void(Msisdn)> onPresent);

  void push(Msisdn user, IpAddress address, SharedPush push, Completion done);
  /// The provisioned profile, or for a phone that gives its own the last that it gave. Null if it has given none.
  const ccpp::Profile* profileOf(Msisdn user);

 private:
  using Event = EventOf<HttpPushStates>;

  struct Errand {
    SharedPush push;
    Completion done;
    bool hasRequeried = false;
  };
  struct Link {
    IpAddress address;
    std::optional<HttpChannel> channel;
    Current<HttpPushStates> state;
    /// While posting, the first is on its way.
    std::deque<Errand> errands;
    /// Ours to the phone, and the phone's to us with the number of answers that it has had.
    http::digest::Challenge challenge;
    std::optional<http::digest::Challenge> phoneChallenge;
    unsigned answers = 0;
    /// Of the profile that was given on this connection.
    std::string profileTag;
    EventHandle timer;
  };
  struct Stored {
    Table<Msisdn, ccpp::Profile> profiles;
  };

  void begin(Msisdn user, Link& link);
  void query(Msisdn user, Link& link, Event event, const char* reason);
  void queried(Msisdn user, Link& link, const http::Response& response);
  void postNext(Msisdn user);
  void posted(Msisdn user, Link& link, const http::Response& response);
  void send(Msisdn user, Link& link, Event event, http::Request request, const Caption& caption);
  void end(Msisdn user);
  void enrol(const HttpServer::Exchange& exchange, const http::Request& request);
  void received(ConnectionId id, const Flow& flow, ByteView octets) override;
  void closed(ConnectionId id) override;
  void released(Msisdn user, IpAddress /*address*/) override { end(user); }

  TcpStack& tcp_;
  Node& node_;
  HttpServer& server_;
  AddressCache& cache_;
  const Terminals& terminals_;
  std::function<void(Msisdn)> onPresent_;
  const bool& staticProfiles_ = node_.live(kStaticProfiles);
  const std::string& secret_;
  Machine<HttpPushStates> machine_{node_};
  Timer wait_;
  Timer idle_;
  tls::Library tls_;
  Table<Msisdn, Link> links_;
  Table<ConnectionId, Msisdn> users_;
  Table<Msisdn, ccpp::Profile>& profiles_ = node_.stored<Stored>().profiles;
};

}  // namespace pushlab::proxy
