#include "sessions/import/wording.h"

#include <algorithm>
#include <array>
#include <cctype>

#include "emulators/base/text.h"
#include "emulators/codecs/ip/sctp.h"
#include "emulators/codecs/lte/s1ap.h"
#include "emulators/kernel/hash_containers.h"
#include "sessions/support/printable.h"

namespace pushlab {
namespace {

using Text = std::string_view;

bool has(Text text, Text part) { return text.find(part) != Text::npos; }

Text after(Text text, Text mark) {
  const std::size_t at = text.find(mark);
  return at == Text::npos ? text : text.substr(at + mark.size());
}

/// The name ends at the first of the marks, and the values are what follows.
void nameUpTo(Wording& words, Text info, std::initializer_list<Text> marks) {
  std::size_t end = info.size();
  for (const Text mark : marks) end = std::min(end, info.find(mark, 1));
  words.name = trimmed(info.substr(0, end));
  words.values = info.substr(std::min(info.size(), info.find_first_not_of(" ,:|/", end)));
}

void plain(Wording& words, Text info) { nameUpTo(words, info, {", ", ": ", " (", "[", "  ", " | ", " / "}); }

void firstWord(Wording& words, Text info) { nameUpTo(words, info, {" ", ",", "["}); }

bool isKnownHeartbeat(Protocol protocol, Text name) {
  const messages::Entry* known = knownMessage(protocol, name);
  return known != nullptr && known->purpose == messages::Purpose::Heartbeat;
}

void gtp(Wording& words, Text info) {
  plain(words, info);
  words.transport = isKnownHeartbeat(words.protocol, info);
}

void tcp(Wording& words, Text info) {
  const Text flags = after(after(info, "→"), "[").substr(0, after(after(info, "→"), "[").find(']'));
  words.values = info;
  words.retransmission = has(info, "Retransmission]");
  const bool data = !has(info, " Len=0") && !has(info, "[TCP Keep-Alive") && !has(info, "[TCP ZeroWindowProbe");
  const bool part = has(info, "segment of a reassembled PDU");
  words.name = has(flags, "RST")   ? "TCP RST"
               : has(flags, "SYN") ? (has(flags, "ACK") ? "TCP SYN-ACK" : "TCP SYN")
               : data              ? (part ? "TCP segment" : "TCP data")
               : has(flags, "FIN") ? "TCP FIN"
                                   : "TCP ACK";
  words.transport = !has(flags, "RST") && (!data || part);
}

void udp(Wording& words, Text info) {
  words.name = "UDP datagram";
  words.values = info;
}

void ip(Wording& words, Text info) {
  if (!info.starts_with("Fragmented IP") && !info.starts_with("IPv6 fragment")) return plain(words, info);
  words = {.name = "IP fragment", .values = info.substr(std::min(info.size(), info.find('('))), .transport = true};
}

void sctp(Wording& words, Text info) {
  firstWord(words, info);
  words.retransmission = has(info, "(retransmission)");
  words.transport = (!has(info, "DATA") || has(info, "Message Fragment")) && !has(info, "ABORT") && !has(info, "ERROR");
}

void dns(Wording& words, Text info) {
  const bool response = has(info.substr(0, info.find("0x")), "response");
  if (!info.starts_with("Standard query") && !info.starts_with("Dynamic update")) return plain(words, info);
  words.name = response ? "DNS Response" : info.starts_with("Dynamic") ? "DNS Update" : "DNS Query";
  words.values = after(after(info, "0x"), " ");
}

void radius(Wording& words, Text info) {
  firstWord(words, info);
  words.retransmission = has(info, "Duplicate");
  words.transport = words.name == "Status-Server";
}

void diameter(Wording& words, Text info) {
  if (!info.starts_with("cmd=")) return plain(words, info);
  nameUpTo(words, info.substr(4), {"("});
  words.transport = words.name.starts_with("Device-Watchdog") && !has(words.values, "cmd=");
  words.values = after(words.values, ") ");
}

void smpp(Wording& words, Text info) {
  nameUpTo(words, info, {":", ",", "["});
  words.transport = isKnownHeartbeat(words.protocol, words.name) && !has(info, ",");
}

void sip(Wording& words, Text info) {
  if (info.starts_with("Request: ")) return firstWord(words, after(info, ": "));
  nameUpTo(words, after(info, "Status: "), {" (", " |", "["});
}

void http(Wording& words, Text info) {
  if (!info.starts_with("HTTP/")) return firstWord(words, info);
  nameUpTo(words, after(info, " "), {" (", " ,", "["});
}

/// Wireshark's values are type codes. With none, the lab reads the push itself.
void wap(Wording& words, Text info) {
  plain(words, info);
  words.values = {};
}

void map(Wording& words, Text info) {
  const Text component = info.substr(0, info.find(' '));
  if (component != "invoke" && component != "returnResultLast") return plain(words, info);
  firstWord(words, after(info, " "));
  if (component != "invoke") words.suffix = " Ack";
}

/// TS 24.008's messages follow their carriers' words, as in "SAPI: LLGMM, UI(DTAP) (GMM) Attach Request".
void layer3(Wording& words, Text info) {
  constexpr std::array<std::pair<Text, Protocol>, 6> kMarks{{{"(GMM) ", Protocol::Gmm},
                                                             {"(SM) ", Protocol::Sm},
                                                             {"(SMS) ", Protocol::Sms},
                                                             {"(MM) ", Protocol::Bssap},
                                                             {"(RR) ", Protocol::Bssap},
                                                             {"(CC) ", Protocol::Cc}}};
  for (const auto& [mark, protocol] : kMarks) {
    if (!has(info, mark)) continue;
    words.protocol = protocol;
    return plain(words, after(info, mark));
  }
  plain(words, after(info, "(BSSMAP) "));
}

/// The NAS message comes second, and matters more than its carrier.
void nas(Wording& words, Text info) {
  plain(words, info);
  if (has(words.name, "NASTransport") || words.name == "InitialUEMessage") {
    if (!words.values.empty()) plain(words, words.values);
  }
}

struct Dialect {
  /// The Protocol column, or the start of it up to a slash.
  Text column;
  Protocol protocol;
  void (*read)(Wording&, Text);
};

constexpr std::array kDialects{
    Dialect{"TCP", Protocol::Tcp, tcp},
    Dialect{"GTP", Protocol::GtpC, gtp},
    Dialect{"GTPv2", Protocol::GtpV2, gtp},
    Dialect{"UDP", Protocol::Ip, udp},
    Dialect{"DNS", Protocol::Dns, dns},
    Dialect{"SIP", Protocol::Sip, sip},
    Dialect{"SCTP", Protocol::Sctp, sctp},
    Dialect{"IPv4", Protocol::Ip, ip},
    Dialect{"IPv6", Protocol::Ip, ip},
    Dialect{"RADIUS", Protocol::Radius, radius},
    Dialect{"SMPP", Protocol::Smpp, smpp},
    Dialect{"DIAMETER", Protocol::Diameter, diameter},
    Dialect{"HTTP", Protocol::Http, http},
    Dialect{"GSM MAP", Protocol::Map, map},
    Dialect{"GSM SMS", Protocol::Sms, map},
    Dialect{"GPRS-LLC", Protocol::Llc, layer3},
    Dialect{"BSSGP", Protocol::Bssgp, layer3},
    Dialect{"GPRS-NS", Protocol::Bssgp, plain},
    Dialect{"BSSAP", Protocol::Bssap, layer3},
    Dialect{"RANAP", Protocol::Bssap, layer3},
    Dialect{"S1AP/NAS-EPS", Protocol::Nas, nas},
    Dialect{"S1AP", Protocol::S1ap, plain},
    Dialect{"NGAP/NAS-5GS", Protocol::Nas, nas},
    Dialect{"NGAP", Protocol::S1ap, plain},
    Dialect{"ICMP", Protocol::Icmp,
            [](Wording& words, Text info) {
              nameUpTo(words, info, {"  ", " id="});
            }},
    Dialect{"ICMPv6", Protocol::Icmp,
            [](Wording& words, Text info) {
              nameUpTo(words, info, {" id=", " from ", " for "});
            }},
    Dialect{"LLMNR", Protocol::Dns, dns},
    Dialect{"MDNS", Protocol::Dns, dns},
    Dialect{"PFCP", Protocol::GtpV2, plain},
    Dialect{"WSP", Protocol::Wap, wap},
    Dialect{"WTP+WSP", Protocol::Wap, wap},
    Dialect{"SMTP", Protocol::Smtp, [](Wording& words, Text info) { firstWord(words, after(info, ": ")); }},
    Dialect{"COPS", Protocol::Cops, plain},
    Dialect{"CBSP", Protocol::Cbsp, plain},
    Dialect{"TLSv1.2", Protocol::Tls, plain},
    Dialect{"TLSv1.3", Protocol::Tls, plain},
    Dialect{"RTP", Protocol::Rtp,
            [](Wording& words, Text info) {
              words = {"RTP", "", info, Protocol::Rtp};
            }},
    Dialect{"PUSHLAB", Protocol::Notification, plain}};

/// Heartbeats and handshakes that the lab does not send, or that Wireshark names in other words than the lab.
bool isHeartbeat(Text protocol, Text info) {
  constexpr std::array<std::pair<Text, Text>, 11> kHeartbeats{{{"PFCP", "PFCP Heartbeat"},
                                                               {"M3UA", "BEAT"},
                                                               {"M3UA", "ASPUP"},
                                                               {"M3UA", "ASPAC"},
                                                               {"GPRS-NS", "NS_ALIVE"},
                                                               {"L2TP", "Control Message - Hello"},
                                                               {"L2TP", "Control Message - ZLB"},
                                                               {"PPP LCP", "Echo Re"},
                                                               {"COPS", "COPS Keep-Alive"},
                                                               {"CBSP", "KEEP-ALIVE"},
                                                               {"UDPENCAP", "NAT-keepalive"}}};
  return std::ranges::any_of(kHeartbeats, [&](const auto& known) {
    return protocol.starts_with(known.first) && info.starts_with(known.second);
  });
}

}  // namespace

Wording wordingOf(Text protocol, Text info) {
  // "GTP <DNS>" is a user's packet in a tunnel.
  const bool tunnelled = protocol.starts_with("GTP <") && protocol.ends_with('>');
  if (tunnelled) protocol = protocol.substr(5, protocol.size() - 6);
  // Chunks that travel with a message come before its words.
  while (protocol != "SCTP" && info.starts_with("SACK (") && has(info, ") ")) info = after(info, ") ");
  info = info.substr(0, info.find_last_not_of(" |") + 1);

  const auto* dialect = std::ranges::find_if(kDialects, [&](const Dialect& known) {
    return protocol.starts_with(known.column) &&
           (protocol.size() == known.column.size() || protocol[known.column.size()] == '/');
  });
  Wording words;
  if (dialect != kDialects.end()) {
    words.protocol = dialect->protocol;
    // TCP's remarks, such as "[TCP Previous segment not captured]", come before its payload's words.
    const bool remarked = protocol != "TCP" && info.starts_with("[TCP ");
    dialect->read(words, remarked ? after(info, "] ") : info);
    words.retransmission |= remarked && has(info, "Retransmission]");
  } else {
    plain(words, info);
  }
  if (words.name.empty()) words.name = protocol.empty() ? "Frame" : protocol;
  if (info == "T-PDU") words.protocol = Protocol::GtpU;
  words.transport |= isHeartbeat(protocol, info);
  // To the tunnel's ends, a part of the user's data is a message like any other.
  if (tunnelled && (words.name == "TCP segment" || words.name == "IP fragment")) words.transport = false;
  return words;
}

std::string spellingKey(Text name) {
  std::string key;
  for (const char letter : name) {
    const auto octet = static_cast<unsigned char>(letter);
    if (std::isalnum(octet) != 0) key += static_cast<char>(std::tolower(octet));
  }
  return key;
}

const messages::Entry* knownMessage(Protocol protocol, Text name) {
  static const auto bySpelling = [] {
    absl::flat_hash_map<std::pair<Protocol, std::string>, const messages::Entry*> entries;
    for (const messages::Entry& entry : messages::all())
      entries.try_emplace({entry.protocol, spellingKey(entry.name)}, &entry);
    return entries;
  }();
  const auto found = bySpelling.find({protocol, spellingKey(name)});
  return found != bySpelling.end() ? found->second : nullptr;
}

std::string labSpelling(Protocol protocol, Text name) {
  constexpr std::size_t kLongestName = 100;
  if (const messages::Entry* known = knownMessage(protocol, name)) return std::string(known->name);
  // Wireshark's protocol may be the carrier's, as with a short message in MAP.
  static const auto inAnyProtocol = [] {
    absl::flat_hash_map<std::string, Text> all{{"creditcontrolrequest", "Credit-Control-Request"},
                                               {"creditcontrolanswer", "Credit-Control-Answer"}};
    // A run's ladder has other names for these, so the registry lacks them.
    for (const Text carrier : {toString(s1ap::Type::InitialUeMessage), toString(s1ap::Type::UplinkNasTransport),
                               toString(s1ap::Type::DownlinkNasTransport), toString(s1ap::Type::ErabReleaseCommand),
                               sctp::InitAck::kName, sctp::CookieEcho::kName, sctp::CookieAck::kName})
      all.emplace(spellingKey(carrier), carrier);
    // One word alone may mean something else in another protocol.
    for (const messages::Entry& entry : messages::all()) {
      if (entry.name.find_first_of(" _-") != Text::npos) all.emplace(spellingKey(entry.name), entry.name);
    }
    return all;
  }();
  const auto known = inAnyProtocol.find(spellingKey(name));
  return printable(known != inAnyProtocol.end() ? known->second : name, kLongestName);
}

}  // namespace pushlab
