#include <absl/container/flat_hash_map.h>
#include <fmt/core.h>

#include <QDeadlineTimer>
#include <QNetworkDatagram>
#include <QNetworkProxy>
#include <QUdpSocket>

#include "emulators/codecs/gtp/gtp.h"
#include "sessions/live/address_rewriting.h"
#include "sessions/live/bridge.h"
#include "sessions/live/live_limits.h"

namespace pushlab::live {
namespace {

/// It sends only to hosts that it has heard from, or to the one peer that it was opened for.
class DatagramBridge final : public Bridge {
 public:
  struct NamedPeer {
    Endpoint real;
    IpAddress standIn;
  };

  DatagramBridge(LabSide& labSide, Service service, Endpoint node, std::optional<NamedPeer> peer = std::nullopt)
      : labSide_(labSide), service_(service), node_(node), peer_(peer) {}

  Result<void> bind(Endpoint socket) {
    if (peer_) ownAddressFor_[peer_->real.address] = socket.address;
    Result<void> bound = bind(main_, socket, node_.port);
    if (!bound || service_ != Service::Gtp) return bound;
    return bind(userPlane_, {socket.address, gtp::kUserPort}, gtp::kUserPort)
        .transform_error([](const std::string& cause) {
          return fmt::format("port {} for the user plane: {}", gtp::kUserPort, cause);
        });
  }

  Endpoint bound() const override { return {fromQt(main_.localAddress()), main_.localPort()}; }

  bool leave(const Crossing& crossing) override {
    const bool isUserPlane = service_ == Service::Gtp && crossing.inside.port == gtp::kUserPort;
    if (crossing.kind != Crossing::Kind::Datagram || crossing.inside.address != node_.address ||
        (crossing.inside.port != node_.port && !isUserPlane))
      return false;
    Endpoint to{labSide_.aliases.real(crossing.outside.address), crossing.outside.port};
    if (peer_ && crossing.outside.address == peer_->standIn)
      to = {peer_->real.address, to.port == node_.port ? peer_->real.port : to.port};
    const auto own = ownAddressFor_.find(to.address);
    if (own == ownAddressFor_.end()) return false;

    Bytes octets = crossing.octets;
    translate(octets, node_, {own->second, main_.localPort()});
    if (service_ == Service::Gtp) rewriteGtp(octets, crossing.outside.address, to.address);
    (isUserPlane ? userPlane_ : main_)
        .writeDatagram(textOf(octets).data(), std::ssize(octets), toQt(to.address), to.port);
    return true;
  }

 private:
  Result<void> bind(QUdpSocket& socket, Endpoint where, std::uint16_t nodePort) {
    socket.setProxy(QNetworkProxy::NoProxy);
    if (!socket.bind(toQt(where.address), where.port, QUdpSocket::DontShareAddress))
      return failure(lowerCase(socket.errorString().toStdString()));
    QObject::connect(&socket, &QUdpSocket::readyRead, &socket, [this, &socket, nodePort] {
      // A flood on one socket must leave time for the others.
      constexpr int kMostAtOnce = 64;
      for (int i = 0; i < kMostAtOnce && socket.hasPendingDatagrams(); ++i) take(socket.receiveDatagram(), nodePort);
    });
    return {};
  }

  void translate(Bytes& octets, Endpoint from, Endpoint to) const {
    if (service_ == Service::Gtp) rewriteGtp(octets, from.address, to.address);
    if (service_ == Service::Sip) rewriteSip(octets, from, to);
  }

  bool isWithinLimits(Endpoint sender, std::size_t size) {
    if (second_.hasExpired()) {
      second_.setRemainingTime(std::chrono::seconds(1));
      heardThisSecond_.clear();
    }
    const char* excess = nullptr;
    if (++heardThisSecond_[sender] > kDatagramsEachSecond) excess = "come too fast";
    if (size > kLongestDatagram) excess = "are too long";
    if (ownAddressFor_.size() >= kMostHosts && !ownAddressFor_.contains(sender.address))
      excess = "come from too many hosts";
    if (excess != nullptr) labSide_.warn(fmt::format("{} drops datagrams that {}", toString(bound()), excess));
    return excess == nullptr;
  }

