#include <fmt/core.h>

#include <QNetworkProxy>
#include <QTcpServer>
#include <QTcpSocket>
#include <QTimer>
#include <algorithm>
#include <list>

#include "sessions/live/bridge.h"
#include "sessions/live/live_limits.h"

namespace pushlab::live {
namespace {

using Kind = Crossing::Kind;

class StreamBridge final : public Bridge {
 public:
  StreamBridge(LabSide& labSide, Endpoint node, std::optional<std::vector<Endpoint>> resultHosts)
      : labSide_(labSide), node_(node), resultHosts_(std::move(resultHosts)) {
    server_.setProxy(QNetworkProxy::NoProxy);
    QObject::connect(&server_, &QTcpServer::newConnection, &server_, [this] { accept(); });
    QObject::connect(&refill_, &QTimer::timeout, &server_, [this] { refill(); });
    refill_.start(std::chrono::milliseconds(1000) / kRefillsEachSecond);
  }

  /// The lab has yet to hear that its connections are over.
  ~StreamBridge() override {
    while (!streams_.empty()) drop(streams_.front());
  }

  Result<void> listen(Endpoint socket) {
    if (server_.listen(toQt(socket.address), socket.port)) return {};
    return failure(lowerCase(server_.errorString().toStdString()));
  }

  Endpoint bound() const override { return {fromQt(server_.serverAddress()), server_.serverPort()}; }

  bool leave(const Crossing& crossing) override {
    if (crossing.kind == Kind::Datagram || crossing.inside.address != node_.address) return false;
    if (crossing.kind == Kind::Connect) return connectOut(crossing);
    const auto stream = std::ranges::find_if(streams_, [&](const Stream& each) {
      return each.isOpenInLab && each.outside == crossing.outside && each.inside == crossing.inside;
    });
    if (stream == streams_.end()) return false;
    QTcpSocket& socket = *stream->socket;
    if (crossing.kind == Kind::Close) {
      stream->isOpenInLab = false;
      socket.disconnectFromHost();
      // A client that does not read would keep the socket for ever.
      QTimer::singleShot(kLinger, &socket, [&socket] { socket.abort(); });
    } else if (static_cast<std::size_t>(socket.bytesToWrite()) > kMostUnreadOctets) {
      socket.abort();
    } else if (socket.isOpen()) {
      socket.write(textOf(crossing.octets).data(), std::ssize(crossing.octets));
    }
    return true;
  }

 private:
  static constexpr int kRefillsEachSecond = 10;
  static constexpr std::size_t kAllowance = kOctetsEachSecond / kRefillsEachSecond;
  static constexpr std::chrono::seconds kLinger{5};

  struct Stream {
    QTcpSocket* socket;
    Endpoint outside;
    Endpoint inside;
    bool isOpenInLab = true;
    std::size_t allowance = kAllowance;
  };

  void accept() {
    while (QTcpSocket* socket = server_.nextPendingConnection()) {
      if (streams_.size() >= kMostConnections) {
        labSide_.warn(
            fmt::format("{} has its limit of {} connections, and refuses more", toString(bound()), kMostConnections));
        socket->abort();
        socket->deleteLater();
        continue;
      }
      hasHadClient_ = true;
      const Stream& stream =
          adopt(socket, {labSide_.aliases.inLab(fromQt(socket->peerAddress())), socket->peerPort()}, node_);
      labSide_.enter({Kind::Connect, stream.outside, stream.inside});
    }
  }

  /// Only for a real client's sake: a scenario's own steps must not be able to make the lab connect out.
  bool connectOut(const Crossing& crossing) {
    if (!resultHosts_ || !hasHadClient_ || streams_.size() >= kMostConnections) return false;
    const Endpoint wanted = crossing.outside;
    const bool isNamed = std::ranges::any_of(*resultHosts_, [&](const Endpoint& host) {
      return host.address == wanted.address && (host.port == 0 || host.port == wanted.port);
    });
    if (!isNamed && !kLoopback.contains(wanted.address)) {
      labSide_.warn(
          fmt::format("a PAP result is not sent to {}, which is neither loopback nor a named peer", toString(wanted)));
      return false;
    }
    auto* socket = new QTcpSocket(&server_);
    socket->setProxy(QNetworkProxy::NoProxy);
    adopt(socket, wanted, crossing.inside);
    socket->connectToHost(toQt(wanted.address), wanted.port);
    return true;
  }

  /// The end is queued, because it may be signalled from within leave().
  Stream& adopt(QTcpSocket* socket, Endpoint outside, Endpoint inside) {
    streams_.push_back({socket, outside, inside});
    socket->setReadBufferSize(Crossing::kMostOctets);
    socket->setSocketOption(QAbstractSocket::LowDelayOption, 1);
    QObject::connect(socket, &QTcpSocket::readyRead, &server_, [this, socket] {
      if (Stream* stream = find(socket)) read(*stream);
    });
    QObject::connect(
        socket, &QTcpSocket::stateChanged, &server_,
        [this, socket](QAbstractSocket::SocketState state) {
          Stream* stream = state == QAbstractSocket::UnconnectedState ? find(socket) : nullptr;
          if (stream == nullptr) return;
          stream->allowance = kAllowance;
          read(*stream);
          drop(*stream);
        },
        Qt::QueuedConnection);
    return streams_.back();
  }

  Stream* find(const QTcpSocket* socket) {
    const auto found = std::ranges::find(streams_, socket, &Stream::socket);
    return found != streams_.end() ? &*found : nullptr;
  }

  void read(Stream& stream) {
    QTcpSocket& socket = *stream.socket;
    while (stream.allowance > 0 && socket.isOpen() && socket.bytesAvailable() > 0) {
      const QByteArray octets = socket.read(static_cast<qint64>(std::min(stream.allowance, Crossing::kMostOctets)));
      stream.allowance -= static_cast<std::size_t>(octets.size());
      if (stream.isOpenInLab)
        labSide_.enter({Kind::Send, stream.outside, stream.inside, {octets.begin(), octets.end()}});
    }
    // Before Qt notices that a client has shut its sending side, and closes the socket.
    socket.flush();
  }

  void refill() {
    for (Stream& stream : streams_) {
      if (std::exchange(stream.allowance, kAllowance) == 0) read(stream);
    }
  }

  void drop(Stream& stream) {
    const Stream gone = stream;
    streams_.remove_if([&](const Stream& each) { return each.socket == gone.socket; });
    gone.socket->disconnect(&server_);
    gone.socket->flush();
    gone.socket->deleteLater();
    if (gone.isOpenInLab) labSide_.enter({Kind::Close, gone.outside, gone.inside});
  }

  LabSide& labSide_;
  Endpoint node_;
  std::optional<std::vector<Endpoint>> resultHosts_;
  bool hasHadClient_ = false;
  std::list<Stream> streams_;
  /// It owns the sockets.
  QTcpServer server_;
  QTimer refill_;
};

}  // namespace

Result<std::unique_ptr<Bridge>> openStreamBridge(LabSide& labSide, Endpoint socket, Endpoint node,
                                                 std::optional<std::vector<Endpoint>> resultHosts) {
  auto bridge = std::make_unique<StreamBridge>(labSide, node, std::move(resultHosts));
  return bridge->listen(socket).transform([&]() -> std::unique_ptr<Bridge> { return std::move(bridge); });
}

}  // namespace pushlab::live
