#include <malloc.h>

#include <latch>
#include <thread>

#include "sessions/capture/capture_writer.h"
#include "tests/emulators/nodes/gateway.h"
#include "tests/sessions/scratch.h"

namespace pushlab::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(HttpPush, CallsAPhoneInBySmsEvenWithoutAccounting) {
  Lab lab(kPush, {kByHttp, kNoNrca, "ggsn.accounting=none"});
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_EQ(lab.count({"Registration"}), 1U);
  EXPECT_EQ(lab.count({"WSP Connect"}), 0U);
}

TEST(HttpPush, SendsNothingToAPhoneWithTheWrongSecret) {
  Lab lab(kPush, {kOnLine, kByHttp, "ue.push_secret=other", "proxy.smsc=none"});
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_EQ(lab.count({"HTTP POST"}), 0U);
}

TEST(HttpPush, IsRefusedFromAProxyWithoutTheSecret) {
  Lab lab(kPush, {kOnLine, kByHttp, "proxy.push_secret=none"});
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_THAT(codes(lab), ElementsAre("5000"));
}

TEST(HttpPush, LeavesOptionsOutOnlyWithAStaticProfileAndNoSecret) {
  Lab lab(kPush, {kOnLine, kByHttp, "proxy.push_secret=none", "ue.push_secret=none", "proxy.static_profiles=on"});
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_EQ(lab.count({"HTTP OPTIONS"}), 0U);
}

TEST(HttpPush, AsksAgainOnANewConnection) {
  Lab lab(std::string(kPush) + ", {at: 11min, as: push, text: Ho}", {kOnLine, kByHttp});
  EXPECT_EQ(lab.run().pushes.delivered, 2U);
  EXPECT_EQ(lab.count({"HTTP OPTIONS"}), 2U);
}

TEST(HttpPush, NoticesThatTheUserHasChangedTheFilter) {
  Lab lab(std::string(kPush) + ", {at: 20s, ue: set-filter, block: 203.0.113.10}, {at: 30s, as: push, text: Ho}",
          {kOnLine, kByHttp});
  lab.run();
  EXPECT_THAT(lab.inbox(), ElementsAre("Hi"));
  EXPECT_THAT(codes(lab), ElementsAre("1000", "2001"));
}

TEST(Tls, LetsARunEndOnAnotherThreadThanItRanOn) {
  auto lab = std::make_unique<Lab>(bundled("http-tls"), 1);
  std::latch ran(1);
  std::latch gone(1);
  const std::jthread worker([&] {
    EXPECT_EQ(lab->run().pushes.delivered, 1U);
    ran.count_down();
    gone.wait();
  });
  ran.wait();
  // Freed memory is overwritten, so that a late use of it cannot go unnoticed.
  mallopt(M_PERTURB, 0xa5);
  lab.reset();
  mallopt(M_PERTURB, 0);
  gone.count_down();
}

TEST(Tls, RefusesACertificateThatHasBeenChanged) {
  Lab lab(kPush, {kOnLine, "user.over_the_air=https", "proxy.smsc=none"});
  lab.edit({"TLS ServerHello"}, replacing("proxy.example", "proxy.exempla"));
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_EQ(lab.count({"TLS Alert"}), 1U);
  EXPECT_EQ(lab.count({"TLS ClientKeyExchange"}), 0U);
}

TEST(Tls, RepeatsForOneSeedAndDiffersForAnother) {
  const auto ciphertext = [](std::uint64_t seed) {
    Lab lab(bundled("http-tls"), seed);
    lab.run();
    return copyOf(lab.frames({"HTTP POST"}).at(0).octets.last(32));
  };
  EXPECT_EQ(ciphertext(1), ciphertext(1));
  EXPECT_NE(ciphertext(1), ciphertext(2));
}

TEST(Tls, HidesThePostFromTheNetworkButNotFromWireshark) {
  Lab lab(bundled("http-tls", {"text=Top secret"}), 1);
  lab.run();
  for (const Frame& frame : lab.frames({"", "ggsn"})) EXPECT_THAT(textOf(frame.octets), Not(HasSubstr("Top secret")));
  const Scratch folder;
  ASSERT_TRUE(exportCapture(folder.path("a.pcapng"), lab.session().scenario().plan, lab.session().trace()));
  EXPECT_THAT(shell(folder, "tshark -r a.pcapng -Y 'tls && http.request.method == POST' -V").out,
              HasSubstr("Top secret"));
}

}  // namespace

}  // namespace pushlab::test
