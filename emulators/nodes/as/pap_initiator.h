#pragma once

#include "emulators/nodes/as/push_book.h"
#include "emulators/transport/http_client.h"
#include "emulators/transport/http_server.h"

namespace pushlab::as {

/// The connectionless mode: hands pushes to the proxy by PAP, and takes their results (TR 23.974 7.2.2.2).
class PapInitiator {
 public:
  static const Action& action();

  PapInitiator(Node& node, HttpClient& client, HttpServer& server, PushBook& book, Endpoint proxy);

 private:
  void submit(const Stimulus& stimulus);
  void submitBatch(const PushBook::Push& push, bool confirmed, std::uint32_t batch,
                   std::vector<SubscriberId> recipients);
  void takeResult(const HttpServer::Exchange& exchange, const http::Request& request);

  Node& node_;
  HttpClient& client_;
  HttpServer& server_;
  PushBook& book_;
  Endpoint proxy_;
  /// What "delivered" means for each push that was made this way.
  Table<std::uint32_t, PushResult> successes_;
};

}  // namespace pushlab::as
