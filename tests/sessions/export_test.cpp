#include <gmock/gmock.h>

#include "sessions/capture/capture_writer.h"
#include "sessions/export/export_format.h"
#include "tests/sessions/awkward_text.h"
#include "tests/sessions/scratch.h"

namespace pushlab {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class Export : public testing::Test {
 protected:
  std::string written(const std::string& name) {
    scratch_.write(name, exportFormatOf(name)->write(ExportedChart::of(input_).value()));
    return scratch_.read(name);
  }

  std::string output(const std::string& command) {
    const test::Outcome outcome = test::shell(scratch_, command);
    EXPECT_EQ(outcome.status, 0) << command << outcome.err;
    return outcome.out;
  }

  static void expectTheWholeChart(const std::string& text) {
    for (const std::string& line : test::kAwkwardLines) EXPECT_THAT(text, HasSubstr(line));
    EXPECT_THAT(text, AllOf(HasSubstr(test::kAwkwardTitle), HasSubstr(test::kAwkwardPushShown), HasSubstr("lost"),
                            HasSubstr(" s later"), HasSubstr("MM: READY"), Not(HasSubstr("DNS Query"))));
  }

  std::string captured(const CaptureSelection& selection, const std::string& fields) {
    EXPECT_TRUE(exportCapture(scratch_.path("a.pcapng"), input_.scenario->plan, input_.trace, selection));
    return output("tshark -r a.pcapng -N n -T fields " + fields);
  }

  test::Scratch scratch_;
  ExportInput input_ = test::awkwardRun();
};

TEST_F(Export, PlantUmlRendersEveryTextAsText) {
  written("a.puml");
  expectTheWholeChart(output("plantuml -tsvg a.puml && " + test::textsOfSvg("a.svg")));
}

TEST_F(Export, MscgenRendersEveryTextAsText) {
  written("a.msc");
  expectTheWholeChart(output("mscgen -T svg -o a.svg a.msc && " + test::textsOfSvg("a.svg")));
}

TEST_F(Export, PlainTextHasEveryText) { expectTheWholeChart(written("a.txt")); }

TEST_F(Export, MermaidGetsEntitiesForAllThatItWouldRead) {
  EXPECT_THAT(written("a.mmd"),
              AllOf(HasSubstr("participant n6_ue as #34;A#34; #60;i#62;b#60;/i#62; #92;n #37;date()#59; #35;\n"),
                    HasSubstr("<br/>wrap#58; #36;#36;x#36;#36; #60;br/#62;<br/>"),
                    HasSubstr("n0_as-xn1_proxy: TCP SYN (lost)")));
}

TEST_F(Export, AChartIsRefusedWhileItsFilterIsUnfinishedOrNothingIsShown) {
  input_.setup.displayFilter = "gtp";
  EXPECT_FALSE(ExportedChart::of(input_));
  input_.matches.emplace(input_.trace.frameCount() - 1);
  EXPECT_FALSE(ExportedChart::of(input_));
  input_.matches->push_back(true);
  EXPECT_TRUE(ExportedChart::of(input_));
  input_.setup.lifelines.clear();
  for (const NodePlan& node : input_.scenario->plan.nodes) input_.setup.lifelines.push_back({node.name, "", true});
  EXPECT_EQ(ExportedChart::of(input_).error(), "every lifeline is hidden");
}

TEST_F(Export, PartOfACaptureKeepsItsNamesAndComments) {
  EXPECT_THAT(captured({.frames = {{FrameId{2}, FrameId{1}}}}, "-e ip.src_host -e frame.comment"),
              testing::MatchesRegex("as\tas -> proxy: TCP SYN[^\n]*lost.\nas\t[^\n]*retransmission.\n"));
  EXPECT_EQ(captured({.interfaces = {"gn", "DNS"}}, "-e frame.interface_name | sort -u"), "DNS\nGn\n");
  const auto refusal = [&](const CaptureSelection& selection) {
    return exportCapture(scratch_.path("b.pcapng"), input_.scenario->plan, input_.trace, selection).error();
  };
  EXPECT_THAT(refusal({.interfaces = {"Gnn"}}), HasSubstr("did you mean 'Gn'"));
  EXPECT_THAT(refusal({.frames = std::vector<FrameId>()}), HasSubstr("no such frame"));
  EXPECT_THAT(scratch_.names(), testing::ElementsAre("a.pcapng"));
}

TEST(CaptureSelection, ASubscriberHasTheSameFramesInAStreamAsInATrace) {
  const auto session = openSession("campaign-nrca", nodeKinds(), {"subscribers=6", "recipients=6", "loss=0.05"});
  session->runToRest();
  auto selector = FrameSelector::create(session->scenario().plan, {.subscriber = SubscriberId{2}}).value();
  unsigned taken = 0;
  session->trace().forEachFrame([&](const Frame& frame) {
    const bool takes = selector.takes(frame);
    taken += takes;
    EXPECT_EQ(takes, session->trace().subscriberOf(frame.id) == SubscriberId{2}) << raw(frame.id);
  });
  EXPECT_GT(taken, 10);
}

}  // namespace
}  // namespace pushlab
