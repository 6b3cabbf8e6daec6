#include "emulators/transport/message_streams.h"

namespace pushlab {

void MessageStreams::received(ConnectionId connection, const Flow& /*flow*/, ByteView octets) {
  constexpr std::size_t kLongestMessage = 0xffff;
  Bytes stream = partials_.take(connection).value_or(Bytes{});
  stream.insert(stream.end(), octets.begin(), octets.end());
  ByteView rest = stream;
  while (rest.size() >= framing_.headerSize) {
    const std::size_t length = framing_.lengthOf(rest);
    if (length < framing_.headerSize || length > kLongestMessage) {
      node().setback("Message discarded", "it has an impossible length");
      return abort(connection);
    }
    if (length > rest.size()) break;
    onMessage_(connection, rest.first(length));
    rest = rest.subspan(length);
  }
  if (!rest.empty()) partials_[connection] = copyOf(rest);
}

void MessageStreams::abort(ConnectionId connection) {
  tcp_.abort(connection);
  closed(connection);
}

void MessageStreams::closed(ConnectionId connection) {
  partials_.erase(connection);
  onClose_(connection);
}

}  // namespace pushlab
