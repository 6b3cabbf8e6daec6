#include "ui/export/slides.h"

#include <fmt/core.h>

#include <QPainter>
#include <algorithm>

#include "sessions/support/printable.h"
#include "ui/export/chart_picture.h"
#include "ui/export/deck.h"
#include "ui/export/figures.h"
#include "ui/export/told_text.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

constexpr int kSlideLeft = Slide::kTitleBox.left();
constexpr int kSlideWidth = Slide::kTitleBox.width();
constexpr QRect kFactsBox(kSlideLeft, 66, kSlideWidth, 26);
constexpr QRect kStepChartBox(kSlideLeft, 100, kSlideWidth, 410);
constexpr QRect kStepTextBox(kSlideLeft, 516, kSlideWidth, 166);
constexpr QRect kWholeTextBox(kSlideLeft, 104, kSlideWidth, 574);
constexpr int kLargestSlideText = 22;
constexpr int kSmallestSlideText = 17;

class DeckBuilder {
 public:
  explicit DeckBuilder(const ExportedChart& chart) : chart_(chart), deck_{.title = chart.title()} {}

  /// Its figures draw on the chart, which must outlast it.
  Deck build() && {
    addStory();
    Narrator narrator(chart_);
    for (std::size_t step = 0; step < chart_.rows.stepCount(); ++step) {
      slideOfStep_.push_back(deck_.slides.size() + 1);
      addStep(narrator.step(step));
    }
    addEnd();
    return std::move(deck_);
  }

 private:
  using Writer = std::function<void(TextColumn&, int pixels)>;

  Slide titled(const std::string& title, const QColor& ink, const std::string& subtitle) const {
    return {.title = Slide::Text::oneLine(title, Slide::kTitleBox, {30, ink, true}),
            .subtitle = Slide::Text::oneLine(subtitle, kFactsBox, {17, colours_.muted})};
  }

  /// Text that does not fit at the smallest size runs on to copies of the slide. All of it is in the notes too.
  void add(Slide slide, const QRect& box, const Writer& write) {
    std::vector<TextLine> lines;
    for (int pixels = kLargestSlideText; pixels >= kSmallestSlideText; --pixels) {
      TextColumn column(box.width());
      write(column, pixels);
      lines = column.lines();
      if (heightOf(lines) <= box.height()) break;
    }
    std::vector<std::string> said;
    for (const TextLine& line : lines) {
      if (!line.continues) said.emplace_back();
      for (const markup::Span& span : line.spans) said.back() += span.text;
    }
    slide.notes.insert_range(slide.notes.begin(), said);
    slide.body.box = box;
    for (TextLine& line : lines) {
      if (heightOf(slide.body.lines) + line.height() > box.height()) {
        deck_.slides.push_back(slide);
        slide.body.lines.clear();
        slide.notes.clear();
      }
      slide.body.lines.push_back(std::move(line));
    }
    deck_.slides.push_back(std::move(slide));
  }

  void addStory() {
    const Scenario& scenario = *chart_.input.scenario;
    constexpr int kNetworkHeight = 330;
    Slide slide = titled(printable(scenario.title), colours_.text, printable(scenario.source));
    slide.notes = {deck_.title};
    slide.figureBox = kWholeTextBox.adjusted(0, kWholeTextBox.height() - kNetworkHeight, 0, 0);
    slide.figure = [&chart = chart_, box = slide.figureBox](QPainter& painter) { paintNetwork(painter, chart, box); };
    add(std::move(slide), kWholeTextBox.adjusted(0, 0, 0, -kNetworkHeight), [&](TextColumn& column, int pixels) {
      column.addMarked(scenario.summary, {pixels, colours_.text});
      column.addPlain(caveatOf(chart_.input), {pixels, colours_.bad, true, pixels / 2});
    });
  }

  void addStep(const ToldStep& step) {
    Slide slide = titled(step.name, inkOf(chart_, chart_.rows[step.row]), step.facts());
    slide.figureBox = kStepChartBox;
    slide.figure = [&chart = chart_, row = step.row](QPainter& painter) { paintUpTo(painter, chart, row); };
    if (const LessonEntry* lesson = step.explanation.lesson; lesson != nullptr && !lesson->speaker.empty())
      slide.notes = printableLines(markup::plain(lesson->speaker));
    slide.notes.push_back(printable(step.facts()));
    add(std::move(slide), kStepTextBox, [&](TextColumn& column, int pixels) { addExplanation(column, step, pixels); });
  }

  void addEnd() {
    const Headings& headings = chart_.input.scenario->headings;
    const auto reference = [&](std::size_t step) {
      return fmt::format("{} {}", headings["Slide"], slideOfStep_[step]);
    };
    add(titled(printable(headings["The end"]), colours_.text, deck_.title), kWholeTextBox,
        [&](TextColumn& column, int pixels) { addEnding(column, chart_, pixels, reference); });
  }

  /// The row is the last and is marked, under as many whole rows as there is room for.
  static void paintUpTo(QPainter& painter, const ExportedChart& chart, std::size_t row) {
    constexpr double kLargestScale = 1.3;
    const int width = std::max(narrowestWidthOf(chart.lifelines), static_cast<int>(kSlideWidth / kLargestScale));
    const ChartGeometry geometry(chart.rows, row + 1, chart.lifelines, width);
    const double scale = static_cast<double>(kSlideWidth) / geometry.width();
    const int room = static_cast<int>(kStepChartBox.height() / scale) - ChartGeometry::kHeadHeight;
    const int top = geometry.height() <= room ? 0 : geometry.top(geometry.rowAt(geometry.height() - room) + 1);
    painter.translate(kStepChartBox.topLeft());
    painter.scale(scale, scale);
    paintChart(painter, chart, geometry, top, top + room, {.selected = row});
  }

  const ExportedChart& chart_;
  const Theme& colours_ = lightTheme();
  Deck deck_;
  /// From 1.
  std::vector<std::size_t> slideOfStep_;
};

}  // namespace

Result<void> fitsSlides(const ChartRows& rows) {
  if (rows.stepCount() <= kMostSlideSteps) return {};
  return failure(
      fmt::format("the chart has more than the {} steps that slides may have; filter it or follow one subscriber",
                  grouped(kMostSlideSteps).toStdString()));
}

Result<std::string> exportSlides(const ExportInput& input, SlideFormat format) {
  const auto chart = ExportedChart::of(input);
  if (!chart) return failure(chart.error());
  if (const auto fits = fitsSlides(chart->rows); !fits) return failure(fits.error());
  const Deck deck = DeckBuilder(*chart).build();
  return format == SlideFormat::Pdf ? toPdf(deck) : toPptx(deck);
}

}  // namespace pushlab::ui
