#include "ui/export/export_dialog.h"

#include <QCheckBox>
#include <QCloseEvent>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <array>

#include "emulators/base/typed.h"
#include "sessions/capture/capture_writer.h"
#include "sessions/support/printable.h"
#include "sessions/verdict/junit.h"
#include "ui/dialogs/save_dialog.h"
#include "ui/export/chart_picture.h"
#include "ui/export/handout.h"
#include "ui/export/slides.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

using Kind = ExportDialog::Kind;

struct KindText {
  const char* title;
  const char* noun;
  const char* explanation;
};

constexpr std::array<KindText, 6> kKinds{
    {{"Capture", "capture",
      "The frames as they crossed the links, for Wireshark. Only pcapng keeps node names, interfaces and comments."},
     {"Chart", "chart", "The sequence chart, with your lifelines, filters and notes."},
     {"Slides", "slides",
      "The story, a slide for each step, and the outcome. A .pptx file can be edited, and has each explanation as "
      "notes."},
     {"Handout", "handout",
      "A PDF for a class: the network, the chart beside each step's explanation, the outcome and the abbreviations."},
     {"Worksheet", "worksheet",
      "A PDF in which a class names each message and says why it is sent. The answer key starts on a page of its own."},
     {"Test results", "test results",
      "JUnit XML for a build server, with a test case for each expectation and invariant."}}};

const KindText& textOf(Kind kind) { return kKinds[static_cast<std::size_t>(kind)]; }

/// One export, with all that the other thread needs.
struct Job {
  std::shared_ptr<const ExportInput> input;
  Kind kind;
  QString path;
  ExportFormat format;
  CaptureSelection selection;
  bool onlyShown;
  Dissect dissect;

  /// Gives what was saved, as "41 frames".
  Result<std::string> run() const {
    switch (kind) {
      case Kind::Capture: break;
      case Kind::Chart: return save(format.isWebPage ? exportWebPage(*input, dissect) : exportChart(*input, format));
      case Kind::Slides:
        return save(exportSlides(*input, slideFormatOf(path.toStdString()).value_or(SlideFormat::Pptx)));
      case Kind::Handout: return save(exportHandout(*input));
      case Kind::Worksheet: return save(exportWorksheet(*input));
      case Kind::Junit: return save(toJunit(input->report.value_or(Report{})));
    }
    return saveCapture();
  }

  Result<std::string> save(const Result<std::string>& content) const {
    if (!content) return content;
    return saveFile(path, *content).transform([&] { return std::string("the ") + textOf(kind).noun; });
  }

  Result<std::string> saveCapture() const {
    CaptureSelection chosen = selection;
    if (onlyShown) {
      const auto chart = ExportedChart::of(*input);
      if (!chart) return failure(chart.error());
      chosen.frames = chart->frames();
    }
    return exportCapture(nativePath(path), input->scenario->plan, input->trace, chosen, input->scenario->subscribers)
        .transform([](std::uint64_t frames) { return counted(frames, "frame").toStdString(); });
  }
};

}  // namespace

ExportDialog::ExportDialog(QWidget* parent, ExportInput input, std::vector<FrameId> selection, Dissect dissect)
    : QDialog(parent),
      input_(std::make_shared<ExportInput>(std::move(input))),
      selection_(std::move(selection)),
      dissect_(std::move(dissect)),
      form_(new QFormLayout),
      kind_(named(new QComboBox, "What to export")),
      frames_(named(new QComboBox, "Frames to export")),
      subscriber_(named(new QLineEdit, "Subscriber's number")),
      interfaceGrid_(named(new QWidget, "Interfaces")),
      captureFormat_(named(new QComboBox, "Capture format")),
      chartFormat_(named(new QComboBox, "Chart format")),
      slideFormat_(named(new QComboBox, "Slide format")),
      explanation_(paragraph("muted")),
      problem_(named(paragraph("error"), "Export problem")),
      export_(named(new QPushButton("&Export…"), "Export to a file")) {
  setWindowTitle("Export");
  setAccessibleName("Export");
  setLook(this, "surface");
  addFields();

  auto* cancel = named(new QPushButton("Close"), "Close the export dialog");
  setLook(export_, "primary");
  export_->setDefault(true);
  auto* buttons = new QHBoxLayout;
  buttons->addStretch();
  buttons->addWidget(cancel);
  buttons->addWidget(export_);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(20, 18, 20, 16);
  layout->setSpacing(10);
  layout->addLayout(form_);
  layout->addWidget(explanation_);
  layout->addWidget(problem_);
  layout->addStretch();
  layout->addLayout(buttons);
  setMinimumSize(460, 300);

  connect(cancel, &QPushButton::clicked, this, &QDialog::reject);
  connect(export_, &QPushButton::clicked, this, [this] { askForFile(); });
  for (const QComboBox* box : {kind_, frames_, captureFormat_, chartFormat_}) {
    connect(box, &QComboBox::currentIndexChanged, this, [this] { refresh(); });
  }
  connect(subscriber_, &QLineEdit::textChanged, this, [this] { refresh(); });
  refresh();
}

