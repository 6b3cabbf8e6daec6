#pragma once

#include "emulators/codecs/internet/dns.h"
#include "emulators/transport/request_table.h"

namespace pushlab {

/// A stub resolver.
class DnsClient {
 public:
  static constexpr TimerSpec kTimer{{.title = "DNS wait",
                                     .name = "dns_timeout",
                                     .fallback = "2s",
                                     .help = "How long to wait for a DNS response before asking again",
                                     .clause = "RFC 1035 4.2.1"}};
  static constexpr Setting<std::int64_t> kAttempts{{.name = "dns_attempts",
                                                    .help = "How many times a DNS query is sent in all",
                                                    .fallback = "5",
                                                    .least = "1",
                                                    .most = "20"}};
  static SettingList settings() { return {&kTimer, &kAttempts}; }

  using Completion = RequestTable<dns::Response>::Completion;

  explicit DnsClient(IpStack& ip);

  enum class Recursion { No, Desired };

  void query(IpAddress server, dns::Question question, const char* reason, Completion done,
             Recursion recursion = Recursion::No);
  /// It replaces any update of the same name that is still being repeated, so that the older never comes last.
  void update(IpAddress server, dns::Update update, const char* reason);

 private:
  void receive(const Flow& flow, ByteView octets);

  IpStack& ip_;
  RequestNumbers numbers_;
  RequestTable<dns::Response> requests_;
  Table<std::string, std::uint64_t> updates_;
};

}  // namespace pushlab
