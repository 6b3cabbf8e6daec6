#include <gtest/gtest.h>

#include "emulators/codecs/internet/dns.h"
#include "emulators/codecs/policy/radius.h"
#include "emulators/codecs/sip/pidf.h"
#include "emulators/codecs/sip/sip.h"
#include "emulators/codecs/sms/smpp.h"
#include "tests/emulators/codecs/harness.h"

namespace pushlab::test {
namespace {

using namespace std::chrono_literals;
using enum DecodeError::Kind;

TEST(Smpp, AgreesWithWireshark) {
  using namespace smpp;
  Capture capture;
  const auto check = [&](const Message& message, const char* command, Fields fields = {}, Status status = Status::Ok,
                         Where where = Where::current()) {
    const Pdu pdu{7, status, message};
    fields.insert(fields.end(), {{"smpp.command_id", command}, {"smpp.sequence_number", "7"}});
    capture.tcp(kPort, roundTrip(pdu, encode(pdu), decode, where), fields, where);
  };
  check(Bind{BindMode::Transceiver, "as", "secret", "push"}, "0x00000009",
        {{"smpp.system_id", "as"},
         {"smpp.password", "secret"},
         {"smpp.system_type", "push"},
         {"smpp.interface_version", "52"}});
  check(Bind{BindMode::Receiver, "as"}, "0x00000001");
  check(Bind{BindMode::Transmitter, "as"}, "0x00000002");
  check(BindResp{BindMode::Transceiver, "smsc"}, "0x80000009", {{"smpp.system_id", "smsc"}});
  check(BindResp{BindMode::Receiver}, "0x80000001",
        {{"smpp.command_status", "0x0000000e"}, {"smpp.command_length", "16"}}, Status::InvalidPassword);
  check(EnquireLink{}, "0x00000015");
  check(EnquireLinkResp{}, "0x80000015");
  check(GenericNack{}, "0x80000000", {{"smpp.command_status", "0x00000003"}}, Status::InvalidCommandId);
  check(SubmitSm{{.source = {5, 0, "Weather"},
                  .destination = {.value = "447700900001"},
                  .validity = Duration(49h + 5s),
                  .registeredDelivery = 1,
                  .dataCoding = 8,
                  .userData = fromHex("63a8")}},
        "0x00000004",
        {{"smpp.source_addr", "Weather"},
         {"smpp.source_addr_ton", "0x05"},
         {"smpp.destination_addr", "447700900001"},
         {"smpp.validity_period_r", "176405.000000000"},
         {"smpp.regdel.receipt", "0x01"},
         {"smpp.data_coding", "0x08"},
         {"smpp.message", "63a8"}});
  check(SubmitSm{{.validity = kEpoch,
                  .dataCoding = 4,
                  .userData = Bytes(255, 1),
                  .sourcePort = 50000,
                  .destinationPort = 50001}},
        "0x00000004",
        {{"smpp.validity_period", "Mar  1, 2004 09:00:00.000000000 UTC or 2004-03-01T09:00:00.000000000Z"},
         {"smpp.sm_length", "0"},
         {"smpp.message_payload", "*"},
         {"smpp.source_port", "0xc350"},
         {"smpp.destination_port", "0xc351"}});
  check(SubmitSmResp{"1f"}, "0x80000004", {{"smpp.message_id", "1f"}});
  check(DeliverSm{{.esmClass = kEsmDeliveryReceipt, .receiptedMessageId = "1f", .messageState = MessageState::Expired}},
        "0x00000005",
        {{"smpp.esm.submit.msg_type", "0x01"}, {"smpp.receipted_message_id", "1f"}, {"smpp.message_state", "3"}});
  check(DeliverSmResp{}, "0x80000005");
  check(Unbind{}, "0x00000006");
  check(UnbindResp{}, "0x80000006");
}

TEST(Smpp, FramingWaitsForAWholePduAndRefusesAbsurdLengths) {
  const Bytes stream = fromHex("00000010 00000015 00000000 00000001 0000");
  for (std::size_t size = 0; size <= stream.size(); ++size)
    EXPECT_EQ(smpp::firstPduLength(ByteView(stream).first(size)).value(), size < 16 ? 0U : 16U);
  EXPECT_FALSE(smpp::firstPduLength(fromHex("0000000f")));
  EXPECT_FALSE(smpp::firstPduLength(octetsOf("GET ")));
}

TEST(Smpp, ReadsTimeZonesAndSkipsVendorParameters) {
  Writer pdu;
  pdu.octets(fromHex("00000000 00000004 00000000 00000001  434d5400 0000 3100 0101 3200 00 00 00 00"));
  pdu.text("040301110000008+");
  pdu.octets(fromHex("00 00 00 00 00 01 41  1400 0002 abcd"));
  pdu.setU32(0, pdu.size());
  EXPECT_TRUE(smpp::decode(pdu).value().message ==
              smpp::Message(smpp::SubmitSm{
                  {.source = {0, 0, "1"}, .destination = {1, 1, "2"}, .validity = kEpoch, .userData = octetsOf("A")}}));
}

TEST(Smpp, ReceiptTextFollowsAppendixBAndCannotBeForgedByTheMessage) {
  const smpp::Receipt receipt{"1f", kEpoch, kEpoch + 5min, smpp::MessageState::Undeliverable, 6, "x stat:DELIVRD"};
  const std::string text =
      "id:1f sub:001 dlvrd:000 submit date:0403010900 done date:0403010905 stat:UNDELIV err:006 text:x stat:DELIVRD";
  EXPECT_EQ(smpp::toText(receipt), text);
  roundTrip(
      receipt, octetsOf(text), [](ByteView in) { return smpp::parseReceipt(textOf(in)); }, Where::current());
}

TEST(Radius, AgreesWithWireshark) {
  using namespace radius;
  Capture capture;
  const AccountingRequest request{9,       StatusType::Stop,    "c0000202-1", kFar,  kUe,
                                  kMsisdn, Apn("push.example"), "zoe",        kImsi, TerminateCause::UserRequest};
  const Bytes octets = roundTrip(
      request, encode(request, "secret"), [](ByteView in) { return decodeRequest(in, "secret"); }, Where::current());
  capture.udp(kAccountingPort, octets,
              {{"radius.code", "4"},
               {"radius.id", "9"},
               {"radius.Acct_Status_Type", "2"},
               {"radius.Acct_Session_Id", "c0000202-1"},
               {"radius.NAS_IP_Address", "192.0.2.2"},
               {"radius.Framed-IP-Address", "10.64.0.7"},
               {"radius.Calling_Station_Id", "447700900001"},
               {"radius.Called_Station_Id", "push.example"},
               {"radius.User_Name", "zoe"},
               {"e212.imsi", "001010123456789"},
               {"radius.Acct_Terminate_Cause", "1"}},
              Where::current());
  const Authenticator asked = authenticatorOf(octets);
  const Bytes answer = roundTrip(
      AccountingResponse{9}, encode(AccountingResponse{9}, asked, "secret"),
      [&](ByteView in) { return decodeResponse(in, asked, "secret"); }, Where::current());
  capture.udp(kAccountingPort, answer, {{"radius.code", "5"}, {"radius.reqframe", "1"}}, Where::current(), true);
  EXPECT_TRUE(failsWith(decodeRequest(octets, "guess"), BadChecksum));
  EXPECT_TRUE(failsWith(decodeResponse(answer, {}, "secret"), BadChecksum));
}

// The digests are md5sum's, over the octets that RFC 2866 3 names.
TEST(Radius, AnIpv6ContextIsAPrefixAndAnInterfaceIdentifier) {
  const IpAddress address = parseIpAddress("2001:db8:1:2::1").value();
  const Writer octets = radius::encode({.identifier = 1, .framedAddress = address}, "secret");
  // RFC 3162 2.3 and 2.2.
  EXPECT_THAT(toHex(octets), testing::EndsWith("610c004020010db800010002600a0000000000000001"));
  EXPECT_EQ(radius::decodeRequest(octets, "secret").value().framedAddress, address);
}

TEST(Radius, AuthenticatorsAreThoseOfTheStandard) {
  const Writer request = radius::encode({.identifier = 1}, "secret");
  EXPECT_EQ(toHex(request),
            "0401001a"
            "88e88e2ea094479f7b9bc7413f11df75"
            "280600000001");
  EXPECT_EQ(toHex(radius::encode({1}, radius::authenticatorOf(request), "secret")),
            "05010014"
            "abbf28de117de86be8ba260014d32874");
}

TEST(Dns, AgreesWithWireshark) {
  using namespace dns;
  Capture capture;
  const auto check = [&](const Message& message, const Fields& fields, Where where = Where::current()) {
    capture.udp(kPort, roundTrip(message, encode(message), decode, where), fields, where,
                std::holds_alternative<Response>(message));
  };
  const std::string name = "zoe.push.example";
  check(Query{1, {name, Type::Txt}, true}, {{"dns.id", "0x0001"},
                                            {"dns.flags.response", "0"},
                                            {"dns.flags.recdesired", "1"},
                                            {"dns.qry.name", name},
                                            {"dns.qry.type", "16"}});
  check(Response{1,
                 Rcode::NoError,
                 {name, Type::Txt},
                 {{name, 60, Txt{{"imsi=001", "say \"hi\\"}}},
                  {name, 5, kUe},
                  {name, 5, kUe6},
                  {"1.imsi.example", 7, Ptr{name}}}},
        {{"dns.flags.authoritative", "1"},
         {"dns.txt", "imsi=001,say \"hi\\"},
         {"dns.a", "10.64.0.7"},
         {"dns.aaaa", "2001:db8::7"},
         {"dns.ptr.domain_name", name},
         {"dns.resp.ttl", "60,5,5,7"}});
  check(Response{2, Rcode::NameError, {"a\\b @.example"}}, {{"dns.flags.rcode", "3"}, {"dns.count.answers", "0"}});
}

TEST(Dns, RefusesPointerLoopsAndOverlongLabels) {
  EXPECT_FALSE(dns::decode(fromHex("0001 0000 0001 0000 0000 0000 c00c 0001 0001")));
  EXPECT_TRUE(dns::isName(std::string(63, 'a')));
  EXPECT_FALSE(dns::isName(std::string(64, 'a')));
  EXPECT_FALSE(dns::isName("a..b"));
}

sip::Message subscription() {
  return {.method = "SUBSCRIBE",
          .requestUri = "sip:+447700900001@presence.example",
          .vias = {{"UDP", "192.0.2.1", 5060, "z9hG4bK1"}, {"TCP", "2001:db8::7", {}, "z9hG4bK0"}},
          .from = {"sip:proxy.example", "a1"},
          .to = {"sip:+447700900001@presence.example"},
          .callId = "1@proxy.example",
          .cseq = {4, "SUBSCRIBE"},
          .contact = "sip:192.0.2.1:5060",
          .event = "presence",
          .expires = 600,
          .accept = "application/pidf+xml"};
}

TEST(Sip, AgreesWithWireshark) {
  Capture capture;
  const auto check = [&](const sip::Message& message, const Fields& fields, Where where = Where::current()) {
    capture.udp(sip::kPort, roundTrip(message, sip::encode(message), sip::decode, where), fields, where,
                !message.isRequest());
  };
  sip::Message message = subscription();
  check(message, {{"sip.Method", "SUBSCRIBE"},
                  {"sip.r-uri.user", "+447700900001"},
                  {"sip.Via.branch", "z9hG4bK1,z9hG4bK0"},
                  {"sip.from.tag", "a1"},
                  {"sip.Call-ID", "1@proxy.example"},
                  {"sip.CSeq.seq", "4"},
                  {"sip.contact.uri", "sip:192.0.2.1:5060"},
                  {"sip.Event", "presence"},
                  {"sip.Expires", "600"},
                  {"sip.Accept", "application/pidf+xml"}});
  check(sip::makeResponse(message, 489), {{"sip.Status-Line", "SIP/2.0 489 Bad Event"},
                                          {"sip.CSeq.method", "SUBSCRIBE"},
                                          {"sip.Via.branch", "z9hG4bK1,z9hG4bK0"}});
  message.method = message.cseq.method = "NOTIFY";
  message.subscriptionState = "active;expires=600";
  message.contentType = pidf::kContentType;
  message.body = pidf::toXml({"pres:zoe@push.example", true, kUe});
  check(message, {{"sip.Subscription-State", "active;expires=600"},
                  {"presence.tuple.status.basic", "<basic>"},
                  {"presence.tuple.contact", "<contact>"}});
}

TEST(Sip, ReadsCompactHeadersAndNeedsTheMandatoryOnes) {
  const std::string head =
      "NOTIFY sip:a@b SIP/2.0\r\nv: SIP/2.0/UDP h;rport;branch=z9hG4bKx\r\nf: \"Z\" <sip:z@b>;tag=1\r\nt: "
      "sip:a@b\r\nCSeq: 1 NOTIFY\r\no: presence\r\n";
  const auto message = sip::decode(octetsOf(head + "i: x\r\nc: text/plain\r\nl: 2\r\n\r\nhi and more")).value();
  EXPECT_EQ(message.from.uri + message.vias.at(0).branch + message.event + message.body, "sip:z@bz9hG4bKxpresencehi");
  EXPECT_EQ(sip::userOf(message.from.uri), "z");
  EXPECT_TRUE(failsWith(sip::decode(octetsOf(head + "\r\n")), MissingElement));
}

TEST(Sip, NoFieldCanAddAHeader) {
  sip::Message message = subscription();
  for (std::string* field : {&message.requestUri, &message.from.tag, &message.to.uri, &message.callId, &message.event,
                             &message.vias[0].branch})
    *field += "\r\nEvil: 1";
  EXPECT_EQ(textOf(sip::encode(message)).find("\nEvil"), std::string_view::npos);
}

TEST(Sip, TheParserIsSilent) {
  testing::internal::CaptureStdout();
  EXPECT_FALSE(sip::decode(octetsOf("nonsense\r\n\r\n")));
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
}

TEST(Pidf, AnyNoteAndAddressSurvive) {
  forAll([] {
    const pidf::Presence presence{"pres:" + anyText(), anyBelow(2) == 0,
                                  std::array{IpAddress{}, kUe, kUe6}[anyBelow(3)], anyText()};
    return pidf::fromXml(pidf::toXml(presence)) == presence;
  });
}

TEST(Pidf, ReadsPrefixedNames) {
  const std::string_view xml =
      R"(<p:presence xmlns:p="urn:ietf:params:xml:ns:pidf" entity="e"> <p:tuple id="t"><p:status><p:basic> open </p:basic></p:status>)"
      R"(<p:contact>sip:zoe@10.64.0.7:5060</p:contact></p:tuple><p:note>n</p:note></p:presence>)";
  roundTrip(
      pidf::Presence{"e", true, kUe, "n"}, octetsOf(xml), [](ByteView in) { return pidf::fromXml(textOf(in)); },
      Where::current());
}

}  // namespace
}  // namespace pushlab::test
