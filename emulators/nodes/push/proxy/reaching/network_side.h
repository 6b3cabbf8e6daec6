#pragma once

#include <memory>
#include "emulators/nodes/common/users/terminals.h"
#include "emulators/nodes/push/proxy/reaching/courier.h"
#include "emulators/nodes/push/proxy/reaching/locator.h"
#include "emulators/transport/http_server.h"

namespace pushlab {
class SipEndpoint;
}

namespace pushlab::proxy {

/// The half of the proxy that faces the GPRS network: who a user is, what address they have, and how to get them one.
class NetworkSide {
 public:
  static SettingList settings();

  NetworkSide(TcpStack& tcp, HttpServer& http, Courier& courier, const Terminals& terminals);
  ~NetworkSide();

  AddressCache& cache();
  UserDirectory& directory();
  Locator& locator();
  SipEndpoint& sip();
  /// Has the GGSN say when the user is back, which `handler` then hears.
  void watch(Msisdn user);
  void onAvailable(std::function<void(Msisdn)> handler);

 private:
  struct Parts;

  std::unique_ptr<Parts> parts_;
};

}  // namespace pushlab::proxy
