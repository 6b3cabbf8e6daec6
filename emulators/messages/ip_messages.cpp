#include "emulators/codecs/ip/icmp.h"
#include "emulators/codecs/ss7/m3ua.h"
#include "emulators/messages/table.h"

namespace pushlab::messages {

void addIp(Table& table) {
  table.begin(Protocol::Ip);
  table.transport("IP packet", "ip || ipv6");
  table.transport("IP fragment", "ip.flags.mf == 1 || ip.frag_offset > 0");
  table.notice(kUnreadable, "udp");

  table.begin(Protocol::Icmp);
  table.request(icmp::EchoRequest::kName, "icmp.type == 8 || icmpv6.type == 128");
  table.answer(icmp::EchoReply::kName, "icmp.type == 0 || icmpv6.type == 129");
  table.notice(icmp::DestinationUnreachable::kName, "icmp.type == 3 || icmpv6.type == 1", kAlways);

  table.begin(Protocol::Tcp);
  table.transport("TCP SYN", "tcp.flags.syn == 1 && tcp.flags.ack == 0");
  table.transport("TCP SYN, ACK", "tcp.flags.syn == 1 && tcp.flags.ack == 1");
  table.transport("TCP ACK", "tcp.flags == 0x010 && tcp.len == 0");
  table.transport("TCP segment", "tcp.len > 0");
  table.transport("TCP FIN", "tcp.flags.fin == 1");
  table.add(Purpose::Transport, "TCP RST", "tcp.flags.reset == 1", kAlways);

  table.begin(Protocol::Sctp, "sctp.chunk_type");
  table.transport("SCTP INIT", 1);
  table.transport("SCTP INIT ACK", 2);
  table.transport("SCTP COOKIE ECHO", 10);
  table.transport("SCTP COOKIE ACK", 11);
  table.transport("SCTP SACK", 3);
  table.add(Purpose::Transport, "SCTP ABORT", 6, kAlways);
  table.transport(m3ua::AspUp::kName, "m3ua.message_class == 3 && m3ua.message_type == 1");
  table.transport(m3ua::AspUpAck::kName, "m3ua.message_class == 3 && m3ua.message_type == 4");
  table.transport(m3ua::AspActive::kName, "m3ua.message_class == 4 && m3ua.message_type == 1");
  table.transport(m3ua::AspActiveAck::kName, "m3ua.message_class == 4 && m3ua.message_type == 3");
}

}  // namespace pushlab::messages
