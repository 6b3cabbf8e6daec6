#pragma once

#include "emulators/nodes/common/users/user_notice.h"
#include "emulators/nodes/push/proxy/reaching/courier.h"
#include "emulators/nodes/push/proxy/reaching/locator.h"
#include "emulators/transport/gtp_endpoint.h"
#include "emulators/transport/http_server.h"

namespace pushlab::proxy {

/// The dedicated connection mode: hands out addresses and calls them in (TR 23.974 7.2.2.1, 7.2.3), and tells servers
/// when an absent user is back (7.2.6).
class Connections final : private AddressCache::Listener {
 public:
  Connections(Node& node, HttpServer& http, GtpEndpoint& lab, UserDirectory& directory, AddressCache& cache,
              Locator& locator, Courier& courier);

  /// Has the GGSN say when a user is back. `done` hears why it will not.
  void watch(Msisdn user, std::function<void(std::optional<Obstacle>)> done = {});
  void onAvailable(std::function<void(Msisdn)> handler) { onAvailable_ = std::move(handler); }

 private:
  using Servers = Table<Msisdn, std::vector<IpAddress>>;

  struct Stored {
    Servers holders;
    Servers subscribers;
  };

  void route(std::string_view path, void (Connections::*handle)(const HttpServer::Exchange&, Msisdn));
  void connect(const HttpServer::Exchange& exchange, Msisdn user);
  void subscribe(const HttpServer::Exchange& exchange, Msisdn user);
  void refuse(const HttpServer::Exchange& exchange, Msisdn user, Obstacle obstacle, const char* name);
  void announce(Msisdn user);
  void tell(Servers& servers, const UserNotice& notice, std::string_view target, const char* name, const char* reason);
  void describe(const char* title, const Servers& servers);

  void bound(Msisdn user, IpAddress /*address*/) override { announce(user); }
  void released(Msisdn user, IpAddress address) override;

  Node& node_;
  HttpServer& http_;
  GtpEndpoint& lab_;
  UserDirectory& directory_;
  AddressCache& cache_;
  Locator& locator_;
  Courier& courier_;
  const IpAddress& ggsn_;
  std::function<void(Msisdn)> onAvailable_;
  /// Those who hold each user's address.
  Servers& holders_ = node_.stored<Stored>().holders;
  /// Those who wait for each user to come back.
  Servers& subscribers_ = node_.stored<Stored>().subscribers;
};

}  // namespace pushlab::proxy
