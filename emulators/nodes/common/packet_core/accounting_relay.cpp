#include "emulators/nodes/common/packet_core/accounting_relay.h"

namespace pushlab {

AccountingRelay::AccountingRelay(IpStack& ip, RadiusServer::Handler onRecord)
    : node_(ip.node()),
      onRecord_(std::move(onRecord)),
      servers_(node_.derived([this] { return node_.peers(kServers); })),
      client_(ip, [this](const RadiusClient::Subject& subject) { unanswered_.erase(subject); }),
      server_(ip, std::bind_front(&AccountingRelay::relay, this)) {
  node_.onRestart([this] {
    unanswered_.forEach([this](const RadiusClient::Subject& subject, const Record& record) {
      node_.about(record.request.imsi);
      send(subject.server, record);
    });
  });
}

void AccountingRelay::relay(const radius::AccountingRequest& request) {
  if (onRecord_) onRecord_(request);
  Record record{request, std::string(request.sessionId), std::string(request.userName)};
  record.request.sessionId = record.request.userName = {};
  for (const Peer& server : servers_) {
    unanswered_[RadiusClient::subjectOf(server.address, request)] = record;
    send(server.address, record);
  }
}

void AccountingRelay::send(IpAddress server, const Record& record) {
  radius::AccountingRequest request = record.request;
  request.sessionId = record.sessionId;
  request.userName = record.userName;
  client_.send(server, request, "the server follows the users' contexts");
}

}  // namespace pushlab
