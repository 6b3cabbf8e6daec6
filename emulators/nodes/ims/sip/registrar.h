#pragma once

#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/common/ims/sip_service.h"
#include "emulators/transport/sip/digest.h"
#include "emulators/transport/sip/sip_endpoint.h"

namespace pushlab::sip_server {

struct BindingStates {
  enum class State : std::uint8_t { None, Registered, DataOff };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Registration",
                                            .help = "Whether the server knows where a user can be reached",
                                            .clause = "RFC 3261 10.3",
                                            .states = {"not registered", "registered", "registered, with data off"},
                                            .marked = States<State>::all()};
  static constexpr auto kRules = rules<State>({
      {{None, DataOff},
       "REGISTER",
       Registered,
       "RFC 3261 10.3",
       "The user's address of record now leads to the phone's contact."},
      {Registered, "REGISTER", kSame, "RFC 3261 10.2.4", "The binding is renewed before it expires."},
      {{None, Registered},
       "REGISTER with data off",
       DataOff,
       "PS Data Off study 6.5.1.3",
       "Only the exempt services may be sent to the phone."},
      {DataOff, "REGISTER with data off", kSame, "RFC 3261 10.2.4", "The binding is renewed before it expires."},
      {{Registered, DataOff}, "user leaves", None, "RFC 3261 10.2.2", "The phone has removed its binding."},
      {{Registered, DataOff},
       "binding expires",
       None,
       "RFC 3261 10.3",
       "The phone has not renewed its binding in time."},
  });
};

/// Where a user can be reached.
struct Binding {
  std::string contact;
  /// The Contact's feature tags.
  std::string parameters;
  /// By which its REGISTER came, which behind a NAT is the only way back.
  Flow flow;
  /// The proxies in between (RFC 3327).
  std::vector<std::string> path;
  std::string callId;
  std::uint32_t sequence = 0;
  Time expiresAt;
  Current<BindingStates> state;
  EventHandle expiry;

  bool hasDataOff() const { return sip::parameterOf(parameters, sip_service::kDataOffTag) == "active"; }
};

/// Keeps one binding for each of the domain's users (RFC 3261 10.3), and one for each visitor who has registered with
/// another domain through this server.
class Registrar {
 public:
  static constexpr Setting<bool> kAuthenticates{{.name = "authenticate",
                                                 .help = "Challenge each REGISTER with digest authentication",
                                                 .fallback = "on",
                                                 .clause = "RFC 3261 22.4"}};
  static constexpr TimerSpec kLongest{{.title = "Registration",
                                       .name = "longest_registration",
                                       .fallback = "1h",
                                       .help = "The longest registration that it grants",
                                       .clause = "RFC 3261 10.3",
                                       .sort = TimerText::Sort::Background,
                                       .least = "10s"}};
  static constexpr Setting<Duration> kShortest{{.name = "shortest_registration",
                                                .help = "A REGISTER that asks for less gets 423",
                                                .fallback = "10s",
                                                .clause = "RFC 3261 10.3",
                                                .least = "1s",
                                                .most = "1h"}};
  static SettingList settings() { return {&kAuthenticates, &sip_service::kPassword, &kLongest, &kShortest}; }

  enum class Change : std::uint8_t { Registered, Refreshed, Unregistered, Expired };
  /// Hears only of the domain's own users. The binding is the new one, or the one that has gone.
  using Listener = std::function<void(Msisdn, Change, const Binding&)>;

  Registrar(SipEndpoint& sip, const sip_service::Servers& servers);

  void addListener(Listener listener) { listeners_.push_back(std::move(listener)); }

  const sip_service::Server& self() const { return self_; }
  bool serves(Msisdn user) const { return servers_.homeOf(user) == &self_; }
  /// Null if the user has none.
  const Binding* find(Msisdn user) { return bindings_.find(user); }

  void receive(const SipEndpoint::Exchange& exchange, const sip::Message& request);
  /// Another domain has accepted a REGISTER that came on `flow`.
  void noteVisitor(const Flow& flow, const sip::Message& request, const sip::Message& response);

 private:
  /// The location service is a database, since a phone would not know that it has to register again.
  struct Stored {
    Table<Msisdn, Binding> bindings;
  };

  bool authenticate(const SipEndpoint::Exchange& exchange, const sip::Message& request, Msisdn user);
  void accept(const SipEndpoint::Exchange& exchange, const sip::Message& request, Msisdn user, const char* reason);
  Change bind(Msisdn user, const Flow& flow, const sip::Message& request, std::chrono::seconds lifetime);
  void unbind(Msisdn user, Change change);
  void announce(Msisdn user, Change change, const Binding& binding);
  void describe();

  SipEndpoint& sip_;
  Node& node_;
  const sip_service::Servers& servers_;
  const sip_service::Server& self_;
  const bool& authenticates_ = node_.live(kAuthenticates);
  const std::string& password_ = node_.live(sip_service::kPassword);
  const Duration& shortest_ = node_.live(kShortest);
  Machine<BindingStates> machine_{node_};
  Timer expiry_;
  Gauge& count_ = node_.gauge("registrations");
  Table<Msisdn, Binding>& bindings_ = node_.stored<Stored>().bindings;
  Table<Msisdn, sip::DigestServer> challenges_;
  std::vector<Listener> listeners_;
};

}  // namespace pushlab::sip_server
