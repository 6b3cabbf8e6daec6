#include <fmt/format.h>

#include "emulators/codecs/internet/dns.h"
#include "emulators/codecs/internet/l2tp.h"
#include "emulators/codecs/internet/ppp.h"
#include "emulators/messages/table.h"

namespace pushlab::messages {
namespace {

void addDns(Table& table) {
  constexpr std::string_view kFailure = "dns.flags.rcode != 0";
  table.begin(Protocol::Dns);
  table.request(dns::Query::kName, "dns.flags.response == 0 && dns.flags.opcode == 0");
  table.answer(dns::Response::kName, "dns.flags.response == 1 && dns.flags.opcode == 0", kFailure);
  table.request(dns::Update::kName, "dns.flags.response == 0 && dns.flags.opcode == 5");
  table.answer(dns::Update::kResponseName, "dns.flags.response == 1 && dns.flags.opcode == 5", kFailure);
  table.notice(kUnreadable, fmt::format("udp.port == {}", dns::kPort));
}

void addL2tp(Table& table) {
  using Type = l2tp::Type;
  const auto handshake = [&](Type request, Type reply, Type connected) {
    table.request(toString(request), request);
    table.answer(toString(reply), reply);
    // The side that places an outgoing call is the one that reports it connected (RFC 2661 5.2.2).
    table.answerTo({toString(request == Type::OutgoingCallRequest ? request : reply)}, toString(connected), connected);
  };
  table.begin(Protocol::L2tp, "l2tp.avp.message_type");
  handshake(Type::StartRequest, Type::StartReply, Type::StartConnected);
  handshake(Type::OutgoingCallRequest, Type::OutgoingCallReply, Type::OutgoingCallConnected);
  handshake(Type::IncomingCallRequest, Type::IncomingCallReply, Type::IncomingCallConnected);
  // Every result but hanging up is a failure (RFC 2661 4.4.2).
  table.notice(toString(Type::CallDisconnect), Type::CallDisconnect, "l2tp.result_code != 3");
  table.notice(toString(Type::Stop), Type::Stop);
  table.add(Purpose::Heartbeat, toString(Type::Hello), Type::Hello);
  table.transport(toString(Type::Acknowledgement), "l2tp.type == 1 && !l2tp.avp.message_type");
}

void addPpp(Table& table) {
  table.begin(Protocol::Ppp);
  for (const ppp::Layer layer : {ppp::Layer::Lcp, ppp::Layer::Ipcp}) {
    const auto name = [&](ppp::Code code) { return ppp::nameOf(ppp::Configure{layer, code}); };
    const auto filter = [&](ppp::Code code) {
      return fmt::format("ppp.protocol == {:#x} && ppp.code == {}", raw(layer), raw(code));
    };
    table.request(name(ppp::Code::Request), filter(ppp::Code::Request));
    table.answer(name(ppp::Code::Ack), filter(ppp::Code::Ack));
    // It offers another value, as when the server assigns the address.
    table.answer(name(ppp::Code::Nak), filter(ppp::Code::Nak));
  }
  table.transport("PPP frame", "ppp");
}

void addSmtp(Table& table) {
  table.begin(Protocol::Smtp);
  for (const std::string_view name : {"SMTP EHLO", "SMTP AUTH", "SMTP MAIL", "SMTP RCPT", "SMTP DATA", "SMTP QUIT"})
    table.request(name, fmt::format(R"(smtp.req.command == "{}")", name.substr(name.find(' ') + 1)));
  table.request("SMTP Message", "smtp.eom");
  // RFC 5321 4.2.1.
  table.answerToAny("SMTP Reply", "smtp.response.code", "smtp.response.code >= 400");
}

/// Each flight goes by one of its messages.
void addTls(Table& table) {
  table.begin(Protocol::Tls, "tls.handshake.type");
  table.request("TLS ClientHello", 1);
  table.answer("TLS ServerHello", 2);
  table.request("TLS ClientKeyExchange", 16);
  // Finished itself is encrypted, but follows Change Cipher Spec.
  table.answer("TLS Finished", "tls.record.content_type == 20 && !(tls.handshake.type == 16)");
  table.notice("TLS Alert", "tls.record.content_type == 21", kAlways);
}

}  // namespace

void addInternet(Table& table) {
  addDns(table);
  addL2tp(table);
  addPpp(table);
  addSmtp(table);
  addTls(table);
}

}  // namespace pushlab::messages
