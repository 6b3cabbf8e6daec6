#include "emulators/transport/gb_link.h"

namespace pushlab {
namespace {

constexpr std::uint16_t kCellBvci = 2;

}  // namespace

GbLink::GbLink(IpStack& ip, Handler handler) : ip_(ip), handler_(std::move(handler)) {
  ip.bindUdp(ns::kPort, std::bind_front(&GbLink::receive, this));
}

void GbLink::send(const Flow& flow, const bssgp::Message& message, const Caption& caption) {
  const std::uint16_t bvci = std::holds_alternative<bssgp::PagingPs>(message) ? ns::kSignallingBvci : kCellBvci;
  ip_.sendUdp(flow, ns::encode({bvci, bssgp::encode(message)}), caption);
}

void GbLink::receive(const Flow& flow, ByteView octets) {
  const auto unitdata = ns::decode(octets);
  if (!unitdata) return ip_.node().discard(unitdata.error());
  const auto message = bssgp::decode(unitdata->payload);
  if (!message) return ip_.node().discard(message.error());
  handler_(flow, *message);
}

}  // namespace pushlab
