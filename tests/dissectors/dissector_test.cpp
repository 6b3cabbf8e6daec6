#include "dissectors/dissector.h"

#include <gmock/gmock.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "tests/dissectors/packets.h"

namespace pushlab {
namespace {

using namespace std::chrono_literals;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

/// A PDU Notification Response with the cause "MS is GPRS detached".
Bytes gtpResponse() { return packets::udp(2123, fromHex("321c 0006 00000001 0007 0000 01c3")); }

TEST(Dissector, GivesColumnsFieldsAndTheirOctets) {
  const Dissection frame = dissectOne(gtpResponse());
  EXPECT_EQ(frame.protocol, "GTP");
  EXPECT_EQ(frame.info, "PDU notification response");
  EXPECT_EQ(frame.protocols, "raw:ip:udp:gtp");
  EXPECT_THAT(frame.values("gtp.cause"), ElementsAre("195"));
  EXPECT_EQ(frame.value("ip.addr"), "192.0.2.1,192.0.2.2");
  EXPECT_THAT(frame.problems(), IsEmpty());
  ASSERT_TRUE(frame.has("gtp.teid"));
  EXPECT_EQ(frame.find("gtp.teid")->offset, 32);
  EXPECT_EQ(toHex(frame.octets(*frame.find("gtp.teid"))), "00000001");
  EXPECT_TRUE(frame.find("ip.checksum.status")->generated);
}

TEST(Dissector, ReportsBadChecksums) {
  const Bytes sctp = packets::ip(132, fromHex("0b59 0b59 00000001 12345678 0b000004"));
  for (auto [packet, at] :
       {std::pair{gtpResponse(), 10}, {gtpResponse(), 26}, {packets::http(1, ""), 36}, {sctp, 28}}) {
    packet.at(at) ^= 1U;
    const Dissection frame = dissectOne(packet);
    EXPECT_THAT(frame.problems(), Contains(testing::ContainsRegex("Bad .*checksum"))) << frame.toString();
  }
}

TEST(Dissector, DecodesASegmentOnEveryHop) {
  const Bytes bare = packets::http(1, "GET /pap HTTP/1.1\r\nHost: proxy.example\r\n\r\n");
  for (const Dissection& frame : dissectAll({packets::tunnelled(bare), bare, packets::tunnelled(bare)})) {
    EXPECT_EQ(frame.value("http.request.uri"), "/pap");
    EXPECT_THAT(frame.problems(), IsEmpty());
  }
}

TEST(Dissector, ReassemblesBareTcpDespiteOtherHopsAndRetransmissions) {
  const std::string head = "POST /pap HTTP/1.1\r\nContent-Type: text/plain\r\nContent-Length: 9\r\n\r\none";
  std::vector<Bytes> capture;
  for (const Bytes& segment :
       {packets::http(1, head), packets::http(1 + head.size(), "two"), packets::http(4 + head.size(), "end")}) {
    capture.insert(capture.end(), {packets::tunnelled(segment), segment, segment, packets::tunnelled(segment)});
  }
  const auto frames = dissectAll(capture);
  for (const Dissection& frame : frames) EXPECT_THAT(frame.problems(), IsEmpty()) << frame.toString();
  const Field* body = frames[9].find("http.file_data");
  ASSERT_NE(body, nullptr);
  EXPECT_THAT(frames[9].sources.at(body->source).name, HasSubstr("Reassembled TCP"));
  EXPECT_EQ(textOf(frames[9].octets(*body)), "onetwoend");
}

TEST(Dissector, ShowsNamesAndTimesUntilReset) {
  const Bytes packet = gtpResponse();
  Dissector dissector({{IpAddress::v4(0xc0000201), "sgsn"}});
  dissector.note({packet, Time{1s}});
  const RawFrame second{packet, Time{2500ms}};
  const Dissection frame = dissector.dissect(dissector.note(second), second);
  EXPECT_THAT(frame.find("ip.src")->label, HasSubstr("sgsn"));
  EXPECT_EQ(frame.value("ip.src"), "192.0.2.1");
  EXPECT_EQ(frame.value("frame.time_relative"), "1.500000000");
  EXPECT_EQ(frame.value("frame.time_epoch"), "1078131602.500000000");

  dissector.reset({{IpAddress::v4(0xc0000202), "ggsn"}});
  EXPECT_EQ(dissector.note(second), 1);
  EXPECT_THAT(dissector.dissect(1, second).toString(), AllOf(HasSubstr("ggsn"), Not(HasSubstr("sgsn"))));
}

TEST(Dissector, RefusesUnnotedFramesAndASecondUser) {
  const Bytes packet = gtpResponse();
  Dissector dissector;
  dissector.note({packet});
  EXPECT_THROW(dissector.dissect(0, {packet}), std::out_of_range);
  EXPECT_THROW(dissector.dissect(2, {packet}), std::out_of_range);
  EXPECT_THROW(dissectOne(packet), std::logic_error);
}

void expectInsideSources(const Dissection& frame, const std::vector<Field>& fields) {
  for (const Field& field : fields) {
    EXPECT_LE(field.offset + field.length, frame.sources.at(field.source).bytes.size()) << field.label;
    expectInsideSources(frame, field.children);
  }
}

TEST(Dissector, KeepsFieldsInsideCutOffFrames) {
  std::vector<Bytes> capture;
  for (Bytes packet = packets::tunnelled(packets::http(1, "GET / HTTP/1.1\r\n\r\n")); !packet.empty();) {
    packet.pop_back();
    capture.push_back(packet);
  }
  for (const Dissection& frame : dissectAll(capture)) expectInsideSources(frame, frame.fields);
}

[[noreturn]] void dissectAtHome(const std::filesystem::path& home) {
  setenv("HOME", home.c_str(), 1);
  setenv("WIRESHARK_CONFIG_DIR", home.c_str(), 1);
  std::exit(dissectOne(gtpResponse()).has("gtp") ? 0 : 1);
}

TEST(DissectorDeathTest, StartsSilentlyWithoutPersonalSettingsOrPlugins) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  const auto home = std::filesystem::current_path() / "wireshark_home";
  const auto plugins = home / ".local/lib/wireshark/plugins";
  std::filesystem::create_directories(plugins);
  std::ofstream(plugins / "personal.lua") << "os.exit(2)\n";
  std::ofstream(home / "disabled_protos") << "gtp\n";
  EXPECT_EXIT(dissectAtHome(home), testing::ExitedWithCode(0), "^$");
  std::filesystem::remove_all(home);
}

TEST(DisplayFilter, SelectsFrames) {
  const Bytes packet = gtpResponse();
  Dissector dissector;
  dissector.note({packet});
  const auto matches = [&](const char* text) {
    return dissector.matches(DisplayFilter::compile(text).value(), 1, {packet});
  };
  EXPECT_TRUE(matches("gtp.cause == 195 && ip.addr == 192.0.2.2"));
  EXPECT_FALSE(matches("gtp.cause == 128 || pushlab"));
  EXPECT_TRUE(matches(""));
}

TEST(DisplayFilter, NamesItsMistake) {
  const auto filter = DisplayFilter::compile("gtp.cuase");
  ASSERT_FALSE(filter);
  EXPECT_THAT(filter.error(), HasSubstr("gtp.cuase"));
}

// Under valgrind, this shows any pointer that a pass keeps to what is gone.
TEST(DisplayFilter, TakesAProtocolsNameWithADashOrAnUnderscore) {
  EXPECT_TRUE(DisplayFilter::compile("nas_eps.emm.cause == 7 && nas-eps.esm.cause == 8"));
  EXPECT_THAT(DisplayFilter::compile("nas_epx.emm.cause == 7").error(), testing::HasSubstr("nas_epx"));
}

TEST(Dissector, SummarisesFramesThatItsCallerHasSinceFreed) {
  Dissector dissector;
  for (std::uint32_t number = 1; number <= 3; ++number) {
    EXPECT_EQ(dissector.summarise({gtpResponse()}).info, "PDU notification response");
    EXPECT_EQ(dissector.dissect(number, {gtpResponse()}).value("gtp.cause"), "195");
  }
}

}  // namespace
}  // namespace pushlab
