#include <QComboBox>
#include <QPainter>
#include <QPointer>

#include "tests/sessions/awkward_text.h"
#include "tests/ui/console.h"
#include "ui/chart/chart_painter.h"
#include "ui/export/chart_picture.h"
#include "ui/export/export_dialog.h"
#include "ui/export/handout.h"
#include "ui/export/slides.h"

namespace pushlab::ui {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class Pictures : public testing::Test {
 protected:
  Pictures() { startApplication(); }

  void save(const std::string& name) {
    scratch_.write(name, exportChart(input_, exportFormatOf(name).value()).value());
  }
  std::string output(const std::string& command) { return test::shell(scratch_, command).out; }

  static void expectTheAwkwardTexts(const std::string& text) {
    for (const std::string& line : test::kAwkwardLines) EXPECT_THAT(text, HasSubstr(line));
    EXPECT_THAT(text,
                AllOf(HasSubstr(test::kAwkwardTitle), HasSubstr(test::kAwkwardPushShown), Not(HasSubstr("DNS Query"))));
  }

  test::Scratch scratch_;
  ExportInput input_ = test::awkwardRun();
};

TEST_F(Pictures, TextStaysTextInAnSvg) {
  save("a.svg");
  expectTheAwkwardTexts(output(test::textsOfSvg("a.svg")));
}

TEST_F(Pictures, APdfHasTheHeadsOnEachPageAndLosesNoLineAtABreak) {
  for (int line = 0; line < 150; ++line) input_.notes.begin()->second += "line " + std::to_string(line) + ".\n";
  save("a.pdf");
  const std::string text = output("pdftotext -layout a.pdf -");
  expectTheAwkwardTexts(text);
  for (int line = 0; line < 150; ++line) EXPECT_THAT(text, HasSubstr("line " + std::to_string(line) + "."));
  const auto pages = split(std::string_view(text).substr(0, text.size() - 1), '\f');
  EXPECT_GE(pages.size(), 4);
  for (const std::string_view page : pages)
    EXPECT_THAT(std::string(page), AllOf(HasSubstr("GGSN/NA"), HasSubstr("Page ")));
}

TEST_F(Pictures, AHandoutHasTheSummaryLessonsClausesAndNotes) {
  scratch_.write("a.pdf", exportHandout(input_).value());
  const std::string text = output("pdftotext -layout a.pdf -");
  EXPECT_THAT(text, HasSubstr("A server wants to push"));
  const std::string commentary = text.substr(text.find("Message by message"));
  expectTheAwkwardTexts(commentary);
  EXPECT_THAT(commentary, AllOf(HasSubstr("The server still has the address"), HasSubstr("7.2.2.1 step 14")));
}

TEST_F(Pictures, WhatIsMadeInMidRunSaysSo) {
  input_.report.reset();
  for (const auto& file : {exportHandout(input_), exportWorksheet(input_), exportSlides(input_, SlideFormat::Pdf)}) {
    scratch_.write("a.pdf", file.value());
    EXPECT_THAT(output("pdftotext -l 1 a.pdf -"), HasSubstr("The run is not over"));
    EXPECT_THAT(output("pdftotext a.pdf -"), Not(HasSubstr("Verdict")));
  }
}

TEST_F(Pictures, AreLightWhateverTheConsolesTheme) {
  save("light.png");
  applyTheme(true);
  save("dark.png");
  applyTheme(false);
  EXPECT_TRUE(scratch_.read("dark.png") == scratch_.read("light.png"));
}

TEST_F(Pictures, MarksNotesAndTheFutureChangeOnlyTheirOwnRows) {
  const ExportedChart chart = ExportedChart::of(input_).value();
  const ChartGeometry geometry(chart.rows, chart.rows.size(), chart.lifelines, 900);
  const auto drawn = [&](const std::function<void(ChartPainter&)>& prepare) {
    QImage image(geometry.width(), geometry.height(), QImage::Format_RGB32);
    QPainter painter(&image);
    ChartPainter chartPainter(painter, geometry, chart.lifelines, chart.rows, input_.trace, false);
    prepare(chartPainter);
    chartPainter.drawBody(image.rect(), std::nullopt);
    return image;
  };
  const QImage plain = drawn([](ChartPainter&) {});
  const auto changedRows = [&](const QImage& image) {
    std::vector<std::size_t> rows;
    for (std::size_t row = 0; row < chart.rows.size(); ++row) {
      const QRect band(0, geometry.top(row), image.width(), geometry.top(row + 1) - geometry.top(row) - 6);
      if (image.copy(band) != plain.copy(band)) rows.push_back(row);
    }
    return rows;
  };
  const std::size_t last = chart.rows.size() - 1;
  EXPECT_THAT(changedRows(drawn([](ChartPainter& painter) { painter.mark(4, Qt::red); })), testing::ElementsAre(4));
  EXPECT_THAT(changedRows(drawn([&](ChartPainter& painter) { painter.showNotes(input_.notes); })),
              testing::ElementsAre(chart.rows.rowOfMessage(0)));
  EXPECT_THAT(changedRows(drawn([&](ChartPainter& painter) { painter.showFutureFrom(last - 1); })),
              testing::ElementsAre(last - 1, last));
}

class Exporting : public Pictures {
 protected:
  ~Exporting() override { delete dialog_; }

