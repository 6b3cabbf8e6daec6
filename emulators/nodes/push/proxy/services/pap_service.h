#pragma once

#include "emulators/codecs/internet/multipart.h"
#include "emulators/nodes/push/proxy/delivery/admission.h"
#include "emulators/nodes/push/proxy/model/initiators.h"
#include "emulators/nodes/push/proxy/reaching/courier.h"
#include "emulators/transport/http_server.h"

namespace pushlab::proxy {

/// The operations of the Push Access Protocol (WAP-247 5).
class PapService {
 public:
  PapService(Node& node, HttpServer& http, const Initiators& initiators, Admission& admission, Deliveries& deliveries,
             PushHistory& history, HttpPush& profiles, Courier& courier);

  void report(const SharedPush& push, Msisdn recipient, const Outcome& outcome);

 private:
  struct Call {
    const HttpServer::Exchange& exchange;
    const std::string& initiator;
    pap::Version version;
  };

  void receive(const HttpServer::Exchange& exchange, const http::Request& request);
  void answer(const Call& call, const pap::Message& message, const char* name, const char* reason);
  void submit(const Call& call, const pap::PushMessage& control, const multipart::Part& content);
  Admission::Verdict read(const pap::PushMessage& control, Push& push, std::vector<Msisdn>& recipients) const;
  void replace(const Push& old, const SharedPush& push, std::vector<Msisdn> recipients, bool pendingOnly);
  void cancel(const Call& call, const pap::Cancel& request);
  void query(const Call& call, const pap::StatusQuery& request);
  void query(const Call& call, const pap::CapabilitiesQuery& request);
  /// One for each address, or if there is none for each recipient that is still remembered.
  template <typename Describe>
  std::vector<pap::RecipientResult> resultsFor(const Push& push, const std::vector<pap::Address>& addresses,
                                               Describe describe);
  std::optional<Msisdn> resolve(const pap::Address& address) const;

  Node& node_;
  HttpServer& http_;
  const Initiators& initiators_;
  Admission& admission_;
  Deliveries& deliveries_;
  PushHistory& history_;
  HttpPush& profiles_;
  Courier& courier_;
};

}  // namespace pushlab::proxy
