#include "emulators/nodes/lte/sgw/user_plane.h"

namespace pushlab::sgw {

UserPlane::UserPlane(IpStack& ip, Gtpv2Endpoint& gtp, Connections& connections, SessionRelay& relay)
    : node_(ip.node()),
      gtp_(gtp),
      connections_(connections),
      relay_(relay),
      buffer_(node_.live(kBuffer)),
      holding_(node_, kHolding,
               [this](std::uint64_t id) {
                 connections_.find(static_cast<Teid>(id))->held.clear();
                 node_.setback("Packets discarded", "the phone has not been reached");
               }),
      tunnels_(ip, std::bind_front(&UserPlane::receive, this), std::bind_front(&UserPlane::tunnelLost, this)) {
  gtp.serve(gtpv2::Type::ReleaseAccessBearersRequest,
            [this](const Gtpv2Endpoint::Exchange& exchange, const gtpv2::Message&) { releaseAccess(exchange); });
}

bool UserPlane::receive(Teid teid, ByteView packet) {
  Connection* connection = connections_.find(teid);
  if (connection == nullptr) return false;
  if (teid == connection->id) {
    pass(connection->pgwUser, packet);
  } else {
    connection->enb.address.empty() ? hold(*connection, packet) : pass(connection->enb, packet);
  }
  return true;
}

void UserPlane::pass(const TunnelEnd& end, ByteView packet) {
  const auto header = ip::decode(packet);
  header ? tunnels_.send(end, packet, journeyOf(*header)) : node_.discard(header.error());
}

void UserPlane::hold(Connection& connection, ByteView packet) {
  if (std::ssize(connection.held) >= buffer_) return node_.setback("Packet discarded", "the bearer's buffer is full");
  connection.held.push_back(copyOf(packet));
  if (connection.holding.running()) return;
  holding_.start(connection.holding, raw(connection.id));
  if (connection.downlink == DownlinkStates::Idle) notify(connection);
}

void UserPlane::notify(Connection& connection) {
  connections_.downlinks().take(connection.downlink, "packet for the phone");
  gtp_.request(connection.mme, {.type = gtpv2::Type::DownlinkDataNotification, .linkedBearer = connection.bearer},
               "a packet waits for an idle phone", [this, id = connection.id](const gtpv2::Message* response) {
                 if (response != nullptr && response->cause == gtpv2::Cause::ContextNotFound) relay_.abandon(id);
               });
}

void UserPlane::resume(Connection& connection) {
  connections_.downlinks().take(connection.downlink, "eNB named");
  connection.holding.stop();
  for (const Bytes& packet : std::exchange(connection.held, {})) pass(connection.enb, packet);
}

void UserPlane::suspend(Connection& connection) {
  connection.enb = {};
  const bool wasIdle = connection.downlink == DownlinkStates::Idle;
  connections_.downlinks().take(connection.downlink, "radio bearer gone");
  if (!wasIdle && !connection.held.empty()) notify(connection);
}

void UserPlane::releaseAccess(const Gtpv2Endpoint::Exchange& exchange) {
  const std::vector<Teid> ids = connections_.ofPhone(exchange.teid);
  if (ids.empty()) return gtp_.refuseAsUnknown(exchange);
  gtp_.respond(exchange, connections_.find(ids.front())->mme.teid, {.cause = gtpv2::Cause::RequestAccepted},
               "downlink packets will be held from now on");
  for (const Teid id : ids) suspend(*connections_.find(id));
}

/// TS 23.007 21.
void UserPlane::tunnelLost(const TunnelEnd& end) {
  for (const Teid id : connections_.where([&](const Connection& one) { return one.enb == end; }))
    suspend(*connections_.find(id));
  for (const Teid id :
       connections_.where([&](const Connection& one) { return one.isEstablished() && one.pgwUser == end; }))
    relay_.withdraw(id);
}

}  // namespace pushlab::sgw
