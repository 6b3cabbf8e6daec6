#pragma once

#include <algorithm>
#include <functional>

#include "emulators/transport/ip_stack.h"
#include "emulators/transport/retries.h"

namespace pushlab {

/// How a protocol repeats a request over UDP.
struct RetryPolicy {
  const TimerSpec& timer;
  /// The first one included. It is a reference so that it can follow a setting.
  const std::int64_t& attempts;
  /// If not zero, the wait doubles each time until it is this long.
  Duration longestWait{};
  /// Whether the wait after the last attempt is only as long as the first.
  bool shortLastWait = false;
  /// For a protocol that flags its retransmissions.
  void (*markRepeat)(Bytes& request) = nullptr;
};

/// Whether a request that has been given up is made again after a pause. Its node must then have Retries::kPause.
enum class Persists : bool { No, Yes };

/// Requests that are repeated until they are answered or the attempts run out.
template <typename Response>
class RequestTable {
 public:
  /// Called once: with the response, or with null if none came.
  using Completion = std::function<void(const Response*)>;

  struct Request {
    Flow flow;
    Bytes octets;
    Caption caption;
    Completion complete;
    std::int64_t attempts = 0;
    Duration wait{};
    Persists persists = Persists::No;
    std::uint8_t rounds = 0;
    /// Stopped during a pause.
    EventHandle timer;
  };

  RequestTable(IpStack& ip, RetryPolicy policy)
      : ip_(ip), policy_(policy), timer_(ip.node(), policy.timer, [this](std::uint64_t key) { expire(key); }) {
    ip.node().addAudit([this](Audit& audit) {
      std::size_t waiting = 0;
      requests_.forEach([&](std::uint64_t, const Request& request) { waiting += request.rounds == 0 ? 1U : 0U; });
      audit.expectNone(waiting, "requests await a response");
    });
  }

  /// A request that still waits under the same key is given up.
  void send(std::uint64_t key, const Flow& flow, ByteView octets, const Caption& caption, Completion complete,
            Persists persists = Persists::No) {
    auto displaced = requests_.take(key);
    Request& request =
        requests_[key] = {flow, copyOf(octets), caption, std::move(complete), 0, timer_.duration(), persists};
    transmit(key, request);
    if (displaced && displaced->complete) displaced->complete(nullptr);
  }

  /// Null if nothing waits under `key` for an answer from `peer`, as when a response is late or repeated.
  const Request* find(std::uint64_t key, IpAddress peer) {
    const Request* request = requests_.find(key);
    return request != nullptr && request->flow.remote.address == peer ? request : nullptr;
  }

  void complete(std::uint64_t key, const Response* response) {
    Request* request = requests_.find(key);
    if (request == nullptr) return;
    const Completion completion = std::move(request->complete);
    requests_.erase(key);
    if (completion) completion(response);
  }

  /// Forgets a request without calling its completion.
  void cancel(std::uint64_t key) { requests_.erase(key); }

 private:
  void transmit(std::uint64_t key, Request& request) {
    ++request.attempts;
    ip_.sendUdp(request.flow, request.octets, request.caption);
    const bool isShort = policy_.shortLastWait && request.attempts == policy_.attempts;
    timer_.start(request.timer, key, isShort ? timer_.duration() : request.wait);
  }

  bool pause(std::uint64_t key, Request& request) {
    if (!retries_) retries_.emplace(ip_.node());
    return retries_->later(++request.rounds, [this, key] {
      Request* paused = requests_.find(key);
      if (paused == nullptr || paused->timer.running()) return;
      paused->attempts = 0;
      paused->wait = timer_.duration();
      transmit(key, *paused);
    });
  }

  void expire(std::uint64_t key) {
    Request& request = *requests_.find(key);
    if (request.attempts >= policy_.attempts) {
      ip_.node().setback("No response", request.caption.message);
      return request.persists == Persists::Yes && pause(key, request) ? void() : complete(key, nullptr);
    }
    request.caption.retransmission = true;
    request.wait = std::max(request.wait, std::min(2 * request.wait, policy_.longestWait));
    if (policy_.markRepeat != nullptr) policy_.markRepeat(request.octets);
    transmit(key, request);
  }

  IpStack& ip_;
  RetryPolicy policy_;
  Timer timer_;
  std::optional<Retries> retries_;
  Table<std::uint64_t, Request> requests_;
};

/// Numbers requests with an identifier and a source port. Each port serves one round of identifiers, so that a
/// protocol with few of them can still have a great many requests outstanding.
class RequestNumbers {
 public:
  struct Number {
    std::uint16_t port;
    std::uint16_t id;

    std::uint64_t key() const { return std::uint64_t{port} << 16U | id; }
  };

  RequestNumbers(Node& node, std::uint32_t ids, std::uint16_t portBlock)
      : RequestNumbers(node, ids, portBlock, portBlock) {}
  /// For a protocol that begins on its well-known port.
  RequestNumbers(Node& node, std::uint32_t ids, std::uint16_t portBlock, std::uint16_t firstPort)
      : ids_(ids), portBlock_(portBlock), port_(firstPort), id_(node.firstNumber(ids / 2)) {}

  Number next() {
    if (++id_ == ids_) {
      id_ = 0;
      port_ = static_cast<std::uint16_t>(portBlock_ + ++rounds_ % IpStack::kPortBlockSize);
    }
    return {port_, static_cast<std::uint16_t>(id_)};
  }

 private:
  std::uint32_t ids_;
  std::uint16_t portBlock_;
  std::uint16_t port_;
  std::uint32_t id_;
  std::uint32_t rounds_ = 0;
};

}  // namespace pushlab
