#include <deque>

#include "emulators/codecs/circuit/at.h"
#include "emulators/codecs/sms/sms_text.h"
#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/common/support/peers.h"
#include "emulators/nodes/messaging/isms/sms_order.h"
#include "emulators/transport/host.h"
#include "emulators/transport/http_server.h"

namespace pushlab {
namespace {

constexpr Setting<NodeName> kModemHost{{.name = "modem",
                                        .help = "The node among whose handsets its modem is",
                                        .fallback = "ue",
                                        .clause = "Lin, Lo and Rao 2003, III",
                                        .choices = "ue"}};
constexpr Setting<NodeName> kServiceCentre{{.name = "smsc",
                                            .help = "The SMS centre that its messages are addressed to",
                                            .fallback = "smsc",
                                            .clause = "TS 27.005 3.3.1",
                                            .choices = "smsc"}};
constexpr TimerSpec kModemWait{{.title = "Modem response",
                                .name = "modem_timeout",
                                .fallback = "1min",
                                .help = "How long the modem may take over one message",
                                .clause = "TS 27.005 4.3"}};

/// Sends the short messages of iSMS application servers through a GSM modem, one at a time.
class IsmsGateway final : public Host, private TcpUser {
 public:
  IsmsGateway(Simulation& simulation, NodeId id) : Host(simulation, id) {
    server_.route("POST", isms::kMessagesPath, std::bind_front(&IsmsGateway::take, this));
    addTable("Messages for the modem", {"To", "Text"}, [this](StateWriter& out) {
      for (const Job& job : jobs_)
        out.add(job.order.to, [&]() -> StateTable::Row { return {job.order.to.toString(), job.order.text}; });
    });
    addAudit([this](Audit& audit) { audit.expectNone(jobs_.size(), "short messages wait for the modem"); });
  }

 private:
  static constexpr std::size_t kLongestQueue = 100;

  struct Job {
    HttpServer::Exchange exchange;
    isms::SmsOrder order;
    at::Pdu pdu;
  };

  void take(const HttpServer::Exchange& exchange, const http::Request& request) {
    const auto order = isms::SmsOrder::parse(request.body);
    if (!order) return server_.respond(exchange, 400, "it lacks a number, a port or a text");
    const auto parts = sms::encodeText(order->text).and_then([&](const sms::Text& text) {
      return sms::split(text.coding, text.body, tp::Ports{order->port, order->port}, 0);
    });
    if (!parts || parts->size() != 1) return server_.respond(exchange, 413, "the text does not fit one short message");
    const auto centre = peer(kServiceCentre);
    if (!centre || jobs_.size() == kLongestQueue)
      return server_.respond(exchange, 503, centre ? "the modem has too much to send" : "there is no SMS centre");
    const tp::Submit submit{.destination = order->to.toString(), .userData = parts->front()};
    jobs_.push_back({exchange, *order, {centre->number, copyOf(tp::encode(submit))}});
    if (jobs_.size() == 1) command();
  }

  void command() {
    about(jobs_.front().order.to);
    if (line_ == ConnectionId::None) line_ = tcp_.connect(ip().flowTo({modem_, at::kPort}, 0), *this);
    tcp_.send(line_, octetsOf(at::sendCommand(jobs_.front().pdu.tpdu.size())),
              {"AT CMGS", "there is a short message to send", Protocol::Sms, Role::Transport});
    modemWait_.start(wait_);
  }

  void received(ConnectionId /*connection*/, const Flow& /*flow*/, ByteView octets) override {
    if (jobs_.empty()) return setback("Message discarded", "no command awaits it");
    answer_ += textOf(octets);
    if (answer_.ends_with(at::kPrompt)) {
      answer_.clear();
      tcp_.send(line_, octetsOf(at::encode(jobs_.front().pdu)),
                {"AT CMGS (SMS-SUBMIT)", "the modem has asked for the PDU", Protocol::Sms});
    } else if (const auto succeeded = at::succeeded(answer_)) {
      finish(*succeeded);
    }
  }

  void closed(ConnectionId /*connection*/) override {
    line_ = ConnectionId::None;
    if (!jobs_.empty()) finish(false);
  }

  void finish(bool sent) {
    wait_.stop();
    answer_.clear();
    const HttpServer::Exchange exchange = jobs_.front().exchange;
    jobs_.pop_front();
    sent ? server_.respond(exchange, {204}, "SMS Order Response", "the modem has sent the message")
         : server_.respond(exchange, 502, "the modem has not sent the message");
    if (!jobs_.empty()) command();
  }

  const IpAddress& modem_ = addressOf(*this, kModemHost);
  TcpStack tcp_{ip()};
  HttpServer server_{tcp_};
  // A late answer must not be taken for that of the next command.
  Timer modemWait_{*this, kModemWait, [this](std::uint64_t) {
                     tcp_.abort(line_);
                     closed(line_);
                   }};
  ConnectionId line_ = ConnectionId::None;
  std::string answer_;
  std::deque<Job> jobs_;
  EventHandle wait_;
};

}  // namespace

const NodeKind& ismsGatewayKind() {
  static const NodeKind kind{.name = "ismsgw",
                             .title = "iSMS GW",
                             .help = "iSMS gateway: sends short messages through a handset that serves as its modem",
                             .settings = joined({{&kModemHost, &kServiceCentre, &kModemWait}, TcpStack::settings()}),
                             .machines = machinesOf<TcpStates>(),
                             .make = makeNode<IsmsGateway>};
  return kind;
}

}  // namespace pushlab
