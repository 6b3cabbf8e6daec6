#pragma once

#include <memory>

#include "emulators/nodes/ims/sip/registrar.h"

namespace pushlab::sip_server {

/// What a CSCF adds to plain routing.
class Policy {
 public:
  virtual ~Policy() = default;
  /// Sees each request first. `sender` is the user whose registered phone has sent it, or is empty.
  virtual void admit(const Flow& flow, Msisdn sender, sip::Message& request) = 0;
  /// For a request to the domain, outside any dialog. Returns true if one of the domain's own services has taken it.
  virtual bool takeForService(const SipEndpoint::Exchange& exchange, const sip::Message& request) = 0;
  /// For a request to one of the domain's users. Returns true if it has answered it.
  virtual bool serve(const SipEndpoint::Exchange& exchange, Msisdn user, const sip::Message& request) = 0;
  /// The application server that is to have such a request in place of the phone; empty if there is none.
  virtual IpAddress serverFor(const Flow& flow, const sip::Message& request) = 0;
  /// Why the request may not go to the phone, or null.
  virtual const char* objectionTo(const sip::Message& request, const Binding& binding) = 0;
};

/// Can make an INVITE wait for a user who has no binding.
class InviteHolder {
 public:
  virtual ~InviteHolder() = default;
  /// For how long the INVITE may wait for the user to register. With nothing, it gets 480 at once.
  virtual std::optional<Duration> hold(Msisdn user, const sip::Message& invite) = 0;
};

/// Sees all that is forwarded, and may rewrite its body.
class SessionWatcher {
 public:
  virtual ~SessionWatcher() = default;
  /// A request or a response, on its way from one flow to the other. A 2xx to an INVITE may pass several times.
  virtual void forwarding(sip::Message& message, const Flow& from, const Flow& to) = 0;
  /// The INVITE has failed, or a BYE has been answered or has timed out.
  virtual void ended(const std::string& callId) = 0;
};

/// A stateful proxy that stays in the path of each dialog (RFC 3261 16). It never forks.
class Router {
 public:
  Router(SipEndpoint& sip, const sip_service::Servers& servers, Registrar& registrar);

  void setPolicy(Policy& policy) { policy_ = &policy; }
  void setHolder(InviteHolder& holder) { holder_ = &holder; }
  void setWatcher(SessionWatcher& watcher) { watcher_ = &watcher; }

  void receive(const SipEndpoint::Exchange& exchange, sip::Message request);

 private:
  /// A request that has been forwarded, as it came in.
  struct Forwarded {
    SipEndpoint::Exchange exchange;
    sip::Message request;
    Flow onward;
  };
  struct Held {
    Msisdn user;
    SipEndpoint::Exchange exchange;
    sip::Message request;
    EventHandle timer;
  };

  bool isOwn(std::string_view uri) const;
  std::optional<Flow> flowTo(std::string_view uri) const;
  Msisdn senderOf(const Flow& flow, const sip::Message& request);

  void locate(const SipEndpoint::Exchange& exchange, sip::Message request);
  void deliver(const SipEndpoint::Exchange& exchange, sip::Message request, const Binding& binding);
  void route(const SipEndpoint::Exchange& exchange, sip::Message request, const char* reason);
  void forward(const SipEndpoint::Exchange& exchange, sip::Message request, const Flow& onward, const char* reason);
  void relay(const Forwarded& forwarded, sip::Message response);
  void finish(const Forwarded& forwarded, const sip::Message* response);
  void reject(const SipEndpoint::Exchange& exchange, const sip::Message& request, unsigned status, const char* reason);

  bool hold(Msisdn user, const SipEndpoint::Exchange& exchange, const sip::Message& request);
  void releaseHeld(Msisdn user);
  void endHeld(std::uint64_t key, unsigned status, const char* reason);

  SipEndpoint& sip_;
  Node& node_;
  const sip_service::Servers& servers_;
  Registrar& registrar_;
  Policy* policy_ = nullptr;
  InviteHolder* holder_ = nullptr;
  SessionWatcher* watcher_ = nullptr;
  Timer holding_;
  /// By the key of the INVITE's transaction.
  Table<std::uint64_t, Held> held_;
};

}  // namespace pushlab::sip_server
