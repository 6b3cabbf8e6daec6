#pragma once

#include <array>
#include <optional>

#include "emulators/codecs/gtp/gtp.h"
#include "emulators/transport/request_table.h"
#include "emulators/transport/response_cache.h"

namespace pushlab {

/// Reliable GTP signalling on one port (TS 29.060 7.6): GTP-C, or the lab's messages that borrow its mechanism.
class GtpEndpoint {
 public:
  static constexpr TimerSpec kT3{{.title = "T3-RESPONSE",
                                  .name = "t3_response",
                                  .fallback = "3s",
                                  .help = "How long to wait for a GTP response before repeating the request",
                                  .clause = "TS 29.060 14.1"}};
  static constexpr Setting<std::int64_t> kN3{{.name = "n3_requests",
                                              .help = "How many times a GTP request is sent in all",
                                              .fallback = "5",
                                              .clause = "TS 29.060 14.2",
                                              .least = "1",
                                              .most = "20"}};
  static SettingList settings() { return {&kT3, &kN3, &Retries::kPause}; }

  /// A request that has come in. Keep it to answer later.
  struct Exchange {
    Flow flow;
    Teid teid{};
    std::uint16_t sequence = 0;
    std::uint64_t key = 0;

    IpAddress peer() const { return flow.remote.address; }
  };

  GtpEndpoint(IpStack& ip, std::uint16_t port);

  /// `handle(exchange, request)` is called once for each request, however often it is repeated.
  template <typename Request, typename Handle>
  void serve(Handle handle) {
    handlers_[raw(Request::kType)] = [handle](const Exchange& exchange, const gtp::Message& message) {
      handle(exchange, std::get<Request>(message));
    };
  }

  void respond(const Exchange& exchange, Teid teid, const gtp::Message& response, const char* reason);

  /// `done` gets a pointer to the response, which is null if the peer never answered.
  template <typename Response, typename Done>
  void request(IpAddress peer, Teid teid, const gtp::Message& request, const char* reason, Done done) {
    send(peer, teid, request, reason, [done = std::move(done)](const gtp::Packet* response) {
      done(response != nullptr ? std::get_if<Response>(&response->message) : nullptr);
    });
  }

  /// Like request(), for the one exchange that has a third message: `done` also gets what it needs to respond() to
  /// the response.
  template <typename Response, typename Done>
  void requestAndAcknowledge(IpAddress peer, const gtp::Message& request, const char* reason, Done done) {
    send(peer, Teid{}, request, reason, [this, peer, done = std::move(done)](const gtp::Packet* response) {
      if (response == nullptr) return done(Exchange{}, nullptr);
      done(Exchange{.flow = ip_.flowTo({peer, port_}, port_), .sequence = response->sequence},
           std::get_if<Response>(&response->message));
    });
  }

  /// For a request whose response would change nothing.
  void inform(IpAddress peer, Teid teid, const gtp::Message& request, const char* reason) {
    send(peer, teid, request, reason, {});
  }

  /// News that the peer must have in the end.
  struct News {
    IpAddress peer;
    Teid teid{};
    gtp::Message request;
    const char* reason = "";
    /// Asked before each further try.
    std::function<bool()> stillHolds;
    /// It has been answered, overtaken or given up for good.
    std::function<void()> settled;
    unsigned tries = 0;
  };
  void insist(News news);
  /// For news whose first try has failed.
  void insistLater(News news);
  Retries& retries() { return retries_; }

  /// `handle(teid, response)` hears of each acceptance of a Create that no request awaits.
  void watchStrayCreations(std::function<void(Teid, const gtp::CreatePdpContextResponse&)> handle) {
    onStrayCreation_ = std::move(handle);
  }

  /// For the Recovery element (TS 29.060 7.7.11).
  std::uint8_t restartCounter() const { return static_cast<std::uint8_t>(ip_.node().restarts()); }
  /// The same, for a message that carries it only once there has been a restart.
  std::optional<std::uint8_t> restartNews() const {
    return ip_.node().isFirstStart() ? std::nullopt : std::optional(restartCounter());
  }
  /// `watch` hears of each Recovery element, before its message is handled.
  void watchRecovery(std::function<void(IpAddress peer, std::uint8_t)> watch) { onRecovery_ = std::move(watch); }
  void answerEcho(const Exchange& exchange);

 private:
  using Requests = RequestTable<gtp::Packet>;

  void send(IpAddress peer, Teid teid, const gtp::Message& request, const char* reason, Requests::Completion done);
  void receive(const Flow& flow, ByteView octets);
  void receiveResponse(const Flow& flow, const gtp::Header& header);
  void receiveRequest(const Exchange& exchange, const gtp::Header& header);
  void noteRecovery(IpAddress peer, const gtp::Message& message) const;
  Caption caption(const gtp::Message& message, const char* reason) const;

  IpStack& ip_;
  std::uint16_t port_;
  RequestNumbers numbers_;
  Requests requests_;
  /// For the lab's requests that are answered only once an activation has ended.
  std::optional<Requests> slowRequests_;
  ResponseCache responses_;
  Retries retries_{ip_.node()};
  std::function<void(Teid, const gtp::CreatePdpContextResponse&)> onStrayCreation_;
  std::function<void(IpAddress, std::uint8_t)> onRecovery_;
  std::array<std::function<void(const Exchange&, const gtp::Message&)>, 256> handlers_;
};

}  // namespace pushlab
