#pragma once

#include "emulators/codecs/policy/radius.h"
#include "emulators/transport/request_table.h"
#include "emulators/transport/response_cache.h"

namespace pushlab {

inline constexpr Setting<std::string> kRadiusSecret{{.name = "radius_secret",
                                                     .help = "The secret that RADIUS client and server share",
                                                     .fallback = radius::kDefaultSecret,
                                                     .clause = "RFC 2866 3",
                                                     .least = "1",
                                                     .most = "128"}};

class RadiusClient {
 public:
  static constexpr TimerSpec kTimer{{.title = "RADIUS wait",
                                     .name = "radius_timeout",
                                     .fallback = "2s",
                                     .help = "The first wait for an Accounting-Response, which doubles up to 16 s",
                                     .clause = "RFC 5080 2.2.1"}};
  static constexpr Setting<std::int64_t> kAttempts{{.name = "radius_attempts",
                                                    .help = "How many times an Accounting-Request is sent in all",
                                                    .fallback = "6",
                                                    .clause = "RFC 5080 2.2.1",
                                                    .least = "1",
                                                    .most = "20"}};
  static SettingList settings() { return {&kRadiusSecret, &kTimer, &kAttempts, &Retries::kPause}; }

  /// Whose state a request gives, and to whom.
  struct Subject {
    IpAddress server;
    /// The MSISDN or else the IMSI, packed; for a request about no user, the NAS's address.
    std::uint64_t user = 0;

    bool operator==(const Subject&) const = default;
    std::size_t neighbourHash() const { return NeighbourHash::of(user >> 4U, server.low()); }
  };

  static Subject subjectOf(IpAddress server, const radius::AccountingRequest& request) {
    if (!request.msisdn.empty()) return {server, request.msisdn.packed()};
    return {server, request.imsi.empty() ? request.nasAddress.low() : request.imsi.packed()};
  }

  /// `onSettled` hears of each request that has been answered or given up, but not of one that was replaced.
  explicit RadiusClient(IpStack& ip, std::function<void(const Subject&)> onSettled = {});

  /// Fills in the identifier, and the NAS address if there is none. A request replaces any with the same subject that
  /// is still being repeated, so that a server never hears an older state after a newer one.
  void send(IpAddress server, radius::AccountingRequest request, const char* reason);

 private:
  void receive(const Flow& flow, ByteView octets);

  IpStack& ip_;
  const std::string& secret_;
  RequestNumbers numbers_;
  RequestTable<radius::AccountingResponse> requests_;
  Table<Subject, std::uint64_t> outstanding_;
  std::function<void(const Subject&)> onSettled_;
};

class RadiusServer {
 public:
  using Handler = std::function<void(const radius::AccountingRequest&)>;

  static SettingList settings() { return {&kRadiusSecret}; }

  /// A request with a wrong authenticator is dropped without an answer (RFC 2866 3).
  RadiusServer(IpStack& ip, Handler handler);

 private:
  void receive(const Flow& flow, ByteView octets);
  /// Notes the sessions that a record ends, and says why a late Start no longer holds; null if the record does.
  const char* outdated(const radius::AccountingRequest& request);

  Node& node_;
  const std::string& secret_;
  Handler handler_;
  ResponseCache responses_;
  /// The session id of each NAS's last Accounting-On.
  Table<IpAddress, std::string> restarts_;
};

}  // namespace pushlab