  void open(std::vector<FrameId> selection = {}) {
    decoder_.reset(input_.scenario->plan);
    dialog_ = new ExportDialog(nullptr, input_, std::move(selection), [this](std::span<const FrameId> frames) {
      return decoder_.dissect(decoder_.snapshotOf(input_.trace), frames);
    });
    dialog_->setAttribute(Qt::WA_DeleteOnClose);
    dialog_->reported = [this](const Result<std::string>& outcome) { outcome_ = outcome; };
    dialog_->show();
  }

  template <typename Widget = QWidget>
  Widget* find(const QString& name) {
    for (Widget* widget : dialog_->findChildren<Widget*>()) {
      if (widget->accessibleName() == name && widget->isVisible()) return widget;
    }
    throw std::runtime_error(name.toStdString());
  }

  void pick(const QString& list, const QString& start) {
    auto* box = find<QComboBox>(list);
    for (int i = 0; i < box->count() && !box->currentText().startsWith(start); ++i) QTest::keyClick(box, Qt::Key_Down);
  }

  void startExport(const std::string& name) {
    outcome_.reset();
    QTest::mouseClick(find("Export to a file"), Qt::LeftButton);
    auto* field = dialog_->findChildren<QFileDialog*>().back()->findChild<QLineEdit*>("fileNameEdit");
    field->setText(QString::fromStdString(scratch_.path(name)));
    QTest::keyClick(field, Qt::Key_Return);
  }

  Result<std::string> awaitOutcome() {
    return QTest::qWaitFor([&] { return outcome_.has_value(); }, 30'000) ? *outcome_ : failure("no answer");
  }

  Result<std::string> exportTo(const std::string& name) {
    startExport(name);
    return awaitOutcome();
  }

  Decoder decoder_;
  QPointer<ExportDialog> dialog_;
  std::optional<Result<std::string>> outcome_;
};

TEST_F(Exporting, ACaptureHoldsTheChosenFrames) {
  open({FrameId{1}, FrameId{2}});
  pick("Frames to export", "The sel");
  EXPECT_THAT(exportTo("selected").value(), AllOf(HasSubstr("Saved 2 frames"), HasSubstr("selected.pcapng")));

  open();
  pick("Frames to export", "Chosen");
  EXPECT_FALSE(find("Export to a file")->isEnabled());
  QTest::keyClick(find("Gn"), Qt::Key_Space);
  ASSERT_TRUE(exportTo("gn"));
  EXPECT_EQ(output("tshark -r gn.pcapng -T fields -e frame.interface_name | sort -u"), "Gn\n");

  open();
  pick("Frames to export", "The mes");
  ASSERT_TRUE(exportTo("shown"));
  EXPECT_THAT(scratch_.read("shown.pcapng"),
              AllOf(HasSubstr("Paging"), Not(HasSubstr("DNS Query")), Not(HasSubstr("SACK"))));

  open();
  pick("Frames to export", "One");
  QTest::keyClicks(find("Subscriber's number"), "9");
  EXPECT_THAT(find<QLabel>("Export problem")->text().toStdString(), HasSubstr("Nobody"));
  QTest::keyClick(find("Subscriber's number"), Qt::Key_Backspace);
  EXPECT_TRUE(exportTo("one"));
}

TEST_F(Exporting, ChartsHandoutsAndResultsGetTheirEndings) {
  open();
  pick("What to export", "Chart");
  pick("Chart format", "Plant");
  ASSERT_TRUE(exportTo("a"));
  EXPECT_THAT(scratch_.read("a.puml"), testing::StartsWith("@startuml"));
  open();
  pick("What to export", "Handout");
  ASSERT_TRUE(exportTo("a"));
  EXPECT_THAT(output("pdftotext a.pdf -"), HasSubstr("Message by message"));
  open();
  pick("What to export", "Chart");
  pick("Chart format", "Web");
  ASSERT_TRUE(exportTo("a"));
  EXPECT_THAT(scratch_.read("a.html"), HasSubstr("id=\"batch-0\""));
  open();
  pick("What to export", "Slides");
  ASSERT_TRUE(exportTo("a"));
  EXPECT_THAT(output("python3 -m zipfile -l a.pptx"), HasSubstr("notesSlide1.xml"));
  open();
  pick("What to export", "Worksheet");
  ASSERT_TRUE(exportTo("b"));
  EXPECT_THAT(output("pdftotext b.pdf -"), HasSubstr("Answer key"));
  open();
  pick("What to export", "Test");
  ASSERT_TRUE(exportTo("a"));
  EXPECT_THAT(scratch_.read("a.xml"), HasSubstr("<testcase"));
}

TEST_F(Exporting, AFailureIsShownAndTheDialogStays) {
  input_.notes.begin()->second.append(2000, '\n').append("end");
  open();
  pick("What to export", "Chart");
  pick("Chart format", "PNG");
  EXPECT_THAT(exportTo("a").error(), HasSubstr("choose PDF or SVG"));
  EXPECT_THAT(find<QLabel>("Export problem")->text().toStdString(), HasSubstr("could not be saved"));
  EXPECT_THAT(scratch_.names(), testing::IsEmpty());
}

TEST_F(Exporting, ClosingTheDialogDoesNotLoseAnExportUnderWay) {
  open();
  startExport("a");
  dialog_->close();
  EXPECT_TRUE(awaitOutcome());
  EXPECT_TRUE(QTest::qWaitFor([&] { return dialog_.isNull(); }));
}

}  // namespace
}  // namespace pushlab::ui
