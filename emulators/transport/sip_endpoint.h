#pragma once

#include "emulators/codecs/sip.h"
#include "emulators/transport/request_table.h"
#include "emulators/transport/response_cache.h"

namespace pushlab {

/// Non-INVITE transactions over UDP (RFC 3261 17.1.2, 17.2.2).
class SipEndpoint {
 public:
  static constexpr TimerSpec kT1{{.title = "SIP timer E",
                                  .name = "sip_t1",
                                  .fallback = "500ms",
                                  .help = "T1, the first wait for a SIP response, which doubles up to 4 s",
                                  .clause = "RFC 3261 17.1.2.2"}};
  static SettingList settings() { return {&kT1}; }

  /// A request that has come in.
  struct Exchange {
    Flow flow;
    std::uint64_t key = 0;
  };
  using Handler = std::function<void(const Exchange&, const sip::Message&)>;
  using Completion = RequestTable<sip::Message>::Completion;

  /// `handler` is called once for each request, however often it is repeated.
  SipEndpoint(IpStack& ip, Handler handler);

  /// Adds the Via. `done` gets the final response. `method` is a literal.
  void request(IpAddress peer, const char* method, sip::Message message, const char* reason, Completion done);
  void respond(const Exchange& exchange, const sip::Message& response, const char* reason);

  /// A word that no one else uses, for a tag, a Call-ID or a branch.
  std::string newToken();
  /// This node's URI for a Contact.
  std::string contact() const;

 private:
  void receive(const Flow& flow, ByteView octets);

  IpStack& ip_;
  Handler handler_;
  RequestTable<sip::Message> requests_;
  ResponseCache responses_;
};

}  // namespace pushlab
