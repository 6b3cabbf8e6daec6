#include "emulators/nodes/packet_core/ggsn/waiting_packets.h"

namespace pushlab::ggsn {

WaitingPackets::WaitingPackets(Node& node, Contexts& contexts, Activations& activations, Outlet outlet)
    : node_(node),
      contexts_(contexts),
      activations_(activations),
      outlet_(std::move(outlet)),
      activates_(node, kActivates),
      forOneUser_(node.live(kForOneUser)),
      inAll_(node.live(kInAll)),
      octets_(node.gauge("waiting_octets")) {
  activations.addListener(*this);
  node.addTable("Waiting packets", {"IMSI", "Address", "Packets"}, [this](StateWriter& out) {
    queues_.visitWhile([&](Imsi imsi, const Queue& queue) {
      return out.add(imsi, [&]() -> StateTable::Row {
        return {imsi.toString(), queue.address.toString(), std::to_string(queue.packets.size())};
      });
    });
  });
  node.addAudit([this](Audit& audit) { audit.expectNone(queues_.size(), "users have packets waiting for a context"); });
}

void WaitingPackets::hold(const Lease& lease, IpAddress source, ByteView packet) {
  if (!activates_[lease.apn]) return outlet_.bounce(packet, "no context has that address");
  if (activations_.absences().isSet(lease.imsi)) return outlet_.bounce(packet, "the phone is known to be detached");
  const Queue* known = queues_.find(lease.imsi);
  if (known != nullptr && std::ssize(known->packets) >= forOneUser_)
    return drop("too many wait for the user's context");
  if (octets_.value + std::ssize(packet) > inAll_) return drop("the buffer is full");
  if (!activations_.admits(source, lease.imsi)) return drop(kAsksTooOften);
  Queue& queue = queues_[lease.imsi];
  queue.address = lease.address;
  queue.packets.push_back(copyOf(packet));
  octets_.add(std::ssize(packet));
  activations_.request({.imsi = lease.imsi, .apn = lease.apn});
}

void WaitingPackets::drop(const char* reason) {
  node_.setback("Packet discarded", reason);
  node_.total("dropped_packets").add(1);
}

WaitingPackets::Queue WaitingPackets::take(Imsi imsi) {
  Queue queue = queues_.take(imsi).value_or(Queue{});
  for (const Bytes& packet : queue.packets) octets_.add(-std::ssize(packet));
  return queue;
}

void WaitingPackets::succeeded(Imsi imsi, IpAddress address) {
  const Queue queue = take(imsi);
  if (queue.address == address) contexts_.limit(address);
  for (const Bytes& packet : queue.packets) {
    queue.address == address ? outlet_.forward(packet)
                             : outlet_.bounce(packet, "the context has come up with another address");
  }
}

void WaitingPackets::failed(const ContextRequester::Request& request, ContextRequester::Failure failure) {
  const Queue queue = take(request.imsi);
  if (!queue.packets.empty() && failure == ContextRequester::Failure::Detached)
    activations_.absences().set(request.imsi);
  for (const Bytes& packet : queue.packets) outlet_.bounce(packet, toString(failure));
}

}  // namespace pushlab::ggsn
