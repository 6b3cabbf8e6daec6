#include <gmock/gmock.h>

#include <fmt/format.h>
#include "emulators/codecs/common/tlv.h"
#include "emulators/codecs/gtp/gtp.h"
#include "emulators/codecs/ip/udp.h"
#include "emulators/codecs/stack/packet_layout.h"
#include "emulators/codecs/stack/payload_protocol.h"
#include "tests/emulators/codecs/harness.h"

namespace pushlab::test {
namespace {

using testing::ElementsAre;

/// Each as "length 2-4 of 0-20".
std::vector<std::string> placesOf(const std::vector<DerivedField>& fields) {
  constexpr std::array kKinds{"length", "padding", "checksum"};
  std::vector<std::string> places;
  for (const DerivedField& each : fields) {
    places.push_back(fmt::format("{} {}-{} of {}-{}", kKinds[raw(each.kind)], each.field.begin, each.field.end,
                                 each.covered.begin, each.covered.end));
  }
  return places;
}

Bytes inDatagram(std::uint16_t port, ByteView payload) {
  const Writer datagram = udp::encode({port, port, payload}, kNear, kFar);
  return copyOf(ip::encode({.source = kNear, .destination = kFar, .payload = datagram}));
}

/// TS 29.060 6 and 7.7.30: a PDU Notification Request that lacks all but its APN, "a.bc".
Bytes incompleteRequest() {
  return inDatagram(gtp::kControlPort, fromHex("321b000c 00000000 00010000 830005 0161026263"));
}

TEST(Layouts, ADecoderThatUsesTheHelpersNeedsNoOtherDescription) {
  // RFC 9260 3.2.1: a parameter with one octet of value, which is itself an empty length and value.
  const Bytes octets = fromHex("0007 0005 00 000000");
  Layout layout(octets);
  Reader in(octets, &layout);
  Reader value = in.within(tlv::readAll<tlv::kSigtran>(in).valueOf(7));
  tlv::readLv(value);
  EXPECT_THAT(placesOf(layout.fields()), ElementsAre("padding 5-8 of 0-5", "length 2-4 of 0-5", "length 4-5 of 5-5"));
}

TEST(Layouts, FollowAPacketThatItsReceiverWouldRefuse) {
  Bytes packet = incompleteRequest();
  packet[10] ^= 1U;
  packet[26] ^= 1U;
  // RFC 791 3.1 and RFC 768 give the first four.
  EXPECT_THAT(
      placesOf(derivedFieldsOf(packet)),
      ElementsAre("checksum 10-12 of 0-20", "length 2-4 of 0-48", "checksum 26-28 of 20-48", "length 24-26 of 20-48",
                  "length 30-32 of 36-48", "length 41-43 of 43-48", "length 43-44 of 44-45", "length 45-46 of 46-48"));
}

TEST(Layouts, TakeAValueThatIsCutShortAsFarAsItGoes) {
  const Bytes packet = incompleteRequest();
  EXPECT_THAT(placesOf(derivedFieldsOf(ByteView(packet).first(47))),
              testing::IsSupersetOf({"length 2-4 of 0-47", "length 41-43 of 43-47", "length 45-46 of 46-47"}));
}

TEST(Layouts, StayInsideADamagedPacket) {
  abuse(incompleteRequest(), [](ByteView damaged) {
    for (const DerivedField& each : derivedFieldsOf(damaged))
      EXPECT_LE(std::max({each.field.end, each.covered.end, each.addresses.end}), damaged.size());
  });
}

TEST(PayloadProtocols, GoByTheDestinationsPortFirstAndByTheVersionOfGtp) {
  const auto overUdp = [](std::uint16_t from, std::uint16_t to, std::string_view hex) {
    const Bytes payload = fromHex(hex);
    return payloadProtocolOf(ip::Protocol::Udp, udp::Datagram{from, to, payload});
  };
  EXPECT_EQ(overUdp(5060, 53, ""), PayloadProtocol::Dns);
  EXPECT_EQ(overUdp(5060, 49152, ""), PayloadProtocol::Sip);
  EXPECT_EQ(overUdp(49152, 80, ""), PayloadProtocol::Unknown);
  EXPECT_EQ(overUdp(2123, 2123, "32"), PayloadProtocol::GtpControl);
  EXPECT_EQ(overUdp(2123, 2123, "48"), PayloadProtocol::GtpV2);
}

}  // namespace
}  // namespace pushlab::test
