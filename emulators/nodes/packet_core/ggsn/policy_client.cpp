#include "emulators/nodes/packet_core/ggsn/policy_client.h"

namespace pushlab::ggsn {

namespace {

using cops::Operation;

cops::Reason reasonOf(EndCause cause) {
  if (cause == EndCause::Idle) return cops::Reason::Timeout;
  return cause == EndCause::ByOperator ? cops::Reason::Management : cops::Reason::Tear;
}

}  // namespace

PolicyClient::PolicyClient(IpStack& ip, Contexts& contexts)
    : node_(ip.node()),
      contexts_(contexts),
      tcp_(ip),
      streams_(tcp_, {cops::kPort, cops::kHeaderSize, cops::lengthOf}, std::bind_front(&PolicyClient::receive, this),
               [this](ConnectionId) { link_.closed(); }),
      link_(node_, kPdf,
            {[&contexts] { return !contexts.empty(); }, std::bind_front(&PolicyClient::connect, this),
             std::bind_front(&MessageStreams::abort, &streams_)}) {
  contexts.addListener(*this);
}

ConnectionId PolicyClient::connect(IpAddress pdf) {
  const ConnectionId connection = streams_.connect(pdf);
  send(connection, {.operation = Operation::ClientOpen, .pepId = node_.name()},
       "the GGSN has a context to report, and no session with the PDF");
  return connection;
}

void PolicyClient::activated(const Context& context) {
  if (!link_.isReady()) return link_.open();
  send(link_.connection(), {Operation::Request, context.chargingId, context.address},
       "the PDF must know of each bearer");
}

void PolicyClient::ended(const Context& context, EndCause cause) {
  if (!link_.isReady()) return;
  send(link_.connection(),
       {.operation = Operation::DeleteRequestState, .handle = context.chargingId, .reason = reasonOf(cause)},
       "the bearer is gone");
}

void PolicyClient::receive(ConnectionId connection, ByteView octets) {
  const auto message = cops::decode(octets);
  if (!message) return node_.discard(message.error());
  if (message->operation == Operation::Decision)
    return send(connection, {Operation::ReportState, message->handle}, "the decision is in force");
  if (message->operation != Operation::ClientAccept || link_.isReady())
    return node_.setback("Message discarded", "a PEP does not take it");
  link_.greeted();
  contexts_.forEachPrimary([this](const Context& context) {
    node_.about(context.imsi);
    activated(context);
  });
}

void PolicyClient::send(ConnectionId connection, const cops::Message& message, const char* reason) {
  streams_.send(connection, cops::encode(message), {toString(message.operation), reason, Protocol::Cops});
}

}  // namespace pushlab::ggsn
