#include <gmock/gmock.h>

#include "dissectors/dissector.h"
#include "tests/dissectors/packets.h"

namespace pushlab {
namespace {

using testing::IsEmpty;

constexpr std::uint16_t kPort = 32123;
constexpr std::string_view kEveryElement =
    "01 80  02 00010121436587f9  80 0006 f121 0a400001  83 000d 04 70757368 07 6578616d706c65  85 0004 c0000209"
    "86 0007 91 447700090010  ff 0011 7ed9 01 04 7a6fc3ab 02 04 00000e10 03 01 01";

Bytes message(std::uint8_t type, std::string_view elements) {
  const Bytes body = fromHex(elements);
  Writer out;
  out.u8(0x32);
  out.u8(type);
  out.u16(4 + body.size());
  out.octets(fromHex("00000000 0102 0000"));
  out.octets(body);
  return copyOf(out);
}

TEST(LuaDissector, DecodesEveryElement) {
  const Dissection frame = dissectOne(packets::udp(kPort, message(209, kEveryElement)));
  EXPECT_THAT(frame.problems(), IsEmpty());
  EXPECT_EQ(frame.info,
            "IP Address Response: Request accepted, IMSI 001010123456789, 10.64.0.1, APN push.example, GSN 192.0.2.9, "
            "MSISDN 447700900001, User-ID zoë, TTL 3600 s, active");
  const std::vector<std::pair<std::string, std::string>> expected{{"type", "209"},
                                                                  {"sequence", "258"},
                                                                  {"cause", "128"},
                                                                  {"imsi", "001010123456789"},
                                                                  {"address", "10.64.0.1"},
                                                                  {"gsn_address", "192.0.2.9"},
                                                                  {"msisdn", "447700900001"},
                                                                  {"apn", "push.example"},
                                                                  {"user_id", "zoë"},
                                                                  {"ttl", "3600"},
                                                                  {"state", "1"}};
  for (const auto& [name, value] : expected) EXPECT_EQ(frame.value("pushlab." + name), value) << name;
}

TEST(LuaDissector, NamesExactlyTheLabsTypes) {
  std::vector<Bytes> capture;
  for (std::uint8_t type = 199; type <= 214; ++type) capture.push_back(packets::udp(kPort, message(type, "")));
  for (const Dissection& frame : dissectAll(capture)) {
    const std::string type = frame.value("pushlab.type");
    EXPECT_EQ(frame.has("pushlab.unknown_type"), type == "199" || type == "214") << type;
  }
}

TEST(LuaDissector, SaysThatAMessageIsCutOff) {
  std::vector<Bytes> capture;
  for (Bytes octets = message(200, kEveryElement); octets.size() > 1;) {
    octets.pop_back();
    capture.push_back(packets::udp(kPort, octets));
  }
  for (const Dissection& frame : dissectAll(capture)) {
    EXPECT_TRUE(frame.has("pushlab.cut_off") && !frame.has("_ws.lua.error")) << frame.toString();
  }
}

TEST(LuaDissector, SurvivesAnyDamagedOctet) {
  const Bytes whole = message(200, kEveryElement);
  std::vector<Bytes> capture;
  for (std::size_t at = 0; at < whole.size(); ++at) {
    for (const std::uint8_t value : fromHex("00 01 02 03 25 80 ff")) {
      Bytes damaged = whole;
      damaged[at] = value;
      capture.push_back(packets::udp(kPort, damaged));
    }
  }
  for (const Dissection& frame : dissectAll(capture)) {
    ASSERT_TRUE(frame.has("pushlab") && !frame.has("_ws.lua.error")) << frame.toString();
  }
}

}  // namespace
}  // namespace pushlab
