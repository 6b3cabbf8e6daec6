#include "emulators/codecs/sms/cbsp.h"
#include "emulators/nodes/common/messaging/broadcast_order.h"
#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/common/support/peers.h"
#include "emulators/transport/host.h"
#include "emulators/transport/http_server.h"
#include "emulators/transport/message_streams.h"

namespace pushlab {
namespace {

constexpr Setting<Duration> kPeriod{{.name = "repetition_period",
                                     .help = "The time between the broadcasts of one message, in steps of 1.883 s",
                                     .fallback = "30s",
                                     .clause = "TS 48.049 8.2.8",
                                     .least = "2s",
                                     .most = "2h"}};
constexpr TimerSpec kAnswerWait{{.title = "CBSP response",
                                 .name = "cbsp_timeout",
                                 .fallback = "1min",
                                 .help = "How long to wait for the base stations' answer"}};

/// Takes broadcasts from servers, and has the base stations send them (TR 23.974 7.4.2.3; TS 23.041 9.1).
class BroadcastCentre final : public Host {
 public:
  BroadcastCentre(Simulation& simulation, NodeId id) : Host(simulation, id) {
    http_.route("POST", BroadcastOrder::kTarget, std::bind_front(&BroadcastCentre::submit, this));
    addTable("Broadcasts being written", {"Topic", "Serial"}, [this](StateWriter& out) {
      writes_.visitWhile([&](std::uint32_t identity, const Write&) {
        return out.addForAll([&] {
          return StateTable::Row{std::to_string(identity >> 16U), std::to_string(identity & 0xffffU)};
        });
      });
    });
    addAudit([this](Audit& audit) { audit.expectNone(writes_.size(), "broadcasts await the base stations"); });
  }

 private:
  struct Write {
    HttpServer::Exchange order;
    EventHandle timer;
  };
  /// Phones know a repeat by its serial number, so the count outlives a restart.
  struct Stored {
    std::uint16_t lastCode = 0;
  };

  void submit(const HttpServer::Exchange& exchange, const http::Request& request) {
    const auto order = BroadcastOrder::parse(request.body);
    const auto text = order ? sms::encodeText(order->text) : failure("");
    if (!text || text->body.empty() || order->repeats == 0)
      return http_.respond(exchange, 400, "the request is not a broadcast");
    if (cbsp::pagesFor(*text) > cbsp::kMaxPages)
      return http_.respond(exchange, 413, "the text needs more than 15 pages");
    const std::vector<Peer> stations = neighboursOf(*this, ueKind());
    if (stations.empty()) return http_.respond(exchange, 503, "the centre has no link to base stations");

    // The message code has ten bits, between a scope of the whole PLMN and the update number (TS 23.041 9.4.1.2.1).
    const auto serial = static_cast<std::uint16_t>(0x4000U | ++stored<Stored>().lastCode % 1024U << 4U);
    const cbsp::Identity identity{order->topic, serial};
    if (writes_.find(identity.packed()) != nullptr)
      return http_.respond(exchange, 503, "too many broadcasts are waiting");
    if (connection_ == ConnectionId::None) connection_ = stations_.connect(stations.front().address);
    stations_.send(connection_,
                   cbsp::encode(cbsp::WriteReplace{
                       identity, order->lac, static_cast<std::uint16_t>(period_ / cbsp::kSlot), order->repeats, *text}),
                   {cbsp::WriteReplace::kName, "there is a message for everyone in the area", Protocol::Cbsp});
    Write& write = writes_[identity.packed()] = {exchange};
    wait_.start(write.timer, identity.packed());
  }

  void receiveAnswer(ConnectionId /*connection*/, ByteView octets) {
    const auto message = cbsp::decode(octets);
    if (!message) return discard(message.error());
    if (const auto* complete = std::get_if<cbsp::WriteReplaceComplete>(&*message)) {
      finish(complete->identity.packed(), 202, "the base stations have the message");
    } else if (const auto* failed = std::get_if<cbsp::WriteReplaceFailure>(&*message)) {
      finish(failed->identity.packed(), 404, "no cell lies in that area");
    }
  }

  void finish(std::uint32_t identity, unsigned status, const char* reason) {
    if (const auto write = writes_.take(identity)) http_.respond(write->order, status, reason);
  }

  const Duration& period_ = live(kPeriod);
  TcpStack tcp_{ip()};
  HttpServer http_{tcp_};
  MessageStreams stations_{tcp_,
                           {cbsp::kPort, cbsp::kHeaderSize, cbsp::lengthOf},
                           std::bind_front(&BroadcastCentre::receiveAnswer, this),
                           [this](ConnectionId /*closed*/) { connection_ = ConnectionId::None; }};
  ConnectionId connection_ = ConnectionId::None;
  Timer wait_{*this, kAnswerWait, [this](std::uint64_t identity) {
                finish(static_cast<std::uint32_t>(identity), 504, "the base stations have not answered");
              }};
  Table<std::uint32_t, Write> writes_;
};

}  // namespace

const NodeKind& broadcastCentreKind() {
  static const NodeKind kind{.name = "cbc",
                             .title = "CBC",
                             .help = "Cell broadcast centre: sends one message to every phone in an area",
                             .settings = joined({{&kPeriod, &kAnswerWait}, TcpStack::settings()}),
                             .machines = machinesOf<TcpStates>(),
                             .make = makeNode<BroadcastCentre>};
  return kind;
}

}  // namespace pushlab
