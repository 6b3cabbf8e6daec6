#include "emulators/transport/http_channel.h"

namespace pushlab {

HttpChannel::HttpChannel(TcpStack& tcp, ConnectionId id, std::unique_ptr<tls::Session> security)
    : tcp_(&tcp), id_(id), security_(std::move(security)) {
  if (security_ && security_->isClient()) sendHandshake(!security_->receive({}));
}

void HttpChannel::send(ByteView message, const Caption& caption) {
  if (!security_) return tcp_->send(id_, message, caption);
  security_->write(message);
  tcp_->send(id_, security_->takeOutput(), caption);
}

Decoded<std::vector<http::Message>> HttpChannel::receive(ByteView octets) {
  if (!security_) return parser_.feed(octets);
  const auto data = security_->receive(octets);
  sendHandshake(!data);
  if (!data) return std::unexpected(data.error());
  return parser_.feed(*data);
}

/// Each side has two flights (RFC 5246 7.3).
void HttpChannel::sendHandshake(bool hasFailed) {
  const Bytes records = security_->takeOutput();
  if (records.empty()) return;
  const auto flight = [&](const char* name, const char* reason) {
    tcp_->send(id_, records, {name, reason, Protocol::Tls});
  };
  const bool isFirst = flights_++ == 0;
  if (hasFailed) return flight("TLS Alert", "what has arrived cannot be trusted");
  if (security_->isClient()) {
    return isFirst ? flight("TLS ClientHello", "the connection is to be secured")
                   : flight("TLS ClientKeyExchange", "the certificate is good, so a secret goes under its key");
  }
  isFirst ? flight("TLS ServerHello", "the server picks a cipher and shows its certificate")
          : flight("TLS Finished", "both sides have the same keys");
}

}  // namespace pushlab
