#pragma once

#include <optional>
#include <string>

#include "emulators/base/identities.h"
#include "emulators/base/ip_address.h"
#include "emulators/codecs/gprs/qos.h"
#include "emulators/codecs/internet/http.h"

namespace pushlab {

/// The JSON body of the messages between a server and the proxy that TR 23.974 7.2 leaves open.
struct UserNotice {
  // At the proxy.
  static constexpr std::string_view kConnections = "/connections";
  static constexpr std::string_view kSubscriptions = "/subscriptions";
  // At the server.
  static constexpr std::string_view kUpdates = "/updates";
  static constexpr std::string_view kNotifications = "/notifications";

  /// The answer to a connection request for a user who cannot be reached now but may be later.
  static constexpr unsigned kAbsentStatus = 503;

  Msisdn user;
  IpAddress address;
  /// In words, for people.
  std::string state;
  /// In a connection request (TR 23.974 6.3).
  std::optional<TrafficClass> trafficClass;
  std::uint32_t kilobits = 0;

  static std::optional<UserNotice> parse(std::string_view body);
  http::Request request(std::string_view target) const;
  http::Response response(unsigned status) const;
};

}  // namespace pushlab
