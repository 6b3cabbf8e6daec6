#pragma once

#include "emulators/codecs/lte/gtpv2.h"
#include "emulators/transport/gtp_tunnels.h"
#include "emulators/transport/request_table.h"
#include "emulators/transport/response_cache.h"
#include "emulators/transport/retries.h"

namespace pushlab {

inline TunnelEnd endOf(const gtpv2::FTeid& end) { return {end.address, end.teid}; }

/// Reliable GTPv2-C signalling (TS 29.274 7.6), and the restart counters of the peers (TS 23.007 18).
class Gtpv2Endpoint {
 public:
  static constexpr TimerSpec kT3{{.title = "T3-RESPONSE",
                                  .name = "t3_response",
                                  .fallback = "3s",
                                  .help = "How long to wait for a GTPv2 response before repeating the request",
                                  .clause = "TS 29.274 7.6"}};
  static constexpr Setting<std::int64_t> kN3{{.name = "n3_requests",
                                              .help = "How many times a GTPv2 request is sent in all",
                                              .fallback = "5",
                                              .clause = "TS 29.274 7.6",
                                              .least = "1",
                                              .most = "20"}};
  static SettingList settings() { return {&kT3, &kN3, &Retries::kPause}; }

  /// A request that has come in. Keep it to answer later.
  struct Exchange {
    Flow flow;
    gtpv2::Type type{};
    Teid teid{};
    std::uint32_t sequence = 0;
    std::uint64_t key = 0;
  };
  using Handler = std::function<void(const Exchange&, const gtpv2::Message&)>;
  /// Gets null if the peer never answered.
  using Completion = RequestTable<gtpv2::Message>::Completion;
  /// Whether a request still says what is true. An empty one always does.
  using Need = std::function<bool()>;
  using RestartHandler = std::function<void(IpAddress peer)>;

  /// After a restart it sends `peers` an echo. `onPeerRestart` is called before the message that brings the news is
  /// handled.
  Gtpv2Endpoint(IpStack& ip, const std::vector<Peer>& peers, RestartHandler onPeerRestart);

  /// `handler` is called once for each request, however often it is repeated.
  void serve(gtpv2::Type type, Handler handler) { handlers_[type] = std::move(handler); }
  /// Fills in the type.
  void respond(const Exchange& exchange, Teid teid, gtpv2::Message response, const char* reason);
  void refuseAsUnknown(const Exchange& exchange) {
    respond(exchange, Teid{}, {.cause = gtpv2::Cause::ContextNotFound}, "there is no such session");
  }
  void request(const TunnelEnd& peer, gtpv2::Message request, const char* reason, Completion done = {});
  /// For news that the peer must have in the end. `done` hears only how the first request has fared.
  void insist(const TunnelEnd& peer, const gtpv2::Message& request, const char* reason, Need isNeeded = {},
              Completion done = {});
  /// Makes a request that was given up anew after each pause, until it is answered or no longer needed. It is sent only
  /// once each time, since a repeat could follow the request that has made it untrue.
  void renew(const TunnelEnd& peer, const gtpv2::Message& request, const char* reason, Need isNeeded,
             Completion answered = {}, unsigned tries = 1);
  Retries& retries() { return retries_; }

  /// One of this node's own.
  gtpv2::FTeid localEnd(gtpv2::Interface interface, Teid teid) const { return {interface, node_.self().address, teid}; }

 private:
  using Requests = RequestTable<gtpv2::Message>;
  static constexpr std::int64_t kOnce = 1;

  void send(Requests& table, const TunnelEnd& peer, gtpv2::Message request, const char* reason, Completion done);
  void addRecovery(gtpv2::Message& message) const;
  void receive(const Flow& flow, ByteView octets);
  void receiveResponse(IpAddress peer, const gtpv2::Header& header);
  void noteRecovery(IpAddress peer, const gtpv2::Message& message);

  IpStack& ip_;
  Node& node_;
  RestartHandler onPeerRestart_;
  Requests requests_;
  Requests renewals_;
  Retries retries_{node_};
  ResponseCache responses_;
  std::map<gtpv2::Type, Handler> handlers_;
  Table<IpAddress, std::uint8_t> restartCounters_;
  std::uint32_t lastSequence_ = node_.firstNumber(gtpv2::kSequences);
};

}  // namespace pushlab
