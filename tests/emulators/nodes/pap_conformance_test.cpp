#include <fmt/core.h>

#include "emulators/codecs/wap/pap.h"
#include "tests/emulators/nodes/gateway.h"

namespace pushlab::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

Texts papResults(const Lab& lab) { return lab.column("as", "PAP answers", "Result"); }
std::string firstOf(const Lab& lab, const char* message) {
  return std::string(textOf(lab.frames({message}).at(0).octets));
}

TEST(PapReplace, AnUnknownPushMakesItANewOne) {
  EXPECT_EQ(Lab("{at: 1s, as: push, text: Hi, replace: 7}").run().pushes.delivered, 1U);
}

TEST(PapQuality, ResultsSayHowThePushWent) {
  for (const auto& [arguments, quality] :
       {std::pair{"confirmed: off", R"(delivery-method="unconfirmed" bearer="GPRS")"},
        std::pair{"bearer: sms", R"(delivery-method="confirmed" bearer="SMS")"}}) {
    Lab lab(std::string("{at: 1s, as: push, text: Hi, ") + arguments + "}, {at: 1min, as: query-push}", {kOnLine});
    lab.run();
    EXPECT_THAT(firstOf(lab, "PAP Result Notification"), HasSubstr(quality));
    EXPECT_THAT(firstOf(lab, "PAP Status Query Response"), HasSubstr(quality));
  }
}

TEST(PapQuality, ResultsHaveNoneIfThePushHadNone) {
  Lab lab(kPush);
  lab.edit({"PAP Push"}, replacing("<quality-of-service", "<quality-of-servicf"));
  lab.run();
  EXPECT_THAT(firstOf(lab, "PAP Result Notification"), Not(HasSubstr("quality-of-service")));
}

TEST(PapQuality, ARequiredNetworkMustBeThere) {
  for (const auto& [network, code] : {std::pair{"gsm", "1001"}, std::pair{"PDC", "3009"}}) {
    Lab lab("{at: 1s, as: push, text: Hi, bearer: ip}");
    lab.edit({"PAP Push"},
             replacing(R"(delivery-method="confirmed" bearer="GPRS" bearer-required)",
                       fmt::format(R"({:<41}network-required)", fmt::format(R"(network="{}")", network))));
    lab.run();
    EXPECT_THAT(papResults(lab), ElementsAre(StartsWith(code)));
  }
}

TEST(PapVersion, AnswersAndResultsKeepThatOfTheRequest) {
  Lab lab(kPush);
  lab.edit({"PAP Push"}, replacing("PAP 2.0", "PAP 1.0"));
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  for (const char* message : {"PAP Push Response", "PAP Result Notification"})
    EXPECT_THAT(firstOf(lab, message), AllOf(HasSubstr("DTD PAP 1.0//EN"), HasSubstr("pap_1.0.dtd")));
}

TEST(PapVersion, OneThatIsNotSupportedIsRefusedInTheFirst) {
  Lab lab(kPush);
  lab.edit({"PAP Push"}, replacing("PAP 2.0", "PAP 3.0"));
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_THAT(firstOf(lab, "PAP Push Response"), AllOf(HasSubstr("DTD PAP 1.0//EN"), HasSubstr(R"(code="3002")")));
}

TEST(PapVersion, IsReadOnlyFromTheDocumentType) {
  EXPECT_EQ(pap::versionOf(R"(<!DOCTYPE pap PUBLIC "-//WAPFORUM//DTD PAP//EN"><pap/>)"), (pap::Version{1, 0}));
  EXPECT_EQ(pap::versionOf(R"(<!DOCTYPE pap PUBLIC "-//OMA//DTD PAP 2.1//EN"><pap/>)"), (pap::Version{2, 1}));
  EXPECT_EQ(pap::versionOf(R"(<pap a="//DTD PAP 1.0//"/>)"), (pap::Version{2, 0}));
}

TEST(PapAddress, ANameThatNobodyHasIsAnAddressError) {
  Lab lab(kPush, {"user.alias=fan"});
  lab.edit({"PAP Push"}, replacing("WAPPUSH=fan", "WAPPUSH=fun"));
  lab.run();
  EXPECT_THAT(papResults(lab), ElementsAre(StartsWith("2002")));
}

}  // namespace
}  // namespace pushlab::test
