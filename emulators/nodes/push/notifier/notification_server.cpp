#include "emulators/nodes/common/packet_core/accounting_relay.h"
#include "emulators/nodes/common/support/kinds.h"
#include "emulators/transport/gtp_endpoint.h"
#include "emulators/transport/host.h"

namespace pushlab {

namespace {

/// Passes each PDP Context State Notification on to all its servers (TR 23.976 annex A, example 2).
class NotificationServer final : public Host {
 public:
  NotificationServer(Simulation& simulation, NodeId id) : Host(simulation, id) {
    lab_.serve<gtp::StateNotificationRequest>([this](const auto& exchange, const gtp::StateNotificationRequest& news) {
      lab_.respond(exchange, Teid{}, gtp::StateNotificationResponse{}, "the servers will be told");
      for (const Peer& server : servers_) {
        errands_[++lastSerial_] = {server.address, news};
        send(lastSerial_);
      }
    });
    onRestart([this] { errands_.forEach([this](std::uint64_t serial, const Errand&) { send(serial); }); });
    addTable("Notifications under way", {"MSISDN", "Address", "Server"}, [this](StateWriter& out) {
      errands_.visitWhile([&](std::uint64_t, const Errand& errand) {
        return out.add(errand.news.msisdn, [&]() -> StateTable::Row {
          return {errand.news.msisdn.toString(), errand.news.address.address.toString(), errand.server.toString()};
        });
      });
    });
  }

 private:
  struct Errand {
    IpAddress server;
    gtp::StateNotificationRequest news;
  };

  /// The GGSN has had its response, and would not tell it again.
  struct Stored {
    Table<std::uint64_t, Errand> errands;
    std::uint64_t lastSerial = 0;
  };

  void send(std::uint64_t serial) {
    const Errand& errand = *errands_.find(serial);
    about(errand.news.msisdn);
    lab_.insist({.peer = errand.server,
                 .request = errand.news,
                 .reason = "the server may be using the address",
                 .settled = [this, serial] { errands_.erase(serial); }});
  }

  const std::vector<Peer>& servers_ = derived([this] { return peers(kServers); });
  Table<std::uint64_t, Errand>& errands_ = stored<Stored>().errands;
  std::uint64_t& lastSerial_ = stored<Stored>().lastSerial;
  GtpEndpoint lab_{ip(), gtp::kLabPort};
  /// A GGSN that has restarted says so by RADIUS.
  AccountingRelay restarts_{ip()};
};

}  // namespace

const NodeKind& notificationServerKind() {
  static const NodeKind kind{
      .name = "notifier",
      .title = "Notifier",
      .help = "Notification server: tells an APN's servers of each context that a GGSN says has ended",
      .settings = joined({AccountingRelay::settings(), GtpEndpoint::settings()}),
      .make = makeNode<NotificationServer>};
  return kind;
}

}  // namespace pushlab