void ExportDialog::addFields() {
  constexpr int kInterfacesInRow = 5;
  const Scenario& scenario = *input_->scenario;
  for (const KindText& text : kKinds) kind_->addItem(text.title);
  frames_->addItems({"All (" + counted(input_->trace.frameCount(), "frame") + ")", "The messages shown",
                     "The selection (" + counted(selection_.size(), "frame") + ")", "One subscriber",
                     "Chosen interfaces"});
  captureFormat_->addItems({"pcapng", "pcap"});
  for (const ExportFormat& format : kExportFormats) chartFormat_->addItem(toQt(format.title));
  slideFormat_->addItems({"PowerPoint or Impress", "PDF"});
  if (scenario.subscribers.size() > 0) {
    subscriber_->setText(
        toQt(scenario.subscribers.msisdn(input_->setup.subscriber.value_or(SubscriberId{0})).toString()));
  }

  auto* grid = new QGridLayout(interfaceGrid_);
  grid->setContentsMargins(0, 2, 0, 2);
  const Interfaces interfaces(scenario.plan);
  for (const std::string& name : interfaces.names()) {
    const auto place = static_cast<int>(interfaces_.size());
    interfaces_.push_back(named(new QCheckBox(toQt(name).replace("&", "&&")), toQt(name)));
    grid->addWidget(interfaces_.back(), place / kInterfacesInRow, place % kInterfacesInRow);
    connect(interfaces_.back(), &QCheckBox::toggled, this, [this] { refresh(); });
  }
  if (!interfaces_.empty()) interfaceGrid_->setFocusProxy(interfaces_.front());

  form_->setHorizontalSpacing(14);
  form_->setVerticalSpacing(8);
  form_->addRow("&What", kind_);
  form_->addRow("F&rames", frames_);
  form_->addRow("&MSISDN", subscriber_);
  form_->addRow("&Interfaces", interfaceGrid_);
  form_->addRow("&Format", captureFormat_);
  form_->addRow("F&ormat", chartFormat_);
  form_->addRow("Form&at", slideFormat_);
  // So that the fields stay where they are as rows come and go.
  form_->labelForField(kind_)->setMinimumWidth(form_->labelForField(interfaceGrid_)->sizeHint().width());
}

void ExportDialog::choose(Kind kind) { kind_->setCurrentIndex(static_cast<int>(kind)); }

void ExportDialog::offerOnlyTheChart() {
  choose(Kind::Chart);
  form_->setRowVisible(kind_, false);
  setWindowTitle("Export the chart");
  setMinimumHeight(170);
}

Kind ExportDialog::kind() const { return static_cast<Kind>(kind_->currentIndex()); }

ExportDialog::Frames ExportDialog::frames() const { return static_cast<Frames>(frames_->currentIndex()); }

Result<CaptureSelection> ExportDialog::captureSelection() const {
  CaptureSelection selection;
  if (frames() == Frames::Selected) {
    if (selection_.empty()) return failure("No message is selected.");
    selection.frames = selection_;
  } else if (frames() == Frames::Subscriber) {
    const auto number = typed::msisdn(subscriber_->text().toStdString());
    if (number) selection.subscriber = input_->scenario->subscribers.find(number->value);
    if (!selection.subscriber) return failure("Nobody in this scenario has that number.");
  } else if (frames() == Frames::Interfaces) {
    for (const QCheckBox* box : interfaces_) {
      if (box->isChecked()) selection.interfaces.push_back(box->accessibleName().toStdString());
    }
    if (selection.interfaces.empty()) return failure("Tick at least one interface.");
  }
  return selection;
}

const ExportFormat& ExportDialog::chartFormat() const {
  return kExportFormats[static_cast<std::size_t>(chartFormat_->currentIndex())];
}

Result<void> ExportDialog::checkLength() const {
  if (kind() == Kind::Chart && chartFormat().write != nullptr) return {};
  const auto fits = [this](const ChartRows& rows) {
    if (kind() == Kind::Slides) return fitsSlides(rows);
    if (kind() != Kind::Chart) return ChartPicture::fits(rows, ChartFormat::Pdf);
    return chartFormat().picture ? ChartPicture::fits(rows, *chartFormat().picture) : fitsWebPage(rows);
  };
  auto rows = ExportedChart::noRowsYet(*input_);
  if (!rows) return {};
  for (bool whole = false; !whole;) {
    whole = rows->catchUp(input_->trace, ChartPicture::kMostRows);
    if (auto fitting = fits(*rows); !fitting) return failure("It cannot be saved: " + fitting.error() + ".");
  }
  return {};
}

