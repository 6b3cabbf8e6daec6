#include "emulators/transport/ip_stack.h"

#include "emulators/codecs/ip/icmp.h"
#include "emulators/codecs/ip/udp.h"

namespace pushlab {
namespace {

// The least that RFC 1122 3.3.2 recommends.
constexpr std::chrono::seconds kReassemblyTime{60};

}  // namespace

std::uint64_t Flow::fingerprint(ByteView salt) const {
  Writer out;
  for (const Endpoint& end : {local, remote}) {
    end.address.write(out);
    out.u16(end.port);
  }
  return pushlab::fingerprint(salt, pushlab::fingerprint(out, interface));
}

std::uint64_t journeyOf(const ip::Packet& packet) {
  if (!packet.source.isV4()) [[unlikely]] {
    return fingerprint(packet.payload, packet.source.high());
  }
  return packet.source.low() << 32U | std::uint64_t{packet.id} << 16U | packet.fragmentOffset;
}

IpStack::IpStack(Node& node, IpAddress address, std::size_t mtu, Output output)
    : node_(node),
      address_(address),
      mtu_(mtu),
      output_(std::move(output)),
      reassemblyTimer_(node, "IP reassembly", TimerText::Sort::Housekeeping, kReassemblyTime,
                       [this](std::uint64_t key) { reassemblies_.erase(key); }) {}

void IpStack::bind(ip::Protocol protocol, PacketHandler handler) {
  protocols_.emplace_back(protocol, std::move(handler));
}

void IpStack::bindUdp(std::uint16_t port, DatagramHandler handler) {
  udpBindings_.push_back({port, port, std::move(handler)});
}

std::uint16_t IpStack::bindUdpBlock(DatagramHandler handler) {
  const std::uint16_t first = nextPortBlock_;
  nextPortBlock_ += kPortBlockSize;
  udpBindings_.push_back({first, static_cast<std::uint16_t>(nextPortBlock_ - 1), std::move(handler)});
  return first;
}

void IpStack::send(const Flow& flow, ip::Protocol protocol, ByteView payload, const Caption& caption) {
  if (flow.local.address.isV4() != flow.remote.address.isV4() && !flow.remote.address.empty()) [[unlikely]] {
    return node_.setback("No route", "the host has no address of the destination's family");
  }
  ip::Packet packet{
      .source = flow.local.address, .destination = flow.remote.address, .protocol = protocol, .id = nextId_++};
  const std::size_t room = (mtu_ - ip::kV4HeaderSize) / 8 * 8;
  // The last fragment takes the caption, because that is where an analyser shows the whole message.
  while (payload.size() > room && packet.source.isV4()) {
    packet.payload = payload.first(room);
    packet.moreFragments = true;
    emit(flow.interface, packet,
         {"IP fragment", "the packet is longer than the link allows", Protocol::Ip, Role::Transport});
    payload = payload.subspan(room);
    packet.fragmentOffset = static_cast<std::uint16_t>(packet.fragmentOffset + room);
  }
  packet.payload = payload;
  packet.moreFragments = false;
  emit(flow.interface, packet, caption);
}

void IpStack::emit(std::uint32_t interface, const ip::Packet& packet, Caption caption) {
  if (caption.journey == 0) caption.journey = journeyOf(packet);
  output_(interface, packet.destination, ip::encode(packet), caption);
}

void IpStack::sendUdp(const Flow& flow, ByteView payload, const Caption& caption) {
  if (payload.size() > ip::kMaxV4Payload - udp::kHeaderSize)
    return node_.setback("Too long for a datagram", caption.message);
  send(flow, ip::Protocol::Udp,
       udp::encode({flow.local.port, flow.remote.port, payload}, flow.local.address, flow.remote.address), caption);
}

void IpStack::receive(std::uint32_t interface, const ip::Packet& packet) {
  const Flow flow{{packet.destination}, {packet.source}, interface};
  if (packet.isFragment()) return reassemble(flow, packet);
  dispatch(flow, packet.protocol, packet.payload);
}

void IpStack::reassemble(const Flow& flow, const ip::Packet& fragment) {
  const std::size_t end = fragment.fragmentOffset + fragment.payload.size();
  if (end > ip::kMaxV4Payload) return node_.setback("Message discarded", "the fragment ends past the longest packet");
  const std::uint64_t key = flow.fingerprint() + (std::uint64_t{raw(fragment.protocol)} << 16U | fragment.id);
  Reassembly& reassembly = reassemblies_[key];
  if (!reassembly.timer.running()) reassemblyTimer_.start(reassembly.timer, key);
  reassembly.fragments.try_emplace(fragment.fragmentOffset, copyOf(fragment.payload));
  if (!fragment.moreFragments) reassembly.length = end;
  if (!reassembly.length) return;

  Bytes whole;
  for (const auto& [offset, octets] : reassembly.fragments) {
    if (offset > whole.size()) return;
    whole.resize(offset);
    whole.insert(whole.end(), octets.begin(), octets.end());
  }
  whole.resize(*reassembly.length);
  reassemblies_.erase(key);
  dispatch(flow, fragment.protocol, whole);
}

void IpStack::dispatch(const Flow& flow, ip::Protocol protocol, ByteView payload) {
  if (protocol == ip::Protocol::Udp) return receiveUdp(flow, payload);
  for (const auto& [bound, handler] : protocols_) {
    if (bound == protocol) return handler(flow, payload);
  }
  if (protocol == icmp::protocolFor(flow.local.address)) return receiveIcmp(flow, payload);
  node_.setback("Message discarded", "nothing here speaks that IP protocol");
}

void IpStack::receiveUdp(Flow flow, ByteView octets) {
  const auto datagram = udp::decode(octets, flow.remote.address, flow.local.address);
  if (!datagram) return node_.discard(datagram.error());
  flow.local.port = datagram->destinationPort;
  flow.remote.port = datagram->sourcePort;
  for (const UdpBinding& binding : udpBindings_) {
    if (flow.local.port >= binding.firstPort && flow.local.port <= binding.lastPort) {
      return binding.handler(flow, datagram->payload);
    }
  }
  node_.setback("Message discarded", "nothing listens on that UDP port");
}

void IpStack::sendIcmp(const Flow& flow, const icmp::Message& message, const Caption& caption) {
  send(flow, icmp::protocolFor(flow.local.address), icmp::encode(message, flow.local.address, flow.remote.address),
       caption);
}

void IpStack::ping(const Flow& flow, const icmp::EchoRequest& echo, const char* reason, Role role) {
  sendIcmp(flow, echo, {icmp::EchoRequest::kName, reason, Protocol::Icmp, role});
}

void IpStack::bounce(ByteView packet, icmp::UnreachableCode code, const char* reason) {
  const auto header = ip::decode(packet);
  if (!header || header->fragmentOffset != 0 || icmp::isError(*header)) return;
  sendIcmp(flowTo({header->source}, 0), icmp::DestinationUnreachable{code, icmp::quote(packet)},
           {icmp::DestinationUnreachable::kName, reason, Protocol::Icmp});
}

void IpStack::receiveIcmp(const Flow& flow, ByteView octets) {
  const auto message = icmp::decode(octets, flow.remote.address, flow.local.address);
  if (!message) return node_.discard(message.error());
  std::visit(Overloaded{
                 [&](const icmp::EchoRequest& echo) {
                   sendIcmp(flow, icmp::EchoReply{echo.id, echo.sequence, echo.payload},
                            {icmp::EchoReply::kName, "it was pinged", Protocol::Icmp});
                 },
                 [&](const icmp::EchoReply& reply) {
                   for (const auto& handler : echoHandlers_) handler(flow, reply);
                 },
                 [&](const icmp::DestinationUnreachable& error) { bounced(flow.interface, error); },
             },
             *message);
}

void IpStack::bounced(std::uint32_t interface, const icmp::DestinationUnreachable& error) {
  const auto quoted = icmp::readQuote(error.original);
  if (!quoted) return node_.discard(quoted.error());
  const Bounce bounce{{quoted->source, quoted->destination, interface}, quoted->protocol, error.code};
  for (const auto& handler : bounceHandlers_) handler(bounce);
}

}  // namespace pushlab
