#include "emulators/transport/sndcp_entity.h"

namespace pushlab {
namespace {

// TS 44.065 leaves the value to the implementation.
constexpr std::chrono::seconds kSegmentLifetime{30};
constexpr std::size_t kLongestSegment = 1520;

}  // namespace

SndcpReassembler::SndcpReassembler(Node& node, Handler handler)
    : node_(node),
      handler_(std::move(handler)),
      timer_(node, "SNDCP reassembly", TimerText::Sort::Housekeeping, kSegmentLifetime, [this](std::uint64_t key) {
        node_.setback("Packet discarded", "an SNDCP segment is missing");
        partials_.erase(key);
      }) {}

void SndcpReassembler::receive(SubscriberId subscriber, ByteView segment) {
  const auto unitdata = sndcp::decode(segment);
  if (!unitdata) return node_.discard(unitdata.error());
  if (unitdata->first && !unitdata->more) return handler_(subscriber, unitdata->nsapi, unitdata->payload);
  if (unitdata->payload.size() > kLongestSegment) return node_.setback("Message discarded", "the segment is too long");

  const std::uint64_t key =
      std::uint64_t{raw(subscriber)} << 24U | unsigned{raw(unitdata->nsapi)} << 16U | unitdata->npdu;
  Partial& partial = partials_[key];
  if (!partial.timer.running()) {
    timer_.start(partial.timer, key);
    partial.octets.reserve(kLongestSegment);
  }
  const unsigned bit = 1U << unitdata->segment;
  if ((partial.arrived & bit) != 0) return;
  partial.arrived |= bit;
  partial.places[unitdata->segment] = {partial.octets.size(), unitdata->payload.size()};
  partial.octets.insert(partial.octets.end(), unitdata->payload.begin(), unitdata->payload.end());
  if (!unitdata->more) partial.total = unitdata->segment + 1U;
  if (partial.arrived != (1U << partial.total) - 1) return;

  Writer packet;
  for (unsigned i = 0; i < partial.total; ++i) {
    packet.octets(ByteView(partial.octets).subspan(partial.places[i].first, partial.places[i].second));
  }
  partials_.erase(key);
  handler_(subscriber, unitdata->nsapi, packet);
}

}  // namespace pushlab