QString ExportDialog::explanation() const {
  const bool webPage = kind() == Kind::Chart && chartFormat().isWebPage;
  const QString what =
      webPage
          ? "One file for any browser, with no network: the chart to step through, and each message's fields and bytes."
          : textOf(kind()).explanation;
  const bool tells = webPage || kind() == Kind::Slides || kind() == Kind::Handout || kind() == Kind::Worksheet;
  return tells && !input_->report && !input_->capture ? what + " The run is not over, and the file will say so." : what;
}

Result<void> ExportDialog::checkChoices() const {
  if (kind() == Kind::Junit)
    return input_->report ? Result<void>() : failure("There is no verdict until the run is over.");
  if (input_->trace.frameCount() == 0) return failure("Nothing has been sent yet.");
  if (kind() != Kind::Capture) return checkLength();
  return captureSelection().transform([](const CaptureSelection& /*selection*/) {});
}

void ExportDialog::refresh() {
  const bool capture = kind() == Kind::Capture;
  form_->setRowVisible(frames_, capture);
  form_->setRowVisible(subscriber_, capture && frames() == Frames::Subscriber);
  form_->setRowVisible(interfaceGrid_, capture && frames() == Frames::Interfaces);
  form_->setRowVisible(captureFormat_, capture);
  form_->setRowVisible(chartFormat_, kind() == Kind::Chart);
  form_->setRowVisible(slideFormat_, kind() == Kind::Slides);
  explanation_->setText(explanation());
  const Result<void> sound = checkChoices();
  problem_->setText(sound ? QString() : toQt(sound.error()));
  export_->setText(writing_ ? "Writing…" : "&Export…");
  export_->setEnabled(sound && !writing_);
}

/// The format that was chosen comes first. An ending that the user types counts for more.
QStringList ExportDialog::filters() const {
  QStringList all;
  switch (kind()) {
    case Kind::Capture:
      all << "pcapng (*.pcapng)"
          << "Classic pcap (*.pcap)";
      all.move(captureFormat_->currentIndex(), 0);
      break;
    case Kind::Chart:
      all = chartFilters();
      all.move(chartFormat_->currentIndex(), 0);
      break;
    case Kind::Slides:
      all = {"Presentation (*.pptx)", "PDF (*.pdf)"};
      all.move(slideFormat_->currentIndex(), 0);
      break;
    case Kind::Worksheet:
    case Kind::Handout: all << "PDF (*.pdf)"; break;
    case Kind::Junit: all << "JUnit XML (*.xml)"; break;
  }
  return all;
}

void ExportDialog::askForFile() {
  // They may all be PDFs.
  const bool forClass = kind() == Kind::Slides || kind() == Kind::Handout || kind() == Kind::Worksheet;
  const QString stem = toQt(input_->scenario->origin.name) + (forClass ? QString("-") + textOf(kind()).noun : "");
  askWhereToSave(this, QString("Export the ") + textOf(kind()).noun, stem, filters(),
                 [this](const QString& path) { write(path); });
}

void ExportDialog::write(const QString& path) {
  const Job job{input_,
                kind(),
                path,
                exportFormatOf(path.toStdString()).value_or(ExportFormat{}),
                captureSelection().value_or(CaptureSelection{}),
                frames() == Frames::Shown,
                dissect_};
  writing_ = true;
  refresh();
  worker_.run(
      [job]() -> Result<std::string> {
        const Result<std::string> saved = job.run();
        if (!saved)
          return failure(std::string("The ") + textOf(job.kind).noun + " could not be saved: " + saved.error());
        return "Saved " + *saved + " to " + printable(job.path.toStdString());
      },
      [this](const Result<std::string>& outcome) { finish(outcome); });
}

void ExportDialog::finish(const Result<std::string>& outcome) {
  writing_ = false;
  refresh();
  if (reported) reported(outcome);
  if (outcome) return accept();
  problem_->setText(toQt(outcome.error()));
  if (!isVisible()) reject();
}

void ExportDialog::done(int result) {
  if (writing_) return hide();
  QDialog::done(result);
}

void ExportDialog::closeEvent(QCloseEvent* event) {
  if (!writing_) return QDialog::closeEvent(event);
  hide();
  event->ignore();
}

}  // namespace pushlab::ui
