#pragma once

#include "emulators/nodes/proxy/courier.h"
#include "emulators/nodes/proxy/deliveries.h"
#include "emulators/transport/http_server.h"

namespace pushlab::proxy {

/// Push submission and result notification (WAP-247), for Service Indications.
class PapService {
 public:
  PapService(Node& node, HttpServer& http, Deliveries& deliveries, Courier& courier);

  void report(const std::shared_ptr<const Push>& push, Msisdn recipient, const Deliveries::Outcome& outcome);

 private:
  void submit(const HttpServer::Exchange& exchange, const http::Request& request);
  void respond(const HttpServer::Exchange& exchange, const pap::Message& response, const char* reason);

  Node& node_;
  HttpServer& http_;
  Deliveries& deliveries_;
  Courier& courier_;
};

}  // namespace pushlab::proxy
