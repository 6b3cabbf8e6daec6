#include "tests/emulators/nodes/capture.h"

namespace pushlab::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

TEST(Threats, EachWorksWithoutItsDefence) {
  for (const std::string& name : everyScenario()) {
    if (!name.starts_with("threat-")) continue;
    const Report report = Lab(bundled(name, {"defence=off"}), 1).runAndJudge();
    EXPECT_TRUE(report.passed()) << toText(report);
  }
}

TEST(Threats, TheCostlyServerBillsOnlyAnUndefendedUser) {
  Lab defended(bundled("threat-costly-server"), 1);
  defended.run();
  EXPECT_THAT(defended.column("as2", "Bills", "Euros"), IsEmpty());
  Lab open(bundled("threat-costly-server", {"defence=off"}), 1);
  open.run();
  EXPECT_THAT(open.column("as2", "Bills", "Euros"), ElementsAre("9.99"));
}

/// The frames to or from the proxy that hold the IMSI, as digits or in the half-octets of TS 29.060 7.7.2.
Texts leaks(const char* defence) {
  Lab lab(bundled("threat-imsi-disclosure", {defence, "imsi=001019876543210"}), 1);
  lab.run();
  const std::string packed("\x00\x01\x91\x78\x56\x34\x12\xf0", 8);
  Texts names;
  for (const Pick& pick : {Pick{.from = "proxy"}, Pick{.to = "proxy"}}) {
    for (const Frame& frame : lab.frames(pick)) {
      const std::string_view octets = textOf(frame.octets);
      if (octets.find("001019876543210") != std::string::npos || octets.find(packed) != std::string::npos)
        names.emplace_back(frame.caption.message);
    }
  }
  return names;
}

TEST(Threats, APushRequestKeepsTheImsiFromTheProxy) {
  EXPECT_THAT(leaks("defence=on"), IsEmpty());
  EXPECT_THAT(leaks("defence=off"), ElementsAre("Notification Request", "DNS Response", "Notification Response",
                                                "Accounting-Request (Start)"));
}

TEST(Threats, TheFloodFillsTheQueueOfAnUndefendedGgsn) {
  for (const bool defended : {true, false}) {
    Lab lab(bundled("threat-nrca-flood", {defended ? "defence=on" : "defence=off"}), 1);
    lab.session().runUntil(Time(3s));
    EXPECT_EQ(lab.column("ggsn", "Activations in progress", "IMSI").size() > 50, !defended);
  }
}

}  // namespace
}  // namespace pushlab::test