  void take(const QNetworkDatagram& datagram, std::uint16_t nodePort) {
    const QByteArray data = datagram.data();
    const Endpoint sender{fromQt(datagram.senderAddress()), static_cast<std::uint16_t>(datagram.senderPort())};
    if (data.isEmpty() || (peer_ && sender.address != peer_->real.address)) return;
    if (!isWithinLimits(sender, static_cast<std::size_t>(data.size()))) return;
    const IpAddress own =
        datagram.destinationAddress().isNull() ? bound().address : fromQt(datagram.destinationAddress());
    ownAddressFor_[sender.address] = own;

    Crossing crossing{.outside = sender, .inside = {node_.address, nodePort}, .octets = {data.begin(), data.end()}};
    crossing.outside.address = peer_ ? peer_->standIn : labSide_.aliases.inLab(sender.address);
    if (peer_ && sender == peer_->real) crossing.outside.port = node_.port;
    if (service_ == Service::Gtp) {
      rewriteGtp(crossing.octets, sender.address, crossing.outside.address);
    } else {
      translate(crossing.octets, {own, main_.localPort()}, node_);
    }
    labSide_.enter(crossing);
  }

  LabSide& labSide_;
  Service service_;
  Endpoint node_;
  std::optional<NamedPeer> peer_;
  /// By real host: the address at which it reaches this bridge, which may listen on all.
  absl::flat_hash_map<IpAddress, IpAddress> ownAddressFor_;
  absl::flat_hash_map<Endpoint, std::size_t> heardThisSecond_;
  QDeadlineTimer second_;
  QUdpSocket main_;
  QUdpSocket userPlane_;
};

/// Each GSN needs the well-known ports of an address to itself, and loopback has many.
std::vector<IpAddress> addressesTowards(Endpoint peer) {
  std::vector<IpAddress> addresses;
  if (kLoopback.contains(peer.address)) {
    constexpr std::uint32_t kTries = 9;
    for (std::uint32_t host = 1; host <= kTries; ++host) {
      if (kLoopback.first + host != peer.address) addresses.push_back(kLoopback.first + host);
    }
    return addresses;
  }
  // Connecting a datagram socket sends nothing, and makes the system choose the route.
  QUdpSocket probe;
  probe.setProxy(QNetworkProxy::NoProxy);
  probe.connectToHost(toQt(peer.address), peer.port);
  if (probe.state() == QAbstractSocket::ConnectedState) addresses.push_back(fromQt(probe.localAddress()));
  return addresses;
}

}  // namespace

Result<std::unique_ptr<Bridge>> openDatagramBridge(LabSide& labSide, Service service, Endpoint socket, Endpoint node) {
  auto bridge = std::make_unique<DatagramBridge>(labSide, service, node);
  return bridge->bind(socket).transform([&]() -> std::unique_ptr<Bridge> { return std::move(bridge); });
}

Result<std::unique_ptr<Bridge>> openBridgeToGgsn(LabSide& labSide, Endpoint ggsn, IpAddress standIn, IpAddress sgsn) {
  if (ggsn.port == 0) ggsn.port = gtp::kControlPort;
  std::string cause = "there is no route to it";
  for (const IpAddress own : addressesTowards(ggsn)) {
    auto bridge = std::make_unique<DatagramBridge>(labSide, Service::Gtp, Endpoint{sgsn, gtp::kControlPort},
                                                   DatagramBridge::NamedPeer{ggsn, standIn});
    const Result<void> bound = bridge->bind({own, gtp::kControlPort});
    if (bound) return bridge;
    cause = fmt::format("the SGSN cannot bind {}: {}", own.toString(), bound.error());
  }
  return failure(cause);
}

}  // namespace pushlab::live
